package adjust

import (
	"math"
	"slices"

	"github.com/backsight/backsight/core/internal/sparse"
)

// Options changes how a network is solved. The zero value is the default.
type Options struct{}

const (
	// settled is the step, in metres, that ends the iteration: a hundredth of the
	// 0.1 mm to which results are quoted.
	settled = 1e-6
	// maxIterations is generous: sound networks need 2 to 4, and gross errors a few dozen.
	maxIterations = 60
)

// A solver holds one adjustment from its first guesses to its covariances.
type solver struct {
	*model
	*layout
	x         []float64 // the parameters
	known     []bool    // by parameter: it has a first guess
	reference []float64 // the parameters from which datum points should move least
	damping   []float64 // by observation, a factor on its root weight; nil for none

	normals     *sparse.Matrix
	rhs, scale  []float64
	exactWeight []float64
	withPlanned bool
	squares     float64 // vᵀPv
	violation   float64 // of the exact observations, weighted
	iterations  int

	factor     *sparse.Factor
	factoredAt []float64
	null       nullSpace

	inverse         *sparse.Matrix
	datumTerms      []datumTerm
	lastColumn      []float64
	lastColumnIndex int32
}

// Solve adjusts a network. Points that the observations do not fix are no error:
// the result says why, and the rest is adjusted. The error is an *InputError, a
// *CorrelationError or a *ConvergenceError. The result refers to the network,
// which must not change while it is in use.
func Solve(n *Network, _ Options) (*Result, error) {
	if err := n.validate(); err != nil {
		return nil, err
	}
	m := newModel(n)
	first := m.given()
	m.complete(first)
	s, err := newSolver(m, first)
	if err != nil {
		return nil, err
	}
	if err := s.iterate(); err != nil {
		return nil, err
	}
	return s.result(), nil
}

func newSolver(m *model, first start) (*solver, error) {
	l, err := m.newLayout(first.known)
	if err != nil {
		return nil, err
	}
	return &solver{
		model: m, layout: l,
		x: first.x, known: first.known, reference: slices.Clone(first.x),
		normals:     l.pattern.NewMatrix(),
		rhs:         make([]float64, len(l.parameter)),
		scale:       make([]float64, len(l.parameter)),
		exactWeight: make([]float64, len(l.exact)),
	}, nil
}

func (s *solver) factorise() {
	s.factor, s.factoredAt = s.normals.Factorise(s.scale), append(s.factoredAt[:0], s.x...)
	s.findNullSpace()
}

// iterate takes Gauss-Newton steps until they vanish.
func (s *solver) iterate() error {
	for {
		s.iterations++
		s.assemble(true)
		s.factorise()
		s.factor.Solve(s.rhs)
		s.settle(s.rhs)
		point, step := s.advance(s.rhs)
		if step < settled {
			return nil
		}
		if s.iterations == maxIterations || step >= largest {
			return &ConvergenceError{s.iterations, point, step}
		}
	}
}

// advance takes a step and returns the point that moved most, and how far.
func (s *solver) advance(step []float64) (point int, longest float64) {
	for column, p := range s.parameter {
		if p == none {
			continue
		}
		s.x[p] += step[column]
		length := math.Abs(step[column])
		if !(length < largest) {
			length = largest
		}
		if length > longest {
			point, longest = s.owner(int(p)), length
		}
	}
	return point, longest
}
