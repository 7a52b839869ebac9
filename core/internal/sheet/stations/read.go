package stations

import (
	"cmp"
	"math"

	"github.com/backsight/backsight/core/internal/adjust"
	"github.com/backsight/backsight/core/internal/geom"
	"github.com/backsight/backsight/core/internal/polar"
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/unit"
)

var (
	sightToItself  = problem.Error("sight-to-itself", "“{name}” is the station itself, and cannot be sighted from it. Check the name of the target.")
	negativeZenith = problem.Error("negative-zenith", "A zenith angle cannot be negative. If the angles are measured from the horizon, set vertical to elevation.")
	nothingLeft    = problem.Error("distance-cancelled", "The prism constant of {constant} leaves nothing of this distance. Check its unit: -30 mm is not -30.")
	largeConstant  = problem.Warning("large-prism-constant", "A prism constant of {constant} is larger than that of any prism. Check its unit: -30 mm is not -30.")
	steepSight     = problem.Warning("steep-sight", "This sight is only {angle} from the zenith. If the angles are measured from the horizon, set vertical to elevation.")
	noReading      = problem.Warning("no-reading", "Nothing has been read to “{name}” yet. Type its readings, or remove the row.")
)

const (
	// largestPrismConstant is well beyond the −40 to +35 mm of the prisms on sale.
	largestPrismConstant = 0.2
	// steepest is the zenith angle within which an ordinary eyepiece cannot be used,
	// and which most angles of elevation are smaller than.
	steepest = 15 * unit.Degree
)

// A quantity is one of the measured columns.
type quantity uint8

const (
	direction quantity = iota
	azimuth
	zenith
	slope
	distance
	quantities
)

var (
	columns = [quantities]string{"direction", "azimuth", "zenith", "slope", "distance"}
	kinds   = [quantities]adjust.Kind{adjust.Direction, adjust.Azimuth, adjust.Zenith, adjust.Slope, adjust.Distance}
)

// A pointing is a row, corrected to the point itself. Its zenith angle is in face
// one and from the zenith; its direction is still in the face in which it was read.
type pointing struct {
	row, partner *sheet.Row // the partner is the other prism of a hidden-point rod
	target, set  int
	next         int // to the same target, or −1
	circle       int // its direction among station.circle
	cells        [quantities]sheet.Reading
	height       float64
	hasHeight    bool
	face         polar.Face
	faceKnown    bool
}

func (p *pointing) given(q quantity) bool { return p.cells[q].State == sheet.Given }

// run returns the horizontal distance that the row gives by itself, or NaN.
func (p *pointing) run() float64 {
	switch {
	case p.given(slope) && p.given(zenith):
		return p.cells[slope].Value * math.Sin(p.cells[zenith].Value)
	case p.given(distance):
		return p.cells[distance].Value
	}
	return math.NaN()
}

// spoil leaves readings out because of a mistake that has been reported.
func (p *pointing) spoil(spoilt ...quantity) {
	for _, q := range spoilt {
		if p.cells[q].State != sheet.Empty {
			p.cells[q].State = sheet.Bad
		}
	}
}

// optional returns a cell that counts as zero when empty, and NaN if it is unreadable.
func optional(r *sheet.Row, name string) float64 {
	cell := r.Reading(name)
	if cell.State == sheet.Bad {
		return math.NaN()
	}
	return cell.Value
}

// A reader holds what the rows of one sheet share.
type reader struct {
	*station
	byName, bySet     map[string]int
	set               string
	prism, indexError float64
	warnedSteep       bool
	waiting           map[int]pointing // by target: the first prism of a rod
}

func (s *station) read() {
	c := s.c
	s.InstrumentHeight = optional(&c.Options, "instrument-height")
	s.pointings, s.targets, s.Sights = make([]pointing, 0, len(c.Rows)), make([]target, 0, len(c.Rows)), make([]Sight, 0, len(c.Rows))
	in := reader{
		station: s, byName: make(map[string]int, len(c.Rows)), bySet: map[string]int{}, waiting: map[int]pointing{},
		prism: s.prismConstant(&c.Options), indexError: optional(&c.Options, "index-error"),
	}
	for i := range c.Rows {
		in.readRow(&c.Rows[i])
	}
	for i := range s.targets {
		if p, alone := in.waiting[i]; alone {
			s.targets[i].faulty = true
			c.Raise(p.row.At("rod"), onePrism.With(s.targets[i].To))
		}
		s.commonHeight(&s.targets[i])
	}
}

