module github.com/backsight/backsight

go 1.26.0

ignore ./web

require (
	github.com/hack-pad/go-indexeddb v0.3.2 // indirect
	golang.org/x/text v0.44.0 // indirect
	gonum.org/v1/gonum v0.17.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)
