package stations

import (
	"math"
	"slices"
	"strconv"

	"github.com/backsight/backsight/core/internal/polar"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
)

var looseSet = problem.Error("set-not-tied", "The set “{set}” has no target in common with the sets before it, so its circle cannot be turned onto theirs. Sight a common target, or give it a station sheet of its own.")

// reduce means the readings to each target into one observation of each kind.
func (s *station) reduce() {
	s.reduceDirections()
	count := 0
	for i := range s.pointings {
		for _, cell := range s.pointings[i].cells {
			if cell.State >= sheet.Planned {
				count++
			}
		}
	}
	s.observations = make([]sheet.Observation, 0, count) // the sights point into it
	set := "station " + strconv.Itoa(s.index)
	for i := range s.targets {
		t := &s.targets[i]
		t.Direction, t.Azimuth, t.Zenith = s.mean(i, direction), s.mean(i, azimuth), s.mean(i, zenith)
		t.Slope, t.Distance = s.mean(i, slope), s.mean(i, distance)
		if t.Direction != nil {
			t.Direction.Set = set
			s.markDistant(t)
		}
		if level, ok := s.Horizontal(t.Sight); ok && measured(&level) {
			t.run, t.sigmaRun = level.Value, level.Deviation(level.Value, 0, 0)
		}
		if t.first != t.last || t.Slope != nil && t.Distance != nil {
			s.checkReadings(t)
		}
	}
	s.checkRounds()
	s.withholdUnreadable()
}

func (s *station) reduceDirections() {
	collimation := optional(&s.c.Options, "collimation")
	s.circle = make([]polar.Pointing, 0, len(s.pointings))
	for i := range s.pointings {
		p := &s.pointings[i]
		if !known(collimation) {
			p.spoil(direction)
			s.targets[p.target].faulty = true
		}
		if p.given(direction) {
			p.circle = len(s.circle)
			s.circle = append(s.circle, polar.Pointing{
				Target: p.target, Set: p.set, Reading: p.cells[direction].Value, Off: p.cells[direction].Off,
				Face: p.face, FaceKnown: p.faceKnown, Collimation: collimation / p.steepness(),
			})
		}
	}
	s.directions = polar.Reduce(s.circle, len(s.targets), len(s.sets))
	reported := make([]bool, len(s.sets))
	for i := range s.pointings {
		p := &s.pointings[i]
		if !p.given(direction) || known(s.directions.Turns[p.set]) {
			continue
		}
		if !p.cells[direction].Off && !reported[p.set] {
			reported[p.set] = true
			s.c.Raise(p.row.At("set"), looseSet.With(s.sets[p.set]))
		}
		s.targets[p.target].faulty = s.targets[p.target].faulty || !p.cells[direction].Off
		p.spoil(direction)
	}
}

// steepness returns sin z, by which a collimation error grows on the circle. It is
// bounded, for near the zenith a direction means little.
func (p *pointing) steepness() float64 {
	if !p.given(zenith) {
		return 1
	}
	return max(math.Sin(p.cells[zenith].Value), math.Sin(steepest))
}

// faceOf returns the face of an angle. An azimuth belongs to the line, and has none.
func (p *pointing) faceOf(q quantity) polar.Face {
	if q == azimuth {
		return polar.FaceOne
	}
	return p.face
}

// rank orders the cells of one column: only those of the highest rank are meaned.
func rank(cell sheet.Reading) int {
	switch {
	case cell.State < sheet.Planned:
		return 0
	case cell.Off:
		return int(cell.State)
	}
	return int(cell.State + sheet.Given)
}

// mean enters the observation that a column gives for a target, if any. It keeps
// the stated precision; of several, the worst.
func (s *station) mean(index int, q quantity) *sheet.Observation {
	t, best := &s.targets[index], 0
	s.each(t, func(p *pointing) { best = max(best, rank(p.cells[q])) })
	if best == 0 {
		return nil
	}
	s.observations = append(s.observations, sheet.Observation{From: s.At, To: t.To})
	o := &s.observations[len(s.observations)-1]
	var angles polar.Faces
	var sum, count float64
	s.each(t, func(p *pointing) {
		cell := p.cells[q]
		if rank(cell) != best {
			return
		}
		if stated := s.Settings.Measured(kinds[q], cell); count == 0 || stated.Deviation(cell.Value, 0, 0) > o.Deviation(cell.Value, 0, 0) {
			o.Reading = stated
		}
		if count == 0 {
			o.Place = p.row.At(columns[q])
		} else {
			o.Also = append(o.Also, p.row.At(columns[q]))
		}
		if p.partner != nil {
			o.Also = append(o.Also, p.partner.At(columns[q]))
		}
		sum, count = sum+cell.Value, count+1
		if q == zenith || q == azimuth {
			angles.Add(p.faceOf(q), cell.Value)
		}
	})
	if q == zenith || q == slope {
		o.InstrumentHeight, o.TargetHeight = s.InstrumentHeight, t.TargetHeight
	}
	switch {
	case o.Planned:
		o.Value, s.planned = 0, s.planned || !o.Off
	case q == direction:
		o.Value = s.directions.Means[index]
	case q == azimuth:
		o.Value = angles.Mean()
	case q == zenith:
		o.Value, t.zeniths, t.BothFaces = angles.Mean(), angles, angles.Both()
	case q == slope:
		o.Value = sum / count
	default:
		o.Value = sum / count * s.Settings.Scale
	}
	return o
}

// givenAzimuth returns the azimuth typed for a target, here or in an earlier set-up
// on the same point.
func (s *station) givenAzimuth(t *target) *sheet.Observation {
	if t.Azimuth != nil {
		return t.Azimuth
	}
	for _, other := range s.above {
		if other.At != s.At {
			continue
		}
		if sight := other.Sight(t.To); sight != nil && sight.Azimuth != nil && sight.Direction != nil {
			return sight.Azimuth
		}
	}
	return nil
}

// markDistant marks a reference object: one that is known by its azimuth alone, or
// sighted only as a check.
func (s *station) markDistant(t *target) {
	if t.Slope != nil || t.Distance != nil || !t.Check && s.givenAzimuth(t) == nil {
		return
	}
	if _, listed := s.c.Book.Anywhere(t.To); !listed {
		if t.Direction.DistantTo = true; t.Azimuth != nil {
			t.Azimuth.DistantTo = true
		}
	}
}

// withholdUnreadable keeps from a network the sights whose heights could not be read.
func (s *station) withholdUnreadable() {
	unreadable := func(o sheet.Observation) bool { return !known(o.InstrumentHeight + o.TargetHeight) }
	if slices.ContainsFunc(s.observations, unreadable) {
		s.observations = slices.DeleteFunc(slices.Clone(s.observations), unreadable)
	}
}
