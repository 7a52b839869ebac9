package page

import (
	"github.com/backsight/backsight/core/internal/problem"
	"github.com/backsight/backsight/core/internal/report"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/view"
)

func init() { Define("leaving", Slow, leaving) }

// Leaving is all that deserves a look while it can still be measured again.
type Leaving struct {
	Errors []view.Problem `json:"errors"`
	Failed []view.Check   `json:"failed"`
	// Sheets have no mistake, but no verdict either.
	Sheets []UncheckedSheet `json:"sheets"`
	Points []UncheckedPoint `json:"points"`
}

// UncheckedSheet is a sheet that lacks a check, and why.
type UncheckedSheet struct {
	Place  view.Place `json:"place"`
	Reason view.Text  `json:"reason"`
}

// UncheckedPoint is a point in whose position or height a blunder would not show.
// Its place is where that was measured.
type UncheckedPoint struct {
	Name     string     `json:"name"`
	Place    view.Place `json:"place"`
	Position bool       `json:"position"`
	Height   bool       `json:"height"`
}

func leaving(s *Session, r JobText) (Leaving, error) {
	v := s.Viewer(r.Text)
	out := Leaving{[]view.Problem{}, []view.Check{}, []UncheckedSheet{}, []UncheckedPoint{}}
	for _, p := range v.Problems {
		if p.Severity == problem.SeverityError {
			out.Errors = append(out.Errors, v.Problem(p))
		}
	}
	for _, c := range v.Sheets {
		for _, check := range v.Report(c).Checks {
			if !check.Passed {
				out.Failed = append(out.Failed, check)
			}
		}
		if why := c.Report.Unchecked; c.Report.Verdict == report.Unchecked && !why.IsZero() && why.Phrase != sheet.IsPlan && !c.HasErrors() {
			out.Sheets = append(out.Sheets, UncheckedSheet{view.Place(c.Here()), v.Say(why)})
		}
	}
	for _, p := range v.Book.Points {
		point := UncheckedPoint{Name: p.Name}
		if p.Height != nil && !p.Height.Checked && !p.Height.Planned {
			point.Height, point.Place = true, view.Place(p.Height.Place)
		}
		if p.Position != nil && !p.Position.Checked && !p.Position.Planned {
			point.Position, point.Place = true, view.Place(p.Position.Place)
		}
		if point.Position || point.Height {
			out.Points = append(out.Points, point)
		}
	}
	return out, nil
}
