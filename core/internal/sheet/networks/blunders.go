package networks

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/backsight/backsight/core/internal/adjust"
	"github.com/backsight/backsight/core/internal/msg"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/report"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/unit"
)

var (
	likelyBlunder = problem.Warning("suspect-reading", "{reading} differs by {difference} from what the other readings give. Check it against the field book, or switch it off.")
	oneOfSeveral  = problem.Warning("suspect-reading", "{reading} differs by {difference} from what the other readings give, but a mistake in {other} would look the same. Check them against the field book.")
)

// mostBlamed keeps the list of problems short; the Blunders tab has them all.
const mostBlamed = 5

func (n *network) failed() bool {
	return n.Tested() && n.Result.SigmaRatio > adjust.SigmaRatioLimit(n.Result.DOF)
}

// blame warns of the likeliest blunders, if the global test fails or one residual
// is too large for chance among so many.
func (n *network) blame() {
	worst := n.worst()
	if !n.Tested() || worst < 0 {
		return
	}
	a := &n.Result.Observations[worst]
	stands := math.Abs(a.Standardised) > adjust.SnoopingLimit(len(n.Observations))
	switch {
	case len(n.Observations) <= mostEager && (stands || n.failed()):
		suspects := n.suspects()
		if n.failed() && n.blameControl() {
			// The readings' residuals are then only symptoms; a weighted point can still be named.
			suspects = slices.DeleteFunc(slices.Clone(suspects), func(s adjust.Suspect) bool { return n.Observations[s.Observation].Kind < adjust.East })
		}
		n.warn(suspects)
	case stands:
		n.warn([]adjust.Suspect{{Observation: worst, Blunder: -a.Residual / a.Redundancy}})
	}
	if n.failed() && len(n.blamed) == 0 && (len(n.Observations) > mostEager || !n.passesFree()) {
		n.c.Remark("No single reading stands out, so the stated precision may be too fine. See the Weights tab.")
	}
}

func (n *network) warn(suspects []adjust.Suspect) {
	for k, s := range suspects[:min(len(suspects), mostBlamed)] {
		o := &n.Observations[s.Observation]
		difference := sheet.Small(o.Kind).Of(s.Blunder).Signed()
		if len(s.Alike) > 0 {
			n.c.Raise(o.Place, oneOfSeveral.With(o.Title(), difference, n.Observations[s.Alike[0]].Title()))
		} else {
			n.c.Raise(o.Place, likelyBlunder.With(o.Title(), difference))
		}
		if k == 0 && len(s.Alike) == 0 {
			n.c.Report.Answer = msg.New("Likely blunder: {reading}, by {difference}", o.Title(), difference)
			n.c.Offer(msg.New("Switch off: {reading}", o.Title()), o.Switch().Apply)
		}
		n.blamed = append(n.blamed, s.Observation)
	}
}

// searchUnsolved looks for the blunder that kept the adjustment from settling.
func (n *network) searchUnsolved() {
	n.suspects = sync.OnceValue(func() []adjust.Suspect {
		suspects, _ := adjust.Robust(&n.Network, adjust.Options{Free: n.Free}) // bad input has been reported
		return suspects
	})
	if len(n.Observations) <= mostEager {
		n.warn(n.suspects())
	}
	n.c.Tab("blunders", "Blunders", func(p *report.Panel) { p.Tables = append(p.Tables, n.suspectTable()) })
	n.c.Draw(func(f *report.Figure) { n.drawRange(f, 0, len(n.Observations)) })
}

func (n *network) blunderPanel(p *report.Panel) {
	if !n.Result.Planned {
		p.Tables = append(p.Tables, n.suspectTable())
	}
	p.Tables = append(p.Tables, n.reliabilityTable())
}

func foundBy(s adjust.Suspect) msg.Phrase {
	switch {
	case s.Snooped && s.Robust:
		return "both searches"
	case s.Robust:
		return "robust estimate"
	}
	return "data snooping"
}

func (n *network) suspectTable() report.Table {
	t := report.NewTable("Likely blunders", report.Column("Reading", unit.NoMeasure), report.Column("Size", unit.NoMeasure),
		report.Column("Score", unit.Number), report.Column("Found by", unit.NoMeasure), report.Column("Or else", unit.NoMeasure))
	t.Note = msg.New("No reading stands out from the others.")
	for _, s := range n.suspects() {
		t.Note = msg.New("The likeliest comes first; its size is observed minus what the others give. Switch off one at a time: a blunder spreads into its neighbours' residuals.")
		o := &n.Observations[s.Observation]
		var alike any
		if len(s.Alike) == 1 {
			alike = n.Observations[s.Alike[0]].Title()
		} else if len(s.Alike) > 1 {
			alike = msg.New("{reading} and {count} more", n.Observations[s.Alike[0]].Title(), len(s.Alike)-1)
		}
		row := report.Cells(o.Title(), sheet.Small(o.Kind).Of(s.Blunder).Signed(), unit.Decimal(s.Score, 1), foundBy(s), alike).From(o.Place)
		row.Flag, row.Action = report.FlagBad, o.Switch()
		t.Add(row)
	}
	return t
}

// Each effect costs a solution of the normal equations, and sorting the table asks
// for all of them: a large network gets them for its most influential readings only.
const mostEffects = 100

func (n *network) reliabilityTable() report.Table {
	t := report.NewTable("Blunders that could go unseen", report.Column("Reading", unit.NoMeasure), report.Column("Redundancy", unit.Number),
		report.Column("Smallest detectable", unit.NoMeasure), report.Column("Influence", unit.Number),
		report.Column("Largest shift", unit.SmallLength), report.Column("At", unit.NoMeasure))
	t.Note = msg.New("A blunder of the smallest detectable size is found four times in five. Its influence is the most that it moves any coordinate, in standard deviations.")
	var rows []int
	for i := range n.Observations {
		if n.Result.Observations[i].Used && !n.Observations[i].Exact {
			rows = append(rows, i)
		}
	}
	slices.SortStableFunc(rows, func(i, j int) int {
		return cmp.Compare(n.Result.Observations[j].Influence, n.Result.Observations[i].Influence)
	})
	effects := map[int][]any{}
	t.Len, t.Row = len(rows), func(k int) report.Row {
		o, a := &n.Observations[rows[k]], &n.Result.Observations[rows[k]]
		if !a.Checked {
			return report.Cells(o.Title(), unit.Decimal(0, 2), msg.Phrase("unchecked")).From(o.Place)
		}
		if _, known := effects[k]; !known && (k < mostEffects || len(rows) <= mostEager) {
			effects[k] = n.effect(rows[k])
		}
		cells := []any{o.Title(), unit.Decimal(a.Redundancy, 2), sheet.Small(o.Kind).Of(a.Detectable), unit.Decimal(a.Influence, 1)}
		return report.Cells(append(cells, effects[k]...)...).From(o.Place)
	}
	t.Ranked = true
	return t
}

func (n *network) effect(observation int) []any {
	e, moves := n.Result.Effect(observation)
	if !moves {
		return []any{0.0}
	}
	return []any{math.Hypot(e.Shift.Length(), e.Height), n.Names[e.Point]}
}
