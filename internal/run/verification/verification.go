// Package verification is the verify command: it reads a stored result and its input,
// has package verify check the claims, and writes the findings.
package verification

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
)

// Task is what verify is to check.
type Task struct {
	Input  string
	Result string // if empty, the claim is that Input is unsatisfiable
	Proof  string
	CNF    string // where to write the formula that a proof must refute
	// AnyFile accepts a result that was made from a file with other bytes.
	AnyFile bool
	// FixedQuestion rejects a result that chooses part of its question.
	FixedQuestion bool
	// Settings gives the reader's flags, the question about a graph, Timeout, JSON and Quiet.
	Settings config.Settings
}

// A verifier is one run of verify.
type verifier struct {
	Task
	con   *console.Console
	proof io.Reader
	kept  input.Kept
	// madeWith are the reader and job flags that the result names. They serve for advice
	// only, or a result could choose the problem that it is checked against.
	madeWith []string
	// chosen are the parts of the question that the caller left open, and the result settled.
	chosen []string
}

// Run checks a result, and says what is certified and what is only claimed.
func Run(ctx context.Context, con *console.Console, task Task) (exit.Code, error) {
	v := verifier{Task: task, con: con.Quiet(task.Settings.Quiet), kept: input.Kept{}}
	if err := v.checkUsage(); err != nil {
		return exit.Of(err), err
	}
	if v.Proof == "-" {
		v.proof = con.In
	} else if v.Proof != "" {
		file, err := os.Open(v.Proof)
		if err != nil {
			return exit.Failed, input.CannotRead(v.Proof, err)
		}
		defer func() { _ = file.Close() }() // it was only read
		v.proof = file
	}
	outcome, err := v.check(ctx)
	if err == nil {
		outcome = v.qualify(outcome)
		err = v.write(v.advise(outcome))
	} else {
		err = v.diagnose(ctx, err)
	}
	if err == nil && !outcome.Certified {
		return exit.CheckFailed, nil
	}
	return exit.Of(err), err
}

func (v *verifier) checkUsage() error {
	if err := v.Settings.Validate(""); err != nil {
		return err
	}
	var writes []string
	switch {
	case v.Result == "" && v.Proof == "":
		return exit.Usagef("missing RESULT, or --proof for the claim that INPUT is unsatisfiable")
	case v.CNF == "-":
		return exit.Usagef("--write-cnf needs a file; standard output is for the findings")
	case v.CNF != "":
		writes = []string{v.CNF}
	}
	reads := config.Run{Command: config.Color, Inputs: []string{v.Input, v.Result, v.Proof}, Settings: v.Settings}.Reads()
	return output.Check(reads, writes)
}

// check tells JSON results from text.
func (v *verifier) check(ctx context.Context) (verify.Report, error) {
	if v.Result == "" {
		return v.checkText(ctx, input.Text{Content: "s UNSATISFIABLE"})
	}
	text, err := input.ReadResult(ctx, v.con, v.Result, &v.Settings)
	if err != nil {
		return verify.Report{}, err
	}
	if !jsonText.MatchString(text.Content) {
		return v.checkText(ctx, text)
	}
	results, err := report.ReadAll(text.Reader())
	if len(results) > 0 {
		v.madeWith = results[0].Details().ReaderFlags
		if stored := results[0].Coloring; stored != nil {
			v.madeWith = slices.Concat(v.madeWith, stored.JobFlags)
		}
	}
	if err != nil {
		return verify.Report{}, fmt.Errorf("%s: %w", v.Result, err)
	}
	if results[0].Solution != nil {
		if err := v.checkFormulaFlags(); err != nil {
			return verify.Report{}, err
		}
	}
	switch {
	case len(results) == 1 && (results[0].Coloring == nil || results[0].Coloring.Input.Index == 0):
		return v.checkStored(ctx, results[0])
	case results[0].Solution != nil:
		return v.checkList(ctx, results)
	default:
		return v.checkStream(ctx, results)
	}
}

// checkText checks a table of colors for a graph, or a solver's printed answer for a formula.
func (v *verifier) checkText(ctx context.Context, text input.Text) (verify.Report, error) {
	want := format.AnyKind
	if printedText.MatchString(text.Content) {
		want = format.FormulaKind
	}
	in, err := input.Read(ctx, v.con, v.Input, &v.Settings, want)
	switch {
	case errors.Is(err, format.ErrWrongKind):
		return verify.Report{}, exit.Usagef("a graph needs a result of skewball color")
	case err != nil:
		return verify.Report{}, err
	case in.Graph != nil:
		return v.checkTable(ctx, in, text)
	}
	if err := v.checkFormulaFlags(); err != nil {
		return verify.Report{}, err
	}
	if want == format.FormulaKind {
		v.doubtKind(ctx, in)
	}
	return v.checkPrinted(ctx, in, text.Content)
}

func (v *verifier) write(outcome verify.Report) error {
	out := output.To(v.con, "")
	if v.Settings.JSON {
		return json.NewEncoder(out).Encode(struct {
			verify.Report
			Chosen  []string `json:"chosen_by_result,omitempty"`
			Version int      `json:"version"`
		}{outcome, v.chosen, report.Version})
	}
	var text bytes.Buffer
	verdict := "NOT CERTIFIED"
	for _, f := range outcome.Findings {
		fmt.Fprintf(&text, "%-9s  %s: %s\n", f.Outcome, f.Claim, console.Harmless(f.Reason))
		if f.Outcome == verify.Rejected {
			verdict = "REJECTED"
		}
	}
	if outcome.Certified {
		verdict = "CERTIFIED"
	}
	_, err := fmt.Fprintf(out, "%s%s\n", &text, verdict)
	return err
}

// rejected is the outcome for a result that does not even fit the input.
func rejected(fault error) verify.Report {
	return verify.Report{Findings: []verify.Finding{{Outcome: verify.Rejected, Claim: "a result for this input", Reason: fault.Error()}}}
}

// sameSource returns a fault if a result names another file than the one read.
// The evidence decides either way; this catches a mix-up that it would survive.
func (v *verifier) sameSource(named, read report.File) error {
	if v.AnyFile || named.SHA256 == "" || named.SHA256 == read.SHA256 {
		return nil
	}
	return errors.New("it was made from " + named.Path + ", whose SHA-256 is not that of " + read.Path + "; --any-file checks it anyway")
}
