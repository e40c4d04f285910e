package chromatic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/internal/ended"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/exact"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/portfolio"
	"github.com/skewball/skewball/solve/internal/work"
)

// AskOptions configures Ask. The fields that Options also has mean the same.
type AskOptions struct {
	Solver  csp.Solver
	Threads int
	Seed    uint64
	// Proof receives a DRAT proof if the answer's witness is a Refutation or it has
	// Searched goals, and nothing otherwise.
	Proof       io.Writer
	BinaryProof bool
	// Progress is called on Ask's goroutine when the first goal that is still open, or a
	// bound on it, changes. The upper bound is negative until there is a coloring.
	Progress func(goal rules.Goal, lower, upper int64)
}

// Ask answers any question about coloring a graph; one that is Plain, as Solve does. When
// ctx ends first, it returns the best coloring and lower bounds so far, and no error.
func Ask(ctx context.Context, q rules.Question, o AskOptions) (_ rules.Answer, err error) {
	defer capacity.Recover(&err)
	if err := q.Validate(); err != nil {
		return rules.Answer{}, fmt.Errorf("chromatic: %w", err)
	}
	if err := work.CheckThreads(o.Threads); err != nil {
		return rules.Answer{}, fmt.Errorf("chromatic: %w", err)
	}
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	if q.Plain() {
		result, err := solveAs(ctx, q.Graph, o.plain(q), q.Star)
		return rules.Answer{Result: result}, err
	}
	if err := q.Graph.Expand(ctx); err != nil {
		return rules.Answer{}, ended.Unless(ctx, err)
	}
	var proofs proofStore
	defer proofs.discard()
	s := newInquiry(ctx, q, o, &proofs, false)
	s.run(work.Unlimited)
	var conflict *rules.Conflict
	if s.err == nil && s.infeasible() {
		conflict, s = s.explain()
	}
	if s.err != nil {
		return rules.Answer{}, s.err
	}
	a := s.answer()
	a.Conflict = conflict
	if err := s.check(a); err != nil {
		return rules.Answer{}, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
	}
	if err := s.writeProof(&a); err != nil {
		return rules.Answer{}, err
	}
	return a, nil
}

func (o AskOptions) plain(q rules.Question) Options {
	plain := Options{Solver: o.Solver, Colors: q.Colors, Lists: q.Lists, Threads: o.Threads, Seed: o.Seed, Proof: o.Proof, BinaryProof: o.BinaryProof}
	if o.Progress != nil {
		plain.Progress = func(lower, upper int) { o.Progress(rules.Colors, int64(lower), int64(cmp.Or(upper, -1))) }
	}
	return plain
}

// answer returns what s has found, in the terms of its question.
func (s *inquiry) answer() rules.Answer {
	a := rules.Answer{Result: coloring.Result{Stats: s.stats, Notes: s.notes}}
	vertices := s.problem.Vertices
	if s.q.Allow == "" || s.infeasible() {
		colors := s.floor(rules.Colors)
		a.LowerBound, a.ProvedBy = int(colors.value), colors.method
		a.Witness = bound{witness: colors.witness}.within(vertices).witness
		a.Clique = slices.Sorted(slices.Values(graph.Pick(vertices, s.clique)))
		s.addEvidence(&a, rules.Colors)
	}
	if s.infeasible() {
		a.Status = coloring.Infeasible
	}
	if s.best == nil {
		return a
	}
	a.Status, a.Coloring, a.FoundBy = coloring.Feasible, s.problem.Lift(s.best), s.foundBy
	if len(s.open()) == 0 && (len(s.goals) > 0 || a.LowerBound == a.Coloring.Colors()) {
		a.Status = coloring.Optimal
	}
	for goal, objective := range []*rules.Objective{rules.Cost: &a.Cost, rules.Spread: &a.Spread, rules.Distance: &a.Distance} {
		if goal := rules.Goal(goal); objective != nil && slices.Contains(s.goals, goal) {
			*objective = rules.Objective{Value: s.score[goal], LowerBound: s.floor(goal).value, ProvedBy: s.floor(goal).method}
			s.addEvidence(&a, goal)
		}
	}
	if a.Witness.Refutation != nil && a.Searched != nil { // there is one proof for all
		a.Witness, a.Searched = coloring.Witness{}, slices.Insert(a.Searched, 0, rules.Colors)
	}
	return a
}

