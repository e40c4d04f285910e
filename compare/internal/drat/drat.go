// Package drat checks DRAT proofs, in text or binary form.
//
// It follows the method of Wetzler, Heule and Hunt's drat-trim. A forward pass
// applies the steps unchecked until unit propagation meets a conflict. A
// backward pass undoes them, and checks only the lemmas that the conflict rests
// on: the core. Propagation prefers core clauses, which keeps the core small.
//
// As in drat-trim, the deletion of a clause that currently implies a literal is
// ignored. Keeping a clause can never make a false proof pass.
package drat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/skewball/skewball/reduce/ksat"
)

// ErrInvalid marks a proof that does not refute its formula. Any other error
// leaves that open.
var ErrInvalid = errors.New("invalid proof")

// Stats describes a proof, up to the step that completes it.
type Stats struct {
	Lemmas int // clauses added
	Needed int // lemmas in the core, each of which was checked
	RAT    int // needed lemmas that unit propagation alone does not give
}

// step is a change to the clause set that the backward pass must undo.
type step struct {
	clause ref
	pivot  literal // a lemma's first literal, or deletion
	trail  uint32  // the length of the trail before the step
	number uint32  // from 1, for messages
}

const deletion = ^literal(0)

// pollEvery is how many clauses or steps pass between looks at the context.
const pollEvery = 256

type checker struct {
	propagator
	names  variables
	active clauseSet
	steps  []step
	stats  Stats

	clause  []literal // the one being read
	present []bool    // by literal: is it in clause?

	core    []ref   // marked clauses not yet listed in holding
	holding [][]ref // by literal: core clauses, for RAT checks
	pending []literal
}

// Check returns nil if proof refutes f. Its memory is proportional to the sizes
// of f and of the proof, whatever numbers they hold.
func Check(ctx context.Context, f *ksat.Formula, proof io.Reader) (Stats, error) {
	if err := f.Err(); err != nil {
		return Stats{}, err
	}
	c := checker{names: newVariables(f)}
	c.arena = make([]literal, 1) // so that no clause is at none
	conflict, err := c.load(ctx, f)
	if err == nil && conflict == none {
		conflict, err = c.forward(ctx, newReader(proof))
	}
	if err == nil {
		c.markReasons(conflict)
		err = c.backward(ctx)
	}
	return c.stats, err
}

// load adds f's clauses, and returns a conflict if they already give one.
func (c *checker) load(ctx context.Context, f *ksat.Formula) (ref, error) {
	for i, clause := range f.Clauses() {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return none, ctx.Err()
		}
		for _, l := range clause {
			c.push(l)
		}
		if !c.isTautology() {
			if _, conflict, err := c.add(); conflict != none || err != nil {
				return conflict, err
			}
		}
		c.clearClause()
	}
	return none, nil
}

// forward applies the proof's steps up to the first conflict.
func (c *checker) forward(ctx context.Context, proof *reader) (ref, error) {
	for push := c.push; ; c.clearClause() {
		if proof.step%pollEvery == 0 && ctx.Err() != nil {
			return none, ctx.Err()
		}
		deletes, err := proof.next(push)
		switch {
		case errors.Is(err, io.EOF):
			return none, fmt.Errorf("%w: it ends after %d steps without a contradiction", ErrInvalid, proof.step-1)
		case err != nil:
			return none, err
		case c.isTautology():
		case deletes:
			c.delete()
		case len(c.clause) == 0:
			return none, fmt.Errorf("%w: the empty clause of step %d does not follow", ErrInvalid, proof.step)
		default:
			s := step{pivot: c.clause[0], trail: uint32(len(c.trail)), number: uint32(proof.step)}
			var conflict ref
			s.clause, conflict, err = c.add()
			c.steps = append(c.steps, s)
			c.stats.Lemmas++
			if conflict != none || err != nil {
				return conflict, err
			}
		}
	}
}

// backward undoes each step, and checks each core lemma against what came
// before it.
func (c *checker) backward(ctx context.Context) error {
	for i, s := range slices.Backward(c.steps) {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if s.pivot == deletion {
			c.attach(s.clause)
			continue
		}
		c.detach(s.clause)
		c.arena[s.clause] |= undone
		c.backtrack(int(s.trail))
		if c.arena[s.clause]&inCore == 0 {
			continue
		}
		c.stats.Needed++
		if !c.follows(c.literals(s.clause), s.pivot) {
			return fmt.Errorf("%w: the clause of step %d does not follow from those before it", ErrInvalid, s.number)
		}
	}
	return nil
}

// follows reports whether lemma has the RUP property, or RAT on pivot, and adds
// the clauses that show it to the core.
func (c *checker) follows(lemma []literal, pivot literal) bool {
	defer c.backtrack(len(c.trail))
	if c.refutes(lemma, deletion) {
		return true
	}
	c.stats.RAT++
	// Only clauses that later steps use, the core so far, need to survive
	// making pivot true.
	c.listCore()
	assumed := len(c.trail)
	partners := slices.DeleteFunc(c.holding[pivot^1], func(r ref) bool { return c.arena[r]&undone != 0 })
	c.holding[pivot^1] = partners
	for _, partner := range partners {
		if !c.refutes(c.literals(partner), pivot^1) {
			return false
		}
		c.backtrack(assumed)
	}
	return true
}

// refutes makes every literal of clause but one false, and reports whether a
// conflict results. If so, its reasons join the core.
func (c *checker) refutes(clause []literal, except literal) bool {
	for _, l := range clause {
		if l != except && c.value[l] > 0 {
			c.markReasons(c.unexplained(l))
			return true
		}
	}
	for _, l := range clause {
		if l != except && c.value[l] == 0 {
			c.assign(l^1, none)
		}
	}
	conflict := c.propagate()
	c.markReasons(conflict)
	return conflict != none
}

// unexplained returns the reason for l's value, but only the first time since
// it got that value.
func (c *checker) unexplained(l literal) ref {
	reason := c.reason[l>>1]
	c.reason[l>>1] = none
	return reason
}

// markReasons adds r to the core, with all clauses behind its literals' values.
func (c *checker) markReasons(r ref) {
	pending := c.pending[:0]
	for {
		if r != none {
			c.mark(r)
			pending = append(pending, c.literals(r)...)
		}
		if len(pending) == 0 {
			c.pending = pending
			return
		}
		r, pending = c.unexplained(pending[len(pending)-1]), pending[:len(pending)-1]
	}
}

func (c *checker) mark(r ref) {
	if c.arena[r]&inCore == 0 {
		c.detach(r)
		c.arena[r] |= inCore
		c.attach(r)
		c.core = append(c.core, r)
	}
}

// listCore brings holding up to date. Most proofs never need it.
func (c *checker) listCore() {
	if c.holding == nil {
		c.holding = make([][]ref, len(c.value))
	}
	for _, r := range c.core {
		if c.arena[r]&undone == 0 {
			for _, l := range c.literals(r) {
				c.holding[l] = append(c.holding[l], r)
			}
		}
	}
	c.core = c.core[:0]
}
