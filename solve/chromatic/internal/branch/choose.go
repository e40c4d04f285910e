package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// chooser picks the pair to branch on by strong branching: it tries both branches of the most
// promising pairs for a few steps, on the cheapest sets alone.
type chooser struct {
	shared      []float64 // for each pair, the amount of the sets that hold both; 0 between uses
	history     []record  // for each pair
	overall     record
	pairs       []pair
	costs       []float64
	core, trial program
}

// record sums what the trials of a pair gained, over what its amount promised.
type record struct{ gains, trials float64 }

type pair struct {
	u, v           member
	promise, score float64
}

func newChooser(n int) chooser {
	return chooser{shared: make([]float64, n*n), history: make([]record, n*n), overall: record{1, 1}}
}

// choose returns two vertices that share a set of which p's solution takes a fraction.
func (c *chooser) choose(p *program, cutoff float64) (u, v member, found bool) {
	pairs := c.rank(p)
	if len(pairs) == 0 {
		return 0, 0, false
	}
	c.trim(p)
	gap, best := max(cutoff-p.objective, margin), 0.0
	gain := func() float64 {
		c.trial.solve(cutoff, tuning.TrialSteps)
		return max(min(c.trial.objective-p.objective, gap), margin/16)
	}
	trials := tuning.Trials + int(tuning.GapTrials*gap)
	for _, pair := range pairs[:min(len(pairs), trials)] {
		c.trial.separate(&c.core, pair.u, pair.v)
		apart := gain()
		c.trial.merge(&c.core, pair.u, pair.v)
		score := math.Sqrt(apart * gain())
		c.note(p, pair, score)
		if score > best {
			u, v, best = pair.u, pair.v, score
		}
		if best >= gap*0.999 {
			break // both branches end at once
		}
	}
	return u, v, true
}

func (c *chooser) note(p *program, pair pair, score float64) {
	for _, r := range []*record{&c.history[int(pair.u)*p.n+int(pair.v)], &c.overall} {
		r.gains += score / pair.promise
		r.trials++
	}
}

// rank returns the pairs in the fractional sets, the most promising first.
func (c *chooser) rank(p *program) []pair {
	c.pairs = c.pairs[:0]
	for i, value := range p.values {
		if value < valueTolerance || value > 1-valueTolerance {
			continue
		}
		set := p.basicSet(i)
		for _, u := range set {
			for _, v := range set {
				if u >= v || int(v) == p.n {
					continue
				}
				shared := &c.shared[int(u)*p.n+int(v)]
				if *shared == 0 {
					c.pairs = append(c.pairs, pair{u: u, v: v})
				}
				*shared += value
			}
		}
	}
	mean := c.overall.gains / c.overall.trials * tuning.TrialOptimism
	for i := range c.pairs {
		pair := &c.pairs[i]
		at := int(pair.u)*p.n + int(pair.v)
		t := min(max(c.shared[at], 0.01), 0.99)
		pair.promise = math.Sqrt(t * (1 - t))
		pair.score = pair.promise * (c.history[at].gains + float64(mean/2)) / (c.history[at].trials + 0.5)
		c.shared[at] = 0
	}
	slices.SortStableFunc(c.pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	p.meter.Add(work.Ticks(150 * len(c.pairs)))
	return c.pairs
}

// trim makes the core a copy of p with only the sets of least reduced cost.
func (c *chooser) trim(p *program) {
	costs, dearest := p.costs[p.width:][:p.sets.len()], math.Inf(1)
	if size := tuning.CoreSets * p.n; len(costs) > size {
		const sample = 256
		c.costs = c.costs[:0]
		for i := range sample {
			c.costs = append(c.costs, costs[i*len(costs)/sample])
		}
		slices.Sort(c.costs)
		dearest = max(c.costs[sample*size/len(costs)], 100*perturbation)
	}
	c.core.take(p, func(j int, _ []member) bool { return costs[j] <= dearest })
}
