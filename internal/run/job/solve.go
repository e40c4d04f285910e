package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/ended"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/solve"
)

// NewPrinter returns what writes the answer for in to w. If the time limit ended the
// reading, in.Input is nil.
type NewPrinter func(in *input.Problem, w io.Writer) report.Printer

// SolveWith is Run of solve with a printer of the caller's.
func SolveWith(ctx context.Context, con *console.Console, run config.Run, newPrinter NewPrinter) (exit.Code, error) {
	return (&job{newPrinter: newPrinter}).run(ctx, con, run)
}

// A solving is one run of solve, on a CNF, a CSP, a model or a MaxSAT problem.
type solving struct {
	*job
	in      *input.Problem
	printer report.Printer
	ball    *ball // with --near
	goal    *goal // with --near, for a model
	reduced *reduction.Reduction

	result csp.Result       // for the reduced formula
	answer *report.Solution // in the input's terms
	found  int              // solutions that were listed, or that improved the objective
}

func (j *job) solve(ctx context.Context, path string) (exit.Code, error) {
	if err := j.prepareEngine(); err != nil {
		return exit.Failed, err
	}
	limited, cancel := config.Limit(ctx, j.Timeout)
	defer cancel()
	s := &solving{job: j, in: j.input}
	if err := s.read(limited, path); errors.Is(err, exit.ErrInterrupted) && ctx.Err() == nil {
		s.in = &input.Problem{File: report.File{Path: path}}
	} else if err != nil {
		return exit.Failed, err
	}
	defer s.in.TuneCollector()()
	out := output.To(j.con, j.Output)
	defer out.Discard()
	s.answer, s.printer = reduction.Unknown(s.in), s.printerTo(out)
	if j.Count || j.Lists() && s.in.Input != nil && !s.in.HasObjective() {
		s.answer.Solutions, s.answer.Complete = "0", new(false)
	}
	err := j.withProof(func(proof io.Writer) (bool, error) {
		start := time.Now()
		refuted, err := s.search(limited, proof)
		if err == nil {
			s.explain(ending{took: time.Since(start), interrupted: ctx.Err() != nil, timedOut: limited.Err() != nil})
		}
		return refuted, err
	})
	if err != nil {
		return exit.Failed, err
	}
	return s.finish(ctx, out)
}

// read reads the input and what goes with it, and refuses the settings that do not.
func (s *solving) read(ctx context.Context, path string) (err error) {
	if s.in == nil {
		if s.in, err = input.Read(ctx, s.con, path, s.Settings, format.FormulaKind); err != nil {
			return s.declareUnsupported(err)
		}
	}
	if !s.enumerates() && (s.SpeaksOfColors() || s.in.IsLoose()) {
		if s.in, err = s.in.AsCSP(ctx); err != nil {
			return err
		}
	}
	if err := s.refusal(); err != nil {
		return exit.Usagef("%w", err)
	}
	switch {
	case s.enumerates() && s.in.Model != nil:
		s.pinPadding()
	case s.Near != "" && s.in.Model != nil:
		err = s.aimNear(ctx)
	case s.Near != "":
		s.ball, err = s.readAssignment(ctx, s.in)
	}
	return err
}

// declareUnsupported prints the line by which a solver sits out an instance of the
// XCSP3 competition, if fault calls for it.
func (s *solving) declareUnsupported(fault error) error {
	cause, ok := errors.AsType[*format.Error](fault)
	if !ok || output.Format(s.Settings) != report.XCSP3 || s.Output != "" || !strings.Contains(cause.Cause, "not supported") {
		return fault
	}
	_, err := io.WriteString(s.con.Out, "s UNSUPPORTED\n")
	return errors.Join(fault, err)
}

func (s *solving) refusal() error {
	switch in := s.in; {
	case s.Pack > 0 && in.CSP != nil && in.CSP.Formula.Colors() != 2:
		return fmt.Errorf("--pack takes a CNF, and %s has %s", in.Report.File, console.Counted(in.CSP.Formula.Colors(), "color"))
	case output.Format(s.Settings) == report.XCSP3 && in.Report.Format != format.XCSP3:
		return fmt.Errorf("--output-format xcsp3 is for an XCSP3 file, and %s is none", in.Report.File)
	case s.Near != "" && s.ColorGraph != "" && in.Model != nil:
		return fmt.Errorf("%s is a model, whose values are no colors, so --near does not take --color-graph", in.Report.File)
	case s.All && s.Count && in.HasObjective():
		return fmt.Errorf("%s has an objective, so --all lists other solutions than --count counts", in.Report.File)
	case s.enumerates():
		return s.CanEnumerate()
	}
	return nil
}

func (s *solving) enumerates() bool { return s.Count || s.Lists() && !s.in.HasObjective() }

func (s *solving) printerTo(w io.Writer) report.Printer {
	if s.newPrinter != nil {
		return s.newPrinter(s.in, w)
	}
	return report.Style{Format: output.Format(s.Settings), All: s.Lists(), Count: s.Count}.Printer(w)
}

