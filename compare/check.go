package compare

import (
	"context"
	"fmt"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// Verdict is the outcome of a cross-check.
type Verdict string

// Only Agree is agreement.
const (
	Agree    Verdict = "agree"    // gini reached the same answer by itself
	Disagree Verdict = "disagree" // the answer is faulty, or gini contradicts it
	Unknown  Verdict = "unknown"  // gini gave no answer, or there was none to check
)

// Check is a verdict and the reason for it, in words.
type Check struct {
	Verdict Verdict `json:"verdict"`
	Reason  string  `json:"reason"`
}

func checkf(verdict Verdict, format string, args ...any) Check {
	return Check{Verdict: verdict, Reason: fmt.Sprintf(format, args...)}
}

const nothingToCheck = "there is no answer to check"

// CheckCNF checks result's model, and has gini decide f's own clauses. The end
// of ctx is gini's time limit.
func (g Gini) CheckCNF(ctx context.Context, f *ksat.Formula, result ksat.Result) Check {
	return crossCheck(result.Status, func() error { return f.Check(result.Model) }, func() (csp.Status, error) {
		if err := f.Err(); err != nil {
			return csp.Unknown, err
		}
		status, model, err := runGini(ctx, f.Vars(), f.Len(), clausesOf(f))
		if status == csp.Sat {
			if err := f.Check(model); err != nil {
				return csp.Unknown, fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
			}
		}
		return status, err
	})
}

// CheckCSP checks result's assignment, and has gini decide an encoding of f.
// The end of ctx is gini's time limit.
func (g Gini) CheckCSP(ctx context.Context, f *csp.Formula, result csp.Result) Check {
	return crossCheck(result.Status, func() error { return f.Check(result.Assignment) }, func() (csp.Status, error) {
		answer, err := csp.SolveChecked(ctx, g, f)
		return answer.Status, err
	})
}

func crossCheck(claimed csp.Status, checkSolution func() error, ask func() (csp.Status, error)) Check {
	if claimed == csp.Unknown {
		return checkf(Unknown, nothingToCheck)
	}
	if claimed == csp.Sat {
		if err := checkSolution(); err != nil {
			return checkf(Disagree, "the solution is wrong: %v", err)
		}
	}
	switch status, err := ask(); {
	case err != nil:
		return checkf(Unknown, "gini failed: %v", err)
	case status == csp.Unknown && claimed == csp.Sat:
		return checkf(Unknown, "the solution is valid, but gini found none in its time")
	case status == csp.Unknown:
		return checkf(Unknown, "gini ran out of time")
	case status != claimed:
		return checkf(Disagree, "the answer is %s, but gini's is %s", claimed, status)
	default:
		return checkf(Agree, "gini's answer is also %s", status)
	}
}
