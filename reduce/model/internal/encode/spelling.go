package encode

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// Spelling is how to read a leaf from a solution of the formula. If Sum has no terms,
// the formula says nothing of the leaf, and any value of its domain will do.
type Spelling struct {
	Domain expr.Set
	Sum    csp.Sum
}

// put adds a weight that counts if l holds.
func put(sum *csp.Sum, l lit, weight int64) {
	if l == always {
		sum.Constant += weight
	} else if l != never {
		x, c := l.color()
		sum.Terms = append(sum.Terms, csp.Term{Var: x, Color: c, Weight: weight})
	}
}

// spelling reads the least value that agrees with a leaf's literals, once they are related.
func (e *encoder) spelling(v view) Spelling {
	d, number := e.Domain(v), e.numbers[v.Node]
	sum := csp.Sum{Constant: d.Min()}
	switch {
	case e.flags[v.Node] != 0:
		put(&sum, e.flags[v.Node], d.Max()-d.Min())
	case number == nil:
	case number.circuit != nil:
		for i, l := range number.circuit.bits {
			put(&sum, l, 1<<i)
		}
	case e.plans[v.Node].binary:
	case len(number.orders.points) > 0:
		below := d.Min()
		for _, p := range number.orders.points {
			put(&sum, p.lit, p.value-below)
			below = p.value
		}
	default:
		for _, p := range number.values.points {
			if p.value == sum.Constant && p.value < d.Max() {
				sum.Constant = d.Ceil(p.value + 1)
			}
		}
		for _, p := range number.values.points {
			put(&sum, p.lit, p.value-sum.Constant)
		}
	}
	return Spelling{d, sum}
}

// mostProjected is the most values of a leaf that get literals only to be told apart.
const mostProjected = 64

// spellOut gives a leaf that has some literals enough to tell all its values apart.
func (e *encoder) spellOut(leaf view) {
	number := e.numbers[leaf.Node]
	for value := range e.Values(leaf) {
		if len(number.orders.points) > 0 {
			e.atLeast(leaf, value)
		} else if len(number.values.points) > 0 {
			e.equal(leaf, value)
		}
	}
}

// groups returns the variables that spell each leaf, of the user's leaves and of the others.
func (e *encoder) groups(spellings []Spelling) (own, hidden [][]csp.Var) {
	for i, s := range spellings {
		var group []csp.Var
		for _, t := range s.Sum.Terms {
			group = append(group, t.Var)
		}
		switch {
		case len(group) == 0:
		case e.Nodes[e.Vars[i].Node].Hidden:
			hidden = append(hidden, group)
		default:
			own = append(own, group)
		}
	}
	return own, hidden
}
