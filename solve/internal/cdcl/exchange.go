package cdcl

import (
	"math"

	"github.com/skewball/skewball/solve/internal/drat"
)

// Only nogoods this good are worth another thread's propagation.
const (
	maxExportGlue = 3
	maxExportSize = 30
)

const endOfNogood lit = math.MaxUint32

// Nogoods is a batch of nogoods on its way between searches of one formula.
type Nogoods []drat.Literal

// exchange holds nogoods in the formula's numbering, each ended by endOfNogood.
type exchange struct{ outbox, inbox Nogoods }

func (s *Solver) export(nogood []lit, glue uint32) {
	if !s.options.Export || glue > maxExportGlue || len(nogood) > maxExportSize {
		return
	}
	// A second copy in the proof outlives this search's own.
	s.proof.Add(nogood...)
	for _, l := range nogood {
		s.exchange.outbox = append(s.exchange.outbox, s.proof.Restore(l))
	}
	s.exchange.outbox = append(s.exchange.outbox, endOfNogood)
}

// Exported returns the nogoods collected since the last call. They are valid
// until the next Run.
func (s *Solver) Exported() Nogoods {
	batch := s.exchange.outbox
	s.exchange.outbox = batch[:0]
	return batch
}

// Import queues another search's nogoods for the next restart. That search's
// log must reach the proof before this one's next steps.
func (s *Solver) Import(batch Nogoods) { s.exchange.inbox = append(s.exchange.inbox, batch...) }

// takeImports skips the nogoods that name a variable eliminated here.
func (s *Solver) takeImports() {
	nogood, usable := s.scratch[:0], true
	for _, l := range s.exchange.inbox {
		if l != endOfNogood {
			own, known := s.find(l)
			nogood, usable = append(nogood, own), usable && known && s.values[own] != isTrue
			continue
		}
		if usable && !s.refuted {
			s.proof.Add(nogood...)
			s.addAtRoot(nogood, learnedWithGlue(min(uint32(len(nogood)-1), maxExportGlue)))
		}
		nogood, usable = nogood[:0], true
	}
	s.ticks += int64(len(s.exchange.inbox))
	s.scratch, s.exchange.inbox = nogood, s.exchange.inbox[:0]
}
