//go:build !everyday

package page

import (
	"errors"
	"slices"
	"strconv"

	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/practice"
	"github.com/backsight/backsight/core/internal/report"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/simulate"
	"github.com/backsight/backsight/core/internal/tutor"
	"github.com/backsight/backsight/core/internal/unit"
	"github.com/backsight/backsight/core/internal/view"
)

func init() {
	Define("check-work", Slow, checkWork)
	Define("exercises", Quick, exercises)
	Define("exercise", Quick, exercise)
	Define("exercise-answers", Slow, exerciseAnswers)
	Define("simulate", Slow, simulation)
}

// WorkRequest asks for a student's values to be marked.
type WorkRequest struct {
	Text  string `json:"text"`
	Sheet int    `json:"sheet"`
	// Typed holds the values by the ID of their line.
	Typed map[string]string `json:"typed"`
}

// WorkStep is a step without its numbers.
type WorkStep struct {
	Title   view.Text  `json:"title"`
	Symbol  string     `json:"symbol"`
	Formula string     `json:"formula"`
	Note    view.Text  `json:"note"`
	Columns []string   `json:"columns"`
	Lines   []WorkLine `json:"lines"`
}

// WorkLine is a place for one value, and its mark.
type WorkLine struct {
	// ID stays the same while other steps and lines come and go.
	ID     string      `json:"id"`
	Label  string      `json:"label"`
	Row    int         `json:"row"`
	Unit   string      `json:"unit"`
	Grade  tutor.Grade `json:"grade"`
	Remark view.Text   `json:"remark"`
}

// mostWorkedLines is more uses of one formula than anyone works by hand.
const mostWorkedLines = 40

func checkWork(s *Session, r WorkRequest) ([]WorkStep, error) {
	v, out := s.Viewer(r.Text), []WorkStep{}
	open := sheetAt(v, r.Sheet)
	if open == nil {
		return out, nil
	}
	steps := slices.DeleteFunc(view.StepsOf(open), func(step *report.Step) bool { return len(step.Lines) == 0 })
	seen := map[string]int{}
	for _, step := range steps {
		step.Lines = step.Lines[:min(len(step.Lines), mostWorkedLines)]
		work := WorkStep{v.Say(step.Title), step.Symbol, step.Formula, v.Say(step.Note), orEmpty(step.Columns), nil}
		for _, line := range step.Lines {
			id := string(step.Title) + "|" + line.Label + "|"
			seen[id]++
			work.Lines = append(work.Lines, WorkLine{ID: id + strconv.Itoa(seen[id]), Label: line.Label, Row: line.Row, Unit: tutor.Unit(v.Style, line.Result.Measure)})
		}
		out = append(out, work)
	}
	for i, marks := range tutor.Check(steps, v.Style, func(step, line int) string { return r.Typed[out[step].Lines[line].ID] }) {
		for k, mark := range marks {
			out[i].Lines[k].Grade, out[i].Lines[k].Remark = mark.Grade, v.Say(mark.Remark)
		}
	}
	return out, nil
}

// ExercisesRequest names a country, as ExampleRequest does.
type ExercisesRequest struct {
	Region string `json:"region,omitempty"`
}

// Exercises are the kinds of exercise, and the units usual in a country.
type Exercises struct {
	Kinds       []ExerciseKind `json:"kinds"`
	Angles      string         `json:"angles"`
	Lengths     string         `json:"lengths"`
	LargestSeed int            `json:"largestSeed"`
}

// ExerciseKind is one kind of exercise.
type ExerciseKind struct {
	Name  string    `json:"name"`
	Title view.Text `json:"title"`
	Task  view.Text `json:"task"`
}

func exercises(_ *Session, r ExercisesRequest) (Exercises, error) {
	usual := regionalUnits(r.Region)
	out := Exercises{nil, string(usual.Angles), string(usual.Lengths), practice.LargestSeed}
	for _, e := range practice.Exercises {
		out.Kinds = append(out.Kinds, ExerciseKind{e.Name, view.Text{Key: string(e.Title())}, view.Text{Key: string(e.Task)}})
	}
	return out, nil
}

// ExerciseRequest names one exercise.
type ExerciseRequest struct {
	Name    string `json:"name"`
	Seed    int    `json:"seed"`
	Angles  string `json:"angles"`
	Lengths string `json:"lengths"`
	// Title and Task, if given, stand in for the English ones.
	Title string `json:"title,omitempty"`
	Task  string `json:"task,omitempty"`
}

func exercise(_ *Session, r ExerciseRequest) (JobText, error) {
	j, err := practice.Make(r.Name, r.Seed, unit.Units{Angles: unit.Angles(r.Angles), Lengths: unit.Lengths(r.Lengths)})
	if err != nil {
		return JobText{}, err
	}
	if r.Title != "" && r.Task != "" {
		j.Settings.Set("title", r.Title)
		practice.SetTask(j, r.Task)
	}
	return JobText{j.String()}, nil
}

// Answers are what a teacher needs to mark one exercise.
type Answers struct {
	Report view.Report  `json:"report"`
	Tables []view.Table `json:"tables"`
}

func exerciseAnswers(s *Session, r ExerciseRequest) (Answers, error) {
	made, err := exercise(s, r)
	if err != nil {
		return Answers{}, err
	}
	v := view.New(sheet.Compute(job.Parse(made.Text), sheet.Options{}))
	last := v.Sheets[len(v.Sheets)-1]
	return Answers{v.Report(last), v.Panel(last, view.ResultsTab, mostRows).Tables}, nil
}

// SimulationRequest asks for a job to be measured many times over.
type SimulationRequest struct {
	Text  string `json:"text"`
	Sheet int    `json:"sheet"`
	Runs  int    `json:"runs"`
	Seed  int    `json:"seed"`
}

// Simulation is the scatter against the prediction. Without tables, the summary says why there is none.
type Simulation struct {
	Summary view.Text    `json:"summary"`
	Tables  []view.Table `json:"tables"`
	// Figure is left out where only heights scatter.
	Figure *view.Figure `json:"figure,omitempty"`
}

var errNoRuns = errors.New("a simulation needs at least one run")

func simulation(s *Session, r SimulationRequest) (Simulation, error) {
	if r.Runs < 1 {
		return Simulation{}, errNoRuns
	}
	outcome, refusal := simulate.Run(r.Text, simulate.Options{Sheet: r.Sheet, Runs: r.Runs, Seed: uint64(r.Seed), Progress: s.progress})
	if outcome == nil {
		return Simulation{Summary: view.Say(unit.Style{}, refusal), Tables: []view.Table{}}, nil
	}
	v := view.New(outcome.Truth)
	out := Simulation{Summary: v.Say(outcome.Summary()), Tables: []view.Table{}}
	for _, t := range outcome.Tables() {
		out.Tables = append(out.Tables, v.Table(t, simulate.MostReadings))
	}
	if slices.ContainsFunc(outcome.Points, func(p simulate.Point) bool { return len(p.Shifts) > 0 }) {
		outcome.Sheet.Draw(outcome.Draw)
		figure := v.Figure(outcome.Sheet)
		out.Figure = &figure
	}
	return out, nil
}
