package page

import (
	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/sheet"
)

func init() {
	Define("units", Quick, changeUnits)
	Define("convert", Quick, convert)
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
