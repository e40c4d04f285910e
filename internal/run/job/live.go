package job

import (
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/solve"
)

// A liveLine shows on a terminal how a long step is going.
type liveLine struct {
	bounds, effort atomic.Pointer[string]
}

// show keeps the line up to date until stop is called.
func (l *liveLine) show(con *console.Console, activity string) (stop func()) {
	stopTicking := con.Tick(func() string {
		line := activity
		for _, part := range []*string{l.bounds.Load(), l.effort.Load()} {
			if part != nil {
				line += ", " + *part
			}
		}
		return line
	})
	return func() {
		stopTicking()
		l.bounds.Store(nil)
		l.effort.Store(nil)
	}
}

func (l *liveLine) setBounds(lower, upper int) {
	if upper == 0 {
		l.bounds.Store(new("at least " + console.Counted(lower, "color")))
	} else {
		l.bounds.Store(new(fmt.Sprintf("between %d and %d colors", lower, upper)))
	}
}

func (l *liveLine) setEffort(p solve.Progress) {
	parts := effort(p.Stats)
	if p.Done >= 0 {
		parts = append([]string{fmt.Sprintf("%.1f%% done", 100*p.Done)}, parts...)
	}
	if parts != nil {
		l.effort.Store(new(strings.Join(parts, ", ")))
	}
}

// effort words the counts of stats that are not zero.
func effort(stats csp.Stats) []string {
	var parts []string
	nouns := []string{"node", "conflict", "ball", "step"}
	for i, count := range []int64{stats.Nodes, stats.Conflicts, stats.Balls, stats.Steps} {
		if count > 0 {
			parts = append(parts, console.Counted(int(count), nouns[i]))
		}
	}
	return parts
}
