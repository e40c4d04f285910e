package reduction

import (
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/reduce/maxsat"
	"github.com/skewball/skewball/reduce/model"
)

// Unknown returns the answer that says nothing about in, which may not even be read.
func Unknown(in *input.Problem) *report.Solution {
	s := &report.Solution{Status: csp.Unknown.String(), Version: report.Version}
	switch {
	case in.Input == nil:
	case in.CNF != nil:
		s.Problem = report.CNF
	case in.MaxSAT != nil:
		s.Problem = report.MaxSAT
	case in.Model != nil && in.Model.Colors(nil) == nil:
		s.Problem = report.Model
	default:
		s.Problem = report.CSP
	}
	return s
}

func stateColors(p *format.CSP, a csp.Assignment) *report.Solution {
	s := report.NewCSPSolution(csp.Result{Status: csp.Sat, Assignment: a})
	if p.Named() {
		s.Values = Values(p, a)
	}
	return s
}

// Values returns a in the names and values of p's file.
func Values(p *format.CSP, a csp.Assignment) (values report.Object[int64]) {
	for x, c := range a {
		values = append(values, report.Member[int64]{Name: p.Name(csp.Var(x)), Value: int64(p.Value(csp.Var(x), c))})
	}
	return values
}

// StateValues states a solution of m. A file of tables gets the answer of a CSP,
// whichever way it was solved.
func StateValues(m *format.Model, values model.Solution) *report.Solution {
	colors := m.Colors(values)
	s := report.NewCSPSolution(csp.Result{Status: csp.Sat, Assignment: colors})
	if colors == nil {
		s.Problem, s.Assignment = report.Model, append(s.Assignment, values...)
	}
	s.Values = slices.Grow(s.Values, len(m.Outputs))
	for name, cell := range m.Shown() {
		s.Values = append(s.Values, report.Member[int64]{Name: name, Value: values.Int(cell)})
	}
	if objective, _, has := m.Objective(); has {
		s.Objective, s.Optimal = new(values.Int(objective)), new(false)
	}
	return s
}

// StateMaxSAT states m with its cost, or fails if m violates a hard clause.
func StateMaxSAT(f *maxsat.Formula, m ksat.Model) (*report.Solution, error) {
	cost, err := f.Cost(m)
	s := report.NewCNFSolution(ksat.Result{Status: csp.Sat, Model: m})
	s.Problem, s.Objective, s.Optimal = report.MaxSAT, &cost, new(false)
	return s, err
}
