package probsat

import (
	"math"

	"github.com/skewball/skewball/csp"
)

// lightest keeps every move possible, and sums of weights clear of underflow.
const lightest = 1e-30

// generalBase did well on random formulas and graphs with 3 to 15 colors.
const generalBase = 4.5

// weightsFor returns the odds of a move by how many constraints it breaks. The
// Boolean constants follow Balint and Schöning: a polynomial for 3-SAT, and
// beyond it an exponential whose base grows with the length of the clauses.
func weightsFor(f *csp.Formula) (weights [maxBreak + 1]float32) {
	boolean := f.Colors() == 2 && len(f.Pairs()) == 0
	base := generalBase
	if boolean {
		base = booleanBase(meanLength(f))
	}
	exponential := 1.0
	for broken := range weights {
		weight := exponential
		if boolean && f.Width() <= 3 && broken < maxBreak {
			weight = math.Pow(0.9+float64(broken), -2.06)
		}
		// Rounding to float32 hides how processors differ in Pow's last bits.
		weights[broken] = float32(max(weight, lightest))
		exponential /= base
	}
	return weights
}

func meanLength(f *csp.Formula) float64 {
	literals := 2 * len(f.Pairs())
	for i := range f.Len() {
		literals += len(f.Constraint(i))
	}
	return float64(literals) / float64(max(1, f.Len()+len(f.Pairs())))
}

// booleanBase interpolates between the best bases for uniform k-SAT.
func booleanBase(length float64) float64 {
	bases := [...]float64{3: 2.5, 4: 2.85, 5: 3.7, 6: 5.1, 7: 5.4, 8: 5.4}
	whole, part := math.Modf(min(max(length, 3), 7))
	return bases[int(whole)] + float64(part*(bases[int(whole)+1]-bases[int(whole)]))
}
