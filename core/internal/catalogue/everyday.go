//go:build everyday

package catalogue

// Whole says whether every subject is linked.
const Whole = false
