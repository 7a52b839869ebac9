//go:build js && wasm

// Package channel is the one way between JavaScript and Go: text in, JSON text out.
// Its other end is web/src/engine/runtime.ts.
package channel

import (
	"syscall/js"
	"unsafe"
)

// A Handler answers a request with {"result": ...} or {"error": ...}. It may block, and must not panic.
// The operation is named in the request too; op spares a router from parsing it.
type Handler func(op string, request []byte, progress func(float64)) []byte

// Serve hands JavaScript the function send(op, request, reply, progress) and never returns.
func Serve(handle Handler) {
	var tidy tidier
	send := js.FuncOf(func(_ js.Value, args []js.Value) any {
		op, request, reply, progress := args[0].String(), args[1].String(), args[2], args[3]
		// Waiting for IndexedDB inside the callback itself would stop the event loop that it waits for.
		go func() {
			tidy.cancel()
			defer tidy.schedule()
			answer := handle(op, []byte(request), func(done float64) { progress.Invoke(done) })
			reply.Invoke(unsafe.String(unsafe.SliceData(answer), len(answer))) // a copy may be tens of megabytes
		}()
		return nil
	})
	js.Global().Call("backsightConnect", send)
	select {}
}
