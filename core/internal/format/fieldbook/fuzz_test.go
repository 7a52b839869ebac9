package fieldbook_test

import (
	"encoding/json"
	"testing"

	"github.com/backsight/backsight/core/internal/format"
	"github.com/backsight/backsight/core/internal/format/all"
	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/result"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/testkit"
)

// fuzzReader gives any text to one reader, whether or not it would recognise it.
// Each reader has a target of its own, so that each gets its share of the search.
func fuzzReader(f *testing.F, name string, seeds ...string) {
	var reader *format.Format
	for _, candidate := range all.Formats {
		if candidate.Name == name && candidate.Read != nil {
			reader = candidate
		}
	}
	if writer := all.Writer(name); writer != nil {
		for _, preset := range [...]string{"traverse-heights", "area-arcs", "gnss-network"} {
			seeds = append(seeds, string(writer.Export(&format.Export{Computation: sheet.Compute(sheet.PresetNamed(preset).Job(), sheet.Options{})})))
		}
	}
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, in := range [...]*format.Import{all.Read(data, nil), reader.Import(job.Decode(data), nil)} {
			r := result.Of(all.Compute(in))
			if _, err := json.Marshal(r); err != nil {
				t.Fatal(err)
			}
			for _, p := range r.Problems {
				if p.Code == "internal" {
					t.Fatal(p.Message)
				}
			}
		}
	})
}

func FuzzRW5(f *testing.F)     { fuzzReader(f, "rw5", files["rw5"]) }
func FuzzGSI(f *testing.F)     { fuzzReader(f, "gsi", files["gsi"]) }
func FuzzSDR(f *testing.F)     { fuzzReader(f, "sdr", files["sdr"]) }
func FuzzNikon(f *testing.F)   { fuzzReader(f, "nikon", files["nikon"]) }
func FuzzM5(f *testing.F)      { fuzzReader(f, "m5", files["m5"]) }
func FuzzGama(f *testing.F)    { fuzzReader(f, "gama") }
func FuzzDXF(f *testing.F)     { fuzzReader(f, "dxf") }
func FuzzLandXML(f *testing.F) { fuzzReader(f, "landxml") }
func FuzzGeoJSON(f *testing.F) { fuzzReader(f, "geojson") }

func FuzzCSV(f *testing.F) {
	fuzzReader(f, "csv", "Site\n\nA;1200,500;3400,250\n\"B;2\";1230,500;3440,250\n", "at\tto\tdirection\tdistance\nS\tA\t12 30 05\t100.5\n", "A,1200,500,3400,250")
}

func FuzzStarNet(f *testing.F) {
	var seeds []string
	for _, name := range [...]string{"levels", "loop-2d", "sets-3d-gon"} {
		seeds = append(seeds, string(testkit.Read(f, "testdata/"+name+".dat")))
	}
	fuzzReader(f, "starnet", seeds...)
}