// addEvidence puts what backs the bound on goal into a.
func (s *inquiry) addEvidence(a *rules.Answer, goal rules.Goal) {
	f, to := s.floor(goal), &a.Evidence
	lift := func(vertices []graph.Vertex) []graph.Vertex {
		if vertices == nil {
			return nil
		}
		return graph.Pick(s.problem.Vertices, vertices)
	}
	if f.searched {
		a.Searched = append(a.Searched, goal)
	}
	if p := f.evidence.Packing; p != nil {
		to.Packing = &rules.Packing{Apart: lift(p.Apart), Others: lift(p.Others), Unit: p.Unit}
	}
	for _, crowd := range f.evidence.Crowds {
		to.Crowds = append(to.Crowds, rules.Crowd{Vertices: lift(crowd.Vertices), Charge: crowd.Charge})
	}
	for _, hub := range f.evidence.Hubs {
		lifted := rules.Hub{Vertex: s.problem.Vertices[hub.Vertex]}
		for _, members := range hub.Cliques {
			lifted.Cliques = append(lifted.Cliques, lift(members))
		}
		to.Hubs = append(to.Hubs, lifted)
	}
	for _, e := range f.evidence.Moves {
		to.Moves = append(to.Moves, coloring.Edge{U: s.problem.Vertices[e.U], V: s.problem.Vertices[e.V]})
	}
}

// check holds a's coloring against the question itself, and the bounds against that.
func (s *inquiry) check(a rules.Answer) error {
	if s.best == nil {
		return nil
	}
	if err := s.q.Check(a.Coloring); err != nil {
		return err
	}
	if score := s.q.Score(a.Coloring); score != s.score {
		return fmt.Errorf("the coloring scores %v, not %v", score, s.score)
	}
	for goal, lower := range a.Bounds() {
		if lower > s.score[goal] {
			return fmt.Errorf("the %s is bounded by %d, but a coloring has %d", rules.Goal(goal), lower, s.score[goal])
		}
	}
	return nil
}

// writeProof writes the proof of a's bounds. The optimizer leaves none, so the portfolio
// has to find that anew.
func (s *inquiry) writeProof(a *rules.Answer) error {
	if s.options.Proof == nil || a.Witness.Refutation == nil && a.Searched == nil {
		return nil
	}
	proof := s.floor(rules.Colors).proof
	if a.Searched != nil {
		var err error
		proof, err = s.refuteCounterexample(*a)
		if err != nil {
			return err
		}
	}
	if proof == nil {
		a.Notes = append(a.Notes, unfinishedProof)
		return nil
	}
	if err := proof.CopyTo(s.options.Proof); err != nil {
		return fmt.Errorf("writing the proof: %w", err)
	}
	return nil
}

// refuteCounterexample returns the proof of a's Searched bounds, or nil if that takes too much
// time or memory.
func (s *inquiry) refuteCounterexample(a rules.Answer) (*exact.Proof, error) {
	r, err := s.q.Counterexample(s.ctx, a, a.Searched...)
	if errors.Is(err, model.ErrTooLarge) {
		return nil, nil
	} else if err != nil {
		return nil, ended.Unless(s.ctx, err)
	}
	proof := s.proofs.add()
	o := portfolio.Options{Threads: s.options.Threads, Seed: s.options.Seed, Proof: proof, BinaryProof: s.options.BinaryProof}
	switch result, err := portfolio.Solve(s.ctx, r.Formula, o); result.Status {
	case csp.Sat:
		return nil, fmt.Errorf("%w: there is a coloring below its lower bounds", csp.ErrWrongAnswer)
	case csp.Unsat:
		return proof, nil
	default:
		return nil, err
	}
}

// proofStore owns the proofs of one call of Ask.
type proofStore []*exact.Proof

func (s *proofStore) add() *exact.Proof {
	proof := &exact.Proof{}
	*s = append(*s, proof)
	return proof
}

func (s *proofStore) discard() {
	for _, proof := range *s {
		proof.Discard()
	}
}
