package cdcl

import (
	"cmp"
	"slices"
	"sort"

	"github.com/skewball/skewball/internal/ladder"
	"github.com/skewball/skewball/solve/internal/drat"
)

// Cap is a bound on all sums of a search. The zero Cap bounds nothing. What is learned under
// one stays, so it is sound only if no solution above it is ever wanted again, or under a guard.
type Cap struct {
	On      bool
	Most    int64
	Guarded bool // it applies only where Guard is true, which must come from Fresh
	Guard   drat.Literal
}

// ceiling keeps weighted sums of literals under a Cap without any clauses. It runs when
// those have nothing more to say, and explains a step only if analysis asks, as in lazy
// clause generation. It writes no proof.
type ceiling struct {
	Cap
	guard lit // in the search's numbering
	sums  []sum

	explanation []lit
	stamp       uint64
}

// sum is a ladder.Sum under the assignment up to trail.weighed.
type sum struct {
	source  ladder.Sum
	ladders []climb  // the tallest first
	rungs   []rung   // of all ladders
	rungOf  []uint32 // per literal: its place in rungs plus one, or 0
	rises   []rise   // in the order of the trail
	value   int64
	due     bool // it may imply something new
}

type climb struct {
	start, end      uint32 // in rungs
	height, reached int64
	stamp           uint64 // of the last explanation that names it
}

type rung struct {
	literal lit
	ladder  uint32
	height  int64 // of its ladder up to here
}

// rise is a true literal that took a ladder higher.
type rise struct {
	position, ladder uint32
	gain             int64
}

// A reason by a sum looks binary, with the top bit set. The next two number the sum, and the
// rest are the atom that it forced.
const (
	bySum    reason = 1<<31 | 1
	sumShift        = 29
)

func becauseOfSum(index int, atom uint32) reason {
	return bySum | reason(index)<<sumShift | reason(atom)<<1
}

func (r reason) bySum() bool { return r&bySum == bySum }

// SetSum replaces one of up to four sums, or adds the next. The options must keep its variables.
func (s *Solver) SetSum(index int, source ladder.Sum) {
	s.reopen()
	c := &s.ceiling
	c.sums = extend(c.sums, max(len(c.sums), index+1))
	c.sums[index].source = source
	s.bind(&c.sums[index])
}

// SetCap replaces the bound on the sums.
func (s *Solver) SetCap(to Cap) {
	c := &s.ceiling
	if c.Cap == to {
		return
	}
	s.reopen()
	s.timers.luckDue = false
	c.Cap = to
	c.guard, _ = s.find(c.Guard)
	for i := range c.sums {
		c.sums[i].due = true
	}
}

// bindSums follows a change in the search's numbering.
func (s *Solver) bindSums() {
	c := &s.ceiling
	c.guard, _ = s.find(c.Guard)
	for i := range c.sums {
		s.bind(&c.sums[i])
	}
}

// bind builds a sum's tables, and has the whole trail weighed again.
func (s *Solver) bind(m *sum) {
	s.weighed = 0
	*m = sum{source: m.source, value: m.source.Constant, due: true, rungOf: make([]uint32, len(s.values))}
	for _, terms := range m.source.Ladders {
		l := climb{start: uint32(len(m.rungs))}
		for _, t := range terms {
			literal, _ := s.find(drat.Is(t.Var, t.Color, 2))
			l.height += t.Weight
			m.rungs = append(m.rungs, rung{literal: literal, height: l.height})
			m.rungOf[literal] = uint32(len(m.rungs))
		}
		l.end = uint32(len(m.rungs))
		m.ladders = append(m.ladders, l)
	}
	slices.SortFunc(m.ladders, func(a, b climb) int { return cmp.Or(cmp.Compare(b.height, a.height), cmp.Compare(a.start, b.start)) })
	for number, l := range m.ladders {
		for r := l.start; r < l.end; r++ {
			m.rungs[r].ladder = uint32(number)
		}
	}
	s.meter.Touch(4*len(m.rungs) + len(m.rungOf)/16)
}

// propagateSums goes on from where propagate has ended, and reports false on a conflict.
func (s *Solver) propagateSums() bool {
	c := &s.ceiling
	for c.On {
		s.weigh()
		if c.Guarded && s.values[c.guard] != isTrue {
			break
		}
		for i := range c.sums {
			if !s.enforce(i) {
				return false
			}
		}
		if s.propagated == len(s.literals) {
			break
		}
		if !s.propagate() {
			return false
		}
	}
	return true
}

