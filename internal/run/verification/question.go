package verification

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/console"
)

// takeFromResult notes a part of the question that the result chose.
func (v *verifier) takeFromResult(what string) {
	if !slices.Contains(v.chosen, what) {
		v.chosen = append(v.chosen, what)
	}
}

// doubtKind notes if in is a formula only because the result is about one: rows such as
// "1 2 0" may be clauses or weighted edges. Only a file without its header leaves that open,
// and that draws a warning.
func (v *verifier) doubtKind(ctx context.Context, in *input.Problem) {
	if v.Settings.Format != "" || in.CNF == nil || len(in.Report.Warnings) == 0 || !canReread(v.Input) {
		return
	}
	if other, err := input.Read(ctx, console.New(nil, io.Discard, io.Discard), v.Input, &v.Settings, format.AnyKind); err == nil && other.Graph != nil {
		v.takeFromResult("to read the input as a formula, though it may be a graph; --format says which it is")
	}
}

// qualify tells where a certificate may answer another question than the caller has in mind.
// What the result chose is a warning, since stored results have always been checked so, and
// under FixedQuestion a fault.
func (v *verifier) qualify(outcome verify.Report) verify.Report {
	if !outcome.Certified {
		return outcome
	}
	for _, what := range v.chosen {
		if v.FixedQuestion {
			outcome.Certified = false
			outcome.Findings = append(outcome.Findings, verify.Finding{Outcome: verify.Rejected, Claim: "an answer to your question", Reason: "the result chose " + what})
		} else {
			v.con.Warnf("the result chose %s", what)
		}
	}
	given := slices.Concat(v.Settings.ReaderFlags(), v.Settings.JobFlags())
	isUnchecked := func(word string) bool { return strings.HasPrefix(word, "--") && !slices.Contains(given, word) }
	if at := slices.IndexFunc(v.madeWith, isUnchecked); at >= 0 && outcome.Certified {
		v.con.Warnf("this was checked without %s; %s", v.madeWith[at], v.flagAdvice())
	}
	return outcome
}
