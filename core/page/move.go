package page

import (
	"errors"

	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/unit"
)

func init() { Define("move", Slow, move) }

// MoveRequest asks for a listed point to be given other coordinates, in metres.
type MoveRequest struct {
	Text  string  `json:"text"`
	Name  string  `json:"name"`
	East  float64 `json:"east"`
	North float64 `json:"north"`
}

var errNotListed = errors.New("only a listed point can be moved")

func move(s *Session, r MoveRequest) (JobText, error) {
	v := s.Viewer(r.Text)
	p := v.Book.Point(r.Name)
	if p == nil || p.Listed == nil || !p.Listed.HasPosition {
		return JobText{}, errNotListed
	}
	j, at := job.Parse(r.Text), p.Listed.Place
	list, units := &j.Sheets[at.Sheet], v.Sheets[at.Sheet].Settings.Units
	for column, metres := range map[string]float64{"east": r.East, "north": r.North} {
		cell := unit.SplitMarks(list.Cell(at.Row, column))
		cell.Value = units.Cell(unit.Length.Of(metres).Finer(-2)) // no finger places a point to the millimetre
		list.SetCell(at.Row, column, cell.String())
	}
	return JobText{j.String()}, nil
}
