package learn

import "github.com/skewball/skewball/solve/internal/task"

// order is how the search picks the next variable.
type order uint8

const (
	// byActivity is stable mode's: the variable with the most recent conflicts.
	byActivity order = iota
	// byRecency is focused mode's with two colors: the latest conflict's.
	byRecency
	// byAtomActivity is focused mode's with more colors. It also sets the
	// variable's centre, to the color that caused those conflicts, which refutes
	// colorings in about a third of the work.
	byAtomActivity
)

func (s *Solver) order() order {
	switch {
	case s.schedule.stable:
		return byActivity
	case s.boolean():
		return byRecency
	default:
		return byAtomActivity
	}
}

// firstInOrder returns the first open variable or, by atom activity, atom.
func (s *Solver) firstInOrder() (_ uint32, found bool) {
	order, h := s.order(), &s.heap
	if order == byRecency {
		return s.firstInQueue()
	}
	if order == byAtomActivity {
		h = &s.atomHeap
	}
	for ; len(h.heap) > 0; h.pop() {
		first, open := h.heap[0], false
		if order == byActivity && !s.boolean() {
			_, open = s.nextAllowed(first, s.centres.saved[first])
		} else {
			open = s.values[2*first] == isOpen
		}
		if open {
			return first, true
		}
		s.ticks += 3
	}
	return 0, false
}

func (s *Solver) firstInQueue() (_ variable, found bool) {
	q := &s.queue
	for slot := q.search; slot > 0; slot-- {
		if x := q.slots[slot-1]; x != vacant && s.values[2*x] == isOpen {
			s.ticks += int64(q.search-slot) / 8
			q.search = slot
			return x, true
		}
	}
	return 0, false
}

// reusableLevels counts the decisions that a restart would only make again.
// Only the order of recency restarts often enough to care.
func (s *Solver) reusableLevels() uint32 {
	level := min(uint32(len(s.assumptions)), s.level)
	if s.order() != byRecency {
		return level
	}
	next, found := s.firstInQueue()
	for level < s.level && (!found || s.queue.slotOf[s.decision(level+1).Atom()] > s.queue.slotOf[next]) {
		level++
	}
	return level
}

// bumpInvolved moves the conflict's variables up in the order.
func (s *Solver) bumpInvolved() {
	an := &s.analysis
	s.involveReasons()
	s.ticks += int64(2*len(an.involved) + len(an.examined))
	switch s.order() {
	case byRecency:
		for _, atom := range an.involved {
			s.queue.pick(atom)
		}
		s.queue.promotePicked()
	case byActivity:
		for _, atom := range an.involved {
			s.heap.bump(s.domains.variableOf(atom))
		}
		s.heap.decay()
	case byAtomActivity:
		for _, atom := range an.involved {
			s.atomHeap.bump(atom)
		}
		s.atomHeap.decay()
	}
}

// involveReasons adds the atoms that forced the nogood's literals (Liang et
// al.'s reason-side bumping), unless they would swamp the rest.
func (s *Solver) involveReasons() {
	an := &s.analysis
	own := len(an.involved)
	for _, l := range an.nogood[1:] {
		why := s.atoms[l.Atom()].reason
		if why == decided {
			continue
		}
		for _, other := range s.antecedents(why) {
			if a := &s.atoms[other.Atom()]; a.mark&seen == 0 && a.level > 0 {
				a.mark |= seen
				an.involved = append(an.involved, other.Atom())
			}
		}
		if len(an.involved) > 10*own {
			s.unmark(an.involved[own:])
			an.involved = an.involved[:own]
			return
		}
	}
}

// offerAll brings the order up to date after a change of mode.
func (s *Solver) offerAll() {
	switch s.order() {
	case byRecency:
		s.queue.search = uint32(len(s.queue.slots))
	case byActivity:
		s.heap.refill()
	case byAtomActivity:
		s.atomHeap.refill()
	}
}

// shuffleOrder gives each seed but 0 an order of its own. Seed 0 keeps the
// formula's, last variable first, which often reflects its structure.
func (s *Solver) shuffleOrder() {
	if s.options.Seed != 0 {
		random := task.NewRandom(s.options.Seed, 0)
		s.queue.shuffle(&random)
		s.heap.shuffle(&random)
		s.atomHeap.shuffle(&random)
	}
}
