// Package fits holds what the sheets share that fit a shape or a transformation to points.
package fits

import (
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
)

// UsedTwice is raised for a point that would seem to check itself.
var UsedTwice = problem.Error("repeated-point", "“{name}” stands in this list twice. Remove one of the rows.")

// leastRedundancy is the share of a point's error that must show in its residual.
// Below it, a blunder of a hundred standard deviations would pass.
const leastRedundancy = 0.001

// Controls reports whether the other points of a fit check one with this redundancy.
// If they do not, the sheet cannot pass, however many degrees of freedom it has.
func Controls(c *sheet.Context, name string, redundancy float64) bool {
	if redundancy < leastRedundancy {
		c.Unchecked("The fit follows “{name}” wherever it lies, so a mistake in it would not show. Add a point near it.", name)
	}
	return redundancy >= leastRedundancy
}
