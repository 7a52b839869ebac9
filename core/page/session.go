// Package page answers the messages of Backsight's own page and embed.
//
// It is importable only because wasm/ cannot reach core/internal. Its messages
// change with the page and are no promise to other programs: use package core.
package page

import (
	"encoding/json"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/backsight/backsight/core/internal/catalogue"
	"github.com/backsight/backsight/core/internal/job"
	"github.com/backsight/backsight/core/internal/sheet"
	"github.com/backsight/backsight/core/internal/view"
)

// Session keeps the last computation, so that asking for more of the same job
// costs no second one. It holds nothing that cannot be made again.
type Session struct {
	text     string
	viewer   *view.Viewer
	progress func(float64)
	// written is set by an operation that writes its whole answer itself, because
	// marshalling its reply would take too much memory.
	written []byte
	grip    *grip
}

// NewSession returns an empty session.
func NewSession() *Session { return &Session{} }

// largeJob is the length of text from which a job is collected before the next is
// computed. WebAssembly's memory never shrinks, and would otherwise come to hold both.
const largeJob = 500_000

// How far the heap may grow between collections, in per cent. WebAssembly collects on
// the thread that computes, so an ordinary job spends memory to save time, and a large one the reverse.
const typingGrowth, largeGrowth = 300, 70

// memoryPerByte is a little less than any job needs for each byte of its text. Taking it
// at once spares many small steps, each of which makes the browser collect its own garbage.
const memoryPerByte = 25

// Viewer returns the computation of a job's text.
func (s *Session) Viewer(text string) *view.Viewer {
	if s.viewer == nil || text != s.text {
		options := sheet.Options{Progress: func(share float64) {
			if s.progress != nil {
				s.progress(share)
			}
		}}
		if s.viewer != nil {
			options.Previous, s.viewer = s.viewer.Adjustments(), nil
		}
		if len(s.text) <= largeJob && len(text) > largeJob {
			runtime.KeepAlive(make([]byte, memoryPerByte*len(text)))
		}
		if debug.SetGCPercent(typingGrowth); max(len(s.text), len(text)) > largeJob {
			debug.SetGCPercent(largeGrowth)
			runtime.GC()
		}
		s.viewer, s.text = view.New(sheet.Compute(job.Parse(text), options)), text
	}
	return s.viewer
}

// Operation is one kind of message.
type Operation struct {
	// Request and Reply are zero values of its types, from which the page's are generated.
	Request, Reply any
	// Quick operations compute no job, so they never wait for an adjustment.
	Quick  bool
	handle func(s *Session, request []byte) (any, error)
}

// Operations holds the operations by name.
var Operations = map[string]Operation{}

// Speed says whether an operation is Quick.
type Speed bool

// The speeds.
const (
	Quick Speed = true
	Slow  Speed = false
)

// Define adds an operation. Call it from an init function. One that a first result
// does not need belongs in a file with the build constraint !everyday.
func Define[Request, Reply any](name string, speed Speed, handle func(*Session, Request) (Reply, error)) {
	var request Request
	var reply Reply
	Operations[name] = Operation{request, reply, bool(speed), func(s *Session, data []byte) (any, error) {
		var request Request
		if err := ReadMessage(data, &request); err != nil {
			return nil, err
		}
		return handle(s, request)
	}}
}

// Handle answers {"op": name, …} with {"result": …} or {"error": reason}.
// A build without the whole catalogue adds "code": "partial" where the whole one must answer instead.
func (s *Session) Handle(request []byte, progress func(float64)) (reply []byte) {
	failure := func(reason any) []byte {
		data, _ := json.Marshal(map[string]string{"error": fmt.Sprint(reason)})
		return data
	}
	open := sheet.OpenQuestions.Load()
	defer func() {
		if fault := recover(); fault != nil {
			s.viewer, reply = nil, failure(fault)
		}
		if !catalogue.Whole && sheet.OpenQuestions.Load() != open {
			s.viewer, reply = nil, []byte(`{"error":"this needs the whole catalogue","code":"partial"}`)
		}
	}()
	s.progress = progress
	var envelope struct{ Op string }
	if err := ReadMessage(request, &envelope); err != nil {
		return failure(err)
	}
	operation, ok := Operations[envelope.Op]
	if !ok {
		sheet.OpenQuestions.Add(1)
		return failure("unknown operation " + envelope.Op)
	}
	result, err := operation.handle(s, request)
	if reply, s.written = s.written, nil; reply == nil && err == nil {
		reply, err = json.Marshal(map[string]any{"result": result})
	}
	if err != nil {
		return failure(err)
	}
	return reply
}
