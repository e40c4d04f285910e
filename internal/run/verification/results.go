package verification

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/ksat"
)

func (v *verifier) writeCNF(f *ksat.Formula, comments ...string) error {
	if v.CNF == "" {
		return nil
	}
	return atomicfile.Write(v.CNF, func(w io.Writer) error { return format.WriteCNF(w, f, comments...) })
}

func (v *verifier) checkStored(ctx context.Context, result report.Result) (verify.Report, error) {
	// The input is read as the command that made the result would read it.
	want := format.AnyKind
	if result.Solution != nil {
		want = format.FormulaKind
	}
	in, err := input.Read(ctx, v.con, v.Input, &v.Settings, want)
	switch {
	case errors.Is(err, format.ErrWrongKind), err == nil && (in.Graph != nil) != (result.Coloring != nil):
		return rejected(errors.New("one of them is about a graph, and the other about a formula")), nil
	case err != nil:
		return verify.Report{}, err
	case in.Graph != nil:
		return v.checkColoring(ctx, in, result.Coloring)
	default:
		v.doubtKind(ctx, in)
		return v.checkSolution(ctx, in, result.Solution)
	}
}

// run calls check within the time limit. An answer to --near speaks of a ball,
// for which there is no evidence, so only a solution that it holds is checked.
func (v *verifier) run(ctx context.Context, near *report.Near, solved bool, check func(context.Context) (verify.Report, error)) (verify.Report, error) {
	ctx, cancel := config.Limit(ctx, v.Settings.Timeout)
	defer cancel()
	var outcome verify.Report
	var err error
	if near == nil || solved {
		outcome, err = check(ctx)
	}
	if near != nil {
		ball := verify.Finding{Outcome: verify.Claimed, Claim: "what lies near the earlier solution", Reason: "--near gives no evidence"}
		outcome = verify.Report{Findings: append(outcome.Findings, ball)}
	}
	return outcome, input.CannotRead(v.Proof, err)
}

// checkStream checks the results for some graphs of a file that holds many.
func (v *verifier) checkStream(ctx context.Context, results []report.Result) (verify.Report, error) {
	if v.Proof != "" || v.CNF != "" {
		return verify.Report{}, exit.Usagef("--proof and --write-cnf take the result for a file of one problem")
	}
	all, answersAll := verify.Report{Certified: true}, true
	for in, err := range input.Graphs(ctx, v.con, v.Input, &v.Settings) {
		if len(results) == 0 { // what follows the last need not be readable
			answersAll = false
			break
		}
		if err != nil {
			return all, err
		}
		stored := results[0].Coloring
		if stored == nil || stored.Input.Index != in.File.Index {
			answersAll = false
			continue
		}
		if in.File.SHA256 == "" { // a pipe's is not known before its end
			stored.Input.SHA256 = ""
		}
		outcome, err := v.checkColoring(ctx, in, stored)
		if err != nil {
			return all, err
		}
		for _, f := range outcome.Findings {
			f.Claim = fmt.Sprintf("graph %d, %s", in.File.Index, f.Claim)
			all.Findings = append(all.Findings, f)
		}
		all.Certified, results = all.Certified && outcome.Certified, results[1:]
	}
	if len(results) > 0 {
		return rejected(fmt.Errorf("the input has no graph for %s", console.Counted(len(results), "result"))), nil
	}
	if !answersAll {
		v.takeFromResult("which of the input's graphs to answer, and leaves some out")
	}
	return all, nil
}
