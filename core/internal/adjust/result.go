package adjust

import "github.com/backsight/backsight/core/internal/geom"

// Result is an adjusted network. Its slices run parallel to the Network's.
type Result struct {
	Points       []AdjustedPoint
	Observations []AdjustedObservation
	DOF, Defect  int
	// SigmaRatio is the a posteriori over the a priori sigma; 0 when DOF is 0.
	SigmaRatio float64
	Iterations int
}

// AdjustedPoint is a point after the adjustment.
type AdjustedPoint struct {
	Position geom.Point
	Height   float64
	// HasPosition and HasHeight say that it is held or that the observations fix it.
	HasPosition, HasHeight bool
	Covariance             geom.Covariance
	HeightVariance         float64
}

// AdjustedObservation is an observation after the adjustment.
type AdjustedObservation struct {
	// Computed says that its points were fixed, so that it has a residual.
	Computed bool
	// Used says that it took part: it is computed and not switched off.
	Used     bool
	Residual float64
	Sigma    float64 // a priori, with ppm and centring
	// Redundancy is the share of an error that shows in the residual, 0 to 1.
	Redundancy float64
	// Standardised is the residual over its own standard deviation. It means
	// something only if Checked: other observations control this one.
	Standardised float64
	Checked      bool
}
