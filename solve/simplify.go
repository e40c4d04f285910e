package solve

import (
	"context"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/cdcl"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/simplify"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// Simplify returns a formula over f's variables that has a solution exactly if f has one,
// and is often far smaller: equal gates are merged, and variables eliminated. That is the
// one to [Split]. The colors that a solution gives to the variables in its constraints are
// part of a solution of f. With other than two colors the result is f itself.
//
// It takes some seconds at most, beyond time linear in f. If ctx ends first it returns
// ctx's error. Of o it heeds the proof: that receives DRAT steps which, followed by a proof
// for the result, are one for f.
func Simplify(ctx context.Context, f *csp.Formula, o Options) (_ *csp.Formula, err error) {
	defer capacity.Recover(&err)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if f.Colors() != 2 {
		return f, nil
	}
	if err := cdcl.CheckSize(f); err != nil {
		return nil, err
	}
	var names drat.Renamed
	if o.Proof != nil {
		names.Log = drat.NewLog(o.BinaryProof)
	}
	var history simplify.History
	var meter work.Meter
	for _, slack := range []int{0, tuning.EliminateSlack / 4} {
		s := loadForSimplifying(f, &names, &meter)
		s.Run(ctx, &history, simplify.Effort{Slack: slack, Budget: tuning.SplitWork / 8, Searched: tuning.SplitWork})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := names.Log.Flush(o.Proof); err != nil {
			return nil, err
		}
		f = csp.New(f.Vars(), 2)
		if s.Refuted() {
			f.Add()
			break
		}
		var constraint []csp.Literal
		for clause := range s.Clauses() {
			constraint = constraint[:0]
			for _, l := range clause {
				l = names.Restore(l)
				constraint = append(constraint, csp.Literal{Var: csp.Var(l.Atom()), Color: csp.Color(l & 1)})
			}
			f.Add(constraint...)
		}
	}
	return f, nil
}

// loadForSimplifying gives an atom to each variable in use, and keeps those in names.
func loadForSimplifying(f *csp.Formula, names *drat.Renamed, meter *work.Meter) *simplify.Formula {
	number := make([]drat.Literal, f.Vars()) // its atom, from 1
	names.Original = nil
	for constraint := range f.Expanded() {
		for _, l := range constraint {
			if number[l.Var] == 0 {
				names.Original = append(names.Original, drat.Is(l.Var, 1, 2))
				number[l.Var] = drat.Literal(len(names.Original))
			}
		}
	}
	atoms := len(names.Original)
	s := simplify.New(atoms, make([]bool, atoms), names, new(simplify.Removed), meter)
	var clause []drat.Literal
	for constraint := range f.Expanded() {
		clause = clause[:0]
		for _, l := range constraint {
			clause = append(clause, (number[l.Var]-1)<<1|drat.Literal(l.Color))
		}
		s.Add(clause...)
	}
	return s
}
