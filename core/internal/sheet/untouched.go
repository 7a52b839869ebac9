package sheet

import "slices"

// Untouched reports whether a sheet is as it was when added: no rows, and no option
// but keywords and defaults. Such a sheet asks for nothing yet.
func (c *Context) Untouched() bool {
	typed := func(f Field) bool { return f.Type != Keyword && c.Options.Text(f.Name) != f.Default }
	return len(c.Rows) == 0 && !slices.ContainsFunc(c.Kind.Options, typed)
}
