package comparison

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/plot"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
)

// comparisonVersion is that of compare's JSON. Fields may be added without
// raising it.
const comparisonVersion = 1

func (c *comparison) writeResult(w io.Writer) error {
	switch output.Format(c.Settings) {
	case report.JSON:
		return c.writeJSON(w)
	case report.CSV:
		return csv.NewWriter(w).WriteAll(c.records())
	default:
		summaries := c.tally.Summaries()
		if c.Random > 0 {
			return writeTables(w, c.rowTable(), effortTable(summaries))
		}
		return writeTables(w, c.rowTable(), summaryTable(summaries), methodTable(summaries))
	}
}

func (c *comparison) writeJSON(w io.Writer) error {
	result := struct {
		Instances     int               `json:"instances"`
		Disagreements int               `json:"disagreements"`
		Saved         string            `json:"saved,omitempty"`
		Summaries     []compare.Summary `json:"summaries"`
		Rows          []compare.Row     `json:"rows"`
		Timeout       float64           `json:"timeout"`
		Threads       int               `json:"threads"`
		Seed          uint64            `json:"seed"`
		Shuffle       *int              `json:"shuffle,omitempty"`
		Version       int               `json:"version"`
	}{
		Instances: c.instances, Disagreements: c.disagreements, Saved: c.saved,
		Summaries: append([]compare.Summary{}, c.tally.Summaries()...), Rows: append([]compare.Row{}, c.rows...),
		Timeout: c.Timeout.Seconds(), Threads: c.Threads, Seed: c.Seed, Version: comparisonVersion,
	}
	if c.Shuffle >= 0 {
		result.Shuffle = &c.Shuffle
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(result)
}

// records returns a header, and a record for each run.
func (c *comparison) records() [][]string {
	records := [][]string{{
		"instance", "family", "engine", "answer", "solved", "seconds", "ratio", "overrun", "colors", "lower_bound", "best_known",
		"found_by", "proved_by", "nodes", "conflicts", "error", "fault", "objective", "objective_bound",
	}}
	for _, row := range c.rows {
		for _, run := range row.Runs {
			records = append(records, []string{
				report.Guarded(row.Instance), report.Guarded(row.Family), report.Guarded(run.Contestant), run.Answer, strconv.FormatBool(run.Solved),
				fmt.Sprintf("%.6f", run.Seconds), unlessZero("%.4f", runRatio(run, row.Runs[0])), unlessZero("%.6f", run.Overrun),
				unlessZero("%d", run.Colors), unlessZero("%d", run.LowerBound), unlessZero("%d", row.BestKnown),
				string(run.FoundBy), string(run.ProvedBy), unlessZero("%d", run.Stats.Nodes), unlessZero("%d", run.Stats.Conflicts),
				report.Guarded(run.Error), report.Guarded(run.Fault), unlessNil(run.Objective), unlessNil(run.ObjectiveBound),
			})
		}
	}
	return records
}

func unlessZero[T int | int64 | float64](format string, value T) string {
	if value == 0 {
		return ""
	}
	return fmt.Sprintf(format, value)
}

func unlessNil(value *int64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatInt(*value, 10)
}

// runRatio returns run's time over first's, or 0 unless both solved.
func runRatio(run, first compare.Run) float64 {
	if !run.Solved || !first.Solved || first.Seconds == 0 {
		return 0
	}
	return run.Seconds / first.Seconds
}

func seconds(s float64) string {
	if s < 0.01 {
		return fmt.Sprintf("%.5f", s)
	}
	return fmt.Sprintf("%.3f", s)
}

func ratio(r float64) string {
	if r > 0 && r < 0.1 {
		return fmt.Sprintf("%.3fx", r)
	}
	return unlessZero("%.2fx", r)
}

// runAnswer gives the answer for a graph or an objective as its bounds, and marks a disputed one.
func runAnswer(run compare.Run) string {
	answer := run.Answer
	switch {
	case run.Objective != nil && *run.Objective == *run.ObjectiveBound:
		answer = unlessNil(run.Objective)
	case run.Objective != nil:
		answer = fmt.Sprintf("%d..%d", min(*run.Objective, *run.ObjectiveBound), max(*run.Objective, *run.ObjectiveBound))
	case answer == coloring.Optimal.String():
		answer = strconv.Itoa(run.Colors)
	case answer == coloring.Feasible.String():
		answer = fmt.Sprintf("%d..%d", run.LowerBound, run.Colors)
	}
	if run.Fault != "" {
		return answer + "!"
	}
	return answer
}

// A table is a header and rows of the same length.
type table [][]string

// writeTables writes those that have rows, less their empty columns.
func writeTables(w io.Writer, tables ...table) error {
	var text strings.Builder
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, t := range slices.DeleteFunc(tables, func(t table) bool { return len(t) < 2 }) {
		used := make([]bool, len(t[0]))
		for column := range used {
			used[column] = slices.ContainsFunc(t[1:], func(row []string) bool { return row[column] != "" })
		}
		for _, row := range t {
			for column, cell := range row {
				if used[column] {
					_, _ = io.WriteString(aligned, console.Harmless(cmp.Or(cell, "-"))+"\t") // a Builder cannot fail
				}
			}
			_, _ = io.WriteString(aligned, "\n")
		}
		_, _ = io.WriteString(aligned, "\n")
	}
	_ = aligned.Flush()
	var trimmed strings.Builder
	for line := range strings.Lines(strings.TrimSuffix(text.String(), "\n")) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	_, err := io.WriteString(w, trimmed.String())
	return err
}

func (c *comparison) rowTable() table {
	t := table{{"instance", "best known"}}
	for _, e := range c.entrants {
		t[0] = append(t[0], e.Name, "seconds", "ratio")
	}
	for _, row := range c.rows {
		cells := []string{row.Instance, unlessZero("%d", row.BestKnown)}
		for _, e := range c.entrants {
			switch i := slices.IndexFunc(row.Runs, func(run compare.Run) bool { return run.Contestant == e.Name }); {
			case i < 0:
				cells = append(cells, "", "", "")
			case i == 0:
				cells = append(cells, runAnswer(row.Runs[i]), seconds(row.Runs[i].Seconds), "")
			default:
				cells = append(cells, runAnswer(row.Runs[i]), seconds(row.Runs[i].Seconds), ratio(runRatio(row.Runs[i], row.Runs[0])))
			}
		}
		t = append(t, cells)
	}
	return t
}

func summaryTable(summaries []compare.Summary) table {
	t := table{{"family", "engine", "solved", "wrong", "errors", "PAR-2", "ratio", "where both solve", "median gap", "overrun"}}
	for _, s := range summaries {
		var family, par2Ratio, both, gap string
		if summaries[0].Family != "" {
			family = cmp.Or(s.Family, "all")
		}
		if s.Contestant != summaries[0].Contestant {
			if par2Ratio = ratio(s.Ratio); s.BothSolved > 0 {
				both = fmt.Sprintf("%s on %d", ratio(s.BothRatio), s.BothSolved)
			}
		}
		if s.MedianGap != nil {
			gap = fmt.Sprintf("%.1f%%", 100**s.MedianGap)
		}
		t = append(t, []string{
			family, s.Contestant, fmt.Sprintf("%d/%d", s.Solved, s.Instances), unlessZero("%d", s.Faults), unlessZero("%d", s.Errors),
			seconds(s.PAR2), par2Ratio, both, gap, unlessZero("%.3f", s.MaxOverrun),
		})
	}
	return t
}

// effortTable shows how hard generated instances made each engine work.
func effortTable(summaries []compare.Summary) table {
	t := table{{"engine", "solved", "wrong", "errors", "nodes", "conflicts"}}
	for _, s := range summaries {
		if s.Family == "" {
			t = append(t, []string{
				s.Contestant, fmt.Sprintf("%d/%d", s.Solved, s.Instances), unlessZero("%d", s.Faults), unlessZero("%d", s.Errors),
				unlessZero("%d", s.Stats.Nodes), unlessZero("%d", s.Stats.Conflicts),
			})
		}
	}
	return t
}

// methodTable counts what settled the instances, for engines with several methods.
func methodTable(summaries []compare.Summary) table {
	t := table{{"engine", "role", "methods"}}
	for _, s := range summaries {
		methods := maps.Clone(s.FoundBy)
		if maps.Copy(methods, s.ProvedBy); s.Family != "" || len(methods) < 2 {
			continue
		}
		if len(s.FoundBy) > 0 {
			t = append(t, []string{s.Contestant, "found by", countMethods(s.FoundBy)})
		}
		if len(s.ProvedBy) > 0 {
			t = append(t, []string{s.Contestant, "proved by", countMethods(s.ProvedBy)})
		}
	}
	return t
}

func countMethods(counts map[csp.Method]int) string {
	var parts []string
	commonFirst := func(a, b csp.Method) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }
	for _, method := range slices.SortedFunc(maps.Keys(counts), commonFirst) {
		bare := strings.TrimPrefix(strings.TrimPrefix(report.MethodWords(method), "a "), "an ") // a count follows
		parts = append(parts, fmt.Sprintf("%s %d", bare, counts[method]))
	}
	return strings.Join(parts, ", ")
}

// writeCactus plots how long each engine's n-th fastest solved run took.
func (c *comparison) writeCactus(w io.Writer) error {
	const pointsAtMost = 1000
	cactus := plot.Plot{
		Title: console.Counted(c.instances, "instance"),
		X:     plot.Axis{Label: "instances solved", Zero: true, Whole: true},
		Y:     plot.Axis{Label: "seconds for each", Log: true},
	}
	if c.Timeout > 0 {
		cactus.Title += fmt.Sprintf(", at most %v each", c.Timeout)
	}
	for _, s := range c.tally.Summaries() {
		if s.Family != "" {
			continue
		}
		series := plot.Series{Name: fmt.Sprintf("%s (%d)", s.Contestant, s.Solved)}
		for n := len(s.Times); n > 0; n -= 1 + len(s.Times)/pointsAtMost {
			series.Points = append(series.Points, plot.Point{X: float64(n), Y: s.Times[n-1]})
		}
		slices.Reverse(series.Points)
		cactus.Series = append(cactus.Series, series)
	}
	return plot.WriteSVG(w, cactus)
}
