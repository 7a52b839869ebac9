package adjust

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"
)

var (
	huge     = flag.Bool("huge", false, "also benchmark networks of 100,000 points")
	matrices = flag.String("matrices", "", "folder in which BenchmarkFactorise leaves its normal matrices")
)

// eachSize runs a benchmark on a grid and on a town's traverses of about so many points.
func eachSize(b *testing.B, sizes []int, run func(b *testing.B, s *survey)) {
	b.Helper()
	if *huge && slices.Contains(sizes, 10000) {
		sizes = append(sizes, 100000)
	}
	for _, points := range sizes {
		b.Run("grid-"+strconv.Itoa(points), func(b *testing.B) {
			side := int(math.Round(math.Sqrt(float64(points))))
			run(b, newSurvey(1).grid(side, Direction, Distance).hold(0, 1, side-1, side*side-side, side*side-1))
		})
		b.Run("traverses-"+strconv.Itoa(points), func(b *testing.B) {
			side := int(math.Ceil(math.Sqrt(float64(points) / 9)))
			run(b, newSurvey(1).streets(side).hold(0, side*side, side-1, side*side-side, side*side-1))
		})
	}
}

// best repeats work and reports its least time, which a busy machine disturbs least.
func best(b *testing.B, work func()) {
	b.Helper()
	least := time.Duration(math.MaxInt64)
	for b.Loop() {
		start := time.Now()
		work()
		least = min(least, time.Since(start))
	}
	b.ReportMetric(least.Seconds()*1000, "best-ms")
}

func solving(b *testing.B, n *Network) {
	b.Helper()
	b.ReportAllocs()
	best(b, func() { mustSolve(b, n) })
}

func BenchmarkSolve(b *testing.B) {
	eachSize(b, []int{100, 1000, 10000}, func(b *testing.B, s *survey) { solving(b, &s.Network) })
}

func BenchmarkSolveWithoutGuesses(b *testing.B) {
	b.Run("traverse-50", func(b *testing.B) { solving(b, newSurvey(1).traverse(50).forget()) })
	eachSize(b, []int{1000, 10000}, func(b *testing.B, s *survey) { solving(b, s.forget()) })
}

func BenchmarkSuspects(b *testing.B) {
	eachSize(b, []int{1000}, func(b *testing.B, s *survey) {
		for k := range 5 {
			s.Observations[100+500*k].Value += 30 * s.Observations[100+500*k].Sigma
		}
		r := mustSolve(b, &s.Network)
		best(b, func() { r.Suspects() })
	})
}

// normalEquations returns a solver that has formed them, and their nonzero
// entries on and below the diagonal, numbered in the order of the points. The
// network must have no angles, which join points that are not a pair.
func normalEquations(b *testing.B, n *Network) (*solver, func(visit func(i, j int, value float64))) {
	b.Helper()
	r := mustSolve(b, n)
	s := r.solution
	s.assemble(true)
	var order []int32
	first := make([]int, len(s.Points)+1)
	parameters := s.unknowns()
	slices.SortStableFunc(parameters, func(p, q int) int { return s.owner(p) - s.owner(q) })
	for _, p := range parameters {
		order = append(order, s.column[p])
		first[s.owner(p)+1]++
	}
	pairs := r.Pairs()
	for point := range s.Points {
		first[point+1] += first[point]
		pairs = append(pairs, [2]int{point, point})
	}
	return s, func(visit func(i, j int, value float64)) {
		for _, pair := range pairs {
			for i := first[pair[1]]; i < first[pair[1]+1]; i++ {
				for j := first[pair[0]]; j < min(i+1, first[pair[0]+1]); j++ {
					if value, _ := s.normals.At(order[i], order[j]); value != 0 {
						visit(i, j, value)
					}
				}
			}
		}
	}
}

// BenchmarkFactorise times what bench/solver.sh has CHOLMOD do: ordering, analysis
// and one factorisation. Building the graph is included, and forming the matrix is not.
func BenchmarkFactorise(b *testing.B) {
	eachSize(b, []int{100, 1000, 10000}, func(b *testing.B, network *survey) {
		s, entries := normalEquations(b, &network.Network)
		if *matrices != "" {
			writeMatrixMarket(b, len(s.parameter), entries)
		}
		size := make([]int32, len(s.Points))
		for _, p := range s.unknowns() {
			size[s.owner(p)]++
		}
		least := time.Duration(math.MaxInt64)
		for b.Loop() {
			s.assemble(true)
			start := time.Now()
			graph := s.graph(s.model, size)
			graph.Analyse(graph.Order(), size)
			s.normals.Factorise(s.scale)
			least = min(least, time.Since(start))
		}
		b.ReportMetric(least.Seconds()*1000, "best-ms")
		b.ReportMetric(float64(s.pattern.Entries()), "entries")
	})
}

func writeMatrixMarket(b *testing.B, size int, entries func(visit func(i, j int, value float64))) {
	b.Helper()
	var body []byte
	count := 0
	entries(func(i, j int, value float64) {
		body = fmt.Appendln(body, i+1, j+1, value)
		count++
	})
	text := fmt.Appendln([]byte("%%MatrixMarket matrix coordinate real symmetric\n"), size, size, count)
	if err := os.WriteFile(filepath.Join(*matrices, filepath.Base(b.Name())+".mtx"), append(text, body...), 0o600); err != nil {
		b.Fatal(err)
	}
}

// BenchmarkDense is the baseline that a sparse solver saves: gonum's Cholesky
// factor and inverse of the same normal matrix.
func BenchmarkDense(b *testing.B) {
	eachSize(b, []int{100, 1000}, func(b *testing.B, network *survey) {
		s, entries := normalEquations(b, &network.Network)
		normals := mat.NewSymDense(len(s.parameter), nil)
		entries(normals.SetSym)
		best(b, func() {
			var factor mat.Cholesky
			if !factor.Factorize(normals) || factor.InverseTo(new(mat.SymDense)) != nil {
				b.Fatal("the normal matrix is singular")
			}
		})
	})
}
