package adjust

import (
	"cmp"
	"math"
	"slices"
)

// wild looks for one reading so wrong that it bends even the first guesses, such as a
// distance ten times too long in a traverse. Residuals then say little, so each reading
// is left out in turn; the guesses fit the rest only without the one that is wrong.
func (m *model) wild() (suspect Suspect, found bool) {
	// effort bounds the work of guessing: among 400 directions and distances each gets its turn.
	const effort = 160000
	first := m.guess(0)
	if m.fits(first) {
		return suspect, false
	}
	candidates := m.byMisfit(first)
	rest := newModel(&Network{m.Points, slices.Clone(m.Observations), m.Correlations})
	var best *solver
	squares := map[int]float64{}
	for _, i := range candidates {
		if rest.guessed > effort {
			break
		}
		if s := rest.agreesWithout(i); s != nil {
			if squares[i] = s.squares; best == nil || s.fitsBetterThan(best) {
				best, suspect.Observation = s, i
			}
		}
	}
	if best == nil {
		return suspect, false
	}
	margin := alikeMargin * max(1, best.squares/float64(best.freedom()))
	for _, i := range candidates {
		if sum, agreed := squares[i]; agreed && i != suspect.Observation && sum < best.squares+margin {
			suspect.Alike = append(suspect.Alike, i)
		}
	}
	rest.Observations[suspect.Observation].Off = true
	without := best.result()
	suspect.measure(without)
	// The others' own error is small beside a wild one, and is left out of its score.
	a := without.Observations[suspect.Observation]
	suspect.Score, suspect.Robust = math.Abs(suspect.Blunder)/a.Sigma, true
	return suspect, a.Computed
}

// agreesWithout returns the adjustment with one observation off, if the rest is
// still checked and agrees.
func (m *model) agreesWithout(i int) *solver {
	// This sigma ratio allows for hopeful deviations; a wild reading gives thousands.
	const tolerable = 10
	m.Observations[i].Off = true
	defer func() { m.Observations[i].Off = false }()
	first := m.guess(0)
	if m.lacking(first) != nil || !m.fits(first) {
		return nil
	}
	t := trial{model: m, options: Options{Progress: func(float64) {}}}
	if s, err := t.converge(first); err == nil && s.freedom() > 0 && s.squares <= tolerable*tolerable*float64(s.freedom()) {
		return s
	}
	return nil
}

// byMisfit lists the weighted sights, those that fit a start worst coming first.
func (m *model) byMisfit(s start) (sights []int) {
	misfits := make([]float64, len(m.Observations))
	for i := range m.Observations {
		if o := &m.Observations[i]; o.Kind <= Zenith && m.measured(i) && !o.exact() {
			sights, misfits[i] = append(sights, i), m.misfit(i, s)
		}
	}
	slices.SortStableFunc(sights, func(a, b int) int { return cmp.Compare(misfits[b], misfits[a]) })
	return sights
}
