// Package table reads and writes lists of points as delimited text.
package table

import (
	"bytes"
	"encoding/csv"
	"strings"

	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/unit"
)

// CSV is the job's final points, in its unit of length.
var CSV = format.Format{Name: "csv", Title: "List of points (CSV)", Write: write}

func write(c *format.Export) []byte {
	length := func(v float64, known bool) string {
		if !known {
			return ""
		}
		return c.Style.Number(unit.Length.Of(v).Finer(int8(max(1-c.Style.FinerLengths, 0))))
	}
	records := [][]string{{"name", "east", "north", "height", "code", "unit"}}
	for _, p := range c.Book.Points {
		at, placed := p.Final()
		if height, levelled := p.FinalHeight(); placed || levelled {
			records = append(records, []string{
				asText(p.Name), length(at.E, placed), length(at.N, placed), length(height, levelled), asText(p.Code), string(c.Style.Lengths),
			})
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(records) // a buffer cannot fail
	return out.Bytes()
}

// asText puts an apostrophe before what a spreadsheet would run as a formula.
func asText(s string) string {
	if s != "" && strings.ContainsAny(s[:1], "=+-@\t\r") {
		return "'" + s
	}
	return s
}
