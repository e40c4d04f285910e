package job

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/solve"
)

// solve answers for the CNF or CSP at path.
func (j *job) solve(ctx context.Context, path string) (_ exit.Code, err error) {
	if err := j.prepareEngine(); err != nil {
		return exit.Failed, err
	}
	in := j.input
	if in == nil {
		if in, err = input.Read(ctx, j.con, path, j.Settings, format.FormulaKind); err != nil {
			return exit.Failed, err
		}
	}
	if j.Pack > 0 && in.CSP != nil && in.CSP.Formula.Colors() != 2 {
		return exit.Usage, exit.Usagef("--pack takes a CNF, and %s has %s", in.Report.File, console.Counted(in.CSP.Formula.Colors(), "color"))
	}
	var ball *ball
	if j.Near != "" {
		if ball, err = j.readAssignment(ctx, in); err != nil {
			return exit.Failed, err
		}
	}
	result, err := j.findSolution(ctx, in, ball)
	if err != nil {
		return exit.Failed, err
	}

	answer := newSolution(in, result)
	j.describe(&answer.Details, in)
	answer.Notes = j.notes
	if ball != nil {
		answer.Near = &ball.Near
	}
	answer.Check = j.check(ctx, func(ctx context.Context, g compare.Gini) compare.Check {
		if in.CNF != nil {
			return g.CheckCNF(ctx, in.CNF, lifted(result))
		}
		return g.CheckCSP(ctx, in.CSP.Formula, result)
	})
	code := solutionCode(result.Status)
	if announce(j.con, answer.Check) {
		code = exit.CheckFailed
	}
	err = output.Write(j.con, j.Output, func(w io.Writer) error { return answer.Write(w, output.Format(j.Settings)) })
	if err == nil && result.Status != csp.Sat {
		j.explainEmpty(answer.Status, "solution", output.Format(j.Settings) != report.CSV)
	}
	return code, err
}

// solutionCode returns the exit code of solve for status.
func solutionCode(status csp.Status) exit.Code {
	switch status {
	case csp.Sat:
		return exit.Sat
	case csp.Unsat:
		return exit.Unsat
	default:
		return exit.OK
	}
}

// findSolution searches everywhere, or within ball if there is one.
func (j *job) findSolution(ctx context.Context, in *input.Problem, ball *ball) (result csp.Result, err error) {
	err = j.withProof(func(proof io.Writer) (bool, error) {
		var solver csp.Solver = ball
		if ball == nil {
			if solver, err = j.solver(ctx, proof); err != nil {
				return false, err
			}
		}
		end, err := j.search(ctx, func(ctx context.Context) (err error) {
			result, err = solveChecked(ctx, solver, in)
			return err
		})
		if err == nil {
			j.explainSolution(result, end)
			if ball != nil && result.Status == csp.Sat {
				ball.Moved = movedVariables(in, ball.centre, result.Assignment)
			}
			ball.explain(j.con, result.Status, "variable")
		}
		return result.Status == csp.Unsat, err
	})
	return result, err
}

// solveChecked returns solver's answer for in, with any solution held against
// the input itself.
func solveChecked(ctx context.Context, solver csp.Solver, in *input.Problem) (result csp.Result, err error) {
	if in.CSP != nil {
		return csp.SolveChecked(ctx, solver, in.CSP.Formula)
	}
	if result, err = csp.SolveChecked(ctx, solver, ksat.Reduce(in.CNF)); err != nil || result.Status != csp.Sat {
		return result, err
	}
	if err := in.CNF.Check(ksat.Lift(result.Assignment)); err != nil {
		return csp.Result{}, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
	}
	return result, nil
}

func lifted(result csp.Result) ksat.Result {
	return ksat.Result{Status: result.Status, Model: ksat.Lift(result.Assignment), Method: result.Method, Stats: result.Stats}
}

// newSolution states result, an answer for in as a CSP, in the file's own terms.
func newSolution(in *input.Problem, result csp.Result) *report.Solution {
	if result.Status != csp.Sat {
		result.Assignment = nil
	}
	if in.CNF != nil {
		return report.NewCNFSolution(lifted(result))
	}
	answer := report.NewCSPSolution(result)
	if in.CSP.Named() {
		for x, c := range result.Assignment {
			answer.Values = append(answer.Values, report.Member[int]{Name: in.CSP.Name(csp.Var(x)), Value: in.CSP.Value(csp.Var(x), c)})
		}
	}
	return answer
}

func (j *job) explainSolution(result csp.Result, end ending) {
	parts := effort(result.Stats)
	if result.Method != "" {
		parts = append([]string{"by " + string(result.Method)}, parts...)
	}
	j.con.Infof("%s: %s", result.Status, strings.Join(append(parts, fmt.Sprintf("%.2fs", end.took.Seconds())), ", "))
	if result.Status != csp.Unknown {
		return
	}
	j.explainStop(end)
	if engine := j.options.Engine; engine == solve.Walk || engine == solve.Schoening {
		j.con.Infof("a walk cannot show that there is no solution; --engine auto can")
	}
}
