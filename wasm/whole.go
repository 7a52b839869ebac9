//go:build js && wasm && !everyday

package main

// What only the whole engine links.
import _ "github.com/backsight/backsight/core/page/files"
