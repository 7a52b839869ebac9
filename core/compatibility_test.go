package core_test

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/backsight/backsight/core"
	"github.com/backsight/backsight/core/internal/testkit"
)

// This file is frozen: every later release must pass it unchanged.

// The API of version 1, as a program may use it. It need only compile.
var (
	_ func() string                                          = core.Version
	_ func(string) *core.Result                              = core.Compute
	_ func() []core.Calculator                               = core.Calculators
	_ func(string, int, string, string) (string, error)      = core.Exercise
	_ func([]byte, map[string]string) *core.Imported         = core.Import
	_ func(string, string, map[string]string) *core.Exported = core.Export
	_ func(*core.Result, string) (core.Point, bool)          = (*core.Result).Point
	_ func(*core.Result) bool                                = (*core.Result).HasErrors
	_ func(*core.Result) bool                                = (*core.Result).HasFailures

	_ = map[core.Verdict]core.Severity{core.Pass: core.Note, core.Fail: core.Warning, core.Unchecked: core.Error}

	number   = new(1.5)
	problems = []core.Problem{{Severity: "error", Code: "", Line: 1, Sheet: new(0), Row: new(0), Column: "", Message: ""}}

	_ = core.Result{
		Version: "", Problems: problems,
		Points: []core.Point{{
			Name: "", Code: "", East: number, North: number, Height: number, SDEast: number, SDNorth: number, SDHeight: number,
			EllipseA: number, EllipseB: number, EllipseAzimuth: number,
		}},
		Sheets: []core.Sheet{{Kind: "", Title: "", Verdict: "pass", Values: map[string]float64{}, Observations: []core.Observation{{
			Line: 1, Kind: "", From: "", To: "", Backsight: "", Off: true, Residual: number, Standardised: number, Redundancy: number,
		}}}},
	}
	_ = core.Calculator{ID: "", Title: "", Subtitle: "", Group: "", Kind: "", Example: ""}
	_ = core.Imported{Format: "", Job: "", Problems: problems, Questions: []core.Question{{Key: "", Text: "", Choices: []string{}, Assumed: "", Required: true}}}
	_ = core.Exported{Data: []byte{}, Extension: "", MediaType: "", Problems: problems}
)

// The jobs in testdata/v1 have every kind of sheet, each with the JSON that version 1
// gave less its wording. They pin what was promised; other tests show that it is right.
func TestVersion1JobsKeepTheirResults(t *testing.T) {
	jobs, _ := filepath.Glob("testdata/v1/*.backsight.txt")
	if len(jobs) < 30 {
		t.Fatalf("only %d jobs", len(jobs))
	}
	for _, path := range jobs {
		name := strings.TrimSuffix(path, ".backsight.txt")
		result := core.Compute(string(testkit.Read(t, path)))
		today, _ := json.Marshal(result)
		var got, want any
		if json.Unmarshal(today, &got) != nil || json.Unmarshal(testkit.Read(t, name+".json"), &want) != nil {
			t.Fatalf("%s: no JSON", name)
		}
		if where := missing(got, want); where != "" || result.HasErrors() != strings.HasSuffix(name, "mistakes") {
			t.Errorf("%s%s; problems: %+v", name, where, result.Problems)
		}
	}
}

// missing returns where got lacks something that want has, or "". An object may gain keys.
func missing(got, want any) string {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for key, value := range want {
			if where := missing(object[key], value); where != "" {
				return "." + key + where
			}
		}
		return ""
	case []any:
		list, ok := got.([]any)
		for i := 0; ok && len(list) == len(want); i++ {
			if i == len(want) {
				return ""
			}
			if where := missing(list[i], want[i]); where != "" {
				return fmt.Sprintf("[%d]%s", i, where)
			}
		}
	case float64:
		if v, ok := got.(float64); ok && math.Abs(v-want) <= 1e-6+1e-12*math.Abs(want) {
			return ""
		}
	default:
		if got == want {
			return ""
		}
	}
	return fmt.Sprintf(" is %v, and was %v", got, want)
}
