package adjust

import (
	"math"
	"strconv"
)

// InputError reports a number that is not finite, a negative deviation or an
// index out of range. The field at fault holds an index, and the others −1.
type InputError struct{ Point, Observation, Correlation int }

func (e *InputError) Error() string {
	return "adjust: invalid input at index " + strconv.Itoa(max(e.Point, e.Observation, e.Correlation))
}

// CorrelationError reports observations whose correlations no real errors could
// have: their matrix is not positive definite. It also reports more than LargestGroup of them.
type CorrelationError struct{ Observations []int }

func (e *CorrelationError) Error() string { return "adjust: correlations are not positive definite" }

// ConvergenceError reports that the iteration did not settle.
type ConvergenceError struct {
	Iterations int
	Point      int     // the one that moved most in the last iteration
	Step       float64 // by how much, in metres; 0 if it came to rest on a point that it sights
}

func (e *ConvergenceError) Error() string {
	return "adjust: no convergence in " + strconv.Itoa(e.Iterations) + " iterations"
}

// largest bounds every input, so that squares and weights cannot overflow.
const largest = 1e15

func sane(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) < largest) {
			return false
		}
	}
	return true
}

func (n *Network) validate() error {
	for i := range n.Points {
		p := &n.Points[i]
		if p.HasPosition && !sane(p.Position.E, p.Position.N) || p.HasHeight && !sane(p.Height) {
			return &InputError{i, none, none}
		}
	}
	for i := range n.Observations {
		if !n.Observations[i].valid(len(n.Points)) {
			return &InputError{none, i, none}
		}
	}
	for i, c := range n.Correlations {
		if min(c.A, c.B) < 0 || max(c.A, c.B) >= len(n.Observations) || c.A == c.B || !sane(c.R) {
			return &InputError{none, none, i}
		}
	}
	return nil
}

func (o *Observation) valid(points int) bool {
	ends, n := o.ends()
	for _, p := range ends[:n] {
		if p < 0 || p >= points {
			return false
		}
	}
	return o.Kind <= Height && o.Sigma >= 0 && o.PPM >= 0 && o.Scale >= 0 &&
		sane(o.Value, o.Sigma, o.PPM, o.Centring, o.InstrumentHeight, o.TargetHeight, o.Curvature, o.Scale)
}
