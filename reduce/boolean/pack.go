package boolean

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ended"
)

// maxBits bounds pack's colors.
const maxBits = 16

// packed is a formula in 2^Bits colors. Bit i of the color of its variable x is
// the original's variable x·Bits+i; bits beyond the last variable are free.
type packed struct {
	Formula *csp.Formula
	Bits    int
	vars    int
}

// pack joins the variables of f, which must have two colors, in runs of bits.
func pack(ctx context.Context, f *csp.Formula, bits int) (*packed, error) {
	switch {
	case f.Err() != nil:
		return nil, f.Err()
	case f.Colors() != 2:
		return nil, fmt.Errorf("only Boolean variables can be packed, and these have %d colors", f.Colors())
	case bits < 1 || bits > maxBits:
		return nil, fmt.Errorf("1 to %d variables can be packed into one, not %d", maxBits, bits)
	}
	p := &packed{Formula: csp.New((f.Vars()+bits-1)/bits, 1<<bits), Bits: bits, vars: f.Vars()}
	var literals float64
	for patterns := range p.patterns(ctx, f) {
		literals += float64(len(patterns)) * math.Exp2(float64(freeBits(patterns)))
	}
	if literals > maxLiterals {
		return nil, fmt.Errorf("packing %d variables into one makes the formula too large: over %d literals", bits, maxLiterals)
	}
	var constraint []csp.Literal
	for patterns := range p.patterns(ctx, f) {
		constraint = constraint[:0]
		for _, pattern := range patterns {
			constraint = append(constraint, pattern.Literal)
		}
		for more := true; more && ctx.Err() == nil; more = advance(constraint, patterns) {
			p.Formula.Add(constraint...)
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return p, nil
}

// pattern is the colors of a packed variable under which some literals all fail:
// Color, with any of the free bits set.
type pattern struct {
	csp.Literal
	free csp.Color
}

// patterns yields each of f's constraints as a pattern for each packed variable
// in it, until ctx ends.
func (p *packed) patterns(ctx context.Context, f *csp.Formula) iter.Seq[[]pattern] {
	return func(yield func([]pattern) bool) {
		var sorted []csp.Literal
		var patterns []pattern
		for constraint := range f.Expanded() {
			sorted, patterns = append(sorted[:0], constraint...), patterns[:0]
			slices.SortFunc(sorted, func(a, b csp.Literal) int { return cmp.Compare(a.Var, b.Var) })
			for _, l := range sorted {
				x, i := l.Var/csp.Var(p.Bits), int(l.Var)%p.Bits
				if len(patterns) == 0 || patterns[len(patterns)-1].Var != x {
					patterns = append(patterns, pattern{csp.Literal{Var: x}, 1<<p.Bits - 1})
				}
				last := &patterns[len(patterns)-1]
				last.Color, last.free = last.Color|l.Color<<i, last.free&^(1<<i)
			}
			if ctx.Err() != nil || !yield(patterns) {
				return
			}
		}
	}
}

func freeBits(patterns []pattern) int {
	count := 0
	for _, p := range patterns {
		count += bits.OnesCount(uint(p.free))
	}
	return count
}

// advance counts through the free bits, and reports false after the last way to
// set them.
func advance(constraint []csp.Literal, patterns []pattern) bool {
	for i, p := range patterns {
		next := ((constraint[i].Color | ^p.free) + 1) & p.free
		if constraint[i].Color = p.Color | next; next != 0 {
			return true
		}
	}
	return false
}

// Lift turns a solution of p.Formula into one of the original.
func (p *packed) Lift(a csp.Assignment) csp.Assignment {
	lifted := make(csp.Assignment, min(p.vars, len(a)*p.Bits))
	for v := range lifted {
		lifted[v] = a[v/p.Bits] >> (v % p.Bits) & 1
	}
	return lifted
}

// PackedSolver returns a solver for two colors that packs its formula in runs of
// 1 to 16 bits and hands that to inner. Constraints get no wider, but one that
// names few of each run's bits turns into many: up to 2^((bits-1)k).
func PackedSolver(inner csp.Solver, bits int) csp.Solver {
	return csp.SolverFunc(func(ctx context.Context, f *csp.Formula) (csp.Result, error) {
		p, err := pack(ctx, f, bits)
		if err != nil {
			return csp.Result{}, ended.Unless(ctx, err)
		}
		return solveAndLift(ctx, inner, p.Formula, p.Lift)
	})
}
