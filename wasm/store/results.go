//go:build js && wasm

package store

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"
)

// sameCoordinate, in metres, is the 0.01 mm to which results are promised not to depend on the computer.
const sameCoordinate = 1e-5

// result is the part of the published JSON result that must not change unnoticed between versions.
type result struct {
	Points []point
	Sheets []struct {
		Kind, Title string
		Verdict     JobVerdict
	}
	Problems []struct{ Severity string }
}

type point struct {
	Name                string
	East, North, Height *float64
}

func (r result) verdict() JobVerdict {
	verdict := Unchecked
	for _, sheet := range r.Sheets {
		if sheet.Verdict == Failed {
			return Failed
		}
		if sheet.Verdict == Passed {
			verdict = Passed
		}
	}
	if slices.ContainsFunc(r.Problems, func(p struct{ Severity string }) bool { return p.Severity == "error" }) {
		return Unchecked
	}
	return verdict
}

func (s *Store) keepResult(request KeepResultRequest) (kept KeptResult, err error) {
	var now result
	if err := json.Unmarshal([]byte(request.Result), &now); err != nil {
		return kept, err
	}
	err = s.write(func(t *transaction) {
		kept = KeptResult{Verdict: now.verdict()}
		job, old := t.job(request.ID), record{t.get(resultsTable, request.ID)}
		if job.condition() != Sound || old.newer() {
			return
		}
		if old.revision() == request.Revision && old.text("program") != request.Program {
			kept.Snapshot = t.snapshot(request, old, now)
		}
		if job.revision() == request.Revision {
			t.put(resultsTable, request.ID, newRecord(map[string]any{
				"writer": request.Revision.Writer, "edit": request.Revision.Edit,
				"program": request.Program, "verdict": string(kept.Verdict), "result": request.Result,
			}))
		}
	})
	return kept, err
}

// snapshot keeps the old result beside its text if the new one differs, and returns the version's key.
func (t *transaction) snapshot(request KeepResultRequest, old record, now result) string {
	var before result
	if json.Unmarshal([]byte(old.text("result")), &before) != nil {
		return ""
	}
	changes := ResultChanges{Points: movedPoints(before.Points, now.Points), Verdicts: changedVerdicts(before, now)}
	if changes.Points == nil && changes.Verdicts == nil {
		return ""
	}
	listed, _ := json.Marshal(changes) // It holds only strings.
	key := versionKey(request.ID, request.Time, request.Revision) + snapshotSuffix
	t.put(versionsTable, key, newRecord(map[string]any{
		"text": request.Text, "program": old.text("program"), "result": old.Get("result"), "changes": string(listed),
	}))
	return key
}

func changedVerdicts(before, after result) (changes []VerdictChange) {
	for i, sheet := range after.Sheets[:min(len(before.Sheets), len(after.Sheets))] {
		if was := before.Sheets[i].Verdict; was != sheet.Verdict {
			changes = append(changes, VerdictChange{Sheet: cmp.Or(sheet.Title, sheet.Kind), Before: was, After: sheet.Verdict})
		}
	}
	return changes
}

func movedPoints(before, after []point) (changes []PointChange) {
	old := make(map[string]point, len(before))
	for _, p := range before {
		old[p.Name] = p
	}
	for _, p := range after {
		changes = appendMoves(changes, p.Name, old[p.Name], p)
		delete(old, p.Name)
	}
	for _, p := range before {
		if _, lost := old[p.Name]; lost {
			changes = appendMoves(changes, p.Name, p, point{})
		}
	}
	return changes
}

func appendMoves(changes []PointChange, name string, before, after point) []PointChange {
	compare := func(axis ChangedAxis, a, b *float64) {
		if (a == nil) != (b == nil) || a != nil && math.Abs(*a-*b) >= sameCoordinate {
			changes = append(changes, PointChange{Name: name, Axis: axis, Before: metres(a), After: metres(b)})
		}
	}
	compare(East, before.East, after.East)
	compare(North, before.North, after.North)
	compare(Height, before.Height, after.Height)
	return changes
}

func metres(coordinate *float64) string {
	if coordinate == nil {
		return ""
	}
	return strconv.FormatFloat(*coordinate, 'f', 5, 64)
}
