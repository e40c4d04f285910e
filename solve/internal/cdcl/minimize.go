package cdcl

import (
	"slices"

	"github.com/skewball/skewball/solve/internal/unchecked"
)

const maxMinimizeDepth = 200

// minimize shortens the nogood and sorts its positions. Where it can, it
// replaces all literals of a level by one that implies them (Fleury and Biere's
// shrinking); on other levels it drops the literals that the rest imply.
func (s *Solver) minimize() {
	positions := s.analysis.positions
	slices.Sort(positions)
	kept := positions[:0]
	for len(positions) > 0 {
		level := s.atoms[s.literals[positions[0]].Atom()].level
		block := positions[:s.frames[level].count]
		positions = positions[len(block):]
		if len(block) == 1 {
			kept = append(kept, block[0])
		} else if dominator, ok := s.shrink(block, level); ok {
			kept = append(kept, dominator)
		} else {
			for _, position := range block {
				if !s.forcedByNogood(s.literals[position].Atom(), 0) {
					kept = append(kept, position)
				}
			}
		}
	}
	s.analysis.positions = kept
}

// impliedByNogood reports whether an atom's value follows from the nogood's
// literals.
func (s *Solver) impliedByNogood(atom uint32, depth int) bool {
	a := unchecked.Of(s.atoms).At(uint(atom))
	if a.mark&(seen|redundant) != 0 || a.level == 0 {
		return true
	}
	if a.mark&needed != 0 || depth > maxMinimizeDepth {
		return false
	}
	if f := &s.frames[a.level]; f.count == 0 || a.position <= f.earliest {
		return false
	}
	implied := s.forcedByNogood(atom, depth)
	if implied {
		a.mark |= redundant
	} else {
		a.mark |= needed
	}
	s.analysis.examined = append(s.analysis.examined, atom)
	return implied
}

// forcedByNogood reports whether all of an atom's antecedents follow from the
// nogood's literals.
func (s *Solver) forcedByNogood(atom uint32, depth int) bool {
	why := s.atoms[atom].reason
	if why == decided {
		return false
	}
	if why.binary() {
		return s.impliedByNogood(why.other().Atom(), depth+1)
	}
	s.ticks++
	for _, l := range s.clauses.literals(why.clause()) {
		if l.Atom() != atom && !s.impliedByNogood(l.Atom(), depth+1) {
			return false
		}
	}
	return true
}

// shrink looks for one literal of a level that, with the nogood's lower levels,
// implies all of block. It returns that literal's position.
func (s *Solver) shrink(block []uint32, level uint32) (dominator uint32, ok bool) {
	an := &s.analysis
	atoms, trail := unchecked.Of(s.atoms), unchecked.Of(s.literals)
	an.block = an.block[:0]
	for _, position := range block {
		atom := s.literals[position].Atom()
		s.atoms[atom].mark |= inBlock
		an.block = append(an.block, atom)
	}
	position, resolved := block[len(block)-1], 0
walk:
	for ; ; position-- {
		a := atoms.At(uint(trail.At(uint(position)).Atom()))
		if a.mark&inBlock == 0 {
			continue
		}
		if resolved++; resolved == len(an.block) {
			ok = true
			break
		}
		for _, l := range s.antecedents(a.reason) {
			switch other := atoms.At(uint(l.Atom())); {
			case other.level != level:
				if !s.impliedByNogood(l.Atom(), 1) {
					break walk
				}
			case other.mark&inBlock == 0:
				other.mark |= inBlock
				an.block = append(an.block, l.Atom())
			}
		}
	}
	s.ticks += int64(block[len(block)-1]-position) / 4
	for _, atom := range an.block {
		a := &s.atoms[atom]
		a.mark &^= inBlock
		if ok && a.mark&seen == 0 {
			a.mark = redundant
			an.examined = append(an.examined, atom)
		}
	}
	if ok {
		s.frames[level].earliest = position
	}
	return position, ok
}
