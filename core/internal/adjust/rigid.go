package adjust

import (
	"math/cmplx"
	"slices"
)

// A datum should take up only the shift, turn and scale of each whole part. If
// it also took up a hinge or a dangling point, that point would get coordinates
// and an ellipse that no observation supports. So in each part only the datum
// points of the main rigid body count.

// A mechanism is the plan of a network under one motion that mixes all its null vectors.
type mechanism struct {
	*solver
	motion     []complex128 // by point
	neighbours [][]int
	parts      unions
	tolerance  float64
}

// narrowDatum takes the datum from points that can move against the main body of
// their part, and reports whether there were any.
func (s *solver) narrowDatum() bool {
	if len(s.null.datum.vectors) == 0 || s.outsideDatum != nil {
		return false
	}
	m := s.newMechanism()
	inside := m.mainBodies()
	tilts, spatial := m.spatialParts()
	outside := make([]bool, len(s.x))
	for point, neighbours := range m.neighbours {
		at := point * perPoint
		if len(neighbours) > 0 && !inside[point] && !tilts[m.parts.find(point)] {
			outside[at+east], outside[at+north] = s.role(at+east) == Datum, s.role(at+north) == Datum
			outside[at+up] = spatial[point] && s.role(at+up) == Datum
		}
	}
	if !slices.Contains(outside, true) {
		return false
	}
	s.outsideDatum = outside
	return true
}

func (s *solver) newMechanism() *mechanism {
	n := len(s.Points)
	m := &mechanism{solver: s, motion: make([]complex128, n), neighbours: make([][]int, n), parts: newUnions(n)}
	mixed := make([]float64, len(s.parameter))
	for k, v := range s.null.all.vectors {
		v.AddTo(mixed, 1+unlike(k))
	}
	for point := range s.Points {
		if at := point * perPoint; s.column[at] != none && s.isLength(at) {
			m.motion[point] = complex(mixed[s.column[at+east]], mixed[s.column[at+north]])
			m.tolerance = max(m.tolerance, still*cmplx.Abs(m.motion[point]))
		}
	}
	for i := range s.Observations {
		o := &s.Observations[i]
		ends, n := o.ends()
		for _, to := range ends[1:n] {
			if s.counts(i) && o.Kind.plan() && !s.Points[to].Distant && !s.Points[o.From].Distant {
				m.neighbours[o.From], m.neighbours[to] = append(m.neighbours[o.From], to), append(m.neighbours[to], o.From)
				m.parts.join(o.From, to)
			}
		}
	}
	return m
}

// spatialParts marks the parts that slope distances alone hold in height, whose
// tilts are no similarity in plan, and the points on a sloping sight.
func (m *mechanism) spatialParts() (tilts, spatial []bool) {
	tilts, spatial = make([]bool, len(m.Points)), make([]bool, len(m.Points))
	levelled := make([]bool, len(m.Points))
	for i := range m.Observations {
		if o := &m.Observations[i]; m.counts(i) && o.Kind.vertical() && o.Kind != Height {
			part := m.parts.find(o.From)
			levelled[part] = levelled[part] || o.Kind != Slope
			if tilts[part] = !levelled[part]; o.Kind.plan() {
				spatial[o.From], spatial[o.To] = true, true
			}
		}
	}
	return tilts, spatial
}

// mainBodies marks the points of each part's main body: the one with the most
// held points, then datum points, then points.
func (m *mechanism) mainBodies() []bool {
	type body struct {
		points []int
		merit  [3]int
	}
	best := make([]body, len(m.Points))
	bodyOf := make([]int, len(m.Points)) // the last that a point was found in, counted from 1
	bodies := 0
	for a, neighbours := range m.neighbours {
		for _, b := range neighbours {
			if bodyOf[a] != 0 && bodyOf[a] == bodyOf[b] || m.vector(a, b) == 0 {
				continue
			}
			bodies++
			found := body{points: m.flood(a, b, bodyOf, bodies)}
			for _, point := range found.points {
				found.merit[[...]int{Held: 0, Datum: 1, Free: 2}[m.role(point*perPoint)]]++
			}
			if part := &best[m.parts.find(a)]; slices.Compare(found.merit[:], part.merit[:]) > 0 {
				*part = found
			}
		}
	}
	inside := make([]bool, len(m.Points))
	for _, b := range best {
		for _, point := range b.points {
			inside[point] = true
		}
	}
	return inside
}

func (m *mechanism) vector(a, b int) complex128 {
	d := position(m.factoredAt, b).Sub(position(m.factoredAt, a))
	return complex(d.E, d.N)
}

// flood returns the points that turn and stretch as the line from a to b does.
func (m *mechanism) flood(a, b int, bodyOf []int, body int) []int {
	rate := (m.motion[b] - m.motion[a]) / m.vector(a, b)
	points := []int{a, b}
	bodyOf[a], bodyOf[b] = body, body
	for k := 0; k < len(points); k++ {
		from := points[k]
		for _, to := range m.neighbours[from] {
			if bodyOf[to] != body && cmplx.Abs(m.motion[to]-m.motion[from]-rate*m.vector(from, to)) <= m.tolerance {
				bodyOf[to], points = body, append(points, to)
			}
		}
	}
	return points
}
