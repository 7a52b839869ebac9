package adjust

import "github.com/backsight/backsight/core/internal/geom"

// A start holds first guesses of the parameters.
type start struct {
	x     []float64
	known []bool
}

// given returns the coordinates as they were given.
func (m *model) given() start {
	s := start{make([]float64, m.parameters()), make([]bool, m.parameters())}
	for i := range m.Points {
		p, at := &m.Points[i], i*perPoint
		if p.HasPosition && !p.Distant {
			s.x[at+east], s.x[at+north] = p.Position.E, p.Position.N
			s.known[at+east], s.known[at+north] = true, true
		}
		if p.HasHeight && !p.Distant {
			s.x[at+up], s.known[at+up] = p.Height, true
		}
	}
	return s
}

// complete gives a value to each orientation, distant mark and levelled height.
// Observations are linear in these, so one observation settles one of them.
func (m *model) complete(s start) {
	var q equation
	var involved []int
	pass := func(force, planned bool) (progress bool) {
		for i := range m.Observations {
			o := &m.Observations[i]
			if o.Off || o.Planned && !planned || !m.meaningful(o) {
				continue
			}
			involved = m.involves(i, involved)
			missing, count, linear := none, 0, true
			for _, p := range involved {
				if !s.known[p] {
					missing, count = p, count+1
					linear = linear && (!m.isLength(p) || !o.Kind.plan())
				}
			}
			if count == 0 || !linear || count > 1 && !force {
				continue
			}
			if s.known[missing], progress = true, true; count > 1 {
				return true
			}
			m.linearise(i, s.x, &q)
			for k, p := range q.parameter[:q.terms] {
				if int(p) == missing && !q.coincident {
					s.x[p] -= q.residual(o) / q.derivative[k]
				}
			}
		}
		return progress
	}
	for pass(false, false) || pass(true, false) || pass(false, true) || pass(true, true) {
	}
	for p := len(m.Points) * perPoint; p < len(s.x); p++ {
		s.x[p] = geom.Wrap(s.x[p])
	}
}
