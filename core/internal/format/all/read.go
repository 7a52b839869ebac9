package all

import (
	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/xmlscan"
	"github.com/backsight/backsight/core/internal/sheet"
)

// Read reads a file of any format, which it knows by its content.
func Read(data []byte, answers format.Answers) *format.Import {
	text := xmlscan.Decode(data)
	for _, f := range Formats {
		if f.Recognise != nil && f.Recognise(text) {
			return f.Import(text, answers)
		}
	}
	return format.Job.Import(text, answers)
}

// Compute computes what was read. The reader's problems come before the job's.
func Compute(in *format.Import) *sheet.Computation {
	c := sheet.Compute(in.Job, sheet.Options{})
	c.Problems = append(in.AllProblems(), c.Problems...)
	return c
}
