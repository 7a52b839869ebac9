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

func TestAnImportedJobStatesItsPrecisionAndKeepsTheFiles(t *testing.T) {
	const gama = `<gama-local><network><points-observations direction-stdev="7"><point id="A" x="0" y="0" fix="xy"/>
		<obs from="A"><direction to="B" val="0"/></obs></points-observations></network></gama-local>`
	for text, want := range map[string]string{
		"name,east,north\nA,1,2\n":   "sigma-angle: 10\"\nsigma-distance: 5 mm + 5 ppm\nsigma-centring: 1 mm\n",
		"at,to,hz [gon]\nA,B,12.5\n": "sigma-angle: 3 mgon\nsigma-distance: 5 mm + 5 ppm\nsigma-centring: 1 mm\n",
		".2D\nD A-B 50 0.002\n":      "sigma-centring: 0 mm\n",
		gama:                         "sigma-direction: 7 cc\nsigma-centring: 0 mm\ndeviations: a-posteriori\nsigma-distance: 5 mm + 5 ppm\n\n",
		"backsight: 1\n\n[points]\n": "backsight: 1\n\n[points]\n",
	} {
		if got, _ := importFile(nil, ImportRequest{Text: text}); !strings.Contains(got.Text, want) {
			t.Errorf("%q lacks %q:\n%s", text, want, got.Text)
		}
	}
}

func TestAJobBeyondTheLimitsIsNotOffered(t *testing.T) {
	got, _ := importFile(nil, ImportRequest{Text: "backsight: 1\n" + strings.Repeat("[points]\n", 5001)})
	if got.Text != "" || len(got.Problems) != 1 || got.Problems[0].Code != "too-large" {
		t.Errorf("%d bytes, %+v", len(got.Text), got.Problems)
	}
}
