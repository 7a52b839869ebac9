// Package formula works out a step's formula from its text alone, in the notation of
// report.Step: as it stands, or as someone would who slips.
package formula

import (
	"math"
	"strconv"
	"strings"
)

// Hand is a way of working out a formula. The zero value makes no mistake.
type Hand struct {
	// SwapsSines takes sines for cosines and cosines for sines.
	SwapsSines bool
	// ForgetsRoots leaves out square roots.
	ForgetsRoots bool
	// Mode, unless zero, multiplies what goes into a trigonometric function and divides
	// what comes out of an inverse one, as a calculator set to the wrong unit does.
	Mode float64
}

// Evaluate returns a formula's value, given those of its placeholders in metres and
// radians, or NaN if it cannot be read.
func (h Hand) Evaluate(formula string, values map[string]float64) float64 {
	if h.Mode == 0 {
		h.Mode = 1
	}
	e := &evaluator{h, formula, values}
	if value := e.sum(); strings.TrimSpace(e.rest) == "" {
		return value
	}
	return math.NaN()
}

type evaluator struct {
	Hand
	rest   string
	values map[string]float64
}

func (e *evaluator) take(token string) (found bool) {
	e.rest, found = strings.CutPrefix(strings.TrimLeft(e.rest, " "), token)
	return found
}

func (e *evaluator) sumUntil(token string) float64 {
	if v := e.sum(); e.take(token) {
		return v
	}
	return math.NaN()
}

func (e *evaluator) sum() float64 {
	for v := e.product(); ; {
		switch {
		case e.take("+"):
			v += e.product()
		case e.take("−"):
			v -= e.product()
		default:
			return v
		}
	}
}

func (e *evaluator) product() float64 {
	for v := e.power(); ; {
		switch {
		case e.take("·"):
			v *= e.power()
		case e.take("/"):
			v /= e.power()
		default:
			return v
		}
	}
}

func (e *evaluator) power() float64 {
	if e.take("−") {
		return -e.power()
	}
	v := e.operand()
	switch {
	case e.take("²"):
		return v * v
	case e.take("³"):
		return v * v * v
	}
	return v
}

func (e *evaluator) function() (value float64, found bool) {
	sin, cos, asin, acos, root := math.Sin, math.Cos, math.Asin, math.Acos, math.Sqrt
	if e.SwapsSines {
		sin, cos, asin, acos = cos, sin, acos, asin
	}
	if e.ForgetsRoots {
		root = math.Abs
	}
	for _, f := range [...]struct {
		opening string
		of      func(float64) float64
		in, out float64
	}{
		{"√(", root, 1, 1}, {"sin(", sin, e.Mode, 1}, {"cos(", cos, e.Mode, 1}, {"tan(", math.Tan, e.Mode, 1},
		{"asin(", asin, 1, e.Mode}, {"acos(", acos, 1, e.Mode}, {"atan(", math.Atan, 1, e.Mode},
	} {
		if e.take(f.opening) {
			return f.of(f.in*e.sumUntil(")")) / f.out, true
		}
	}
	return 0, false
}

func (e *evaluator) operand() float64 {
	if v, found := e.function(); found {
		return v
	}
	switch {
	case e.take("("):
		return e.sumUntil(")")
	case e.take("atan2("):
		return math.Atan2(e.sumUntil(","), e.sumUntil(")")) / e.Mode
	case e.take("|"):
		return math.Abs(e.sumUntil("|"))
	case e.take("π"):
		return math.Pi
	case e.take("{"):
		var name string
		name, e.rest, _ = strings.Cut(e.rest, "}")
		return e.values[name]
	}
	rest := strings.TrimLeft(e.rest, "0123456789.")
	v, err := strconv.ParseFloat(e.rest[:len(e.rest)-len(rest)], 64)
	if err != nil {
		return math.NaN()
	}
	e.rest = rest
	return v
}
