// Package catalogue links every subject's sheets into the program. Import it to
// find them registered in package sheet.
//
// The build tag "everyday" leaves out all but the subjects in this file. It makes
// the engine that a first visit downloads, which has no room for more: add new
// subjects to whole.go.
package catalogue

import (
	_ "github.com/backsight/backsight/core/internal/sheet/control"
	_ "github.com/backsight/backsight/core/internal/sheet/intersections"
	_ "github.com/backsight/backsight/core/internal/sheet/stations"
	_ "github.com/backsight/backsight/core/internal/sheet/traverses"
)
