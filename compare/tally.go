package compare

import (
	"maps"
	"slices"
	"time"

	"github.com/skewball/skewball/csp"
)

// Summary is how one contestant did on a family, or on all instances. Ratios
// are its time over that of the first contestant, on instances that both ran.
type Summary struct {
	Family     string `json:"family,omitempty"` // empty for all instances
	Contestant string `json:"engine"`
	Instances  int    `json:"instances"`
	Solved     int    `json:"solved"`
	Faults     int    `json:"faults"`
	Errors     int    `json:"errors"`

	// PAR2 sums the seconds of solved runs, and twice the limit for each other.
	PAR2  float64 `json:"par2"`
	Ratio float64 `json:"ratio,omitempty"`
	// BothSolved counts the instances that the first contestant solved as well,
	// and BothRatio is the ratio on these alone.
	BothSolved int     `json:"both_solved"`
	BothRatio  float64 `json:"both_ratio,omitempty"`
	MaxOverrun float64 `json:"max_overrun"`

	// MedianGap is how far the colorings of unsolved graphs lie above the best
	// known, as a fraction of it. It is nil if there are none.
	MedianGap *float64 `json:"median_gap,omitempty"`
	// FoundBy and ProvedBy count the solved instances by method.
	FoundBy  map[csp.Method]int `json:"found_by,omitempty"`
	ProvedBy map[csp.Method]int `json:"proved_by,omitempty"`
	Stats    csp.Stats          `json:"stats"` // summed over all runs
	// Times holds the seconds of the solved runs, ascending: a cactus plot.
	Times []float64 `json:"-"`
}

// Tally sums up rows. The zero value is ready, for runs without a limit, where
// an unsolved run counts twice its own time.
type Tally struct {
	Limit       time.Duration
	families    []string
	contestants []string
	scores      map[[2]string]*score // by family and contestant
}

type score struct {
	Summary
	gaps       []float64
	par2, both quotient
}

// quotient is a contestant's seconds over the first contestant's.
type quotient struct{ own, first float64 }

func (q quotient) plus(own, first float64) quotient { return quotient{q.own + own, q.first + first} }

func (q quotient) value() float64 {
	if q.first == 0 {
		return 0
	}
	return q.own / q.first
}

// Add counts a row.
func (t *Tally) Add(row Row) {
	for _, run := range row.Runs {
		t.count(t.score("", run.Contestant), row, run)
		if row.Family != "" {
			t.count(t.score(row.Family, run.Contestant), row, run)
		}
	}
}

func (t *Tally) score(family, contestant string) *score {
	key := [2]string{family, contestant}
	if s := t.scores[key]; s != nil {
		return s
	}
	if t.scores == nil {
		t.scores = map[[2]string]*score{}
	}
	if family != "" && !slices.Contains(t.families, family) {
		t.families = append(t.families, family)
	}
	if !slices.Contains(t.contestants, contestant) {
		t.contestants = append(t.contestants, contestant)
	}
	t.scores[key] = &score{Summary: Summary{
		Family: family, Contestant: contestant, FoundBy: map[csp.Method]int{}, ProvedBy: map[csp.Method]int{},
	}}
	return t.scores[key]
}

// penalized returns what run adds to PAR-2.
func (t *Tally) penalized(run Run) float64 {
	switch {
	case run.Solved:
		return run.Seconds
	case t.Limit > 0:
		return 2 * t.Limit.Seconds()
	default:
		return 2 * run.Seconds
	}
}

func (t *Tally) count(s *score, row Row, run Run) {
	s.Instances++
	s.Stats = s.Stats.Plus(run.Stats)
	s.PAR2 += t.penalized(run)
	s.MaxOverrun = max(s.MaxOverrun, run.Overrun)
	switch {
	case run.Fault != "":
		s.Faults++
	case run.Error != "":
		s.Errors++
	case run.Solved:
		s.Solved++
		s.Times = append(s.Times, run.Seconds)
		s.FoundBy[run.FoundBy]++
		s.ProvedBy[run.ProvedBy]++
	case run.Colors > 0 && row.BestKnown > 0:
		s.gaps = append(s.gaps, float64(run.Colors-row.BestKnown)/float64(row.BestKnown))
	}
	if first := row.Runs[0]; first.Contestant == t.contestants[0] {
		s.par2 = s.par2.plus(t.penalized(run), t.penalized(first))
		if run.Solved && first.Solved {
			s.BothSolved++
			s.both = s.both.plus(run.Seconds, first.Seconds)
		}
	}
}

// Summaries returns a summary for each family and contestant, in the order that
// they first appeared, and then one for each contestant on all instances.
func (t *Tally) Summaries() []Summary {
	var summaries []Summary
	for _, family := range slices.Concat(t.families, []string{""}) {
		for _, contestant := range t.contestants {
			if s := t.scores[[2]string{family, contestant}]; s != nil {
				summaries = append(summaries, s.summary())
			}
		}
	}
	return summaries
}

func (s *score) summary() Summary {
	summary := s.Summary
	summary.Ratio, summary.BothRatio = s.par2.value(), s.both.value()
	summary.Times = slices.Sorted(slices.Values(s.Times))
	summary.FoundBy, summary.ProvedBy = maps.Clone(s.FoundBy), maps.Clone(s.ProvedBy)
	delete(summary.FoundBy, "")
	delete(summary.ProvedBy, "")
	if n := len(s.gaps); n > 0 {
		slices.Sort(s.gaps)
		summary.MedianGap = new((s.gaps[(n-1)/2] + s.gaps[n/2]) / 2)
	}
	return summary
}
