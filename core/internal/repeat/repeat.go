// Package repeat judges independent determinations of one point: their mean, and
// whether two of them differ by more than their errors explain.
package repeat

import (
	"math"

	"github.com/backsight/backsight/core/internal/geom"
)

// Shares returns each determination's share of the mean: inversely as the
// variances, or equal if any of them is not known.
func Shares(variances []float64) (shares []float64, weighted bool) {
	shares, weighted = make([]float64, len(variances)), true
	for _, v := range variances {
		weighted = weighted && v > 0
	}
	var sum float64
	for i, v := range variances {
		if shares[i] = 1; weighted {
			shares[i] = 1 / v
		}
		sum += shares[i]
	}
	for i := range shares {
		shares[i] /= sum
	}
	return shares, weighted
}

// ResidualSigma returns the standard deviation of one determination less the
// weighted mean of which it has a share.
func ResidualSigma(variance, share float64) float64 { return math.Sqrt(variance * (1 - share)) }

// EllipseFactor enlarges a one-sigma ellipse to hold 99.73 %, as three sigma do
// along a line: √(−2 ln 0.0027).
const EllipseFactor = 3.439332

// Reach returns how far the 99.73 % ellipse of a displacement's covariance
// extends in the displacement's direction. It is false if the ellipse has no width.
func Reach(displacement geom.Point, c geom.Covariance) (float64, bool) {
	weight, ok := c.Inverse()
	if !ok {
		return 0, false
	}
	return EllipseFactor / weight.Along(displacement.Unit()), true
}
