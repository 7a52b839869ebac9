package adjust

// maxTraced unknowns and observations are as many as anyone follows by hand.
const maxTracedUnknowns, maxTracedObservations = 40, 200

// Trace is the working of a small adjustment, as a textbook sets it out.
type Trace struct {
	Unknowns   []Unknown // the columns
	Rows       []int     // the observations
	Iterations []TraceStep
}

// Unknown names a column. Its Kind is East, North or Height for a coordinate,
// Direction for the orientation of a Set, and Azimuth for a distant mark.
type Unknown struct {
	Point, Set int
	Kind       Kind
}

// TraceStep is one iteration. Normals × Corrections = Right, unless there are
// exact observations, which add constraints, or the step had to be shortened.
type TraceStep struct {
	Values      []float64   // of the unknowns, before the step
	Design      [][]float64 // A, by row
	Misclosures []float64   // observed minus computed
	Weights     []float64   // 1/σ², or 0 for an exact observation
	Normals     [][]float64 // AᵀPA, correlations included
	Right       []float64   // AᵀP × Misclosures
	Corrections []float64

	parameters []int
}

func (s *solver) startTrace() {
	if !s.options.Trace || len(s.parameter)-len(s.multiplier) > maxTracedUnknowns || len(s.Observations) > maxTracedObservations {
		return
	}
	s.trace = &Trace{}
	for _, p := range s.unknowns() {
		u := Unknown{Point: s.owner(p), Kind: East + Kind(p%perPoint)}
		if set := p - len(s.Points)*perPoint; set >= 0 {
			u.Kind, u.Set = Direction, s.sets[set].Set
		} else if !s.isLength(p) {
			u.Kind = Azimuth
		}
		s.trace.Unknowns = append(s.trace.Unknowns, u)
	}
	for i := range s.Observations {
		if s.counts(i) {
			s.trace.Rows = append(s.trace.Rows, i)
		}
	}
}

// unknowns lists the parameters that are unknowns, in their own order.
func (s *solver) unknowns() []int {
	var parameters []int
	for p, column := range s.column {
		if column != none {
			parameters = append(parameters, p)
		}
	}
	return parameters
}

func (s *solver) traceEquations() {
	if s.trace == nil {
		return
	}
	t := TraceStep{parameters: s.unknowns()}
	var q equation
	for _, i := range s.trace.Rows {
		s.linearise(i, s.x, &q)
		row := make([]float64, len(t.parameters))
		var misclosure, weight float64
		if o := &s.Observations[i]; !q.coincident {
			for k, p := range t.parameters {
				row[k] = q.by(p)
			}
			if misclosure = -q.residual(o); !o.exact() {
				weight = s.rootWeight(i, &q) * s.rootWeight(i, &q)
			}
		}
		t.Design, t.Misclosures, t.Weights = append(t.Design, row), append(t.Misclosures, misclosure), append(t.Weights, weight)
	}
	// The solver's own matrix has the exact observations mixed in, so it is formed without them.
	exact := s.exact
	s.exact = nil
	s.assemble(true)
	for _, p := range t.parameters {
		row := make([]float64, len(t.parameters))
		for k, other := range t.parameters {
			row[k], _ = s.normals.At(s.column[p], s.column[other])
		}
		t.Values, t.Normals, t.Right = append(t.Values, s.x[p]), append(t.Normals, row), append(t.Right, s.rhs[s.column[p]])
	}
	s.exact = exact
	s.assemble(true)
	s.trace.Iterations = append(s.trace.Iterations, t)
}

func (s *solver) traceStep(step []float64) {
	if s.trace == nil {
		return
	}
	t := &s.trace.Iterations[len(s.trace.Iterations)-1]
	for _, p := range t.parameters {
		t.Corrections = append(t.Corrections, step[s.column[p]])
	}
}
