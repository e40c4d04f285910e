package local

import (
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/internal/rng"
	"github.com/skewball/skewball/solve/internal/schedule"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// HEAD is Moalic and Gondran's memetic search: two parents give two children by crossover,
// TabuCol improves these, and an earlier elite returns now and then to keep them
// apart. Crossover renames colors, so it gains little where there are lists.
//
// The deeper TabuCol goes, the later the parents converge, and on the better colorings. So
// the first generations are shallow, and parents that have converged start over deeper.
type HEAD struct {
	ctx             context.Context
	threads         int
	random          *rng.Source
	children        [2]*child
	parents         [2]*parent // nil in the first generation
	elite, oldElite *parent    // the best of this cycle and of the one before
	generation      int        // since the search last started over
	fewest          int        // clashes since then
	fewestAt        int        // the generation that had them
	wasClose        bool
	fullDepth       int // tabu steps for each child, in later generations
	depth           int // and in the present one
	left            int // of these
}

// child has a meter of its own, since the two may run side by side.
type child struct {
	*TabuCol
	start coloring.Coloring // if it has no parents
	grown *parent
	meter work.Meter
	_     [64]byte // keeps threads off each other's cache lines
}

// NewHEAD prepares a search for k colors, one of which each vertex must allow. It takes
// the same steps on one thread as on two.
func NewHEAD(ctx context.Context, g *graph.Graph, k, threads int, random *rng.Source) *HEAD {
	h := &HEAD{ctx: ctx, threads: threads, random: random, fullDepth: max(tuning.HEADColorSteps*k, tuning.HEADVertexSteps*g.Order())}
	matrix := matrixIfDense(g)
	for i := range h.children {
		h.children[i] = &child{TabuCol: newTabuCol(g, matrix, k, rng.New(random.Uint64(), i))}
	}
	return h
}

// Load starts one child from start, and the other from nothing.
func (h *HEAD) Load(_ *work.Meter, start coloring.Coloring) {
	h.startOver()
	h.children[0].start = start
}

func (h *HEAD) startOver() {
	for _, c := range h.children {
		c.start = graph.Blank(len(c.colors))
	}
	h.parents, h.elite, h.oldElite = [2]*parent{}, nil, nil
	h.generation, h.fewest = 0, math.MaxInt
	h.beginGeneration()
}

func (h *HEAD) beginGeneration() {
	h.depth = 1 + int(float64(h.fullDepth)*min(1, tuning.HEADFirstDepth+float64(h.generation)/tuning.HEADRamp))
	h.left = h.depth
}

// ClosingIn reports whether the clashes have been few, or have lately become fewer.
func (h *HEAD) ClosingIn() bool {
	return h.wasClose || h.generation < tuning.HEADPatience*(h.fewestAt+tuning.HEADCycle)
}

// Run takes about so many more steps, and returns a proper coloring or nil.
func (h *HEAD) Run(m *work.Meter, steps int) (proper coloring.Coloring) {
	before, each := h.spent(), min(h.left, (steps+1)/2)
	schedule.Lockstep(h.threads, func(thread int) {
		for i := thread; i < len(h.children); i += h.threads {
			h.improve(i, each)
		}
	}, func() bool {
		if h.ctx.Err() != nil {
			return false
		}
		if i := slices.IndexFunc(h.children[:], func(c *child) bool { return c.total == 0 }); i >= 0 {
			proper = slices.Clone(h.children[i].colors)
			return false
		}
		steps, h.left = steps-2*each, h.left-each
		if h.left == 0 {
			h.nextGeneration()
		}
		each = min(h.left, (steps+1)/2)
		return each > 0
	})
	m.Add((h.spent() - before) / work.Ticks(h.threads))
	m.Settle() // once the context has ended the children do no work, and m would never look at it
	return proper
}

func (h *HEAD) spent() work.Ticks { return h.children[0].meter.Spent() + h.children[1].meter.Spent() }

// improve gives a child so many steps, and breeds it first if the generation is new.
func (h *HEAD) improve(i, steps int) {
	c := h.children[i]
	c.meter.Allow(h.ctx, work.Unlimited)
	if h.left == h.depth {
		if h.parents[0] != nil {
			c.start = cross([2]*parent{h.parents[i], h.parents[1-i]}, &c.random)
		}
		c.meter.Add(work.Ticks(20*len(c.colors) + c.k*c.k))
		c.Load(&c.meter, c.start)
	}
	c.run(&c.meter, steps)
	if h.left == steps && !c.meter.Stopped() {
		c.grown = newParent(c.best, c.k, c.fewest)
	}
}

// nextGeneration makes the children parents.
func (h *HEAD) nextGeneration() {
	h.generation++
	for i, c := range h.children {
		h.parents[i] = c.grown
		if h.elite == nil || c.fewest < h.elite.clashes {
			h.elite = c.grown
		}
		if c.fewest < h.fewest {
			h.fewest, h.fewestAt = c.fewest, h.generation
		}
	}
	h.wasClose = h.wasClose || h.fewest <= tuning.HEADClose
	converged := h.parents[0].alike(h.parents[1])
	if converged || h.generation%tuning.HEADCycle == 0 {
		h.recallElite()
		converged = h.parents[0].alike(h.parents[1])
	}
	switch {
	case converged:
		h.fullDepth = min(h.fullDepth+h.fullDepth/4, tuning.HEADDeepest)
		h.startOver()
	case h.generation > h.fewestAt+tuning.HEADStall:
		h.startOver()
	default:
		h.beginGeneration()
	}
}

// recallElite ends a cycle, and puts the elite of the one before beside a parent unlike it.
func (h *HEAD) recallElite() {
	if h.oldElite != nil {
		i := h.random.Below(2)
		if h.parents[1-i].alike(h.oldElite) {
			i = 1 - i
		}
		h.parents[i] = h.oldElite
	}
	h.oldElite, h.elite = h.elite, nil
}
