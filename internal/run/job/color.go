package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/draw"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/internal/run/reduction"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/rules"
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
			if output.Format(j.Settings) == report.XLSX {
				return exit.Usage, exit.Usagef("a workbook takes one graph, and %s holds several", in.Report.File)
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
	j.con.Conclude(seen.String())
	if n := seen.statuses[coloring.Infeasible.String()] + seen.statuses[coloring.Unknown.String()]; n > 0 {
		format := output.Format(j.Settings)
		j.explainEmpty(fmt.Sprintf("for %d of %d graphs", n, seen.graphs), "coloring", format == report.JSON || format == report.Text)
	}
	return seen.code, out.Commit()
}

func (j *job) colorGraph(ctx context.Context, in *input.Problem, out io.Writer) (*report.Coloring, exit.Code, error) {
	q, err := j.kept.Question(ctx, j.con, j.Settings, in)
	if err == nil {
		err = j.prepareOutput(ctx, in, q)
	}
	if err != nil {
		return nil, exit.Failed, err
	}
	j.explainLists(&q.Question)
	var c colored
	err = j.withProof(func(proof io.Writer) (_ bool, err error) {
		c, err = j.answerQuestion(ctx, in, q, proof)
		return c.found.Witness.Refutation != nil || len(c.found.Searched) > 0, err
	})
	if err != nil {
		return nil, exit.Failed, err
	}
	answer, found := c.stated, c.found
	answer.Asked, answer.Precolor, answer.JobFlags = cmp.Or(j.Colors, len(q.Names)), q.Precolor, j.JobFlags()
	if j.Proof != "" {
		answer.Encoding = reduction.SearchedEncoding(ctx, q.Question.Question, found)
	}
	j.describe(&answer.Details, in)
	answer.Check = j.check(ctx, func(ctx context.Context, g compare.Gini) compare.Check {
		return g.CheckAnswer(ctx, q.Question.Question, found)
	})
	code := coloringCode(found.Status)
	if announce(j.con, answer.Check) {
		code = exit.CheckFailed
	}
	if j.Group {
		answer.Group()
	}
	if err := j.writeColoring(out, in, answer, found.Coloring); err != nil {
		return nil, exit.Failed, err
	}
	if !report.HasColoring(found.Status) && in.File.Index == 0 {
		j.explainEmpty(answer.Status, "coloring", output.Format(j.Settings) == report.JSON)
	}
	return answer, code, j.draw(in, &q.Question, c)
}

// colored is the answer for a graph, in the search's terms and in the input's.
type colored struct {
	found   rules.Answer
	stated  *report.Coloring
	verdict string // its values and bounds, in words
}

// answerQuestion searches, and tells what came of it.
func (j *job) answerQuestion(ctx context.Context, in *input.Problem, q *input.Question, proof io.Writer) (c colored, err error) {
	var end ending
	var repair *ball
	if j.Near != "" && q.Near == nil {
		c.found.Result, repair, end, err = j.repair(ctx, in, q.Problem())
	} else {
		c.found, end, err = j.findColoring(ctx, q, proof)
	}
	if err != nil {
		return c, err
	}
	if !report.HasColoring(c.found.Status) {
		c.found.Coloring = nil
	}
	c.stated = report.NewAnswer(&q.Question, c.found)
	c.verdict = j.verdict(&q.Question, c.found, c.stated.Measures)
	j.explainAnswer(&q.Question, c.found, c.verdict, end)
	if repair != nil {
		c.stated.Near = j.explainRepair(repair, c.found.Status)
	} else {
		c.stated.Near = j.explainNear(q, c.found)
	}
	return c, nil
}

// prepareOutput fails now for a result that could not be written after the search.
func (j *job) prepareOutput(ctx context.Context, in *input.Problem, q *input.Question) error {
	switch format := output.Format(j.Settings); {
	case format == report.GeoJSON && in.Map == nil:
		return exit.Usagef("only a map can be written as GeoJSON, and %s is none", in.Report.File)
	case format == report.XLSX && q.Graph.Order() > report.MaxWorkbookRows:
		return exit.Usagef("%s are too many for a workbook, which has room for %d; write a .csv", console.Counted(q.Graph.Order(), q.Noun()), report.MaxWorkbookRows)
	case format == report.DOT, j.Near != "", j.Draw != "" && in.Graph.Order() <= draw.MaxVertices:
		return in.Graph.Expand(ctx)
	}
	return nil
}

func (j *job) writeColoring(out io.Writer, in *input.Problem, answer *report.Coloring, c coloring.Coloring) error {
	if format := output.Format(j.Settings); format != report.GeoJSON {
		return answer.Write(out, format)
	}
	keptAs, err := in.Map.WriteGeoJSON(out, c, answer.Palette...)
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

func (j *job) findColoring(ctx context.Context, q *input.Question, proof io.Writer) (a rules.Answer, end ending, err error) {
	o := chromatic.AskOptions{Threads: j.Threads, Seed: j.Seed, Proof: proof, BinaryProof: j.BinaryProof}
	if j.con.Live() {
		o.Progress = func(goal rules.Goal, lower, upper int64) { j.showProgress(&q.Question, goal, lower, upper) }
	}
	if j.options.Engine != solve.Auto || j.Boolean {
		if o.Solver, err = j.solver(ctx, nil); err != nil {
			return a, end, err
		}
	}
	end, err = j.search(ctx, func(ctx context.Context) (err error) {
		if j.standIn != nil {
			a.Result, err = j.standInColoring(ctx, proof)
		} else {
			a, err = chromatic.Ask(ctx, q.Question.Question, o)
		}
		return err
	})
	if err != nil {
		return a, end, err
	}
	// "Optimal" alone would be taken for the fewest colors.
	if q.Near != nil && a.Status == coloring.Optimal && q.Allow == "" && !q.Balance {
		a.Status = coloring.Feasible
	}
	return a, end, checkResult(a.Result, q.Check, q.CheckInput)
}

// checkResult holds a coloring against the input before anyone sees it.
func checkResult(result coloring.Result, checks ...func(coloring.Coloring) error) error {
	if !report.HasColoring(result.Status) {
		return nil
	}
	for _, check := range checks {
		if err := check(result.Coloring); err != nil {
			return fmt.Errorf("%w: %w", csp.ErrWrongAnswer, err)
		}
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
