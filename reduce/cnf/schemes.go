package cnf

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// scheme spells one variable's color with consecutive Boolean variables, of
// which first is the lowest.
type scheme interface {
	width() int
	size() size
	// domain emits the clauses whose models spell exactly one color each, and
	// reports whether emit accepted them all.
	domain(first ksat.Literal, emit func(...ksat.Literal) bool) bool
	// appendIsNot appends literals that are all false exactly for color c.
	appendIsNot(clause []ksat.Literal, first ksat.Literal, c csp.Color) []ksat.Literal
	color(values []bool) csp.Color
	meaning(offset int) (Relation, int)
}

// size is what a scheme spends on one variable. The count of clauses is exact,
// and those of literals are upper bounds.
type size struct{ domainClauses, domainLiterals, perLiteral float64 }

func newScheme(e Encoding, colors int) (scheme, error) {
	switch {
	case e != "" && e != Direct && e != Order && e != Log:
		return nil, fmt.Errorf("unknown encoding %q: choose %s, %s or %s", e, Direct, Order, Log)
	case colors == 2:
		return boolean{order(2)}, nil
	case e == Order:
		return order(colors), nil
	case e == Log:
		return binary(colors), nil
	default:
		return direct(colors), nil
	}
}

// direct is the Direct scheme for that many colors.
type direct int

func (d direct) width() int { return int(d) }

func (d direct) size() size {
	n := float64(d)
	return size{domainClauses: 1 + n*(n-1)/2, domainLiterals: n * n, perLiteral: 1}
}

func (d direct) domain(first ksat.Literal, emit func(...ksat.Literal) bool) bool {
	clause := make([]ksat.Literal, d)
	for c := range clause {
		clause[c] = first + ksat.Literal(c)
	}
	if !emit(clause...) {
		return false
	}
	for a, end := first, first+ksat.Literal(d); a < end; a++ {
		for b := a + 1; b < end; b++ {
			if !emit(append(clause[:0], -a, -b)...) {
				return false
			}
		}
	}
	return true
}

func (direct) appendIsNot(clause []ksat.Literal, first ksat.Literal, c csp.Color) []ksat.Literal {
	return append(clause, -(first + ksat.Literal(c)))
}

func (direct) color(values []bool) csp.Color { return csp.Color(max(slices.Index(values, true), 0)) }

func (direct) meaning(offset int) (Relation, int) { return Equals, offset }

// order is the Order scheme for that many colors.
type order int

func (d order) width() int { return int(d) - 1 }

func (d order) size() size {
	links := float64(max(d-2, 0))
	return size{domainClauses: links, domainLiterals: 2 * links, perLiteral: float64(min(d-1, 2))}
}

func (d order) domain(first ksat.Literal, emit func(...ksat.Literal) bool) bool {
	for v := first + 1; v < first+ksat.Literal(d.width()); v++ {
		if !emit(v-1, -v) {
			return false
		}
	}
	return true
}

func (d order) appendIsNot(clause []ksat.Literal, first ksat.Literal, c csp.Color) []ksat.Literal {
	above := first + ksat.Literal(c)
	if c > 0 {
		clause = append(clause, -(above - 1))
	}
	if int(c) < d.width() {
		clause = append(clause, above)
	}
	return clause
}

func (order) color(values []bool) csp.Color {
	if c := slices.Index(values, false); c >= 0 {
		return csp.Color(c)
	}
	return csp.Color(len(values))
}

func (order) meaning(offset int) (Relation, int) { return AtLeast, offset + 1 }

// boolean is every encoding's scheme for two colors.
type boolean struct{ order }

func (boolean) meaning(int) (Relation, int) { return Equals, 1 }

// binary is the Log scheme for that many colors.
type binary int

func (d binary) width() int { return bits.Len(uint(d - 1)) }

func (d binary) size() size {
	width := float64(d.width())
	zeros := width - float64(bits.OnesCount(uint(d-1)))
	return size{domainClauses: zeros, domainLiterals: zeros * width, perLiteral: width}
}

// domain keeps the pattern at or below the last color: where that color has a
// 0, the pattern may have a 1 only if it lacks one of the color's higher 1s.
func (d binary) domain(first ksat.Literal, emit func(...ksat.Literal) bool) bool {
	var higher []ksat.Literal
	for bit := d.width() - 1; bit >= 0; bit-- {
		isClear := -(first + ksat.Literal(bit))
		if (d-1)>>bit&1 == 1 {
			higher = append(higher, isClear)
		} else if !emit(append(higher, isClear)...) {
			return false
		}
	}
	return true
}

func (d binary) appendIsNot(clause []ksat.Literal, first ksat.Literal, c csp.Color) []ksat.Literal {
	for bit := range d.width() {
		l := first + ksat.Literal(bit)
		if c>>bit&1 == 1 {
			l = -l
		}
		clause = append(clause, l)
	}
	return clause
}

func (binary) color(values []bool) csp.Color {
	var c csp.Color
	for bit, set := range values {
		if set {
			c |= 1 << bit
		}
	}
	return c
}

func (binary) meaning(offset int) (Relation, int) { return HasBit, offset }
