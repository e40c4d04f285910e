package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/lookahead"
)

// Branch is one step down a search tree: Var = Color if Stays, and else
// Var ≠ Color.
type Branch struct {
	Var   csp.Var
	Color csp.Color
	Stays bool
}

// Cube is a path down a search tree. It stands for the assignments that take all
// its branches.
type Cube []Branch

// Split divides the search of f into cubes of similar difficulty, which can be
// solved apart, in any order and on different machines. It returns count of
// them, or fewer if f is too simple, and looks ahead for some seconds at most.
// If ctx ends first it returns ctx's error.
//
// Each assignment lies in exactly one cube. The cubes are the leaves of one
// tree from left to right, and [JoinCubes] needs them in that order.
func Split(ctx context.Context, f *csp.Formula, count int) (_ []Cube, err error) {
	defer capacity.Recover(&err)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if count < 1 {
		return nil, fmt.Errorf("cannot split into %d cubes", count)
	}
	paths, err := lookahead.Split(ctx, f, count)
	if err != nil {
		return nil, err
	}
	cubes := make([]Cube, len(paths))
	for i, path := range paths {
		for _, b := range path {
			cubes[i] = append(cubes[i], Branch(b))
		}
	}
	return cubes, nil
}

// SearchCube looks for a solution of f within cube, by the engine that o names.
// Unsat speaks of the cube alone.
//
// After Unsat, o.Proof has received DRAT steps that derive from f the clause that
// excludes the cube, and leave no other change. The steps of all cubes in any
// order, followed by those of [JoinCubes], are a proof for f.
func SearchCube(ctx context.Context, f *csp.Formula, cube Cube, o Options) (csp.Result, error) {
	if err := cube.check(f); err != nil {
		return csp.Result{}, err
	}
	var lifter *cubeProof
	if o.Proof != nil {
		lifter = newCubeProof(cube.clause(f), o)
		o.Proof, o.BinaryProof = lifter, true
	}
	solver, err := New(o)
	if err != nil {
		return csp.Result{}, err
	}
	result, err := solver.Solve(ctx, cube.restrict(f))
	if err == nil && result.Status == csp.Unsat && lifter != nil {
		err = lifter.finish()
	}
	if err != nil {
		return csp.Result{}, err
	}
	return result, nil
}

// JoinCubes returns nil if cubes are all the leaves of one tree, as from
// [Split], so that f is unsatisfiable if each of them is. It writes to o.Proof,
// if that is set, the steps from their clauses to the empty one.
func JoinCubes(f *csp.Formula, cubes []Cube, o Options) error {
	var log *drat.Log
	if o.Proof != nil {
		log = drat.NewLog(o.BinaryProof)
	}
	var waiting []Cube // closed subtrees whose right siblings are not
	for _, cube := range cubes {
		if err := cube.check(f); err != nil {
			return err
		}
		for len(waiting) > 0 && siblings(waiting[len(waiting)-1], cube) {
			waiting, cube = waiting[:len(waiting)-1], cube[:len(cube)-1]
			log.Add(cube.clause(f)...)
		}
		waiting = append(waiting, cube)
	}
	if len(waiting) != 1 || len(waiting[0]) > 0 {
		return errors.New("the cubes are not the leaves of one tree")
	}
	return log.Flush(o.Proof)
}

// siblings reports whether two paths part at their last branch.
func siblings(left, right Cube) bool {
	last := len(left) - 1
	return last >= 0 && len(right) == len(left) && slices.Equal(left[:last], right[:last]) &&
		right[last] == Branch{left[last].Var, left[last].Color, !left[last].Stays}
}

func (c Cube) check(f *csp.Formula) error {
	if err := f.Err(); err != nil {
		return err
	}
	for _, b := range c {
		if b.Var < 0 || int(b.Var) >= f.Vars() || b.Color < 0 || int(b.Color) >= f.Colors() {
			return fmt.Errorf("a cube branches on color %d of variable %d, which the formula lacks", b.Color, b.Var)
		}
	}
	return nil
}

// clause returns the clause that excludes c, over f's direct encoding.
func (c Cube) clause(f *csp.Formula) []drat.Literal {
	var clause []drat.Literal
	for _, b := range c {
		l := drat.Is(b.Var, b.Color, f.Colors())
		if b.Stays {
			l = l.Not()
		}
		if !slices.Contains(clause, l) {
			clause = append(clause, l)
		}
	}
	return clause
}

// restrict returns a copy of f whose solutions lie in c.
func (c Cube) restrict(f *csp.Formula) *csp.Formula {
	within := csp.New(f.Vars(), f.Colors())
	for _, b := range c {
		if b.Stays {
			within.Restrict(b.Var, b.Color)
		} else {
			within.Add(csp.Literal{Var: b.Var, Color: b.Color})
		}
	}
	for i := range f.Len() {
		within.Add(f.Constraint(i)...)
	}
	for _, p := range f.Pairs() {
		within.Differ(p.A, p.B)
	}
	return within
}
