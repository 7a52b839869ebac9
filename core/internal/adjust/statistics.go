package adjust

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	// falseAlarm is how often the global test fails sound work: as often as a
	// normal error exceeds 3 sigma.
	falseAlarm = 0.0027
	// SuspectLimit is the standardised residual beyond which one observation is
	// suspect: Baarda's two-sided level of 0.1 %.
	SuspectLimit = 3.290526731
	// detectableShift is the shift of a standardised residual that takes it beyond
	// SuspectLimit four times in five.
	detectableShift = SuspectLimit + 0.841621234
)

// SigmaRatioLimit returns the largest SigmaRatio that passes the one-sided
// chi-square test at 99.73 %. It is 0 when there is nothing to test.
func SigmaRatioLimit(dof int) float64 {
	if dof <= 0 {
		return 0
	}
	half := float64(dof) / 2
	return math.Sqrt(mathext.GammaIncRegCompInv(half, falseAlarm) / half)
}
