package incremental_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-air/gini"
	"github.com/go-air/gini/inter"
	"github.com/go-air/gini/z"
	"pgregory.net/rapid"

	"github.com/skewball/skewball/solve/incremental"
)

// dice draws literals over some variables.
type dice struct {
	*rand.Rand
	vars []z.Var
}

func newDice(seed uint64, vars int) dice {
	d := dice{Rand: rand.New(rand.NewPCG(seed, 0))}
	for v := range z.Var(vars) {
		d.vars = append(d.vars, v+1)
	}
	return d
}

func (d dice) literals(n int) []z.Lit {
	ms := make([]z.Lit, n)
	for i := range ms {
		ms[i] = d.vars[d.IntN(len(d.vars))].Pos() ^ z.Lit(d.IntN(2))
	}
	return ms
}

// session makes random calls, and has gini check each answer. It gives gini only clauses
// and assumptions, since that can go wrong when Solve is mixed with scopes or Deactivate.
type session struct {
	dice
	t       rapid.TB
	s       *incremental.Solver
	clauses [][]z.Lit
	scopes  [][]z.Lit
	acts    []z.Lit
	answers map[int]int // how often Solve gave each

	oracle  *gini.Gini // nil if clauses have been removed
	refuted bool       // by the oracle, which may end the process if it is asked again
}

func newSession(t rapid.TB, seed uint64, vars, clauses int) *session {
	c := &session{dice: newDice(seed, vars), t: t, s: incremental.New(), answers: map[int]int{}}
	for range vars {
		c.s.Lit()
	}
	for range clauses {
		c.add(c.literals(3)...)
	}
	for range vars / 2 {
		c.addGate()
	}
	return c
}

func (c *session) add(clause ...z.Lit) {
	add(c.s, clause...)
	c.record(clause)
}

func (c *session) record(clause []z.Lit) {
	c.clauses, c.scopes = append(c.clauses, clause), nil
	if c.oracle != nil && !c.refuted {
		add(c.oracle, clause...)
	}
}

// addGate gives simplification something to remove: a conjunction or an equivalence.
func (c *session) addGate() {
	inputs, output := c.literals(1+c.IntN(3)), c.s.Lit()
	long := []z.Lit{output}
	for _, m := range inputs {
		c.add(output.Not(), m)
		long = append(long, m.Not())
	}
	c.add(long...)
	c.vars = append(c.vars, output.Var())
}

func (c *session) freshGini() *gini.Gini {
	g := gini.New()
	for g.MaxVar() < c.s.MaxVar() {
		g.Lit()
	}
	for _, clause := range c.clauses {
		add(g, clause...)
	}
	return g
}

func (c *session) truth(assumed []z.Lit) int {
	if c.oracle == nil {
		c.oracle, c.refuted = c.freshGini(), false
	}
	if c.refuted {
		return -1
	}
	c.oracle.Assume(assumed...)
	result := c.oracle.Solve()
	c.refuted = result == -1 && len(c.oracle.Why(nil)) == 0
	// Any clause makes gini forget its last conflict, which it can misread at the next call.
	add(c.oracle, z.Var(1).Pos(), z.Var(1).Neg())
	return result
}

func (c *session) assume(most int) []z.Lit {
	assumed := c.literals(c.IntN(most + 1))
	for _, act := range c.acts {
		if c.IntN(2) == 0 {
			assumed = append(assumed, act)
		}
	}
	c.s.Assume(assumed...)
	return assumed
}

func (c *session) checkWhy(assumed []z.Lit) {
	why := c.s.Why(nil)
	if slices.ContainsFunc(why, func(m z.Lit) bool { return !slices.Contains(assumed, m) }) || c.truth(why) != -1 {
		c.t.Fatalf("%v is no reason why %v fail", why, assumed)
	}
}

