package stations

import (
	"math"
	"slices"

	"github.com/backsight/backsight/core/internal/adjust"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/unit"
)

var (
	noHeights      = problem.Error("no-known-height", "Neither “{station}” nor any of its targets has a height, so only differences of height can be given. List one height in a points sheet above.")
	noRise         = problem.Error("zenith-without-distance", "The zenith angle to “{name}” gives no height without a distance. Measure one, or list the coordinates of both points above.")
	heightLeftOut  = problem.Note("height-assumed", "No instrument height is given, so it is taken as 0.")
	targetOnGround = problem.Note("height-assumed", "“{name}” has no target height, so it is taken as 0, as for a sight straight to the point.")
)

const (
	// sigmaTaped is the precision of the height of an instrument or a target. It
	// widens the checks, which over a short sight would ask for tenths of a millimetre.
	sigmaTaped = unit.Millimetre
	// leastSine keeps a height from being computed from a horizontal distance and a
	// sight within a few seconds of the vertical.
	leastSine = 1e-5
)

// sightRun returns the horizontal distance on the ground that a height rests on.
func (s *station) sightRun(t *target) float64 {
	switch {
	case known(t.run):
		return t.run
	case s.at != nil && t.position != nil:
		return s.at.DistanceTo(t.position.Point) / s.Settings.Scale
	}
	return math.NaN()
}

// findRise gives a target its height above the station's point.
func (s *station) findRise(t *target) {
	run := s.sightRun(t)
	if !measured(t.Zenith) || !known(run) {
		return
	}
	length := adjust.Reading{Kind: adjust.Distance, Value: run, Sigma: t.sigmaRun}
	if measured(t.Slope) {
		length = t.Slope.Reading
	} else if math.Sin(t.Zenith.Value) <= leastSine {
		return
	}
	rise, byLength, byZenith := Rise(length, t.Zenith.Reading)
	t.rise, t.sigmaRise = rise+s.InstrumentHeight-t.TargetHeight, math.Hypot(byLength, byZenith)
}

// carryHeights finds the station's height from its targets if need be, checks the
// known heights and places the others.
func (s *station) carryHeights() {
	rises := false
	for i := range s.targets {
		s.findRise(&s.targets[i])
		rises = rises || known(s.targets[i].rise)
	}
	if s.height == nil {
		s.findStationHeight()
	}
	if s.levelsOnly() && !s.planned {
		s.reportNoHeight(rises)
	}
	if s.levelled = s.height != nil; !s.levelled {
		if rises && s.at != nil {
			s.c.Remark("No heights are computed, for neither the station nor any target has one.")
		}
		return
	}
	for i := range s.targets {
		switch t := &s.targets[i]; {
		case !known(t.rise):
		case t.height != nil:
			s.compareHeight(t)
		case !t.Check:
			s.placeHeight(t)
		}
	}
	s.noteAssumedHeights()
}

func (s *station) placeHeight(t *target) {
	if t.levelled = true; s.first != nil && s.c.Book.Height(t.To) != nil {
		return // replaced by a sheet below
	}
	height := sheet.Height{Value: s.height.Value + t.rise, Variance: s.height.Variance + t.sigmaRise*t.sigmaRise, Source: s.source(t, s.height.Source)}
	if s.c.PlaceHeight(t.To, height) && t.shot == nil {
		s.placed = append(s.placed, t.To)
	}
}

