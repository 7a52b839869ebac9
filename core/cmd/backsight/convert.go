package main

import (
	"flag"
	"fmt"
	"strings"

	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/all"
	"github.com/backsight/backsight/core/internal/result"
	"github.com/backsight/backsight/core/internal/view"
)

func writable() string {
	var names []string
	for _, f := range all.Formats {
		if f.Write != nil {
			names = append(names, f.Name)
		}
	}
	return strings.Join(names, ", ")
}

func (c console) convert(args []string) (int, error) {
	flags := flag.NewFlagSet("convert", flag.ContinueOnError)
	to := flags.String("to", "", "")
	file, err := parseFile(flags, args)
	if err != nil {
		return exitError, err
	}
	writer := all.Writer(*to)
	if writer == nil {
		return exitError, fmt.Errorf("--to needs one of these formats: %s", writable())
	}
	data, err := c.read(file)
	if err != nil {
		return exitError, err
	}
	computation := all.Compute(all.Read(data, nil))
	out := &format.Export{Computation: computation}
	written := writer.Export(out)
	computation.Problems = append(computation.Problems, out.Raised...)
	if _, err := c.out.Write(written); err != nil {
		return exitError, err
	}
	return status(result.Of(computation)), c.printProblems(view.New(computation))
}
