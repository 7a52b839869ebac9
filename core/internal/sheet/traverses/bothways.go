package traverses

import (
	"math"
	"slices"

	"github.com/backsight/backsight/core/internal/msg"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/report"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/sheet/stations"
	"github.com/backsight/backsight/core/internal/unit"
)

var (
	noRouteLeg   = problem.Error("route-without-distance", "No station sheet above has a distance between “{from}” and “{to}”. Check the names in the route, or add the reading.")
	waysDiffer   = problem.Warning("distances-differ", "The distances between “{from}” and “{to}” differ by {difference} there and back; {limit} would be expected at most. Their mean is used: measure again if you can.")
	indexOutlier = problem.Warning("index-error-differs", "The zenith angles between “{from}” and “{to}” give an index error of {value}, but those of the other legs {usual}. One of the two may be misread.")
)

// A bookLeg is what the set-ups at the two ends of a leg read to each other.
type bookLeg struct {
	fore, back float64 // distances; NaN if not read
	slope      float64 // forwards, from reciprocal zenith angles; NaN without
	index      float64 // by which the vertical circle reads too high
	indexSigma float64
}

func distanceFrom(s *stations.Setup, to string) cell {
	if s == nil || s.Sight(to) == nil {
		return cell{}
	}
	o, ok := s.Horizontal(s.Sight(to))
	if !ok {
		return cell{}
	}
	return cellOf(o)
}

func measured(c cell) bool { return c.state == sheet.Given && !c.Off }

// mean takes two readings of one thing as one, which keeps the larger sigma.
func mean(a, b cell) cell {
	switch {
	case measured(a) && measured(b) && a.Exact == b.Exact:
		a.Value, a.Sigma, a.also = (a.Value+b.Value)/2, max(a.Sigma, b.Sigma), slices.Concat(a.also, []problem.Place{b.place}, b.also)
	case !a.typed() || measured(b) && (!measured(a) || b.Exact):
		return b
	}
	return a
}

func (r *router) readLeg(s *survey, leg int, near, far *stations.Setup, place problem.Place) {
	from, to := s.name(leg), s.name(leg+1)
	fore, back := distanceFrom(near, to), distanceFrom(far, from)
	entry := bookLeg{math.NaN(), math.NaN(), math.NaN(), math.NaN(), 0}
	if measured(fore) {
		entry.fore = fore.Value
	}
	if measured(back) {
		entry.back = back.Value
	}
	limit := sheet.Sigmas * math.Hypot(fore.Deviation(fore.Value, 0, 0), back.Deviation(back.Value, 0, 0))
	if difference := math.Abs(entry.fore - entry.back); difference > limit {
		r.c.Raise(place, waysDiffer.With(from, to, unit.SmallLength.Of(difference), unit.SmallLength.Of(limit)))
	}
	raw := mean(fore, back)
	scaled := func(c cell, s *stations.Setup) cell {
		if c.typed() {
			c.Value *= r.scaleOf(s)
		}
		return c
	}
	if s.distances[leg] = mean(scaled(fore, near), scaled(back, far)); !raw.typed() {
		r.c.Raise(place, noRouteLeg.With(from, to))
	}
	up, rising := riseFrom(near, far, to, raw, s.distances[leg])
	down, falling := riseFrom(far, near, from, raw, s.distances[leg])
	down.Value = -down.Value
	if s.rises[leg] = mean(up, down); !s.rises[leg].typed() {
		s.rises[leg].place = place
	}
	if measured(up) && measured(down) {
		// Half the gap between the two ways is what the circle's zero is out by.
		run := s.distances[leg].Value
		gap := (down.Value - up.Value) / run * math.Pow(math.Sin(rising.Value), 2)
		entry.slope, entry.index, entry.indexSigma = (falling.Value-rising.Value)/2, gap/2, math.Hypot(up.Sigma, down.Sigma)/run/2
		if near.Settings.Vertical != "zenith" {
			entry.index = -entry.index
		}
		s.rises[leg].Sigma = math.Hypot(up.Sigma, down.Sigma) / 2
	}
	s.book = append(s.book, entry)
}

// scaleOf returns the scale for a set-up's distances: the traverse's own if it has one.
func (r *router) scaleOf(s *stations.Setup) float64 {
	if r.c.Source.Options.Get("scale") != "" {
		return r.c.Settings.Scale
	}
	return s.Settings.Scale
}

// riseFrom returns the difference in height that one set-up reads to the other.
// With no target height typed, the target is taken to have stood where the
// instrument did, as under forced centring.
func riseFrom(s, other *stations.Setup, to string, raw, scaled cell) (cell, *sheet.Observation) {
	if s == nil || s.Sight(to) == nil || raw.state != sheet.Given {
		return cell{}, nil
	}
	sight := s.Sight(to)
	target, run := sight.TargetHeight, scaled.Value
	if !sight.HasTargetHeight && other != nil {
		target = other.InstrumentHeight
	}
	if sight.Slope != nil {
		run = raw.Value
	}
	if sight.Zenith == nil || sight.Zenith.Planned || math.IsNaN(s.InstrumentHeight+target) || math.Sin(sight.Zenith.Value) < steepest {
		return cell{}, nil
	}
	return rise(cellOf(*sight.Zenith), scaled, run, s.InstrumentHeight-target), sight.Zenith
}

// checkIndexErrors exposes a misread zenith angle: the index error should be
// nearly the same on every leg.
func (r *router) checkIndexErrors(s *survey) {
	var errors []float64
	for _, entry := range s.book {
		if !math.IsNaN(entry.index) {
			errors = append(errors, entry.index)
		}
	}
	if len(errors) < 3 { // of two, neither is the odd one
		return
	}
	slices.Sort(errors)
	usual := errors[len(errors)/2]
	for leg, entry := range s.book {
		if math.Abs(entry.index-usual) > sheet.Sigmas*math.Sqrt2*entry.indexSigma {
			r.c.Raise(s.rises[leg].place, indexOutlier.With(s.name(leg), s.name(leg+1), unit.SmallAngle.Of(entry.index), unit.SmallAngle.Of(usual)))
		}
	}
}

// fieldBook returns a route's readings as they were reduced.
func fieldBook(t *tied) report.Table {
	table := report.NewTable("Field book, reduced", report.Column("At", unit.NoMeasure), report.Column("Angle", unit.Direction),
		report.Column("To", unit.NoMeasure), report.Column("Distance there", unit.Length), report.Column("Distance back", unit.Length),
		report.Column("Mean, scaled", unit.Length), report.Column("Slope", unit.Angle), report.Column("Index error", unit.SmallAngle))
	for i, at := range t.stations {
		row := report.Cells(at.name, nil)
		if a := t.original.angles[i]; a.readable() && !a.Planned {
			row = report.Cells(at.name, a.Value).From(a.place)
		}
		if i < t.legs() && t.distances[i].readable() {
			b := t.book[i]
			row.Cells = append(row.Cells, t.name(i+1), b.fore, b.back, t.distances[i].Value, b.slope, b.index)
		}
		table.Add(row)
	}
	table.Note = msg.New("The slope is the mean of both ways, which is free of index error, curvature and refraction.")
	return table
}
