package verification

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/model"
)

const restsOnEncoding = "; this rests on skewball's encoding of the input"

// checkEncoded checks a result for a model or a MaxSAT problem. A solution is held against
// the input itself, but a proof can only speak of an encoding.
func (v *verifier) checkEncoded(ctx context.Context, in *input.Problem, stored *report.Solution, status csp.Status) (verify.Report, error) {
	switch {
	case status != csp.Sat && (stored.Values != nil || stored.Objective != nil || stored.IsOptimal()):
		return rejected(fmt.Errorf("the status is %s, yet it speaks of a solution", status)), nil
	case status == csp.Unknown:
		return verify.CSP(ctx, nil, csp.Result{}, nil)
	case status == csp.Unsat:
		finding, err := v.refute(ctx, "unsatisfiable", in, stored)
		return verify.Report{Certified: finding.Outcome == verify.Certified, Findings: []verify.Finding{finding}}, err
	}
	solution := verify.Finding{Outcome: verify.Certified, Claim: "satisfiable", Reason: "the values satisfy every constraint of the input itself, with no encoding"}
	actual, fault := restate(in, stored)
	if fault == nil && stored.Objective != nil && *stored.Objective != *actual.Objective {
		fault = fmt.Errorf("the objective is %d, not %d", *actual.Objective, *stored.Objective)
	}
	if fault != nil {
		solution.Outcome, solution.Reason = verify.Rejected, fault.Error()
		return verify.Report{Findings: []verify.Finding{solution}}, nil
	}
	if actual.Objective == nil {
		return verify.Report{Certified: true, Findings: []verify.Finding{solution}}, nil
	}
	solution.Claim = fmt.Sprintf("a solution with objective %d", *actual.Objective)
	actual.ObjectiveBound, actual.Optimal, actual.Encoding = stored.ObjectiveBound, stored.Optimal, stored.Encoding
	outcome, err := v.checkBound(ctx, in, actual)
	outcome.Findings = slices.Insert(outcome.Findings, 0, solution)
	return outcome, err
}

// checkBound checks what a result says of better solutions than its own. A bound short of
// the objective may stay a claim.
func (v *verifier) checkBound(ctx context.Context, in *input.Problem, s *report.Solution) (verify.Report, error) {
	value := *s.Objective
	if s.ObjectiveBound == nil && !s.IsOptimal() {
		return verify.Report{Certified: true}, nil
	}
	bound := *cmp.Or(s.ObjectiveBound, &value)
	finding := verify.Finding{Outcome: verify.Claimed, Claim: fmt.Sprintf("none is better than %d", bound), Reason: "only an optimum gets a proof"}
	maximizes := false
	if in.Model != nil {
		_, maximizes, _ = in.Model.Objective()
	}
	var err error
	switch {
	case bound == value:
		finding, err = v.refute(ctx, finding.Claim, in, s)
	case maximizes == (bound < value):
		finding.Outcome, finding.Reason = verify.Rejected, "the solution itself is"
	case s.IsOptimal():
		finding.Outcome, finding.Reason = verify.Rejected, "that does not make the solution optimal"
	default:
		return verify.Report{Certified: true, Findings: []verify.Finding{finding}}, nil
	}
	return verify.Report{Certified: finding.Outcome == verify.Certified, Findings: []verify.Finding{finding}}, err
}

// refute checks the claim that there is no solution, or with an objective in s none better.
func (v *verifier) refute(ctx context.Context, claim string, in *input.Problem, s *report.Solution) (verify.Finding, error) {
	claimed := func(reason string) (verify.Finding, error) {
		return verify.Finding{Outcome: verify.Claimed, Claim: claim, Reason: reason}, nil
	}
	if m := in.Model; m != nil && m.Narrowed && (s.Objective == nil || !m.KeepsBest) {
		return claimed("the reader had to guess bounds for a variable, and a proof says nothing of the values beyond them")
	}
	f, err := refutedFormula(ctx, in, s)
	switch {
	case ctx.Err() != nil:
		return claimed("the check was stopped before its end")
	case err != nil:
		return claimed("the input could not be encoded: " + err.Error())
	case s.Encoding != nil && s.Encoding.SHA256 != reduction.Fingerprint(f):
		return claimed(otherEncoding(s.Encoding))
	}
	outcome, err := verify.CSP(ctx, f, csp.Result{Status: csp.Unsat}, v.proof)
	if err != nil {
		return verify.Finding{}, err
	}
	finding := outcome.Findings[0]
	if finding.Claim = claim; outcome.Certified {
		finding.Reason += restsOnEncoding
	}
	return finding, nil
}

func otherEncoding(stored *report.Encoding) string {
	return fmt.Sprintf("the proof is for the encoding of skewball %s, and this one makes another; verify with that release, or solve again", stored.Release)
}

// restate returns the solution in stored as skewball would have stated it, once it has
// held that against the input, which is a model or a MaxSAT problem.
func restate(in *input.Problem, stored *report.Solution) (*report.Solution, error) {
	if in.MaxSAT != nil {
		literals := report.Solution{Status: stored.Status, Assignment: stored.Assignment}
		result, err := literals.CNFResult(&in.MaxSAT.Hard)
		if err != nil {
			return nil, err
		}
		return reduction.StateMaxSAT(in.MaxSAT, result.Model)
	}
	values := model.Solution(stored.Assignment)
	if values == nil || reduction.Unknown(in).Problem == report.CSP {
		var err error
		if values, err = solutionByName(in.Model, stored.Values); err != nil {
			return nil, err
		}
	}
	if err := in.Model.Check(values); err != nil {
		return nil, err
	}
	actual := reduction.StateValues(in.Model, values)
	if stored.Assignment != nil && len(stored.Assignment) != len(values) {
		return nil, fmt.Errorf("the assignment has %d variables, the input %d", len(stored.Assignment), len(values))
	}
	for x, color := range stored.Assignment {
		if color != actual.Assignment[x] {
			return nil, fmt.Errorf("the value of %q is not the one in the assignment", in.Model.Vars()[x].Name)
		}
	}
	if stored.Values == nil {
		return actual, nil
	}
	return actual, checkValues(stored.Values, actual.Values)
}

func solutionByName(m *format.Model, values report.Object[int64]) (model.Solution, error) {
	named := make(map[string]int64, len(values))
	for _, member := range values {
		named[member.Name] = member.Value
	}
	s := make(model.Solution, len(m.Vars()))
	for i, v := range m.Vars() {
		var given bool
		if s[i], given = named[v.Name]; !given && v.Aux {
			return nil, errors.New("it lacks the variables that the file does not show, which a result made with --json has")
		} else if !given {
			return nil, fmt.Errorf("it gives no value to %q", v.Name)
		}
	}
	return s, nil
}
