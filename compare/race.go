package compare

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Problem is something to solve. Exactly one of CNF, CSP and Graph is set.
type Problem struct {
	CNF    *ksat.Formula
	CSP    *csp.Formula
	Graph  *coloring.Problem
	Source *Source // may be set beside CSP
}

// Instance is a problem with its name, and its answer if that is known.
type Instance struct {
	Name   string
	Family string // instances of one family are summarized together; may be empty
	Known  Known
	Problem
}

// Known is an answer from elsewhere. Fields at zero say nothing.
type Known struct {
	Status          csp.Status // of a formula
	AtLeast, AtMost int        // bounds on the chromatic number of a graph
	Optimum         *int64     // of an objective
}

// ColorFunc answers a coloring.Problem. When ctx ends first, it returns the best so
// far and no error.
type ColorFunc func(ctx context.Context, p coloring.Problem) (coloring.Result, error)

// Contestant is a solver that takes part in a comparison.
type Contestant struct {
	Name      string
	Solver    csp.Solver    // without one, the contestant sits out formulas
	Color     ColorFunc     // without one, Solver is asked about one palette after another
	Optimizer csp.Optimizer // without one, the contestant sits out objectives
}

// Run is what one contestant did with one instance.
type Run struct {
	Contestant string `json:"engine"`
	// Answer is a csp.Status or a coloring.Status in words, or "error".
	Answer string `json:"answer"`
	// Solved means a final answer within the limit, with nothing against it.
	Solved  bool    `json:"solved"`
	Seconds float64 `json:"seconds"`
	Overrun float64 `json:"overrun,omitempty"` // seconds past the limit

	Colors     int        `json:"colors,omitempty"`      // of the best coloring
	LowerBound int        `json:"lower_bound,omitempty"` // on the colors
	FoundBy    csp.Method `json:"found_by,omitempty"`    // of a model or coloring
	ProvedBy   csp.Method `json:"proved_by,omitempty"`   // of "unsat" or a lower bound
	Stats      csp.Stats  `json:"stats"`

	Objective      *int64 `json:"objective,omitempty"`       // of the best solution
	ObjectiveBound *int64 `json:"objective_bound,omitempty"` // none is better

	Error string `json:"error,omitempty"` // why there is no answer
	Fault string `json:"fault,omitempty"` // why the answer is wrong or disputed

	claim span
}

// Row is what all contestants did with one instance.
type Row struct {
	Instance  string `json:"instance"`
	Family    string `json:"family,omitempty"`
	BestKnown int    `json:"best_known,omitempty"` // Known.AtMost
	Runs      []Run  `json:"runs"`
	// Disagreement is the first of the runs' faults, or empty if all agree.
	Disagreement string `json:"disagreement,omitempty"`
}

// Race gives the instance to each contestant in turn, for at most limit, which
// at 0 is none. It checks every model and coloring, and holds the answers
// against each other and against the known one.
func Race(ctx context.Context, in Instance, contestants []Contestant, limit time.Duration) Row {
	const leavesGarbage = 0.05 // seconds
	row := Row{Instance: in.Name, Family: in.Family, BestKnown: in.Known.AtMost}
	for _, c := range contestants {
		if !c.takesPart(in.Problem) {
			continue
		}
		run := c.attempt(ctx, in.Problem, limit)
		if row.Runs = append(row.Runs, run); run.Seconds > leavesGarbage {
			runtime.GC() // or the next contestant would pay for it
		}
	}
	row.judge(in)
	return row
}

func (c Contestant) takesPart(p Problem) bool {
	if p.optimizes() {
		return c.Optimizer != nil
	}
	return c.Solver != nil || p.Graph != nil && c.Color != nil
}

// attempt is one run under way.
type attempt struct {
	Run
	limit time.Duration
}

func (c Contestant) attempt(ctx context.Context, p Problem, limit time.Duration) Run {
	a := attempt{Run: Run{Contestant: c.Name, claim: openSpan}, limit: limit}
	var err error
	switch {
	case p.Graph != nil && p.Graph.Graph == nil, p.Graph == nil && p.Source != nil && p.Source.Check == nil:
		err = errors.New("the instance lacks its graph, or the check of its source")
	case p.Graph != nil:
		err = a.color(ctx, c, *p.Graph)
	case p.optimizes():
		err = a.optimize(ctx, c.Optimizer, p)
	default:
		err = a.solve(ctx, c.Solver, p)
	}
	if err != nil {
		a.Answer, a.Solved, a.claim = "error", false, openSpan
	}
	if errors.Is(err, csp.ErrWrongAnswer) || errors.Is(err, errPanic) {
		a.Fault = err.Error()
	} else if err != nil {
		a.Error = err.Error()
	}
	a.Solved = a.Solved && a.Overrun == 0
	return a.Run
}

var errPanic = errors.New("the solver panicked")

// limited returns ctx with the limit applied from now.
func (a *attempt) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if a.limit <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, a.limit)
}

