package stations

import (
	"cmp"
	"math"

	"github.com/backsight/backsight/core/internal/geom"
	"github.com/backsight/backsight/core/internal/polar"
	"github.com/backsight/backsight/core/internal/sheet"
)

// Instrument is an oriented total station as it stands after its last reading.
type Instrument struct {
	// Zero is the azimuth of the circle's zero, in the last set; FirstZero, in the first.
	Zero, FirstZero float64
	// These are as in the station sheet's options: 0 if not given, NaN if unreadable.
	Height, PrismConstant, Collimation, IndexError float64
	Settings                                       sheet.Settings
}

// stand records the instrument, from the latest coordinates if the sheet is following.
func (s *station) stand() {
	kept := cmp.Or(s.first, s.Setup)
	kept.Instrument = nil
	for i := len(s.pointings) - 1; i >= 0 && s.Oriented; i-- {
		if p := &s.pointings[i]; p.cells[direction].State != sheet.Empty {
			if turn, options := s.directions.Turns[p.set], &s.c.Options; known(turn) {
				kept.Instrument = &Instrument{
					Zero: s.Orientation + turn, FirstZero: s.Orientation, Height: s.InstrumentHeight, Settings: s.Settings,
					PrismConstant: optional(options, "prism-constant"), Collimation: optional(options, "collimation"), IndexError: optional(options, "index-error"),
				}
			}
			return
		}
	}
}

// Reading returns what the circle shows in face one along an azimuth.
func (in *Instrument) Reading(azimuth float64) float64 {
	return geom.Wrap(azimuth - in.Zero + in.Collimation)
}

// Shoot reduces one sight, in which what was not read is NaN. It returns the line
// from the station on the grid, and the prism's height above the station's point;
// what cannot be found is NaN.
func (in *Instrument) Shoot(reading, vertical, sloping, level float64) (line geom.Point, rise float64) {
	var p pointing
	if known(vertical) {
		p.cells[zenith].State = sheet.Given
		p.cells[zenith].Value, p.face = fromZenith(in.Settings, vertical-in.IndexError)
	}
	if known(sloping) && known(vertical) {
		p.cells[slope] = sheet.Reading{State: sheet.Given, Value: sloping + in.PrismConstant}
	} else {
		p.cells[distance] = sheet.Reading{State: sheet.Given, Value: level + in.PrismConstant*p.steepness()}
	}
	run := p.run()
	if rise = math.NaN(); known(vertical) {
		rise = p.rise(run) + polar.Drop(run, in.Settings.Curvature) + in.Height
	}
	heading := in.Zero + polar.InFaceOne(reading, p.face, in.Collimation/p.steepness())
	return geom.Heading(heading).Scale(run * in.Settings.Scale), rise
}

// fromZenith turns a reading of the vertical circle into a zenith angle in face one.
func fromZenith(settings sheet.Settings, reading float64) (float64, polar.Face) {
	z := geom.Wrap(settings.Zenith(reading))
	if z > geom.HalfTurn {
		return geom.FullTurn - z, polar.FaceTwo
	}
	return z, polar.FaceOne
}
