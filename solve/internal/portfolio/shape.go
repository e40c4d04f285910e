package portfolio

import "github.com/skewball/skewball/csp"

// shape is what the searches need to know of a formula, measured once.
type shape struct {
	size    int64
	uniform bool
}

func shapeOf(f *csp.Formula) shape { return shape{size: size(f), uniform: uniform(f)} }

// size is what one pass over f costs, in literals and variables.
func size(f *csp.Formula) int64 {
	total := int64(f.Vars()) + 2*int64(len(f.Pairs()))*int64(f.Colors())
	for i := range f.Len() {
		total += int64(len(f.Constraint(i)))
	}
	return total
}

// uniform reports whether nearly all constraints have full length, and f is more
// than 2-SAT. Random formulas are so, and encodings of real problems seldom.
// Units do not count: they only say which part of a formula is meant.
func uniform(f *csp.Formula) bool {
	full, all := 0, len(f.Pairs())
	for i := range f.Len() {
		if length := len(f.Constraint(i)); length > 1 {
			all++
			if length == f.Width() {
				full++
			}
		}
	}
	return f.Width()+f.Colors() > 4 && 10*full >= 9*all
}
