// Package verify checks answers against their input, so that no solver need be
// trusted: models, colorings, the witnesses of lower bounds, and DRAT proofs.
// It shares no code with skewball's engines.
//
// Where a function takes a proof, that is DRAT in text or binary form, or nil.
// Its error is for a proof that cannot be read; a false one is a finding. When
// ctx ends first, what is still unchecked counts as only claimed.
package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/skewball/skewball/compare/internal/drat"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/ksat"
)

// Outcome is what checking a claim showed.
type Outcome string

// The outcomes.
const (
	Certified Outcome = "certified" // the evidence proves the claim
	Claimed   Outcome = "claimed"   // there is no evidence, or it was not checked
	Rejected  Outcome = "rejected"  // the evidence is faulty
)

// Finding is one claim of an answer, and the outcome of checking it.
type Finding struct {
	Outcome Outcome `json:"outcome"`
	Claim   string  `json:"claim"`
	Reason  string  `json:"reason"`
}

// Report is the outcome of checking an answer.
type Report struct {
	// Certified is true if all that the answer's status states is certified,
	// and no claim is rejected. An unknown status is never certified.
	Certified bool      `json:"certified"`
	Findings  []Finding `json:"findings"`
}

// newReport returns the report of a status that rests on all of findings.
func newReport(findings ...Finding) Report {
	open := slices.ContainsFunc(findings, func(f Finding) bool { return f.Outcome != Certified })
	return Report{Certified: !open, Findings: findings}
}

// judge certifies claim for that reason, unless its evidence has a fault.
func judge(claim, reason string, fault error) Finding {
	if fault != nil {
		return Finding{Rejected, claim, fault.Error()}
	}
	return Finding{Certified, claim, reason}
}

var noAnswer = Finding{Claimed, "no answer", "the status is unknown"}

const stoppedEarly = "the check was stopped before its end"

// CNF checks result's model of f, or if it is Unsat the proof.
func CNF(ctx context.Context, f *ksat.Formula, result ksat.Result, proof io.Reader) (Report, error) {
	if f == nil && result.Status != csp.Unknown {
		return Report{}, f.Err()
	}
	switch result.Status {
	case csp.Sat:
		return newReport(judge("satisfiable", "the model satisfies every clause", f.Check(result.Model))), nil
	case csp.Unsat:
		finding, err := refute(ctx, "unsatisfiable", f, proof)
		return newReport(finding), err
	default:
		return newReport(noAnswer), nil
	}
}

// CSP checks result's solution of f, or if it is Unsat the proof, which must
// refute f's cnf.Direct encoding.
func CSP(ctx context.Context, f *csp.Formula, result csp.Result, proof io.Reader) (Report, error) {
	switch result.Status {
	case csp.Sat:
		return newReport(judge("satisfiable", "the assignment satisfies every constraint", f.Check(result.Assignment))), nil
	case csp.Unsat:
		encoded, err := cnf.Encode(f, cnf.Direct)
		if errors.Is(err, cnf.ErrTooLarge) {
			return newReport(Finding{Claimed, "unsatisfiable", err.Error()}), nil
		} else if err != nil {
			return Report{}, err
		}
		return CNF(ctx, encoded.Formula, ksat.Result{Status: csp.Unsat}, proof)
	default:
		return newReport(noAnswer), nil
	}
}

// refute checks a claim that holds if f is unsatisfiable.
func refute(ctx context.Context, claim string, f *ksat.Formula, proof io.Reader) (Finding, error) {
	given := proof != nil
	if !given {
		proof = strings.NewReader("")
	}
	switch stats, err := drat.Check(ctx, f, proof); {
	case err == nil && stats.Lemmas == 0:
		return Finding{Certified, claim, "unit propagation alone gives a contradiction"}, nil
	case err == nil:
		return Finding{Certified, claim, fmt.Sprintf("the DRAT proof holds; it needs %d of its %s", stats.Needed, count(stats.Lemmas, "lemma"))}, nil
	case errors.Is(err, drat.ErrInvalid) && !given:
		return Finding{Claimed, claim, "it rests on a search, and no proof was given"}, nil
	case errors.Is(err, drat.ErrInvalid):
		return Finding{Rejected, claim, err.Error()}, nil
	case ctx.Err() != nil:
		return Finding{Claimed, claim, stoppedEarly}, nil
	default:
		return Finding{Claimed, claim, "the proof could not be read"}, err
	}
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
