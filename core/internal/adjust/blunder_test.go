package adjust

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func suspected(suspects []Suspect) []int {
	var observations []int
	for _, s := range suspects {
		observations = append(observations, s.Observation)
	}
	slices.Sort(observations)
	return observations
}

func TestSeveralBlundersAreFoundAndMeasured(t *testing.T) {
	s := newSurvey(3).grid(6, Direction, Distance).hold(0, 5, 30, 35)
	if sound := mustSolve(t, &s.Network).Suspects(); sound != nil {
		t.Fatalf("sound work has suspects %+v", sound)
	}
	blunders := map[int]float64{60: 60 * second, 62: 0.08, 140: -10, 201: 90 * degree}
	for i, size := range blunders {
		s.Observations[i].Value += size
	}
	r := mustSolve(t, s.forget())
	robust, err := Robust(s.forget(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for name, suspects := range map[string][]Suspect{"snooping": r.Snoop(), "robust": robust, "merged": r.Suspects()} {
		if got := suspected(suspects); !slices.Equal(got, []int{60, 62, 140, 201}) || suspects[0].Observation != 201 {
			t.Fatalf("%s found %+v", name, suspects)
		}
		for _, suspect := range suspects {
			near(t, name, suspect.Blunder, blunders[suspect.Observation], 5*s.Observations[suspect.Observation].Sigma)
		}
	}
}

func TestScoreIsTheFallInSquares(t *testing.T) {
	s := mixed(1).hold(0)
	i := s.Correlations[2].A
	s.Observations[i].Value += 0.04
	with := mustSolve(t, &s.Network)
	suspects := with.Snoop()
	s.Observations[i].Off = true
	without := mustSolve(t, &s.Network)
	if !slices.Equal(suspected(suspects), []int{i}) {
		t.Fatalf("found %+v", suspects)
	}
	squares := func(r *Result) float64 { return r.SigmaRatio * r.SigmaRatio * float64(r.DOF) }
	near(t, "w", suspects[0].Score, math.Sqrt(squares(with)-squares(without)), 1e-3)
}

func TestGrossErrorsAreFoundWithoutGuesses(t *testing.T) {
	for _, name := range []string{"polar", "no orientation", "tacheometry", "streets", "traverse", "free", "levelling"} {
		for seed := range 6 {
			s := shapes[name](newSurvey(seed))
			i := s.IntN(len(s.Observations))
			if o := &s.Observations[i]; o.Kind.Angular() {
				o.Value += 40 * degree
			} else {
				o.Value += 50
			}
			suspects := mustSolve(t, s.forget()).Suspects()
			if len(suspects) == 0 || suspects[0].Observation != i && !slices.Contains(suspects[0].Alike, i) {
				t.Errorf("%s, seed %d: want %d, found %+v", name, seed, i, suspects)
			}
		}
	}
}

func TestALoopCannotSayWhichLegIsWrong(t *testing.T) {
	s := newSurvey(1).grid(2).hold(0)
	for _, leg := range [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}} {
		s.measure(HeightDifference, leg[0], leg[1])
	}
	s.Observations[1].Value += 0.1
	suspects := mustSolve(t, &s.Network).Suspects()
	if len(suspects) != 1 || suspects[0].Observation != 0 || !slices.Equal(suspects[0].Alike, []int{1, 2}) {
		t.Errorf("found %+v", suspects)
	}
}

func TestVarianceFactorsFindHopefulDeviations(t *testing.T) {
	s := newSurvey(1).grid(14, Direction, Distance).hold(0, 195)
	groupOf := func(i int) int { return int(s.Observations[i].Kind / Distance) }
	stated := [2]float64{1, 0.4} // as shares of the true deviations
	for range 6 {
		n := s.forget()
		n.Observations = slices.Clone(n.Observations)
		for i := range n.Observations {
			n.Observations[i].Sigma *= stated[groupOf(i)]
		}
		r := mustSolve(t, n)
		factors := r.VarianceFactors(2, groupOf)
		near(t, "redundancy", factors[0].Redundancy+factors[1].Redundancy, float64(r.DOF), 1e-5)
		stated = [2]float64{stated[0] * factors[0].Ratio, stated[1] * factors[1].Ratio}
	}
	near(t, "directions", stated[0], 1, 0.1)
	near(t, "distances", stated[1], 1, 0.1)
}

func TestQuantiles(t *testing.T) {
	near(t, "a priori ellipse", EllipseScale(0.95, 0), 2.4477, 1e-4)
	near(t, "a posteriori ellipse", EllipseScale(0.99, 7), math.Sqrt(2*distuv.F{D1: 2, D2: 7}.Quantile(0.99)), 1e-9)
	near(t, "few observations", SnoopingLimit(10), distuv.UnitNormal.Quantile(0.9995), 1e-8)
	near(t, "many observations", SnoopingLimit(50000), distuv.UnitNormal.Quantile(1-0.025/50000), 1e-8)
}

func TestTraceIsTheTextbookWorking(t *testing.T) {
	s := figure(1)
	s.from(3, Direction, 0, 1, 2)
	s.from(3, Distance, 1)
	var progress []float64
	r, err := Solve(&s.Network, Options{Trace: true, Progress: func(done float64) { progress = append(progress, done) }})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.IsSorted(progress) || len(progress) < 3 || progress[len(progress)-1] != 1 {
		t.Errorf("progress %v", progress)
	}
	if want := []Unknown{{3, 0, East}, {3, 0, North}, {3, 0, Direction}}; !slices.Equal(r.Trace.Unknowns, want) || len(r.Trace.Iterations) != r.Iterations {
		t.Fatalf("trace %+v", r.Trace)
	}
	first, last := r.Trace.Iterations[0], r.Trace.Iterations[r.Iterations-1]
	for i := range 3 {
		var right, product float64
		for k, row := range first.Design {
			right += row[i] * first.Weights[k] * first.Misclosures[k]
		}
		for j, n := range first.Normals[i] {
			product += n * first.Corrections[j]
		}
		near(t, "AᵀPl", first.Right[i]/right, 1, 1e-9)
		near(t, "N x", product/right, 1, 1e-9)
	}
	near(t, "start", first.Values[0], s.Points[3].Position.E, 0)
	near(t, "end", last.Values[0]+last.Corrections[0], r.Points[3].Position.E, 0)
	if want := [][2]int{{0, 3}, {1, 3}, {2, 3}}; !slices.Equal(r.Pairs(), want) {
		t.Errorf("pairs %v", r.Pairs())
	}
}

// In a network of traverses such a distance bends the first guesses too, and the
// readings at the bend used to be blamed. The seeds are some on which they were.
func TestADistanceTenTimesTooLongIsNamed(t *testing.T) {
	for name, seeds := range map[string][]int{"streets": {1, 10, 21, 30, 33}, "traverse": {28}, "trilateration": {1}, "tacheometry": {1}} {
		for _, seed := range seeds {
			s := shapes[name](newSurvey(seed))
			var distances []int
			for i, o := range s.Observations {
				if o.Kind == Distance || o.Kind == Slope {
					distances = append(distances, i)
				}
			}
			i := distances[s.IntN(len(distances))]
			right := s.Observations[i].Value
			s.Observations[i].Value *= 10
			suspects, _ := Robust(s.forget(), Options{})
			if r, err := Solve(s.forget(), Options{}); err == nil {
				suspects = r.Suspects()
			}
			if len(suspects) != 1 || suspects[0].Observation != i {
				t.Fatalf("%s, seed %d: want %d, found %+v", name, seed, i, suspects)
			}
			near(t, "blunder", suspects[0].Blunder, 9*right, 0.1)
		}
	}
}