// clock times a search under the limit.
func (a *attempt) clock(ctx context.Context, search func(context.Context) error) (err error) {
	start := time.Now()
	ctx, cancel := a.limited(ctx)
	defer func() {
		elapsed := time.Since(start)
		cancel()
		if a.Seconds = elapsed.Seconds(); a.limit > 0 && elapsed > a.limit {
			a.Overrun = (elapsed - a.limit).Seconds()
		}
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", errPanic, cause)
		}
	}()
	return search(ctx)
}

func (a *attempt) solve(ctx context.Context, solver csp.Solver, p Problem) error {
	f := p.CSP
	if p.CNF != nil {
		if err := p.CNF.Err(); err != nil {
			return err
		}
		f = ksat.Reduce(p.CNF)
	} else if f == nil {
		return errors.New("the instance holds no problem")
	}
	if program, ok := solver.(Program); ok { // writing its input is not its work
		staged, err := program.stage(ctx, f)
		if err != nil {
			return err
		}
		defer staged.remove()
		solver = staged
	}
	var result csp.Result
	err := a.clock(ctx, func(ctx context.Context) (err error) {
		result, err = csp.SolveChecked(ctx, solver, f)
		return err
	})
	a.Answer, a.Solved, a.Stats = result.Status.String(), result.Status != csp.Unknown, result.Stats
	a.claim = Known{Status: result.Status}.span(p)
	switch result.Status {
	case csp.Unsat:
		a.ProvedBy = result.Method
	case csp.Sat:
		if a.FoundBy = result.Method; p.CNF != nil {
			err = wrong(p.CNF.Check(ksat.Lift(result.Assignment)))
		} else if p.Source != nil {
			_, err = p.Source.Check(result.Assignment)
		}
	}
	return err
}

func wrong(fault error) error {
	if fault == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", csp.ErrWrongAnswer, fault)
}

func (a *attempt) color(ctx context.Context, c Contestant, p coloring.Problem) error {
	color := c.Color
	if color == nil {
		color = byPalettes(c.Solver)
	}
	var result coloring.Result
	if err := a.clock(ctx, func(ctx context.Context) (err error) {
		result, err = color(ctx, p)
		return err
	}); err != nil {
		return err
	}
	a.Answer, a.FoundBy, a.ProvedBy, a.Stats = result.Status.String(), result.FoundBy, result.ProvedBy, result.Stats
	a.LowerBound, a.Colors, a.claim.least = result.LowerBound, result.Coloring.Colors(), result.LowerBound
	if result.FoundBy == unchecked {
		a.Solved, a.Colors, a.claim.most = true, result.LowerBound, result.LowerBound
		return nil
	}
	switch result.Status {
	case coloring.Optimal:
		a.Solved, a.claim = true, span{a.Colors, a.Colors}
	case coloring.Feasible:
		a.Solved, a.claim.most = p.Colors > 0, a.Colors
	case coloring.Infeasible:
		if a.Solved, a.claim.least = true, max(result.LowerBound, p.Colors+1); p.Colors == 0 {
			a.claim.least = unbounded
		}
	}
	return wrong(errors.Join(checkResult(p, result), a.checkWitness(ctx, p, result)))
}

// checkWitness checks a witness that needs no proof, within the limit.
func (a *attempt) checkWitness(ctx context.Context, p coloring.Problem, result coloring.Result) error {
	if len(result.Witness.Clique)+len(result.Witness.Hall) == 0 && result.Witness.Fractional == nil && result.Witness.Branching == nil {
		return nil
	}
	ctx, cancel := a.limited(ctx)
	defer cancel()
	report, err := verify.Coloring(ctx, p, result, nil)
	for _, finding := range report.Findings {
		if finding.Outcome == verify.Rejected {
			return fmt.Errorf("%s: %s", finding.Claim, finding.Reason)
		}
	}
	return err
}

// byPalettes colors a graph by asking solver about the palette, or about ever
// larger ones.
func byPalettes(solver csp.Solver) ColorFunc {
	return func(ctx context.Context, p coloring.Problem) (coloring.Result, error) {
		first, last, found := 1, amplePalette(p), coloring.Optimal
		if p.Colors > 0 {
			first, last, found = p.Colors, p.Colors, coloring.Feasible
		}
		var result coloring.Result
		for colors := first; colors <= last; colors++ {
			answer, err := csp.SolveChecked(ctx, solver, coloring.Reduce(p.Graph, colors, p.Lists))
			result.Stats = result.Stats.Plus(answer.Stats)
			if answer.Status == csp.Sat {
				result.Status, result.Coloring, result.FoundBy = found, coloring.Lift(answer.Assignment), answer.Method
				result.LowerBound = max(result.LowerBound, min(p.Graph.Order(), 1))
			}
			if answer.Status != csp.Unsat {
				return result, err
			}
			result.LowerBound, result.ProvedBy = colors+1, answer.Method
		}
		result.Status = coloring.Infeasible
		return result, nil
	}
}
