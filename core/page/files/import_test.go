package files

import (
	"strings"
	"testing"
)

func TestTheOpenJobsUnitsNeverOverruleTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"name,east,north\nA,1,2\n":         "lengths: usft",
		"name,east (m),north (m)\nA,1,2\n": "lengths: m",
		"at,to,hz [gon]\nA,B,12.5\n":       "angles: gon",
	} {
		got, _ := importFile(nil, ImportRequest{Text: text, Lengths: "usft", Angles: "dms"})
		if !strings.Contains(got.Text, want) || len(got.Problems) > 0 {
			t.Errorf("%q gave %+v\n%s", text, got.Problems, got.Text)
		}
	}
}
