package lookahead

import (
	"math"

	"github.com/skewball/skewball/csp"
)

// Limits of Suits.
const (
	// No tree over more bits than this ends, unless the formula is so tight that
	// any search refutes it.
	maxBits = 1000
	// maxLiterals keeps a node to some milliseconds.
	maxLiterals = 1 << 20
	// minTightness is well below that of random formulas at their thresholds,
	// which is 0.8 for 3-SAT and nearer 1 beyond. Looser ones are for a walk.
	minTightness = 0.6
	// maxSpread is the variables' standard deviation in degree, over the mean.
	// Random 3-SAT has 0.28, random 3-coloring 0.46; circuits have 1 and more.
	maxSpread = 0.55
)

// Suits reports whether f is small, tight and even enough for this search to
// have a chance of beating one that learns. It takes one pass over f.
func Suits(f *csp.Formula) bool {
	d := float64(f.Colors())
	if d < 2 || f.Vars() == 0 || float64(f.Vars())*math.Log2(d) > maxBits || size(f) > maxLiterals {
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
	return used > 0 && excluded >= minTightness*used*math.Log(d) && squares*used <= (1+maxSpread*maxSpread)*sum*sum
}

// size counts the literals that a root node of f holds.
func size(f *csp.Formula) int64 {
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
