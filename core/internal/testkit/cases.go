package testkit

import (
	"encoding/json"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Case is a reference case of a classical method. The unit of a figure is the
// suffix of its key.
type Case struct {
	ID, Op   string
	Input    json.RawMessage
	Expected map[string]struct {
		Value any
		Tol   float64
	}
}

// Cases returns the cases in testdata/METHOD.json that have one of the ops.
func Cases(t testing.TB, method string, ops ...string) []Case {
	t.Helper()
	var file struct{ Cases []Case }
	if err := json.Unmarshal(Read(t, filepath.Join(Root(t), "core/internal/testkit/testdata", method+".json")), &file); err != nil {
		t.Fatal(err)
	}
	cases := slices.DeleteFunc(file.Cases, func(c Case) bool { return !slices.Contains(ops, c.Op) })
	if len(cases) == 0 {
		t.Fatalf("%s has no case of %v", method, ops)
	}
	return cases
}

// Decode fills a struct from the case's input.
func (c Case) Decode(t testing.TB, input any) {
	t.Helper()
	if err := json.Unmarshal(c.Input, input); err != nil {
		t.Fatal(err)
	}
}

// Check compares results with every expected figure, each within its own
// tolerance. A result is a number, a bool, nil or nested slices of them, in the
// unit of its key; angles in gon or degrees are compared modulo a full turn.
func (c Case) Check(t testing.TB, got map[string]any) {
	t.Helper()
	for _, key := range slices.Sorted(maps.Keys(c.Expected)) {
		want := c.Expected[key]
		value, ok := got[key]
		data, err := json.Marshal(value)
		var plain any
		if !ok || err != nil || json.Unmarshal(data, &plain) != nil {
			t.Errorf("%s: no usable result for %s: %v", c.ID, key, value)
			continue
		}
		turn := math.Inf(1)
		if strings.HasSuffix(key, "_gon") {
			turn = 400
		} else if strings.HasSuffix(key, "_deg") {
			turn = 360
		}
		if !agree(plain, want.Value, want.Tol, turn) {
			t.Errorf("%s: %s = %v, want %v within %g", c.ID, key, plain, want.Value, want.Tol)
		}
	}
}

func agree(got, want any, tolerance, turn float64) bool {
	switch want := want.(type) {
	case float64:
		v, ok := got.(float64)
		return ok && math.Abs(math.Remainder(v-want, turn)) <= tolerance
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, func(a, b any) bool { return agree(a, b, tolerance, turn) })
	}
	return got == want
}

// Near fails the test unless got is within the tolerance of want.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}
