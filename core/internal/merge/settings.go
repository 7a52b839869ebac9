package merge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/unit"
)

// carrySettings writes into each of their sheets those of their job's settings
// that ours would replace. The others, such as the observer, become comments.
func carrySettings(ours job.Options, theirs *job.Job, computed *sheet.Computation) {
	for i := range theirs.Sheets {
		if c := computed.Sheets[i]; c.Kind != nil {
			carry(ours, theirs.Settings, &theirs.Sheets[i].Options, c.Settings)
		}
	}
	var comments []string
	for _, o := range theirs.Settings {
		comments = append(comments, o.Comments...)
		if sheet.Find(sheet.SheetSettings, o.Key) == nil && !strings.EqualFold(o.Key, "backsight") {
			comments = append(comments, "# "+strings.TrimPrefix(o.Key+": ", ": ")+o.Value)
		}
	}
	if len(theirs.Sheets) > 0 {
		theirs.Sheets[0].Comments = slices.Concat(comments, theirs.Sheets[0].Comments)
	}
}

func carry(ours, theirs job.Options, own *job.Options, inForce sheet.Settings) {
	differs := func(key string) bool {
		fallback := sheet.Find(sheet.SheetSettings, key).Default
		return cmp.Or(ours.Get(key), fallback) != cmp.Or(theirs.Get(key), fallback)
	}
	// Each of these two follows from the other, so they move as one.
	const angle, direction = "sigma-angle", "sigma-direction"
	pair := own.Get(angle) == "" && own.Get(direction) == "" && (ours.Get(angle) != theirs.Get(angle) || differs(direction))
	derived := map[string]float64{"sigma-azimuth": inForce.SigmaAzimuth, "sigma-zenith": inForce.SigmaZenith}
	for _, f := range sheet.SheetSettings {
		text, moves := cmp.Or(theirs.Get(f.Name), f.Default), differs(f.Name)
		switch sigma, follows := derived[f.Name]; {
		case f.Name == angle:
			moves = pair && (theirs.Get(angle) != "" || theirs.Get(direction) == "")
		case f.Name == direction:
			moves = pair
		case follows && text == "":
			text = unit.Style{Units: unit.Units{Angles: unit.DMS}}.Format(unit.Decimal(sigma/unit.Second, 6)) + `"`
		}
		if moves && text != "" && own.Get(f.Name) == "" {
			own.Set(f.Name, text)
		}
	}
}
