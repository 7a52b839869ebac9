// Package all lists the file formats. The page's first download does not link it.
package all

import (
	_ "github.com/backsight/backsight/core/internal/catalogue" // registers the sheets
	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/gama"
	"github.com/backsight/backsight/core/internal/format/table"
)

// Formats are offered for export in this order, and tried on a file in this order
// too, except that table.CSV, which would take almost any text, is tried last.
var Formats = []*format.Format{
	&table.CSV,
	&format.Job,
	&gama.Format,
}

// Writer returns the format with a name, or nil if none such can be written.
func Writer(name string) *format.Format {
	for _, f := range Formats {
		if f.Name == name && f.Write != nil {
			return f
		}
	}
	return nil
}
