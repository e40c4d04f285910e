package cdcl

import "github.com/skewball/skewball/csp"

const noColor csp.Color = -1

// centres holds the assignments that variables start from on the cycle.
type centres struct {
	saved []csp.Color // each variable's latest color
	// target and best are the longest conflict-free trails since the last
	// recentring, and since the last return to best. Stable mode heads for target.
	target, best             []csp.Color
	targetLength, bestLength uint32
}

func (c *centres) grow(vars int, first csp.Color) {
	for len(c.saved) < vars {
		c.saved, c.target, c.best = append(c.saved, first), append(c.target, noColor), append(c.best, noColor)
	}
}

func (c *centres) start(x variable, stable bool) csp.Color {
	if stable && c.target[x] != noColor {
		return c.target[x]
	}
	return c.saved[x]
}

func (s *Solver) firstColor() csp.Color {
	if s.boolean() {
		return 1
	}
	return 0
}

// noteProgress keeps the trail below the conflict's level if it is a record.
func (s *Solver) noteProgress() {
	c, length := &s.centres, s.frames[s.level].start
	if length > c.targetLength {
		c.targetLength = length
		s.copyColors(c.target, s.literals[:length])
	}
	if length > c.bestLength {
		c.bestLength = length
		s.copyColors(c.best, s.literals[:length])
	}
}

func (s *Solver) copyColors(to []csp.Color, literals []lit) {
	for _, l := range literals {
		if x, c, ok := s.domains.colorOf(l); ok {
			to[x] = c
		}
	}
	s.ticks += int64(len(literals)) / 4
}

// recentre alternates between the best assignment and a fresh one, so that the
// search neither forgets a good region nor stays in a bad one.
func (s *Solver) recentre() {
	s.backtrack(0)
	c, colors := &s.centres, csp.Color(s.domains.colors)
	round := s.schedule.recentre.rounds
	for x := range c.saved {
		switch {
		case round%2 == 0:
			if c.best[x] != noColor {
				c.saved[x] = c.best[x]
			}
		case round%6 == 1:
			c.saved[x] = (s.firstColor() + 1) % colors
		case round%6 == 3:
			c.saved[x] = s.firstColor()
		default:
			c.saved[x] = (c.saved[x] + 1) % colors
		}
	}
	if round%2 == 0 {
		c.bestLength = 0
	}
	copy(c.target, c.saved)
	c.targetLength = 0
}
