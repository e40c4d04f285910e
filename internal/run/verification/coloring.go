package verification

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
)

// checkColoring checks a JSON result. The question is the caller's, though a result that
// only asks whether some colors are enough may say how many: its claims name the number.
func (v *verifier) checkColoring(ctx context.Context, in *input.Problem, stored *report.Coloring) (verify.Report, error) {
	s := v.Settings
	_, isCommon := s.CommonCapacity()
	switch asked := console.Counted(stored.Asked, "color"); {
	case stored.Precolor != nil && s.Precolor == "":
		return verify.Report{}, exit.Usagef("the result was made with --precolor %s, so verify needs that too", stored.Precolor.Path)
	case stored.Asked < 0 || stored.Asked > math.MaxInt32:
		return rejected(fmt.Errorf("no palette has %s", asked)), nil
	case s.Colors > 0 || s.Palette != nil || stored.Asked == 0:
	case s.Balance:
		return rejected(fmt.Errorf("it balances %s, so verify needs --colors %d or the --palette", asked, stored.Asked)), nil
	case s.Capacity != "" && !isCommon: // colors beyond the file's would have no limit
		return rejected(fmt.Errorf("it shares the capacities among %s, so verify needs --colors %d or the --palette", asked, stored.Asked)), nil
	default:
		s.Colors = stored.Asked
		if stored.Status == coloring.Infeasible.String() { // a coloring is one whatever the palette
			v.takeFromResult(fmt.Sprintf("a palette of %s; --colors K states yours", asked))
		}
	}
	q, err := v.kept.Question(ctx, v.con, &s, in)
	if err != nil {
		return verify.Report{}, err
	}
	answer, fault := stored.Answer(&q.Question)
	if fault = cmp.Or(fault, v.sameSource(stored.Input, in.File)); fault == nil && stored.Precolor != nil {
		fault = v.sameSource(*stored.Precolor, *q.Precolor)
	}
	if fault != nil {
		return rejected(fault), nil
	}
	if stored.Near != nil && answer.Coloring != nil && !q.Plain() { // its bounds speak of the ball
		answer = feasible(q, answer.Coloring)
	}
	if stored.Encoding != nil && v.proof != nil {
		if ours := reduction.SearchedEncoding(ctx, q.Question.Question, answer); ours != nil && ours.SHA256 != stored.Encoding.SHA256 {
			v.con.Warnf("%s", otherEncoding(stored.Encoding))
			v.proof = nil // its bounds stay claims, and are not called false
		}
	}
	return v.checkAnswer(ctx, q, answer, stored.Near)
}

// feasible is the answer that claims nothing but its coloring.
func feasible(q *input.Question, c coloring.Coloring) rules.Answer {
	a := rules.Answer{Result: coloring.Result{Status: coloring.Feasible, Coloring: c}}
	if q.Check(c) == nil {
		q.Evaluate(&a)
	}
	return a
}

func (v *verifier) checkAnswer(ctx context.Context, q *input.Question, a rules.Answer, near *report.Near) (verify.Report, error) {
	if err := v.writeRefutation(ctx, q.Question.Question, a); err != nil {
		return verify.Report{}, err
	}
	outcome, err := v.run(ctx, near, a.Coloring != nil, func(ctx context.Context) (verify.Report, error) {
		return verify.Answer(ctx, q.Question.Question, a, v.proof)
	})
	for i, f := range outcome.Findings {
		outcome.Findings[i] = reworded(f, q)
	}
	if err == nil && a.Coloring != nil && q.Check(a.Coloring) == nil {
		if fault := q.CheckInput(a.Coloring); fault != nil {
			return rejected(fault), nil
		}
	}
	return outcome, err
}

var claimedCost = lazy.MustCompile(`cost (of at least )?\d+`)

// reworded puts f in the input's terms. The checker knows only the derived graph, and whole numbers.
func reworded(f verify.Finding, q *input.Question) verify.Finding {
	f.Claim = claimedCost.ReplaceAllStringFunc(f.Claim, func(words string) string {
		start := strings.TrimRight(words, "0123456789")
		units, _ := strconv.ParseInt(words[len(start):], 10, 64) // the checker wrote it
		return start + report.Number(q.Amount(units))
	})
	if q.Graph != q.Input {
		f.Reason = strings.Replace(f.Reason, "no edge joins two vertices of one color", "no two that must differ share a color", 1)
	}
	return f
}

// checkTable checks a coloring as text, CSV or a workbook, which someone may have edited.
// It lists all that is wrong with it.
func (v *verifier) checkTable(ctx context.Context, in *input.Problem, table input.Text) (verify.Report, error) {
	const mostFaults = 100
	if v.Proof != "" || v.CNF != "" || filepath.Ext(v.Result) == ".drat" {
		return verify.Report{}, exit.Usagef("a proof about a graph needs the result of skewball color --json, which states the bound")
	}
	q, colors, faults, err := v.kept.Answered(ctx, v.con, &v.Settings, in, table)
	if err != nil {
		return verify.Report{}, err
	}
	if colors != nil {
		for fault := range q.Faults(colors) {
			if len(faults) == mostFaults {
				faults = append(faults, errors.New("there are more faults than these"))
				break
			}
			faults = append(faults, fault)
		}
	}
	if faults == nil {
		return v.checkAnswer(ctx, q, feasible(q, colors), nil)
	}
	var outcome verify.Report
	for _, fault := range faults {
		outcome.Findings = append(outcome.Findings, verify.Finding{Outcome: verify.Rejected, Claim: "the coloring", Reason: fault.Error()})
	}
	return outcome, nil
}

// writeRefutation writes the formula that a's proof must refute, if that is asked for.
func (v *verifier) writeRefutation(ctx context.Context, q rules.Question, a rules.Answer) error {
	if v.CNF == "" {
		return nil
	}
	if a.Witness.Refutation == nil && a.Searched == nil {
		v.con.Warnf("the lower bound rests on no refutation, so %s is not written", v.CNF)
		return nil
	}
	f, err := verify.AnswerCNF(ctx, q, a)
	if err != nil {
		v.con.Warnf("%s is not written: %v", v.CNF, err)
		return nil
	}
	if r := a.Witness.Refutation; r != nil {
		return v.writeCNF(f, "unsatisfiable exactly if the witness's subgraph has no coloring with "+console.Counted(r.Colors, "color"))
	}
	return v.writeCNF(f, "unsatisfiable exactly if no coloring beats the bounds that the result found by search")
}

// graphFlag returns a flag that was given and that only a graph has a use for, or "".
func (v *verifier) graphFlag() string {
	if flags := v.Settings.JobFlags(); flags != nil {
		return flags[0]
	}
	if v.Settings.Colors > 0 {
		return "--colors"
	}
	return ""
}

// checkFormulaFlags refuses the flags of a graph. --precolor only draws a warning, since
// scripts may pass it with any input.
func (v *verifier) checkFormulaFlags() error {
	const misplaced = "%s is for a graph, and the claim to check is about a formula"
	if flag := v.graphFlag(); flag != "" {
		return exit.Usagef(misplaced, flag)
	}
	if v.Settings.Precolor != "" {
		v.con.Warnf(misplaced, "--precolor")
	}
	return nil
}
