package verification

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/cnf"
)

// checkSolution checks a result of solve.
func (v *verifier) checkSolution(ctx context.Context, in *input.Problem, stored *report.Solution) (verify.Report, error) {
	fault := v.sameSource(stored.Input, in.File)
	if !in.HasObjective() && (stored.Objective != nil || stored.ObjectiveBound != nil || stored.Optimal != nil) {
		fault = errors.New("it speaks of an objective, and the input has none")
	}
	solved := stored.Status == csp.Sat.String()
	if stored.Status == csp.Unsat.String() && stored.Solutions != "" && stored.Solutions != "0" {
		fault = errors.New("the status is unsat, yet it counts solutions")
	}
	switch {
	case fault != nil:
		return rejected(fault), nil
	case stored.Solutions != "" && stored.Status != csp.Unsat.String():
		count := verify.Finding{Outcome: verify.Claimed, Claim: "the number of solutions", Reason: "a count comes with no evidence"}
		return verify.Report{Findings: []verify.Finding{count}}, nil
	}
	// Values are best held against the model itself.
	if !solved || stored.Values == nil {
		var err error
		if in, err = in.AsCSP(ctx); err != nil {
			return verify.Report{}, err
		}
	}
	check, fault := v.checker(in, stored)
	if fault != nil {
		return rejected(fault), nil
	}
	if v.CNF != "" {
		if err := v.writeRefuted(ctx, in, stored); err != nil {
			return verify.Report{}, err
		}
	}
	return v.run(ctx, stored.Near, solved, check)
}

// checker returns what checks a result, or the fault if that does not fit the input.
func (v *verifier) checker(in *input.Problem, stored *report.Solution) (func(context.Context) (verify.Report, error), error) {
	switch {
	case in.CNF != nil:
		result, err := stored.CNFResult(in.CNF)
		return func(ctx context.Context) (verify.Report, error) { return verify.CNF(ctx, in.CNF, result, v.proof) }, err
	case in.CSP != nil:
		result, err := stored.CSPResult(in.CSP.Formula)
		if err == nil && stored.Values != nil {
			err = checkValues(stored.Values, reduction.Values(in.CSP, result.Assignment))
		}
		return func(ctx context.Context) (verify.Report, error) {
			outcome, err := verify.CSP(ctx, in.CSP.Formula, result, v.proof)
			if in.CSP.Named() && result.Status == csp.Unsat && outcome.Certified {
				outcome.Findings[0].Reason += restsOnEncoding
			}
			return outcome, err
		}, err
	}
	status, err := stored.StatusFor(reduction.Unknown(in).Problem)
	return func(ctx context.Context) (verify.Report, error) { return v.checkEncoded(ctx, in, stored, status) }, err
}

// checkValues holds the values that people read against those of the assignment that
// gets checked.
func checkValues(values, actual report.Object[int64]) error {
	want := make(map[string]int64, len(actual))
	for _, member := range actual {
		want[member.Name] = member.Value
	}
	for _, member := range values {
		if value, known := want[member.Name]; !known || value != member.Value {
			return fmt.Errorf("the value of %q is not the one in the assignment", member.Name)
		}
	}
	if len(values) != len(want) {
		return fmt.Errorf("there are %d values for %d variables", len(values), len(want))
	}
	return nil
}

// checkList checks the results of --all, of which only the last may claim more than
// to be a solution.
func (v *verifier) checkList(ctx context.Context, results []report.Result) (verify.Report, error) {
	in, err := input.Read(ctx, v.con, v.Input, &v.Settings, format.FormulaKind)
	if err != nil {
		return verify.Report{}, err
	}
	v.doubtKind(ctx, in)
	earlier := *v
	earlier.proof, earlier.CNF = nil, ""
	var outcome verify.Report
	for i, result := range results {
		s := result.Solution
		switch {
		case s == nil:
			return rejected(errors.New("it mixes colorings with solutions")), nil
		case i == len(results)-1:
			outcome, err = v.checkSolution(ctx, in, s)
		case s.Status != csp.Sat.String() || s.IsOptimal() || s.ObjectiveBound != nil:
			return rejected(fmt.Errorf("result %d is followed by others, yet is no plain solution", i+1)), nil
		default:
			outcome, err = earlier.checkSolution(ctx, in, s)
		}
		if err != nil || i < len(results)-1 && !outcome.Certified {
			outcome.Findings = slices.Insert(outcome.Findings, 0, verify.Finding{Outcome: verify.Claimed, Claim: "a list of solutions", Reason: fmt.Sprintf("the check ends at result %d", i+1)})
			return outcome, err
		}
	}
	list := verify.Finding{Outcome: verify.Certified, Claim: console.Counted(len(results)-1, "solution") + " before the last result", Reason: "each satisfies every constraint"}
	outcome.Findings = slices.Insert(outcome.Findings, 0, list)
	return outcome, nil
}

// refutedFormula returns the formula that a proof of stored must refute, for any input
// but a CNF.
func refutedFormula(ctx context.Context, in *input.Problem, stored *report.Solution) (*csp.Formula, error) {
	r, err := reduction.New(ctx, in, reduction.Best)
	if err != nil {
		return nil, err
	}
	if stored.Objective == nil {
		return r.Formula, nil
	}
	better, _, err := r.Better(*stored.Objective)
	return better, err
}

// writeRefuted is --write-cnf.
func (v *verifier) writeRefuted(ctx context.Context, in *input.Problem, stored *report.Solution) error {
	in, err := in.AsCSP(ctx)
	if err != nil {
		return err
	}
	if in.CNF != nil {
		return v.writeCNF(in.CNF)
	}
	f, err := refutedFormula(ctx, in, stored)
	if err != nil {
		return err
	}
	encoded, err := cnf.Encode(f, cnf.Direct)
	if err != nil {
		return err
	}
	return v.writeCNF(encoded.Formula)
}