// weigh brings the sums up to date with the trail.
func (s *Solver) weigh() {
	c := &s.ceiling
	for i := range c.sums {
		m := &c.sums[i]
		for len(m.rises) > 0 && int(m.rises[len(m.rises)-1].position) >= s.weighed {
			undone := m.rises[len(m.rises)-1]
			m.rises = m.rises[:len(m.rises)-1]
			m.ladders[undone.ladder].reached -= undone.gain
			m.value -= undone.gain
		}
	}
	s.meter.Touch((len(s.literals) - s.weighed) / 8)
	for ; s.weighed < len(s.literals); s.weighed++ {
		l := s.literals[s.weighed]
		if !s.kept[l.Atom()] {
			continue
		}
		for i := range c.sums {
			m := &c.sums[i]
			m.due = m.due || l == c.guard
			if int(l) >= len(m.rungOf) || m.rungOf[l] == 0 {
				continue
			}
			r := m.rungs[m.rungOf[l]-1]
			if gain := r.height - m.ladders[r.ladder].reached; gain > 0 {
				m.rises = append(m.rises, rise{uint32(s.weighed), r.ladder, gain})
				m.ladders[r.ladder].reached = r.height
				m.value += gain
				m.due = true
			}
		}
	}
}

// enforce makes false the lowest rung of each ladder that would take a sum above the cap.
func (s *Solver) enforce(index int) bool {
	m := &s.ceiling.sums[index]
	if !m.due {
		return true
	}
	m.due = false
	slack := s.ceiling.Most - m.value
	if slack < 0 {
		s.conflict, s.conflictRef = s.explain(m, m.rises, -slack-1, nil), 0
		return false
	}
	visited := 0
	for ; visited < len(m.ladders) && m.ladders[visited].height > slack; visited++ {
		l := &m.ladders[visited]
		if l.height-l.reached <= slack {
			continue
		}
		low, high := l.start, l.end-1
		for low < high {
			if middle := (low + high) / 2; m.rungs[middle].height-l.reached > slack {
				high = middle
			} else {
				low = middle + 1
			}
		}
		if literal := m.rungs[low].literal; s.values[literal] == isUnassigned {
			s.assign(literal.Not(), becauseOfSum(index, literal.Atom()))
		}
	}
	s.meter.Touch(visited / 3)
	return true
}

// sumAntecedents is antecedents for a reason by a sum.
func (s *Solver) sumAntecedents(why reason) []lit {
	why &^= bySum
	m, position := &s.ceiling.sums[why>>sumShift], s.atoms[why&(1<<sumShift-1)>>1].position
	r := m.rungs[m.rungOf[s.literals[position].Not()]-1]
	earlier := m.rises[:sort.Search(len(m.rises), func(i int) bool { return m.rises[i].position >= position })]
	value := m.source.Constant + r.height
	for _, e := range earlier {
		if e.ladder != r.ladder {
			value += e.gain
		}
	}
	return s.explain(m, earlier, value-s.ceiling.Most-1, &m.ladders[r.ladder])
}

// explain returns the negations of the highest rungs that the rises reached, but for the
// ladder left out. It does without the latest rises whose gains add up to no more than
// excess. The result is valid until the next call.
func (s *Solver) explain(m *sum, rises []rise, excess int64, leftOut *climb) []lit {
	c := &s.ceiling
	c.stamp++
	if leftOut != nil {
		leftOut.stamp = c.stamp
	}
	c.explanation = c.explanation[:0]
	if c.Guarded {
		c.explanation = append(c.explanation, c.guard.Not())
	}
	for i := len(rises) - 1; i >= 0 && rises[i].position >= s.rootLength(); i-- {
		switch e := rises[i]; {
		case m.ladders[e.ladder].stamp == c.stamp:
		case e.gain <= excess:
			excess -= e.gain
		default:
			m.ladders[e.ladder].stamp = c.stamp
			c.explanation = append(c.explanation, s.literals[e.position].Not())
		}
	}
	s.meter.Touch(1 + len(rises)/3)
	return c.explanation
}

// rootLength returns how many literals of the trail rest on no decision.
func (t *trail) rootLength() uint32 {
	if t.level == 0 {
		return uint32(len(t.literals))
	}
	return t.frames[1].start
}
