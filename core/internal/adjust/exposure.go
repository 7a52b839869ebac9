package adjust

import "math"

// Exposed says whether a blunder that no residual would show could move a point's
// position, and its height. Control and exact readings are taken to be right. The
// first call factorises the normal equations, if any reading is unchecked.
func (r *Result) Exposed(point int) (position, height bool) {
	// A shift below this share of the point's own deviation is rounding, or of no account.
	const slight = 0.01
	if r.exposure == nil {
		r.exposure = r.uncheckedShifts()
	}
	if len(r.exposure) == 0 {
		return false, false
	}
	squared := func(axis int) float64 {
		if column := r.solution.column[point*perPoint+axis]; column != none {
			return r.exposure[column] * r.exposure[column]
		}
		return 0
	}
	p := &r.Points[point]
	return squared(east)+squared(north) > slight*slight*(p.Covariance.EE+p.Covariance.NN), squared(up) > slight*slight*p.HeightVariance
}

// uncheckedShifts returns by column what errors of one to two sigma in all the
// unchecked readings do together. It is empty if there are none.
func (r *Result) uncheckedShifts() []float64 {
	s, x := r.solution, []float64{}
	for i := range r.Observations {
		if o, a := &s.Observations[i], &r.Observations[i]; a.Used && !a.Checked && !o.exact() && o.Kind < East {
			if len(x) == 0 {
				x = make([]float64, len(s.parameter))
			}
			s.pull(i).AddTo(x, 1+unlike(i))
		}
	}
	if len(x) > 0 {
		s.restoreFactor()
		s.factor.Solve(x)
		s.null.datum.remove(x, 0)
	}
	return x
}

// unlike returns shares between 0 and 1 of which no two are alike, so that a mix in
// those proportions cancels nothing by chance.
func unlike(k int) float64 {
	_, share := math.Modf(float64(k+1) * math.Phi)
	return share
}
