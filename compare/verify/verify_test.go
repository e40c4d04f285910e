package verify_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// expect checks that report holds a finding with that outcome and those words,
// and that it is certified only for that outcome.
func expect(t *testing.T, name string, report verify.Report, err error, outcome verify.Outcome, words string) {
	t.Helper()
	found := slices.ContainsFunc(report.Findings, func(f verify.Finding) bool {
		return f.Outcome == outcome && strings.Contains(f.Claim+": "+f.Reason, words)
	})
	if err != nil || !found || report.Certified != (outcome == verify.Certified) {
		t.Errorf("%s: got %+v, %v; want %s, %q", name, report, err, outcome, words)
	}
}

func proofOf(text string) io.Reader {
	if text == "" {
		return nil
	}
	return strings.NewReader(text)
}

func TestFormulas(t *testing.T) {
	var open, closed ksat.Formula
	for i, clause := range [][]ksat.Literal{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}} {
		if closed.Add(clause...); i < 3 {
			open.Add(clause...)
		}
	}
	for name, test := range map[string]struct {
		f       *ksat.Formula
		result  csp.Result
		proof   string
		outcome verify.Outcome
		words   string
	}{
		"a model":         {&open, csp.Result{Status: csp.Sat, Assignment: csp.Assignment{1, 1}}, "", verify.Certified, "satisfies every"},
		"a changed value": {&open, csp.Result{Status: csp.Sat, Assignment: csp.Assignment{1, 0}}, "", verify.Rejected, "3 is violated"},
		"a short model":   {&open, csp.Result{Status: csp.Sat, Assignment: csp.Assignment{1}}, "", verify.Rejected, "has 1 variables"},
		"a proof":         {&closed, csp.Result{Status: csp.Unsat}, "1 0\n0\n", verify.Certified, "needs 1 of its 1 lemma"},
		"no proof":        {&closed, csp.Result{Status: csp.Unsat}, "", verify.Claimed, "no proof"},
		"a cut-off proof": {&closed, csp.Result{Status: csp.Unsat}, "1", verify.Rejected, "cut off"},
		"a foreign proof": {&open, csp.Result{Status: csp.Unsat}, "1 0\n0\n", verify.Rejected, "does not follow"},
		"no answer":       {&open, csp.Result{}, "", verify.Claimed, "unknown"},
	} {
		report, err := verify.CNF(t.Context(), test.f, ksat.Result{Status: test.result.Status, Model: ksat.Lift(test.result.Assignment)}, proofOf(test.proof))
		expect(t, "CNF, "+name, report, err, test.outcome, test.words)
		report, err = verify.CSP(t.Context(), ksat.Reduce(test.f), test.result, proofOf(test.proof))
		expect(t, "CSP, "+name, report, err, test.outcome, test.words)
	}

	unsat := ksat.Result{Status: csp.Unsat}
	if report, err := verify.CNF(t.Context(), &closed, unsat, iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) || report.Certified {
		t.Errorf("an unreadable proof: %+v, %v", report, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	report, err := verify.CNF(ctx, &closed, unsat, proofOf("1 0\n"))
	expect(t, "stopped", report, err, verify.Claimed, "stopped")
}

func TestReadAnswer(t *testing.T) {
	for output, want := range map[string]ksat.Result{
		"c s UNSATISFIABLE\r\ns SATISFIABLE\r\nv 1 -2\r\nv\t3 0": {Status: csp.Sat, Model: ksat.Model{true, false, true}},
		"v 2 0\ns  SATISFIABLE\n":                                {Status: csp.Sat, Model: ksat.Model{false, true, false}},
		"SAT\n-1 2 3 0\n":                                        {Status: csp.Sat, Model: ksat.Model{false, true, true}},
		"restarts: 1\n\nSATISFIABLE\n":                           {Status: csp.Sat},
		"\ufeffs UNSATISFIABLE\n":                                {Status: csp.Unsat},
		"s UNKNOWN\nv 1 0\n":                                     {},
	} {
		got, err := verify.ReadAnswer(strings.NewReader(output), 3)
		if err != nil || got.Status != want.Status || !slices.Equal(got.Model, want.Model) {
			t.Errorf("%q: %+v, %v; want %+v", output, got, err, want)
		}
	}
	for output, want := range map[string]string{
		"c nothing\n":                      `no "s" line`,
		"s MAYBE\n":                        "not a status",
		"s SATISFIABLE\ns UNSATISFIABLE\n": "line 2: the solver's answer is wrong",
		"s SATISFIABLE\nv 1 -1 0\n":        "both true and false",
		"s SATISFIABLE\nv 4 0\n":           "no literal 4",
		"v -9223372036854775808\n":         "literal",
		"s SATISFIABLE\nv x 0\n":           "not a literal",
	} {
		if _, err := verify.ReadAnswer(strings.NewReader(output), 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", output, err, want)
		}
	}
}