func (c *session) solve() {
	assumed := append(slices.Concat(c.scopes...), c.assume(5)...)
	var got int
	if c.IntN(8) == 0 {
		got = c.s.GoSolve().Wait()
	} else {
		got = c.s.Solve()
	}
	c.answers[got]++
	if got == -1 {
		c.checkWhy(assumed)
		return
	}
	if want := c.truth(assumed); got != want {
		c.t.Fatalf("got %d, want %d", got, want)
	}
	model := inter.Model(c.s)
	if c.IntN(8) == 0 {
		model = c.s.SCopy()
	}
	for _, clause := range c.clauses {
		if !slices.ContainsFunc(clause, model.Value) {
			c.t.Fatalf("the model violates %v", clause)
		}
	}
	for m := z.Var(1).Pos(); m.Var() <= c.s.MaxVar(); m++ {
		if model.Value(m) == model.Value(m.Not()) || !model.Value(m) && slices.Contains(assumed, m) {
			c.t.Fatalf("the model is wrong about %v", m)
		}
	}
}

func (c *session) test() {
	assumed := c.assume(2)
	c.scopes = append(c.scopes, assumed)
	result, out := c.s.Test([]z.Lit{})
	c.checkScopes(result)
	for i, m := range out {
		reasons := c.s.Reasons(nil, m)
		implies := func(clause []z.Lit) bool {
			return slices.Contains(clause, m) &&
				!slices.ContainsFunc(clause, func(o z.Lit) bool { return o != m && !c.s.Value(o.Not()) }) &&
				!slices.ContainsFunc(reasons, func(r z.Lit) bool { return !slices.Contains(clause, r.Not()) || slices.Contains(out[i:], r) })
		}
		if isDecision := len(reasons) == 0 && slices.Contains(assumed, m); !c.s.Value(m) || !isDecision && !slices.ContainsFunc(c.clauses, implies) {
			c.t.Fatalf("%v do not imply %v", reasons, m)
		}
	}
	if result == 1 && c.truth(slices.Concat(c.scopes...)) != 1 {
		c.t.Fatalf("Test found a model where there is none")
	}
}

// checkScopes wants all that gini's propagation finds, and nothing that does not follow.
func (c *session) checkScopes(result int) {
	assumed := slices.Concat(c.scopes...)
	if result == -1 {
		c.checkWhy(assumed)
		return
	}
	g := c.freshGini()
	g.Assume(assumed...)
	if want, _ := g.Test(nil); want == -1 {
		c.t.Fatalf("the conflict under %v was missed", assumed)
	}
	for m := z.Var(1).Pos(); m.Var() <= c.s.MaxVar(); m++ {
		if got := c.s.Value(m); got != g.Value(m) && (!got || c.truth(append(assumed, m.Not())) != -1) {
			c.t.Fatalf("under %v, %v is %v", assumed, m, got)
		}
	}
}

func (c *session) activate() {
	clause := c.literals(c.IntN(4))
	if len(c.acts) > 0 && c.IntN(8) == 0 {
		clause = append(clause, c.acts[0].Not())
	}
	for _, m := range clause {
		c.s.Add(m)
	}
	if len(c.acts) > 0 && c.IntN(2) == 0 {
		act := c.acts[c.IntN(len(c.acts))]
		c.s.ActivateWith(act)
		c.record(append(clause, act.Not()))
		return
	}
	act := c.s.Activate()
	c.acts = append(c.acts, act)
	c.record(append(clause, act.Not()))
}

func (c *session) deactivate() {
	i := c.IntN(len(c.acts))
	act := c.acts[i]
	c.s.Deactivate(act)
	c.clauses = slices.DeleteFunc(c.clauses, func(clause []z.Lit) bool { return slices.Contains(clause, act.Not()) })
	c.acts, c.scopes, c.oracle = slices.Delete(c.acts, i, i+1), nil, nil
}

func (c *session) step() {
	switch roll := c.IntN(20); {
	case roll < 3 && len(c.scopes) > 0:
		c.scopes = c.scopes[:len(c.scopes)-1]
		c.checkScopes(c.s.Untest())
	case roll < 6:
		c.test()
	case roll < 8:
		c.add(c.literals(3 + c.IntN(3))...)
	case roll < 9:
		c.addGate()
	case roll < 11 && len(c.acts) < 4:
		c.activate()
	case roll < 12 && len(c.acts) > 0:
		c.deactivate()
	default:
		c.solve()
	}
}

