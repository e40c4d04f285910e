package job

import (
	"context"
	"math/big"
	"strconv"
	"sync/atomic"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/ended"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/solve"
)

// pinPadding gives one value to each variable that only fills out an array.
func (s *solving) pinPadding() {
	m := s.in.Model
	for _, x := range m.Padding {
		lowest, _ := m.Vars()[x].Domain.Bounds()
		m.Require(m.Vars()[x].Int.Eq(model.Const(lowest)))
	}
	if len(m.Padding) > 0 {
		s.con.Warnf("no constraint names %s of arrays that are otherwise in use, such as %s; as is usual in XCSP3, they make no further solutions",
			console.Counted(len(m.Padding), "cell"), m.Vars()[m.Padding[0]].Name)
	}
}

// enumerate lists or counts the solutions.
func (s *solving) enumerate(ctx context.Context) error {
	if s.in.HasObjective() {
		s.con.Warnf("--count counts all solutions, whatever their objective")
	}
	var stats atomic.Pointer[csp.Stats]
	stats.Store(new(csp.Stats))
	o := s.options
	o.Progress = func(p solve.Progress) {
		stats.Store(&p.Stats)
		if s.options.Progress != nil {
			s.options.Progress(p)
		}
	}
	enumerator, err := solve.NewEnumerator(o)
	if err != nil {
		return err
	}
	var count csp.Count
	if s.All || s.Limit > 0 {
		count.Complete, err = s.list(ctx, enumerator)
		count.Solutions, count.Stats = big.NewInt(int64(s.found)), *stats.Load()
	} else if count, err = enumerator.Count(ctx, s.reduced.Formula, s.reduced.Shown); err == nil {
		count.Solutions = new(big.Int).Mul(count.Solutions, s.reduced.Factor)
	}
	if err != nil {
		return err
	}
	s.answer.Solutions, s.answer.Complete, s.result.Stats = count.Solutions.String(), &count.Complete, count.Stats
	if count.Solutions.Sign() > 0 {
		s.result.Status = csp.Sat
	} else if count.Complete {
		s.result.Status = csp.Unsat
	}
	return nil
}

// list goes through the solutions up to the limit, and reports whether it met all.
func (s *solving) list(ctx context.Context, enumerator csp.Enumerator) (complete bool, _ error) {
	for a, err := range enumerator.Solutions(ctx, s.reduced.Formula, s.reduced.Shown) {
		if err != nil {
			return false, ended.Unless(ctx, err)
		}
		s.result.Assignment = a
		for solution, err := range s.reduced.LiftAll(a) {
			if err == nil && s.Lists() {
				err = s.print(solution)
			}
			if s.found++; err != nil || s.found == s.Limit || ctx.Err() != nil {
				return false, err
			}
		}
		if s.con.Live() {
			s.live.bounds.Store(new(strconv.Itoa(s.found) + " found"))
		}
	}
	return true, nil
}

// print hands the printer a solution that is not yet the result.
func (s *solving) print(solution *report.Solution) error {
	s.describe(&solution.Details, s.in)
	s.con.Status("") // it shares the terminal with standard output
	return s.printer.Found(solution)
}