// search reduces the input and answers the question, until ctx ends. It reports
// whether the answer rests on a refutation, which is then in proof.
func (s *solving) search(ctx context.Context, proof io.Writer) (refuted bool, err error) {
	if s.in.Input == nil {
		return false, nil
	}
	defer s.live.show(s.con.Quiet(s.standIn != nil), "searching")()
	purpose := reduction.Best
	if s.enumerates() || s.Near != "" && s.in.MaxSAT != nil {
		purpose = reduction.Every
	}
	if s.reduced, err = reduction.New(ctx, s.in, purpose); err != nil {
		return false, ended.Unless(ctx, err)
	}
	switch {
	case s.enumerates():
		err = s.enumerate(ctx)
	case s.reduced.Objective != nil:
		err = s.optimize(ctx, proof)
	default:
		err = s.decide(ctx, proof)
	}
	if err != nil {
		return false, err
	}
	s.answer.Status = s.result.Status.String()
	s.retractNarrowed()
	s.measureDistance()
	return s.prove(ctx, proof)
}

// decide looks for any solution: everywhere, or within the ball if there is one.
func (s *solving) decide(ctx context.Context, proof io.Writer) (err error) {
	var solver csp.Solver = s.ball
	if s.ball == nil {
		if solver, err = s.solver(ctx, proof); err != nil {
			return err
		}
	}
	if s.result, err = csp.SolveChecked(ctx, solver, s.reduced.Formula); s.result.Status == csp.Sat {
		s.answer, err = s.reduced.Lift(s.result.Assignment)
	}
	return err
}

// retractNarrowed takes back what holds only within the bounds that the reader guessed.
func (s *solving) retractNarrowed() {
	m, a := s.in.Model, s.answer
	if m == nil || !m.Narrowed {
		return
	}
	if s.result.Status == csp.Unsat {
		s.con.Warnf("there is no solution within the bounds that were guessed, but there may be one beyond them")
		s.result.Status, a.Status = csp.Unknown, csp.Unknown.String()
	}
	if a.Complete != nil {
		a.Complete = new(false)
	}
	if a.Optimal != nil && (!m.KeepsBest || s.goal != nil) {
		a.Optimal, a.ObjectiveBound = new(false), nil
	}
}

// finish has the answer checked, and writes it.
func (s *solving) finish(ctx context.Context, out *output.Writer) (exit.Code, error) {
	a := s.answer
	s.describe(&a.Details, s.in)
	a.Method, a.Stats, a.Notes = s.result.Method, s.result.Stats, s.notes
	if s.ball != nil {
		a.Near = &s.ball.Near
	}
	a.Check = s.check(ctx, s.askGini)
	code := s.code()
	if announce(s.con, a.Check) {
		code = exit.CheckFailed
	}
	err := s.printer.End(a)
	if err == nil {
		err = out.Commit()
	}
	if err == nil && s.result.Status != csp.Sat && !s.Count {
		s.explainEmpty(a.Status, "solution", output.Format(s.Settings) != report.CSV)
	}
	return code, err
}

func (s *solving) code() exit.Code {
	switch {
	case s.answer.IsOptimal():
		return exit.Optimum
	case s.result.Status == csp.Sat:
		return exit.Sat
	case s.result.Status == csp.Unsat:
		return exit.Unsat
	default:
		return exit.OK
	}
}

// explain tells what the search established.
func (s *solving) explain(end ending) {
	a, status := s.answer, s.result.Status
	parts := s.findings()
	if parts == nil {
		s.con.Conclude(status.String())
	} else {
		s.con.Conclude(fmt.Sprintf("%s: %s", status, strings.Join(parts, ", ")))
	}
	if s.result.Method != "" {
		parts = append(parts, "by "+report.MethodWords(s.result.Method))
	}
	parts = append(append(parts, effort(s.result.Stats)...), fmt.Sprintf("%.2fs", end.took.Seconds()))
	s.con.Infof("%s: %s", status, strings.Join(parts, ", "))
	s.ball.explain(s.con, status, "variable")
	cutShort := a.Complete != nil && !*a.Complete
	if cutShort && status == csp.Sat && s.newPrinter == nil && (end.timedOut || end.interrupted) {
		s.con.Warnf("the search was stopped, so there may be more solutions")
	}
	if status == csp.Unknown || cutShort || a.ObjectiveBound != nil && !a.IsOptimal() {
		s.explainStop(end)
	}
	if engine := s.options.Engine; status == csp.Unknown && (engine == solve.Walk || engine == solve.Schoening) {
		s.con.Infof("a walk cannot show that there is no solution; --engine auto can")
	}
}

// findings words the answer's objective and count.
func (s *solving) findings() (parts []string) {
	a := s.answer
	if a.Objective != nil {
		parts = append(parts, fmt.Sprintf("objective %d", *a.Objective))
	}
	switch {
	case a.IsOptimal():
		parts = append(parts, "the best possible")
	case a.ObjectiveBound != nil:
		parts = append(parts, fmt.Sprintf("none is better than %d", *a.ObjectiveBound))
	case a.Complete != nil && s.result.Status == csp.Sat:
		count := a.Solutions + " solutions"
		if a.Solutions == "1" {
			count = "1 solution"
		}
		if !*a.Complete {
			count = "at least " + count
		}
		parts = append(parts, count)
	}
	return parts
}
