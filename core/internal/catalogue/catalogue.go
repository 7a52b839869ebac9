// Package catalogue links every subject's sheets into the program. Import it to
// find them registered in package sheet.
package catalogue

import (
	_ "github.com/backsight/backsight/core/internal/sheet/cogo"
	_ "github.com/backsight/backsight/core/internal/sheet/combinations"
	_ "github.com/backsight/backsight/core/internal/sheet/control"
	_ "github.com/backsight/backsight/core/internal/sheet/curves"
	_ "github.com/backsight/backsight/core/internal/sheet/detail"
	_ "github.com/backsight/backsight/core/internal/sheet/grids"
	_ "github.com/backsight/backsight/core/internal/sheet/intersections"
	_ "github.com/backsight/backsight/core/internal/sheet/levels"
	_ "github.com/backsight/backsight/core/internal/sheet/networks"
	_ "github.com/backsight/backsight/core/internal/sheet/planning"
	_ "github.com/backsight/backsight/core/internal/sheet/pointsets"
	_ "github.com/backsight/backsight/core/internal/sheet/stakeout"
	_ "github.com/backsight/backsight/core/internal/sheet/stations"
	_ "github.com/backsight/backsight/core/internal/sheet/traverses"
)
