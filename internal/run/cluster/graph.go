package cluster

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve/chromatic"
)

const (
	boundsFile      = "bounds.json"
	boundsProofFile = "bounds.drat"
	// maxChoices bounds a round's vertices times its colors, to some gigabytes.
	maxChoices = 1 << 26
)

// findBounds gives the graph to the ordinary search for a while. That may settle
// it, and otherwise tells the rounds where to start and which clique to fix.
func (r *Run) findBounds(ctx context.Context, limit time.Duration, threads int) (err error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	o := chromatic.Options{Colors: r.Colors, Lists: r.lists, Threads: threads, Seed: r.Seed, BinaryProof: r.BinaryProof}
	search := func() (err error) {
		r.bounds, err = chromatic.Solve(limited, r.in.Graph, o)
		return err
	}
	if r.Proofs {
		hash := sha256.New()
		err = atomicfile.Write(r.path(boundsProofFile), func(w io.Writer) error {
			o.Proof = io.MultiWriter(w, hash)
			return search()
		})
		r.BoundsProof = fmt.Sprintf("%x", hash.Sum(nil))
	} else {
		err = search()
	}
	switch {
	case err != nil:
		return err
	case ctx.Err() != nil:
		return ErrInterrupted
	case r.Colors == 0 && r.bounds.Status == coloring.Unknown:
		return errors.New("the local search found no coloring to start from; give --colors, or a longer --bound-time")
	case r.bounds.Status == coloring.Feasible && r.Colors == 0:
		r.con.Infof("the local search leaves between %d and %d colors", r.bounds.LowerBound, r.bounds.Coloring.Colors())
	}
	if colors := r.nextColors(r.bounds); colors > 0 && len(r.newQuestion(colors).Vertices) > maxChoices/colors {
		return fmt.Errorf("%d colors are too many for a search of this graph in parts", colors)
	}
	r.Bounds, err = store(r.path(boundsFile), report.NewColoring(r.in.Graph, r.bounds))
	return err
}

func (r *Run) readBounds() error {
	var text bytes.Buffer
	if err := copyChecked(&text, r.path(boundsFile), r.Bounds); err != nil {
		return err
	}
	stored, err := report.Read(&text)
	if err == nil && stored.Coloring == nil {
		err = errors.New("it holds no coloring result")
	}
	if err == nil {
		r.bounds, err = stored.Coloring.Result(r.in.Graph)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", r.path(boundsFile), err)
	}
	return nil
}

// nextColors returns the palette that would improve on known, or 0 if known is
// the answer. Going down from the best coloring, only the last round is a
// refutation, and those are the costly ones.
func (r *Run) nextColors(known coloring.Result) int {
	switch {
	case known.Status == coloring.Unknown:
		return r.Colors
	case known.Status == coloring.Feasible && r.Colors == 0:
		return known.Coloring.Colors() - 1
	}
	return 0
}

// A question asks whether a graph has a coloring, in the form in which a
// Refutation denies it.
type question struct {
	coloring.Refutation
	graph  *coloring.Graph
	lists  coloring.Lists
	peeled []coloring.Vertex // each finds a color after those that follow it
}

func (r *Run) newQuestion(colors int) *question {
	q := &question{Refutation: coloring.Refutation{Colors: colors}, graph: r.in.Graph, lists: r.lists}
	if len(r.lists) == 0 {
		q.Vertices, q.Fixed = slices.Clone(r.bounds.Clique), len(r.bounds.Clique)
	}
	degree, placed := q.peel()
	for v := range coloring.Vertex(q.graph.Order()) {
		if !placed[v] {
			q.Vertices = append(q.Vertices, v)
		}
	}
	rest := q.Vertices[q.Fixed:]
	slices.SortStableFunc(rest, func(u, v coloring.Vertex) int { return cmp.Compare(degree[v], degree[u]) })
	if len(r.lists) == 0 {
		q.Ordered = min(len(rest), max(0, colors-q.Fixed-1))
	}
	return q
}

// peel sets aside vertices with fewer neighbors than colors, over and over. It
// returns the degrees left, and which vertices are peeled or in the clique.
func (q *question) peel() (degree []int, placed []bool) {
	degree, placed = make([]int, q.graph.Order()), make([]bool, q.graph.Order())
	for _, v := range q.Vertices {
		placed[v] = true
	}
	consider := func(v coloring.Vertex) {
		if _, listed := q.lists[v]; !listed && !placed[v] && degree[v] < q.Colors {
			placed[v], q.peeled = true, append(q.peeled, v)
		}
	}
	for v := range coloring.Vertex(len(degree)) {
		degree[v] = len(q.graph.Neighbors(v))
		consider(v)
	}
	for i := 0; i < len(q.peeled); i++ {
		for _, u := range q.graph.Neighbors(q.peeled[i]) {
			degree[u]--
			consider(u)
		}
	}
	return degree, placed
}

// formula returns the question as a CSP. That cannot state the Refutation's
// order of first use, but only what unit propagation makes of it: the i-th
// vertex has none of the colors after the i-th.
func (q *question) formula() *csp.Formula {
	f := csp.New(len(q.Vertices), q.Colors)
	number := slices.Repeat([]csp.Var{-1}, q.graph.Order())
	for i, v := range q.Vertices {
		x := csp.Var(i)
		number[v] = x
		list, listed := q.lists[v]
		for c := range csp.Color(q.Colors) {
			if i < q.Fixed && int(c) != i || i < q.Fixed+q.Ordered && int(c) > i || listed && !slices.Contains(list, c) {
				f.Add(csp.Literal{Var: x, Color: c})
			}
		}
		for _, u := range q.graph.Neighbors(v) {
			if number[u] >= 0 {
				f.Differ(number[u], x)
			}
		}
	}
	return f
}

// lift extends a solution of the formula to the whole graph.
func (q *question) lift(a csp.Assignment) coloring.Coloring {
	colors := slices.Repeat(coloring.Coloring{-1}, q.graph.Order())
	for i, v := range q.Vertices {
		colors[v] = a[i]
	}
	taken := make([]bool, q.Colors)
	for _, v := range slices.Backward(q.peeled) {
		clear(taken)
		for _, u := range q.graph.Neighbors(v) {
			if colors[u] >= 0 {
				taken[colors[u]] = true
			}
		}
		colors[v] = csp.Color(slices.Index(taken, false))
	}
	return colors
}
