// Package all lists the file formats. The page's first download does not link it.
package all

import (
	_ "github.com/backsight/backsight/core/internal/catalogue" // registers the sheets
	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/gama"
	"github.com/backsight/backsight/core/internal/format/table"
	"github.com/backsight/backsight/core/internal/format/xmlscan"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
)

// Formats are tried in this order, the most distinctive first.
var Formats = []format.Format{
	format.Job,
	gama.Format,
	table.CSV,
}

// Writer returns the format with a name, if it can be written.
func Writer(name string) (format.Format, bool) {
	for _, f := range Formats {
		if f.Name == name && f.Write != nil {
			return f, true
		}
	}
	return format.Format{}, false
}

// Compute computes a file of any format that can be read. The reader's problems
// come before the job's.
func Compute(data []byte, answers format.Answers) *sheet.Computation {
	text, read := xmlscan.Decode(data), format.Job.Read
	for _, f := range Formats {
		if f.Recognise != nil && f.Recognise(text) {
			read = f.Read
			break
		}
	}
	j, problems := read(text, answers)
	c := sheet.Compute(j, sheet.Options{})
	c.Problems = append(append([]*problem.Problem{}, problems...), c.Problems...)
	return c
}