// findStationHeight takes the mean of what the known targets give, each weighted by
// the inverse of its variance: the least-squares height.
func (s *station) findStationHeight() {
	weight := func(t *target) float64 { return 1 / max(t.sigmaRise*t.sigmaRise, leastLength*leastLength) }
	var sum, weights float64
	for i := range s.targets {
		if t := &s.targets[i]; t.height != nil && known(t.rise) && !t.Check {
			s.benchmarks = append(s.benchmarks, t)
			sum, weights = sum+weight(t)*(t.height.Value-t.rise), weights+weight(t)
		}
	}
	if len(s.benchmarks) == 0 {
		return
	}
	height := sheet.Height{Value: sum / weights, Variance: 1 / weights, Source: sheet.Source{Place: s.Place, Adjusted: s.resection != nil}}
	own := func(t *target) float64 { return 1/weight(t) + sigmaTaped*sigmaTaped + t.height.Variance }
	var ofMean, inherited float64
	for _, t := range s.benchmarks {
		share := weight(t) / weights
		ofMean, inherited = ofMean+share*share*own(t), inherited+share*t.height.Variance
		height.Planned = height.Planned || t.height.Planned
	}
	if !height.Adjusted { // an adjustment takes the points that it stands on as exact
		height.Variance += inherited
	}
	var worst finding
	for _, t := range s.benchmarks {
		if t.byHeight = t.height.Value - height.Value - t.rise; len(s.benchmarks) > 1 && !s.later(t.height.Source) && !height.Planned {
			worst.keepWorse(finding{t, t.Zenith.Place, t.byHeight, math.Sqrt(max(own(t)*(1-2*weight(t)/weights)+ofMean, 0))})
		}
	}
	height.Checked = s.checkWorst(&knownHeight, worst)
	if s.c.PlaceHeight(s.At, height) {
		if s.height = s.c.Book.Height(s.At); s.resection == nil {
			s.placed = append(s.placed, s.At)
		}
	}
}

func (s *station) compareHeight(t *target) {
	if known(t.byHeight) || s.later(t.height.Source) || s.later(s.height.Source) || t.height.Planned || s.height.Planned {
		return
	}
	if !t.HasTargetHeight && s.hasTripod(t) {
		return // under forced centring the target stood where the instrument did; a route knows that
	}
	t.byHeight = t.height.Value - s.height.Value - t.rise
	variance := s.height.Variance + t.height.Variance
	if tied := s.tie(t, s.height.Source, t.height.Source); tied != nil && (tied.At == s.At || tied.At == t.To) {
		variance = math.Abs(s.height.Variance-t.height.Variance) + 2*sigmaTaped*sigmaTaped
	}
	if s.check(&knownHeight, t, t.Zenith.Place, t.byHeight, math.Sqrt(variance+t.sigmaRise*t.sigmaRise+2*sigmaTaped*sigmaTaped)) {
		t.height.Checked, s.height.Checked = true, true
	}
}

// hasTripod reports whether any set-up of the job gives an instrument height at a target.
func (s *station) hasTripod(t *target) bool {
	return slices.ContainsFunc(s.c.Sheets(), func(other *sheet.Context) bool {
		return other.Kind == s.c.Kind && other.Options.Text("at") == t.To && other.Options.Has("instrument-height")
	})
}

// reportNoHeight is for a set-up that could give nothing but heights.
func (s *station) reportNoHeight(rises bool) {
	for i := range s.targets {
		if t := &s.targets[i]; measured(t.Zenith) && !known(s.sightRun(t)) && !t.faulty {
			s.c.Raise(t.Zenith.Place, noRise.With(t.To).Until(t.To))
		}
	}
	if rises && s.height == nil {
		s.c.Raise(s.Place, noHeights.With(s.At).Until(s.At))
	}
}

// noteAssumedHeights speaks up where some heights above points are given and others not.
func (s *station) noteAssumedHeights() {
	var bare *target
	raised := false
	for i := range s.targets {
		t := &s.targets[i]
		if known(t.rise) && !t.HasTargetHeight && bare == nil {
			bare = t
		}
		raised = raised || known(t.rise) && t.HasTargetHeight
	}
	hasOwn := s.c.Options.Has("instrument-height")
	if raised && !hasOwn && s.benchmarks == nil {
		s.c.Raise(s.c.Options.At("instrument-height"), heightLeftOut.With())
	}
	if bare != nil && (raised || hasOwn) {
		s.c.Raise(bare.row.At("target-height"), targetOnGround.With(bare.To))
	}
}
