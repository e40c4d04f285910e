package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/chromatic"
)

// color answers for each graph at path.
func (j *job) color(ctx context.Context, path string) (exit.Code, error) {
	if j.input != nil {
		return j.colorInput(ctx)
	}
	if err := j.prepareEngine(); err != nil {
		return exit.Failed, err
	}
	out := output.To(j.con, j.Output)
	defer out.Discard()
	var seen tally
	for in, err := range input.Graphs(ctx, j.con, path, j.Settings) {
		if errors.Is(err, exit.ErrInterrupted) && seen.graphs > 0 {
			return seen.code, errors.Join(out.Commit(), fmt.Errorf("interrupted after %s", console.Counted(seen.graphs, "graph")))
		}
		if err != nil {
			return seen.code, err
		}
		one := j
		if in.File.Index > 0 {
			if j.Proof != "" || j.Draw != "" {
				return exit.Usage, exit.Usagef("--proof and --draw take one graph, and %s holds several", in.Report.File)
			}
			one = &job{Settings: j.Settings, con: j.con.Quiet(true), options: j.options, kept: j.kept}
		}
		answer, code, err := one.colorGraph(ctx, in, out)
		if in.File.Index > 0 && (code == exit.CheckFailed || errors.Is(err, csp.ErrWrongAnswer)) {
			j.con.Error(fmt.Errorf("%s:%d: a check failed for graph %d", in.Report.File, in.Report.Line, in.File.Index))
		}
		if err != nil {
			return seen.code, err
		}
		seen.add(answer, code)
		if in.File.Index == 0 {
			return code, out.Commit()
		}
		seen.file = in.Report.File
	}
	j.con.Infof("read %s: graph6, %s", seen.file, seen)
	if n := seen.statuses[coloring.Infeasible.String()] + seen.statuses[coloring.Unknown.String()]; n > 0 {
		format := output.Format(j.Settings)
		j.explainEmpty(fmt.Sprintf("for %d of %d graphs", n, seen.graphs), "coloring", format == report.JSON || format == report.Text)
	}
	return seen.code, out.Commit()
}

func (j *job) colorGraph(ctx context.Context, in *input.Problem, out io.Writer) (*report.Coloring, exit.Code, error) {
	if output.Format(j.Settings) == report.GeoJSON && in.Map == nil {
		return nil, exit.Usage, exit.Usagef("only a map can be written as GeoJSON, and %s is none", in.Report.File)
	}
	problem := coloring.Problem{Graph: in.Graph, Colors: j.Colors}
	var precolor *report.File
	var err error
	if problem.Lists, precolor, err = j.kept.Precolor(ctx, j.con, j.Settings, in); err != nil {
		return nil, exit.Failed, err
	}
	j.explainLists(problem)
	var result coloring.Result
	var near *report.Near
	if j.Near != "" {
		result, near, err = j.repair(ctx, in, problem)
	} else {
		result, err = j.findColoring(ctx, problem)
	}
	if err != nil {
		return nil, exit.Failed, err
	}

	answer := report.NewColoring(in.Graph, result)
	answer.Asked, answer.Precolor, answer.Near = j.Colors, precolor, near
	j.describe(&answer.Details, in)
	answer.Check = j.check(ctx, func(ctx context.Context, g compare.Gini) compare.Check {
		return g.CheckColoring(ctx, problem, result)
	})
	code := coloringCode(result.Status)
	if announce(j.con, answer.Check) {
		code = exit.CheckFailed
	}
	if j.Group {
		answer.Group()
	}
	if err := j.writeColoring(out, in, answer, result.Coloring); err != nil {
		return nil, exit.Failed, err
	}
	if answer.Coloring == nil && in.File.Index == 0 {
		j.explainEmpty(answer.Status, "coloring", output.Format(j.Settings) == report.JSON)
	}
	if j.Draw != "" {
		err = atomicfile.Write(j.Draw, j.picture(in, result).WriteSVG)
	}
	return answer, code, err
}

func (j *job) writeColoring(out io.Writer, in *input.Problem, answer *report.Coloring, c coloring.Coloring) error {
	if format := output.Format(j.Settings); format != report.GeoJSON {
		return answer.Write(out, format, in.Graph)
	}
	if answer.Coloring == nil {
		c = nil
	}
	keptAs, err := in.Map.WriteGeoJSON(out, c)
	if err == nil && keptAs != "" {
		j.con.Warnf("the map had a property \"color\" already; its values are now in %q", keptAs)
	}
	return err
}

// coloringCode returns the exit code of color for status.
func coloringCode(status coloring.Status) exit.Code {
	switch status {
	case coloring.Infeasible:
		return exit.Unsat
	case coloring.Unknown:
		return exit.Undecided
	default:
		return exit.OK
	}
}

func (j *job) findColoring(ctx context.Context, p coloring.Problem) (result coloring.Result, err error) {
	o := chromatic.Options{Colors: p.Colors, Lists: p.Lists, Threads: j.Threads, Seed: j.Seed, BinaryProof: j.BinaryProof}
	if j.con.Live() {
		o.Progress = j.live.setBounds
	}
	if j.options.Engine != solve.Auto || j.Boolean {
		if o.Solver, err = j.solver(ctx, nil); err != nil {
			return result, err
		}
	}
	err = j.withProof(func(proof io.Writer) (bool, error) {
		o.Proof = proof
		end, err := j.search(ctx, func(ctx context.Context) (err error) {
			if j.standIn != nil {
				result, err = j.standInColoring(ctx, proof)
			} else {
				result, err = chromatic.Solve(ctx, p.Graph, o)
			}
			return err
		})
		if err == nil {
			err = checkColoring(p, result)
		}
		if err == nil {
			j.explainColoring(p, result, end)
		}
		return result.Witness.Refutation != nil, err
	})
	return result, err
}

// checkColoring holds a coloring against the input before anyone sees it.
func checkColoring(p coloring.Problem, result coloring.Result) error {
	if result.Status != coloring.Feasible && result.Status != coloring.Optimal {
		return nil
	}
	if err := result.Coloring.Check(p.Graph, p.Lists); err != nil {
		return fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
	}
	if used := result.Coloring.Colors(); p.Colors > 0 && used > p.Colors {
		return fmt.Errorf("%w: it takes %d colors, not %d", csp.ErrWrongAnswer, used, p.Colors)
	}
	return nil
}

// A tally sums up a stream of graphs.
type tally struct {
	file           string
	graphs, agreed int
	statuses       map[string]int
	code           exit.Code
}

func (t *tally) add(answer *report.Coloring, code exit.Code) {
	if t.statuses == nil {
		t.statuses = map[string]int{}
	}
	t.graphs++
	t.statuses[answer.Status]++
	if answer.Check != nil && answer.Check.Verdict == string(compare.Agree) {
		t.agreed++
	}
	// A failed check outranks an open question, and that a refutation.
	if code == exit.CheckFailed || t.code != exit.CheckFailed && code > t.code {
		t.code = code
	}
}

func (t tally) String() string {
	var parts []string
	for _, status := range []coloring.Status{coloring.Optimal, coloring.Feasible, coloring.Infeasible, coloring.Unknown} {
		if n := t.statuses[status.String()]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, status))
		}
	}
	if t.agreed > 0 {
		parts = append(parts, fmt.Sprintf("gini agrees on %d", t.agreed))
	}
	return console.Counted(t.graphs, "graph") + "; " + strings.Join(parts, ", ")
}
