module github.com/backsight/backsight

go 1.26.0

ignore ./web

require (
	golang.org/x/text v0.44.0
	gonum.org/v1/gonum v0.17.0
)
