package page

import (
	"errors"
	"slices"
	"strings"

	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/unit"
	"github.com/backsight/backsight/core/internal/view"
)

func init() {
	Define("catalogue", Quick, func(*Session, struct{}) (view.Catalogue, error) { return view.NewCatalogue(), nil })
	Define("parse", Quick, parse)
	Define("format", Quick, func(_ *Session, r JobText) (JobText, error) { return JobText{job.Parse(r.Text).String()}, nil })
	Define("example", Quick, example)
	Define("units", Quick, changeUnits)
	Define("convert", Quick, convert)
}

// Parsed is a job's text as sheets of cells.
type Parsed struct {
	Job job.Job `json:"job"`
	// Recognised says that the text begins as a job does.
	Recognised bool `json:"recognised"`
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{} // JSON would turn nil into null
	}
	return list
}

func parse(_ *Session, r JobText) (Parsed, error) {
	j := job.Parse(r.Text)
	if j.Refused != nil {
		return Parsed{}, errors.New(view.Say(unit.Style{}, j.Refused.Message()).String())
	}
	j.Settings, j.Sheets = orEmpty(j.Settings), orEmpty(j.Sheets)
	for i := range j.Sheets {
		s := &j.Sheets[i]
		s.Options, s.Columns, s.Rows = orEmpty(s.Options), orEmpty(s.Columns), orEmpty(s.Rows)
	}
	return Parsed{*j, job.Recognise(r.Text)}, nil
}

// ExampleRequest asks for a new job. Its last sheet is the one to open.
type ExampleRequest struct {
	Preset string `json:"preset"` // "" for a job with an empty list of points
	// Region is a country's two letters, to have the job in the units usual there.
	Region string `json:"region,omitempty"`
}

var errNoPreset = errors.New("there is no such calculator")

// regionalUnits returns what a country's surveyors mostly use. The United States
// retired its survey foot at the end of 2022.
func regionalUnits(region string) unit.Units {
	region = strings.ToUpper(region)
	switch {
	case region == "US":
		return unit.Units{Angles: unit.DMS, Lengths: unit.Feet}
	case slices.Contains(strings.Fields("AT BE BG CH CZ DE DK DZ ES FI FR GR IT LI LU MA NL NO PL PT RO SE SK TN TR"), region):
		return unit.Units{Angles: unit.Gons, Lengths: unit.Metres}
	}
	return unit.Units{Angles: unit.DMS, Lengths: unit.Metres}
}

func example(_ *Session, r ExampleRequest) (JobText, error) {
	j := job.New()
	if r.Preset == "" {
		j.Add("points", "", "name", "east", "north", "height", "code")
		sheet.SetUnits(j, regionalUnits(r.Region))
		sheet.StateAssumptions(j)
		return JobText{j.String()}, nil
	}
	preset := sheet.PresetNamed(r.Preset)
	if preset == nil {
		return JobText{}, errNoPreset
	}
	j = preset.Job()
	if r.Region != "" {
		sheet.Localise(j, regionalUnits(r.Region))
	}
	return JobText{j.String()}, nil
}

// UnitsRequest asks for a job in other units, with every cell meaning what it did.
type UnitsRequest struct {
	Text    string `json:"text"`
	Angles  string `json:"angles,omitempty"`
	Lengths string `json:"lengths,omitempty"`
}

func changeUnits(_ *Session, r UnitsRequest) (JobText, error) {
	j := job.Parse(r.Text)
	wanted := job.Options{{Key: "angles", Value: r.Angles}, {Key: "lengths", Value: r.Lengths}}
	sheet.SetUnits(j, sheet.UnitsUnder(wanted, sheet.JobUnits(j)))
	return JobText{j.String()}, nil
}

// ConvertRequest asks for a sheet's cells to be rewritten in the job's units.
type ConvertRequest struct {
	Text  string `json:"text"`
	Sheet int    `json:"sheet"` // -1 for all
}

// Converted is a job after a conversion.
type Converted struct {
	Text string `json:"text"`
	// Left lists the sheets that keep their units because a cell cannot be read.
	Left []int `json:"left"`
}

// convertedDecimals keeps a converted cell within 0.01 mm or 0.01" of the reading.
const convertedDecimals = 2

func convert(_ *Session, r ConvertRequest) (Converted, error) {
	j, left := job.Parse(r.Text), []int{}
	for i := range j.Sheets {
		if (r.Sheet < 0 || r.Sheet == i) && !sheet.ConvertCells(j, i, convertedDecimals) {
			left = append(left, i)
		}
	}
	return Converted{j.String(), left}, nil
}
