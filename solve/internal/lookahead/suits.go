package lookahead

import (
	"math"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/tuning"
)

// Suits reports whether f is small, tight and even enough for this search to
// have a chance of beating one that learns. It takes one pass over f.
func Suits(f *csp.Formula) bool {
	d := float64(f.Colors())
	if d < 2 || f.Vars() == 0 || float64(f.Vars())*math.Log2(d) > tuning.LookaheadBits || Size(f) > tuning.LookaheadLiterals {
		return false
	}
	// The logarithm of the share of assignments ruled out, were constraints independent.
	excluded := float64(len(f.Pairs())) * -math.Log1p(-1/d)
	for i := range f.Len() {
		excluded -= math.Log1p(-math.Pow(d, -float64(len(f.Constraint(i)))))
	}
	var used, sum, squares float64
	for _, degree := range degrees(f) {
		used += float64(one(degree > 0))
		sum += float64(degree)
		squares += float64(degree) * float64(degree)
	}
	return used > 0 && excluded >= tuning.LookaheadTightness*used*math.Log(d) && squares*used <= (1+tuning.LookaheadSpread*tuning.LookaheadSpread)*sum*sum
}

// Size counts f's literals, with pairs expanded, and each variable's colors.
func Size(f *csp.Formula) int64 {
	literals := int64(f.Colors()) * int64(f.Vars()+2*len(f.Pairs()))
	for i := range f.Len() {
		literals += int64(len(f.Constraint(i)))
	}
	return literals
}

// degrees counts each variable's constraints but units, with pairs expanded.
func degrees(f *csp.Formula) []int64 {
	degree := make([]int64, f.Vars())
	for i := range f.Len() {
		for _, l := range f.Constraint(i) {
			degree[l.Var] += int64(one(len(f.Constraint(i)) > 1))
		}
	}
	for _, p := range f.Pairs() {
		degree[p.A] += int64(f.Colors())
		degree[p.B] += int64(f.Colors())
	}
	return degree
}
