//go:build js && wasm && !everyday

package main

// What only the whole engine links.
