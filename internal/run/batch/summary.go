package batch

import (
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
)

// A summary is the table that a batch ends with.
type summary []row

type row struct {
	number        int
	name, outcome string
	took          time.Duration
	resumed       bool      // it had finished before
	code          exit.Code // OK, Failed or CheckFailed
}

func (s summary) failures() (worst exit.Code, count int) {
	for _, r := range s {
		if r.code != exit.OK {
			worst, count = max(worst, r.code), count+1
		}
	}
	return worst, count
}

// show writes to standard error, since standard output holds the runs' own results.
func (s summary) show(con *console.Console) {
	lines := [][4]string{{"run", "name", "time", "outcome"}}
	for _, r := range s {
		took := fmt.Sprintf("%.2fs", r.took.Seconds())
		if r.resumed {
			took = "-"
		}
		lines = append(lines, [4]string{fmt.Sprint(r.number), console.Harmless(r.name), took, r.outcome})
	}
	var widths [4]int
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	con.Infof("")
	for _, line := range lines {
		con.Infof("%*s  %-*s  %*s  %s", widths[0], line[0], widths[1], line[1], widths[2], line[2], line[3])
	}
}
