package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/paper/code"
	"github.com/skewball/skewball/solve/internal/paper/inorder"
	"github.com/skewball/skewball/solve/internal/tuning"
)

// Sweep is the search of Cover, DetSearch or Box cut into numbered chunks of
// codewords, which can be searched apart, in any order and on different
// machines. The numbering depends only on the formula, the engine and the color
// graph. The formula is unsatisfiable if every chunk is.
type Sweep struct {
	solver paperSolver
	list   inorder.List
	grain  int64 // codewords in a chunk
}

// NewSweep builds the code for f. If ctx ends first it returns ctx's error.
func NewSweep(ctx context.Context, f *csp.Formula, o Options) (*Sweep, error) {
	if o.Engine != Cover && o.Engine != DetSearch && o.Engine != Box {
		return nil, fmt.Errorf("only %s, %s and %s sweep a code, not %q", Cover, DetSearch, Box, o.Engine)
	}
	solver, err := checkPaperOptions(o)
	if err != nil {
		return nil, err
	}
	list, err := solver.plan(ctx, f)
	if list == nil {
		return nil, errors.Join(err, ctx.Err())
	}
	if list.Items() == code.Endless {
		items, _ := list.Log10Cost()
		return nil, fmt.Errorf("a code of 10^%.0f words is too large to divide; the %s engine suits input of this size", items, Cycle)
	}
	// Even a short sweep has chunks enough to share out.
	const fewest = 1 << 10
	return &Sweep{solver, list, min(inorder.Grain(list, tuning.ClusterChunkNodes), max(1, list.Items()/fewest))}, nil
}

// Chunks returns the number of chunks, which is at least 1 if s came from NewSweep.
func (s *Sweep) Chunks() int64 {
	if s.list == nil {
		return 0
	}
	return (s.list.Items() + s.grain - 1) / s.grain
}

// Part returns the chunks, from first up to but not including end, that make
// part i of n even parts, counting from 0. A part that does not exist is empty.
func (s *Sweep) Part(i, n int) (first, end int64) {
	if i < 0 || i >= n {
		return 0, 0
	}
	size, longer := s.Chunks()/int64(n), s.Chunks()%int64(n)
	start := func(i int64) int64 { return i*size + min(i, longer) }
	return start(int64(i)), start(int64(i) + 1)
}

// Search searches the chunks from first up to but not including end, on the
// threads that Options allow. Unsat means that these chunks hold no solution,
// and Unknown that ctx ended. Calls may run at the same time.
func (s *Sweep) Search(ctx context.Context, first, end int64) (csp.Result, error) {
	if s.list == nil || first < 0 || first > end || end > s.Chunks() {
		return csp.Result{}, fmt.Errorf("chunks %d up to %d are not among the sweep's %d", first, end, s.Chunks())
	}
	items := s.list.Items()
	return s.solver.run(ctx, s.list, min(first*s.grain, items), min(end*s.grain, items)), nil
}
