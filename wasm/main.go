//go:build js && wasm

// Command wasm is the engine that the page, the embed and the npm package run.
// It is built twice: whole, and with the tag "everyday", small enough for a first visit.
package main

import (
	"strings"

	"github.com/backsight/backsight/core/page"
	"github.com/backsight/backsight/wasm/channel"
	"github.com/backsight/backsight/wasm/store"
)

func main() {
	session, jobs := page.NewSession(), store.New("backsight")
	channel.Serve(func(op string, request []byte, progress func(float64)) []byte {
		if strings.HasPrefix(op, store.Prefix) {
			return jobs.Handle(op, request)
		}
		return session.Handle(request, progress)
	})
}
