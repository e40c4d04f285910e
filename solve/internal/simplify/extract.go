package simplify

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/internal/capacity"
	"github.com/skewball/skewball/solve/internal/flat"
	"github.com/skewball/skewball/solve/internal/tuning"
)

// gate says that output is a function of its inputs, and that unit propagation
// evaluates it.
type gate struct {
	output     lit
	start, end uint32 // of the inputs, in circuit.inputs
	table      uint32 // the output for each row of inputs; 0 for their conjunction
}

// circuit is all the gates that clauses spell out. An atom may be the output of
// several, and the gates may form cycles.
type circuit struct {
	gates   []gate
	inputs  []lit
	implied flat.Lists[uint32, lit] // per literal, by binary clauses
}

func (c *circuit) inputsOf(g gate) []lit { return c.inputs[g.start:g.end] }

// addGate takes the gate's inputs from those of a clause, negated.
func (c *circuit) addGate(output lit, clause []lit, table uint32) {
	capacity.Check("inputs of gates", int64(len(c.inputs))+int64(len(clause)), capacity.Entries)
	start := uint32(len(c.inputs))
	for _, l := range clause {
		if l.Atom() != output.Atom() {
			c.inputs = append(c.inputs, l.Not())
		}
	}
	c.gates = append(c.gates, gate{output, start, uint32(len(c.inputs)), table})
}

// scope is the negative literals of a few atoms in rising order, and then zeros.
type scope [len(tableColumns)]lit

func (s *scope) literals() []lit {
	if end := slices.Index(s[:], 0); end >= 0 {
		return s[:end]
	}
	return s[:]
}

// relation is the clauses over one scope.
type relation struct {
	scope     scope
	forbidden uint64 // rows, as in tableColumns
}

// extract finds the gates. Only clauses that share their scope with another can
// be part of a table, and a filter of two bits per hash value drops most others.
func (c *closure) extract(clauses iter.Seq[[]lit]) {
	count := 0
	c.implied = flat.Group[uint32](len(c.parent), func(add func(int, lit)) {
		count = 0
		for clause := range clauses {
			if len(clause) == 2 {
				add(int(clause[0].Not()), clause[1])
				add(int(clause[1].Not()), clause[0])
			} else {
				count++
			}
		}
	})
	shift := 64 - bits.Len(uint(16*count+64))
	once, twice := make([]uint64, 1<<(58-shift)), make([]uint64, 1<<(58-shift))
	sorted := make([]bool, len(c.parent))
	c.meter.Touch(len(c.implied.Items) + len(c.parent)/4 + 2*count)
	for clause := range clauses {
		if len(clause) > 2 && c.meter.Running() {
			c.extractConjunctions(clause, sorted)
			h := hashAtoms(clause) >> shift
			twice[h/64] |= once[h/64] & (1 << (h % 64))
			once[h/64] |= 1 << (h % 64)
		}
	}
	var relations []relation
	index := map[scope]int{}
	for clause := range clauses {
		if len(clause) == 2 || len(clause) > len(scope{}) {
			continue
		}
		if h := hashAtoms(clause) >> shift; twice[h/64]>>(h%64)&1 == 0 || !c.meter.Running() {
			continue
		}
		c.meter.Touch(5)
		r := relationOf(clause)
		if i, known := index[r.scope]; known {
			relations[i].forbidden |= r.forbidden
		} else {
			index[r.scope] = len(relations)
			relations = append(relations, r)
		}
	}
	c.extractTables(relations, index)
}

func mix(x uint32) uint64 {
	h := (uint64(x) + 1) * 0x9e3779b97f4a7c15
	return (h ^ h>>29) * 0xbf58476d1ce4e5b9
}

func hashAtoms(clause []lit) (sum uint64) {
	for _, l := range clause {
		sum += mix(l.Atom())
	}
	return sum
}

// extractConjunctions finds the clause's literals that exclude all its others.
func (c *closure) extractConjunctions(clause []lit, sorted []bool) {
	for _, output := range clause {
		implied := c.implied.At(int(output))
		if len(implied) < len(clause)-1 {
			continue
		}
		if !sorted[output] {
			slices.Sort(implied)
			sorted[output] = true
			c.meter.Touch(len(implied))
		}
		if !slices.ContainsFunc(clause, func(l lit) bool {
			c.meter.Touch(1)
			_, excluded := slices.BinarySearch(implied, l.Not())
			return !excluded && l != output
		}) {
			c.addGate(output, clause, 0)
		}
	}
}

func relationOf(clause []lit) relation {
	r := relation{forbidden: ^uint64(0)}
	own := r.scope[:copy(r.scope[:], clause)]
	slices.Sort(own)
	for i, l := range own {
		r.forbidden &= tableColumns[i] ^ (uint64(l&1) - 1)
		own[i] |= 1
	}
	return r
}

// extractTables finds the gates within one scope, such as exclusive or, and
// those spread over the triples of four atoms: if-then-else and majority.
func (c *closure) extractTables(relations []relation, index map[scope]int) {
	// Sorted by two of their atoms, triples that overlap come together.
	type side struct{ pair, third uint64 }
	var sides []side
	for _, r := range relations {
		atoms, whole := r.scope.literals(), false
		for column := range atoms {
			whole = c.extractOutput(r, column) || whole
		}
		if !whole && len(atoms) == 3 && bits.OnesCount8(uint8(r.forbidden)) > 1 {
			a, b, d := uint64(atoms[0]), uint64(atoms[1]), uint64(atoms[2])
			sides = append(sides, side{a<<32 | b, d}, side{a<<32 | d, b}, side{b<<32 | d, a})
		}
	}
	c.meter.Touch(2*len(relations) + 6*len(sides))
	if !c.meter.Running() {
		return
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Or(cmp.Compare(a.pair, b.pair), cmp.Compare(a.third, b.third)) })
	for i, a := range sides {
		for _, b := range sides[i+1 : min(i+1+tuning.CongruencePartners, len(sides))] {
			if a.pair != b.pair || !c.meter.Running() {
				break
			}
			atoms := scope{lit(a.pair >> 32), lit(a.pair), lit(a.third), lit(b.third)}
			slices.Sort(atoms[:4])
			c.extractFromTriples(atoms, lit(a.pair>>32), relations, index)
			c.extractFromTriples(atoms, lit(a.pair), relations, index)
		}
	}
}

// extractFromTriples leaves out the triple of the inputs, which would blur the
// table in the rows that it forbids.
func (c *closure) extractFromTriples(atoms scope, output lit, relations []relation, index map[scope]int) {
	c.meter.Touch(8)
	whole, column := relation{scope: atoms}, slices.Index(atoms[:], output)
	for absent := range 4 {
		triple := atoms
		copy(triple[absent:], triple[absent+1:])
		if k, known := index[triple]; known && absent != column {
			whole.forbidden |= withColumn(relations[k].forbidden, absent)
		}
	}
	c.extractOutput(whole, column)
}

// extractOutput adds a gate if the relation's other atoms determine that column's.
func (c *closure) extractOutput(r relation, column int) bool {
	mustHold, mustFail := cofactors(r.forbidden, column)
	if mustHold|mustFail != ^uint64(0) || mustHold == 0 {
		return false
	}
	c.addGate(r.scope[column].Not(), r.scope.literals(), uint32(withoutColumn(mustHold, column)))
	c.meter.Touch(3)
	return true
}
