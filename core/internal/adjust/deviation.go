package adjust

import "math"

// Deviation returns the reading's standard deviation over a sight of the given
// length. For an Angle, back is the length of the backsight and between the
// distance between the two targets. A sight of length 0 or +Inf is one to a
// distant mark: centring does not disturb it.
func (r Reading) Deviation(sight, back, between float64) float64 {
	if r.Exact {
		return 0
	}
	finite := func(s float64) bool { return s > 0 && !math.IsInf(s, 1) }
	turn := func(s float64) float64 { // by the centring of both tripods, per c²
		if finite(s) {
			return 2 / (s * s)
		}
		return 0
	}
	sigma, centring := r.Sigma, 0.0
	switch {
	case r.Kind == Distance || r.Kind == Slope:
		sigma, centring = sigma+r.PPM*1e-6*sight, 2
	case r.Kind == Direction:
		centring = turn(sight)
	case r.Kind == Angle && finite(sight) && finite(back):
		centring = (sight*sight + back*back + between*between) / (sight * sight * back * back)
	case r.Kind == Angle:
		centring = turn(sight) + turn(back)
	}
	return math.Sqrt(sigma*sigma + centring*r.Centring*r.Centring)
}
