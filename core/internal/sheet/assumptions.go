package sheet

import (
	"strings"

	"github.com/backsight/backsight/core/internal/job"
)

// StateAssumptions writes the units, sigmas, methods and rules that a new job
// leaves out, so that it never depends on a default. It assumes 1 mm of centring.
func StateAssumptions(j *job.Job) {
	state := func(options *job.Options, key, text string) {
		if options.Index(key) < 0 {
			options.Set(key, text)
		}
	}
	for _, key := range [...]string{"angles", "lengths"} {
		state(&j.Settings, key, Find(SheetSettings, key).Default)
	}
	angle, distance, centring := `10"`, "5 mm + 5 ppm", "1 mm"
	if strings.EqualFold(j.Settings.Get("angles"), "gon") {
		angle = "3 mgon"
	}
	if j.Settings.Index("sigma-direction") < 0 {
		state(&j.Settings, "sigma-angle", angle)
	}
	state(&j.Settings, "sigma-distance", distance)
	state(&j.Settings, "sigma-centring", centring)
	for i := range j.Sheets {
		if kind := KindNamed(j.Sheets[i].Kind); kind != nil {
			for _, f := range kind.Options {
				if f.Stated {
					state(&j.Sheets[i].Options, f.Name, f.Default)
				}
			}
		}
	}
}
