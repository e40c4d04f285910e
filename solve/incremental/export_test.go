package incremental

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/cdcl"
)

// Hasten makes a search that has yet to begin reduce and simplify after a few conflicts.
func (s *Solver) Hasten() {
	if s.search.solver == nil {
		s.search.solver = cdcl.New(csp.New(0, 2), cdcl.Options{Incremental: true, Eager: true})
	}
}

// Upkeep is that of the current search.
func (s *Solver) Upkeep() cdcl.Upkeep {
	if s.search.solver == nil {
		return cdcl.Upkeep{}
	}
	return s.search.solver.Upkeep()
}

// Words is the length of the stored formula.
func (s *Solver) Words() int { return len(s.formula.literals) }