func (in *reader) readRow(r *sheet.Row) {
	in.set = cmp.Or(r.Text("set"), in.set)
	name := r.Text("to")
	p := pointing{row: r, next: -1, height: optional(r, "target-height"), hasHeight: r.Has("target-height")}
	empty := true
	for q, column := range columns {
		p.cells[q] = r.Reading(column)
		empty = empty && p.cells[q].State == sheet.Empty
	}
	switch {
	case empty && name == "": // only what a form carries over from the row above
		return
	case empty:
		in.c.Raise(r.At("to"), noReading.With(name))
		return
	case name == "":
		in.c.Require(*r, "to")
		return
	case name == in.At:
		in.c.Raise(r.At("to"), sightToItself.With(name))
		return
	}
	p.target, p.set = in.targetNamed(name, r), in.currentSet()
	t := &in.targets[p.target]
	in.readZenith(&p)
	in.addPrismConstant(&p)
	complete := !r.Has("rod") || in.joinRod(&p)
	if r.Has("offset-away") || r.Has("offset-right") {
		in.centre(&p)
	}
	for _, cell := range p.cells {
		t.faulty = t.faulty || cell.State == sheet.Bad
	}
	if complete {
		in.add(t, p)
	}
}

func (s *station) add(t *target, p pointing) {
	if t.first < 0 {
		t.first = len(s.pointings)
	} else {
		s.pointings[t.last].next = len(s.pointings)
	}
	t.last, s.pointings = len(s.pointings), append(s.pointings, p)
}

// each visits the pointings to a target.
func (s *station) each(t *target, visit func(*pointing)) {
	for i := t.first; i >= 0; i = s.pointings[i].next {
		visit(&s.pointings[i])
	}
}

func (in *reader) targetNamed(name string, r *sheet.Row) int {
	i, ok := in.byName[name]
	if !ok {
		i, in.byName[name] = len(in.targets), len(in.targets)
		// Sights never outgrows its capacity, so the pointers into it hold.
		in.Sights = append(in.Sights, Sight{To: name, Check: r.Text("check") != "no"})
		none := math.NaN()
		in.targets = append(in.targets, target{
			Sight: &in.Sights[i], row: r, first: -1,
			run: none, rise: none, azimuth: none, byDirection: none, byDistance: none, byHeight: none,
		})
	}
	return i
}

func (in *reader) currentSet() int {
	i, ok := in.bySet[in.set]
	if !ok {
		i, in.bySet[in.set] = len(in.sets), len(in.sets)
		in.sets = append(in.sets, in.set)
	}
	return i
}

func (in *reader) readZenith(p *pointing) {
	cell, vertical := &p.cells[zenith], in.Settings.Vertical
	switch {
	case !p.given(zenith):
		return
	case cell.Value < 0 && vertical != "elevation":
		in.c.Raise(p.row.At("zenith"), negativeZenith.With())
		fallthrough
	case !known(in.indexError) || vertical == "":
		p.spoil(zenith)
		return
	}
	cell.Value, p.face = fromZenith(in.Settings, cell.Value-in.indexError)
	p.faceKnown = true
	if cell.Value < steepest && vertical == "zenith" && !cell.Off && !in.warnedSteep && (p.given(slope) || p.given(distance)) {
		in.warnedSteep = true
		in.c.Raise(p.row.At("zenith"), steepSight.With(unit.Angle.Of(cell.Value)))
	}
}

func (s *station) prismConstant(r *sheet.Row) float64 {
	constant := optional(r, "prism-constant")
	if math.Abs(constant) > largestPrismConstant {
		s.c.Raise(r.At("prism-constant"), largeConstant.With(unit.Length.Of(constant)))
	}
	return constant
}

func (in *reader) addPrismConstant(p *pointing) {
	constant := in.prism
	if p.row.Has("prism-constant") {
		constant = in.prismConstant(p.row)
	}
	for _, q := range [...]quantity{slope, distance} {
		if constant == 0 || !p.given(q) {
			continue
		}
		share := 1.0 // the constant lies along the sight
		if q == distance && p.given(zenith) {
			share = math.Sin(p.cells[zenith].Value)
		}
		if p.cells[q].Value += constant * share; !(p.cells[q].Value >= geom.Coincident) {
			if p.spoil(q); known(constant) {
				in.c.Raise(p.row.At(columns[q]), nothingLeft.With(unit.Length.Of(constant)))
			}
		}
	}
}
