// Package all lists the file formats. The page's first download does not link it.
package all

import (
	_ "github.com/backsight/backsight/core/internal/catalogue" // registers the sheets
	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/dxf"
	"github.com/backsight/backsight/core/internal/format/gama"
	"github.com/backsight/backsight/core/internal/format/geojson"
	"github.com/backsight/backsight/core/internal/format/landxml"
	"github.com/backsight/backsight/core/internal/format/printout"
	"github.com/backsight/backsight/core/internal/format/svg"
	"github.com/backsight/backsight/core/internal/format/table"
)

// Formats are offered for export in this order, and tried on a file in this order
// too, except that table.CSV, which would take almost any text, is tried last.
var Formats = []*format.Format{
	&table.CSV,
	&dxf.Format,
	&landxml.Format,
	&geojson.Format,
	&svg.Format,
	&printout.Format,
	&format.Job,
	&gama.Format,
	&dxf.Reader,
	&landxml.Reader,
	&geojson.Reader,
}
