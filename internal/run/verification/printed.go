package verification

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/ksat"
)

var (
	namedValues   = lazy.MustCompile(`<instantiation|(?m)^v .*=`)
	valueLine     = lazy.MustCompile(`(?m)^v[ \t]`)
	optimumLine   = lazy.MustCompile(`(?m)^s OPTIMUM FOUND`)
	denialLine    = lazy.MustCompile(`(?m)^s (UNSATISFIABLE|UNKNOWN)`)
	objectiveLine = lazy.MustCompile(`(?m)^o (-?\d+)\b`)
)

// checkPrinted checks a solver's output. Unless that is in the input's own terms, it is a
// SAT solver's answer for what reduce writes.
func (v *verifier) checkPrinted(ctx context.Context, in *input.Problem, printed string) (verify.Report, error) {
	if !denialLine.MatchString(printed) && (in.MaxSAT != nil && valueLine.MatchString(printed) || in.Model != nil && namedValues.MatchString(printed)) {
		stored, err := v.readSolution(in, printed)
		if err != nil {
			return verify.Report{}, err
		}
		return v.checkSolution(ctx, in, stored)
	}
	in, err := in.AsCSP(ctx)
	if err != nil {
		return verify.Report{}, err
	}
	return v.checkSATAnswer(ctx, in, printed)
}

// readSolution reads the "v" lines for a model or a MaxSAT problem, with what the "s"
// and "o" lines claim of them.
func (v *verifier) readSolution(in *input.Problem, printed string) (*report.Solution, error) {
	s := &report.Solution{Status: csp.Sat.String()}
	if in.MaxSAT != nil {
		a, warnings, err := format.ReadAssignment(strings.NewReader(printed), v.Result, in.Input)
		if err != nil {
			return nil, err
		}
		input.Warn(v.con, warnings)
		s.Assignment = report.NewCNFSolution(ksat.Result{Status: csp.Sat, Model: ksat.Lift(a)}).Assignment
	} else {
		values, err := in.Model.ReadValues(strings.NewReader(printed), v.Result)
		if err != nil {
			return nil, err
		}
		for _, name := range slices.Sorted(maps.Keys(values)) {
			s.Values = append(s.Values, report.Member[int64]{Name: name, Value: values[name]})
		}
	}
	if optimumLine.MatchString(printed) {
		s.Optimal = new(true)
	}
	if lines := objectiveLine.FindAllStringSubmatch(printed, -1); lines != nil {
		value, err := strconv.ParseInt(lines[len(lines)-1][1], 10, 64)
		if err != nil {
			return nil, fmt.Errorf(`%s: the last "o" line is out of range`, v.Result)
		}
		s.Objective = &value
	}
	return s, nil
}

func (v *verifier) checkSATAnswer(ctx context.Context, in *input.Problem, printed string) (verify.Report, error) {
	f := in.CNF
	var r *reduction.Reduction
	var encoded *cnf.Encoded
	if f == nil {
		var err error
		if r, err = reduction.New(ctx, in, reduction.Best); err != nil {
			return verify.Report{}, err
		}
		if encoded, err = cnf.Encode(r.Formula, cnf.Direct); err != nil {
			return verify.Report{}, err
		}
		f = encoded.Formula
	}
	if err := v.writeCNF(f); err != nil {
		return verify.Report{}, err
	}
	answer, err := verify.ReadAnswer(strings.NewReader(printed), f.Vars())
	switch {
	case errors.Is(err, csp.ErrWrongAnswer):
		return rejected(err), nil
	case err != nil:
		return verify.Report{}, fmt.Errorf("%s: %w; expected a result made with --json, or a SAT solver's output", v.Result, err)
	case answer.Status == csp.Sat && answer.Model == nil && f.Vars() > 0:
		return verify.Report{Findings: []verify.Finding{{Outcome: verify.Claimed, Claim: "satisfiable", Reason: "there is no model"}}}, nil
	}
	ctx, cancel := config.Limit(ctx, v.Settings.Timeout)
	defer cancel()
	if in.CNF != nil || in.CSP != nil {
		outcome, err := verify.CNF(ctx, f, answer, v.proof)
		return outcome, input.CannotRead(v.Proof, err)
	}
	stored := new(report.Solution)
	if answer.Status == csp.Sat {
		if err = f.Check(answer.Model); err == nil {
			stored, err = r.Lift(encoded.Lift(answer.Model))
		}
		if err != nil {
			return rejected(err), nil
		}
	}
	outcome, err := v.checkEncoded(ctx, in, stored, answer.Status)
	return outcome, input.CannotRead(v.Proof, err)
}
