// Package format says what a file format is. Each has a package below this one,
// and package all lists them. Readers write jobs and compute nothing.
package format

import (
	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/msg"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
)

// Answers settle what a file cannot tell, or how one is to be written. The keys
// are the command line's flags.
type Answers map[string]string

// Format is a kind of file that can be read, written or both.
type Format struct {
	Name  string // as in "convert --to NAME"
	Title msg.Phrase
	// Recognise and Read are nil for a format that is only written. Read gives all
	// that it can; the lines of its job and problems are those of the file.
	Recognise func(text string) bool
	Read      func(text string, answers Answers) (*job.Job, []*problem.Problem)
	// Write is nil for a format that is only read. Its problems say what was left out.
	Write func(c *sheet.Computation, answers Answers) ([]byte, []*problem.Problem)
}

// Job is Backsight's own format.
var Job = Format{
	Name: "job", Title: "Backsight job", Recognise: job.Recognise,
	Read:  func(text string, _ Answers) (*job.Job, []*problem.Problem) { return job.Parse(text), nil },
	Write: func(c *sheet.Computation, _ Answers) ([]byte, []*problem.Problem) { return []byte(c.Job.String()), nil },
}
