package incremental_test

import (
	"slices"
	"testing"
	"time"

	"github.com/go-air/gini"
	"github.com/go-air/gini/logic"
	"github.com/go-air/gini/z"

	"github.com/skewball/skewball/solve/incremental"
)

// race runs a job on gini and on this package in turns. They must give the same answers.
func race(b *testing.B, job func(fresh func() solver) []int) {
	var spent [2]time.Duration
	for b.Loop() {
		var answers [2][]int
		for i, fresh := range []func() solver{func() solver { return gini.New() }, func() solver { return incremental.New() }} {
			start := time.Now()
			answers[i] = job(fresh)
			spent[i] += time.Since(start)
		}
		if !slices.Equal(answers[0], answers[1]) {
			b.Fatal("the answers differ")
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(spent[0].Seconds()/float64(b.N), "s-gini")
	b.ReportMetric(spent[1].Seconds()/float64(b.N), "s-skewball")
	b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "speedup")
}

// frame is what one more step of a circuit adds.
type frame struct {
	clauses []z.Lit
	bad     z.Lit
}

func (f *frame) Add(m z.Lit) { f.clauses = append(f.clauses, m) }

func unroll(system *logic.S, bad z.Lit, depth int) []frame {
	frames, roll := make([]frame, depth), logic.NewRoll(system)
	var marks []int8
	for i := range frames {
		frames[i].bad = roll.At(bad, i)
		marks, _ = roll.C.CnfSince(&frames[i], marks, frames[i].bad)
	}
	return frames
}

// check is bounded model checking: it adds frames until one can be bad.
func check(s solver, frames []frame) (answers []int) {
	for _, f := range frames {
		for _, m := range f.clauses {
			s.Add(m)
		}
		s.Assume(f.bad)
		answers = append(answers, s.Solve())
		if slices.Contains(answers, 1) {
			break
		}
		add(s, f.bad.Not())
	}
	return answers
}

func BenchmarkModelChecking(b *testing.B) {
	for _, c := range circuits {
		b.Run(c.name, func(b *testing.B) {
			system := logic.NewS()
			frames := unroll(system, c.build(circuit{system}), c.depth)
			race(b, func(fresh func() solver) []int { return check(fresh(), frames) })
		})
	}
}

// BenchmarkTinyCalls makes 100,000 calls of each kind, on 50 variables and 100 clauses.
func BenchmarkTinyCalls(b *testing.B) {
	const calls, vars = 100_000, 50
	d := newDice(1, vars)
	clauses, drawn := d.literals(3*2*vars), d.literals(3*calls)
	for _, kind := range []struct {
		name string
		call func(s solver, fresh func() solver, ms []z.Lit) int
	}{
		{"solve", func(s solver, _ func() solver, ms []z.Lit) int {
			s.Assume(ms...)
			return s.Solve()
		}},
		{"model", func(s solver, _ func() solver, ms []z.Lit) int {
			s.Assume(ms...)
			if s.Solve() == -1 {
				return min(1, len(s.Why(nil)))
			}
			for v := range z.Var(vars) {
				s.Value((v + 1).Pos())
			}
			return 0
		}},
		{"test", func(s solver, _ func() solver, ms []z.Lit) int {
			s.Assume(ms...)
			s.Test(nil)
			return s.Untest()
		}},
		{"activate", func(s solver, _ func() solver, ms []z.Lit) int {
			s.Add(ms[0].Var().Pos())
			s.Add(ms[1].Var().Pos())
			act := s.Activate()
			s.Assume(act, ms[2])
			result := s.Solve()
			s.Deactivate(act)
			return result
		}},
		{"new", func(_ solver, fresh func() solver, ms []z.Lit) int {
			s := fresh()
			for clause := range slices.Chunk(clauses[:30], 3) {
				add(s, clause...)
			}
			s.Assume(ms...)
			return s.Solve()
		}},
	} {
		b.Run(kind.name, func(b *testing.B) {
			race(b, func(fresh func() solver) (answers []int) {
				s := fresh()
				for clause := range slices.Chunk(clauses, 3) {
					add(s, clause...)
				}
				for ms := range slices.Chunk(drawn, 3) {
					answers = append(answers, kind.call(s, fresh, ms))
				}
				return answers
			})
		})
	}
}