func TestAnySequenceOfCallsAgreesWithGini(t *testing.T) {
	var restored int64
	rapid.Check(t, func(t *rapid.T) {
		vars := rapid.IntRange(3, 30).Draw(t, "vars")
		c := newSession(t, rapid.Uint64().Draw(t, "seed"), vars, vars*rapid.IntRange(0, 3).Draw(t, "density"))
		for range 100 {
			c.s.Hasten()
			c.step()
			switch roll := c.IntN(100); {
			case roll == 0:
				c.s = c.s.Copy()
			case roll == 1 && len(c.acts) > 0: // no longer pure
				c.add(append(c.literals(c.IntN(3)), c.acts[0])...)
			case roll == 2:
				c.add(c.literals(1)...)
			}
		}
		restored += c.s.Upkeep().Restored
	})
	if restored == 0 {
		t.Error("no clause was ever restored")
	}
}

var longSequences = flag.Uint64("sequences", 1, "how many long sequences of calls to check")

func TestLongSequencesAgreeWithGini(t *testing.T) {
	for seed := range *longSequences {
		c := newSession(t, seed, 150, 560)
		for range 600 {
			c.step()
		}
		u := c.s.Upkeep()
		if u.Reductions < 2 || u.Simplifications < 2 || u.Restored < 100 || min(c.answers[1], c.answers[-1]) < 30 {
			t.Errorf("seed %d was too easy: %+v, with the answers %v", seed, u, c.answers)
		}
	}
}

func TestDeactivatedClausesLeaveNothingBehind(t *testing.T) {
	c := newSession(t, 1, 20, 40)
	words, vars := c.s.Words(), int(c.s.MaxVar())
	c.s.Hasten()
	for range 1000 {
		c.activate()
		c.solve()
		c.test()
		if len(c.acts) == 3 {
			c.deactivate()
		}
	}
	if u := c.s.Upkeep(); int(c.s.MaxVar()) != vars+3 || c.s.Words() > 3*words || u.Atoms > vars+50 {
		t.Errorf("%d variables, %d words and %+v are left of %d variables and %d words", c.s.MaxVar(), c.s.Words(), u, vars, words)
	}
}

// Up to the first conflict, where both start to learn, all lists are gini's own.
func TestPropagationMatchesGiniInOrder(t *testing.T) {
	trace := func(s solver, seed uint64) (seen [][]z.Lit) {
		d := newDice(seed, 10+int(seed%50))
		note := func(ms ...z.Lit) { seen = append(seen, slices.Clone(ms)) }
		open := func(m z.Lit) bool { return !s.Value(m) && !s.Value(m.Not()) }
		for range d.vars {
			s.Lit()
		}
		var acts []z.Lit
		for scopes := 0; len(seen) < 1000; {
			switch roll := d.IntN(12); {
			case roll < 5 && scopes > 0:
				note(z.Lit(s.Untest()))
				scopes--
			case roll < 3:
				for range len(d.vars) / 4 {
					add(s, d.literals(min(1+d.IntN(60), 2+d.IntN(4)))...)
				}
			case roll < 4:
				if ms := d.literals(2); open(ms[0]) && ms[1] != ms[0].Not() && !s.Value(ms[1]) {
					s.Add(ms[0])
					s.Add(ms[1])
					acts = append(acts, s.Activate())
					note(acts...)
				}
			case roll < 5 && len(acts) > 0 && open(acts[0]):
				s.Deactivate(acts[0])
				acts = acts[1:]
			case roll < 6:
				s = s.SCopy().(solver)
			default:
				for _, m := range append(d.literals(2), acts...) {
					if open(m) || d.IntN(20) == 0 {
						s.Assume(m)
					}
				}
				result, out := s.Test(d.literals(1))
				scopes++
				note(append(out, z.Lit(result), s.MaxVar().Pos())...)
				note(s.Why(d.literals(1))...)
				if result == -1 {
					return seen
				}
				for _, m := range out {
					note(s.Reasons(d.literals(1), m)...)
				}
			}
		}
		return seen
	}
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		got, want := trace(incremental.New(), seed), trace(gini.New(), seed)
		for i := range want {
			if !slices.Equal(got[i], want[i]) {
				t.Fatalf("answer %d is %v, want %v", i, got[i], want[i])
			}
		}
	})
}
