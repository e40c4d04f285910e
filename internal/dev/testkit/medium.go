package testkit

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/skewball/skewball/csp"
)

// MediumFormula returns a seeded formula that is beyond brute force but takes a
// learning solver only some hundred conflicts: a random CSP or a coloring near
// its threshold, or a circuit, which gives simplification something to find.
func MediumFormula(seed uint64) *csp.Formula {
	random := rand.New(rand.NewPCG(seed, 1))
	switch seed % 4 {
	case 0:
		return randomCSP(random, 2, 3, 20+random.IntN(60), 0.82)
	case 1:
		colors := 3 + random.IntN(3)
		return randomCSP(random, colors, 2, 10+random.IntN(15), 0.8)
	case 2:
		return randomColoring(random)
	default:
		return randomCircuit(random)
	}
}

// randomCSP takes a fraction of the constraints that leave one expected solution.
func randomCSP(random *rand.Rand, colors, width, vars int, fraction float64) *csp.Formula {
	f := csp.New(vars, colors)
	d := float64(colors)
	count := fraction * float64(vars) * math.Log(d) / -math.Log1p(-math.Pow(d, -float64(width)))
	constraint := make([]csp.Literal, width)
	for range int(count) + random.IntN(vars/2) {
		for i := range constraint {
			constraint[i] = csp.Literal{Var: csp.Var(random.IntN(vars)), Color: csp.Color(random.IntN(colors))}
		}
		f.Add(constraint...)
	}
	return f
}

func randomColoring(random *rand.Rand) *csp.Formula {
	vars, colors := 15+random.IntN(20), 3+random.IntN(2)
	f := csp.New(vars, colors)
	for range vars * (4*colors - 7) / 2 {
		a := random.IntN(vars)
		f.Differ(csp.Var(a), csp.Var((a+1+random.IntN(vars-1))%vars))
	}
	return f
}

// randomCircuit defines each variable past the inputs as a random function of
// up to three earlier ones, and then constrains the outputs.
func randomCircuit(random *rand.Rand) *csp.Formula {
	inputs := 6 + random.IntN(14)
	vars := inputs + 30 + random.IntN(100)
	f := csp.New(vars, 2)
	for out := inputs; out < vars; out++ {
		arguments := random.Perm(out)[:1+random.IntN(3)]
		table := [...]uint{0x96, 0x96, 0xe8, 0xca, 0x01, random.Uint()}[random.IntN(6)]
		for row := range 1 << len(arguments) {
			constraint := []csp.Literal{{Var: csp.Var(out), Color: csp.Color(^table >> row & 1)}}
			for i, x := range arguments {
				constraint = append(constraint, csp.Literal{Var: csp.Var(x), Color: csp.Color(row >> i & 1)})
			}
			f.Add(constraint...)
		}
	}
	for range 4 * inputs {
		var constraint [3]csp.Literal
		for i := range constraint {
			constraint[i] = csp.Literal{Var: csp.Var(vars - 1 - random.IntN(30)), Color: csp.Color(random.IntN(2))}
		}
		f.Add(constraint[:]...)
	}
	return f
}

// Rounds returns how many seeded cases a test should run: a tenth under -short.
func Rounds(full uint64) uint64 {
	if testing.Short() {
		return full / 10
	}
	return full
}
