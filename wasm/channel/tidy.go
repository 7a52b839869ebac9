//go:build js && wasm

package channel

import (
	"runtime"
	"time"
)

// pause lets the page paint an answer, and send any request that waits, before the tidying.
const pause = 40 * time.Millisecond

// A tidier collects garbage between two keys, where the runtime would do it in the
// middle of one: WebAssembly collects on the thread that computes.
type tidier struct {
	timer *time.Timer
}

func (t *tidier) cancel() {
	if t.timer != nil {
		t.timer.Stop()
	}
}

func (t *tidier) schedule() {
	t.cancel()
	t.timer = time.AfterFunc(pause, func() {
		var heap runtime.MemStats
		if runtime.ReadMemStats(&heap); 2*heap.HeapAlloc > heap.NextGC && heap.NextGC < largestTidied {
			runtime.GC()
		}
	})
}

// largestTidied is the heap, in bytes, beyond which a collection outlasts the gap between keys.
const largestTidied = 160 << 20
