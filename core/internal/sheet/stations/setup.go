// Package stations holds the station sheet: one set-up of a total station or
// theodolite, from its circle readings to its points.
package stations

import (
	"math"

	"github.com/backsight/backsight/core/internal/adjust"
	"github.com/backsight/backsight/core/internal/geom"
	"github.com/backsight/backsight/core/internal/polar"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
)

// Setup is what a station sheet leaves for the sheets below, whether or not it
// could be solved. They get it by sheet.Kept[*Setup] and must not change it.
type Setup struct {
	At               string
	Place            problem.Place // of the option `at`
	InstrumentHeight float64       // 0 if not given; NaN if unreadable
	Settings         sheet.Settings
	// Sights has one entry for each target, in the order of their first rows.
	Sights []Sight

	// Oriented says that the set-up was solved and Orientation, the azimuth of the
	// circle's zero, was found, from the coordinates that stood at the time.
	Oriented    bool
	Orientation float64
	// Instrument is oriented by the latest coordinates, or nil if it cannot be.
	Instrument *Instrument

	index    int // of its sheet
	position geom.Point
	drift    polar.Drift
	levelled bool // its height was known or found
}

// Sight is the mean of all readings to one target, after prism constants and offsets.
type Sight struct {
	To string
	// The observations are those entered in the book, and nil where nothing was
	// read. One may be Off or Planned. Direction is in face one on the first set's
	// circle, Zenith in face one from the zenith, and Distance is already scaled.
	Direction, Azimuth, Zenith, Slope, Distance *sheet.Observation
	TargetHeight                                float64 // 0 if not given; NaN if unreadable
	HasTargetHeight                             bool
	// BothFaces says that the zenith angle is free of index error.
	BothFaces bool
	// Check says that the target is only compared with, and fixes nothing.
	Check bool

	hadPosition, hadHeight bool // before this set-up
}

// Sight returns the sight to a target, or nil.
func (s *Setup) Sight(to string) *Sight {
	for i := range s.Sights {
		if s.Sights[i].To == to {
			return &s.Sights[i]
		}
	}
	return nil
}

func measured(o *sheet.Observation) bool { return o != nil && !o.Off && !o.Planned }

// Horizontal returns a sight's horizontal distance as measured, without the
// scale: as typed, from slope and zenith, or the mean of the two. It is Off or
// Planned if what it comes from is.
func (s *Setup) Horizontal(sight *Sight) (sheet.Observation, bool) {
	sloping := sight.Slope != nil && sight.Zenith != nil
	usable := measured(sight.Slope) && measured(sight.Zenith)
	switch {
	case measured(sight.Distance) || sight.Distance != nil && !usable:
		o := *sight.Distance
		if o.Value /= s.Settings.Scale; usable && !o.Exact {
			o.Value = (o.Value + sight.Slope.Value*math.Sin(sight.Zenith.Value)) / 2
		}
		return o, true
	case !sloping:
		return sheet.Observation{}, false
	}
	o, zenith := *sight.Slope, sight.Zenith
	o.Kind, o.InstrumentHeight, o.TargetHeight = adjust.Distance, 0, 0
	o.Off, o.Planned = o.Off || zenith.Off, o.Planned || zenith.Planned
	if !o.Planned {
		sin, cos := math.Sincos(zenith.Value)
		o.Sigma = math.Hypot(o.Sigma*sin, o.Value*cos*zenith.Sigma)
		o.Value *= sin
	}
	return o, true
}
