package catalogue

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// evaluator works out a step's formula from its text alone, so that what is shown
// to a student can be held against what was computed.
type evaluator struct {
	rest   string
	values map[string]float64
}

func evaluate(formula string, values map[string]float64) (value float64, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	e := &evaluator{strings.ReplaceAll(formula, " ", ""), values}
	if value = e.sum(); e.rest != "" {
		panic("cannot read " + e.rest)
	}
	return value, nil
}

func (e *evaluator) take(token string) (found bool) {
	e.rest, found = strings.CutPrefix(e.rest, token)
	return found
}

func (e *evaluator) sumUntil(token string) float64 {
	v := e.sum()
	if !e.take(token) {
		panic("expected " + token + " at " + e.rest)
	}
	return v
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

var functions = map[string]func(float64) float64{
	"(": func(x float64) float64 { return x }, "√(": math.Sqrt,
	"sin(": math.Sin, "cos(": math.Cos, "tan(": math.Tan, "asin(": math.Asin, "acos(": math.Acos, "atan(": math.Atan,
}

func (e *evaluator) operand() float64 {
	for name, f := range functions {
		if e.take(name) {
			return f(e.sumUntil(")"))
		}
	}
	switch {
	case e.take("atan2("):
		return math.Atan2(e.sumUntil(","), e.sumUntil(")"))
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
		panic("cannot read " + e.rest)
	}
	e.rest = rest
	return v
}
