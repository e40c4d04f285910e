package xcsp3

import (
	"slices"
	"sync"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/model"
)

// Tables is a file of only tables and allDifferent, which is a CSP as it stands: a
// variable for each of the file's, and a color for each value.
//
// Stored proofs and cluster runs rest on the very formula that Expand gives, with its
// colors and the order of its constraints. It must never change.
type Tables struct {
	limits       Limits
	declared     []*domain
	constraints  []recorded
	sharePalette bool

	listing sync.Once
	domains [][]int64 // ascending; variables that were declared together share one
	values  [][]int64 // ascending; values[x][c] is what color c of x stands for
	colors  int
}

type recorded struct {
	line     int
	scope    []csp.Var
	table    *table // nil for allDifferent
	supports bool
}

// adopt takes the variables' domains, and reports whether they are small enough.
func (t *Tables) adopt(domains []*domain) bool {
	var widest int64
	for _, d := range domains {
		widest = max(widest, d.size)
	}
	t.declared, t.colors = domains, int(max(widest, 1))
	return widest <= int64(t.limits.Colors) && widest*int64(len(domains)) <= int64(t.limits.Cells)
}

// record notes a table, or without one allDifferent, if it is on plain variables.
func (p *parser) record(scope []term, t *table, supports bool) {
	p.tabular = p.Tables != nil && allOfKind(variable, scope)
	if p.tabular {
		vars := mapped(scope, func(x term) csp.Var { return csp.Var(x.n) })
		p.Tables.constraints = append(p.Tables.constraints, recorded{p.line, vars, t, supports})
	}
}

// Values returns, for each variable, what its colors stand for.
//
// Numbering each domain on its own needs the fewest colors, but a "differ" pair needs a
// color to mean one value for both variables; so with allDifferent they share a
// palette, if it is not much larger.
func (t *Tables) Values() [][]int64 {
	t.listing.Do(func() {
		listed, all := map[*domain][]int64{}, []model.Domain{}
		t.domains = mapped(t.declared, func(d *domain) []int64 {
			if listed[d] == nil {
				listed[d], all = d.values(), append(all, d.Domain)
			}
			return listed[d]
		})
		t.values = t.domains
		if palette := newDomain(all...); t.sharePalette && palette.size > 0 && palette.size <= int64(min(2*t.colors, t.limits.Colors)) {
			t.colors, t.values = int(palette.size), slices.Repeat([][]int64{palette.values()}, len(t.domains))
		}
	})
	return t.values
}

// Colors returns the color of each value of s, which must be in its domain.
func (t *Tables) Colors(s model.Solution) csp.Assignment {
	a := make(csp.Assignment, len(s))
	for x, value := range s {
		c, _ := slices.BinarySearch(t.Values()[x], value)
		a[x] = csp.Color(c)
	}
	return a
}

// An expansion is a formula in the making.
type expansion struct {
	*Tables
	formula  *csp.Formula
	literals int // spent of limits.Cells
	steps    int // spent of stepsPerCell times that
}

// Expand returns the formula, or the fault that it passes the limits.
func (t *Tables) Expand() (*csp.Formula, error) {
	t.Values()
	p := &expansion{Tables: t, formula: csp.New(len(t.domains), t.colors)}
	for x, domain := range t.domains {
		if len(domain) < t.colors {
			p.formula.Restrict(csp.Var(x), p.allowed(csp.Var(x))...)
		}
	}
	for _, c := range t.constraints {
		if c.table == nil {
			p.addAllDifferent(c.scope)
		} else {
			p.addTable(c)
		}
		if p.exhausted() {
			return nil, text.Errorf(c.line, "the constraints expand past the limit, which is %d literals for a file of this size", t.limits.Cells)
		}
	}
	return p.formula, p.formula.Err()
}

// allowed returns the colors of the values that x may take.
func (p *expansion) allowed(x csp.Var) []csp.Color {
	return mapped(p.domains[x], func(value int64) csp.Color {
		c, _ := p.color(x, value)
		return c
	})
}

// color returns the color of a value, or false if x cannot take it.
func (p *expansion) color(x csp.Var, value int64) (csp.Color, bool) {
	c, ok := slices.BinarySearch(p.domains[x], value)
	if ok && len(p.values[x]) != len(p.domains[x]) {
		c, _ = slices.BinarySearch(p.values[x], value)
	}
	return csp.Color(c), ok
}

// stepsPerCell sets the limit on time by the limit on memory.
const stepsPerCell = 10

func (p *expansion) exhausted() bool {
	return p.literals > p.limits.Cells || p.steps > stepsPerCell*p.limits.Cells
}

func (p *expansion) add(literals ...csp.Literal) {
	if p.literals += len(literals) + 1; !p.exhausted() {
		p.formula.Add(literals...)
	}
}

func (p *expansion) addAllDifferent(scope []csp.Var) {
	if p.literals += len(scope) * (len(scope) - 1); p.exhausted() {
		return
	}
	for i, y := range scope {
		for _, x := range scope[:i] {
			if p.differ(x, y); p.exhausted() {
				return
			}
		}
	}
}

func (p *expansion) differ(x, y csp.Var) {
	if a, b := p.values[x], p.values[y]; &a[0] == &b[0] {
		p.formula.Differ(x, y)
		return
	}
	p.steps += len(p.domains[x])
	for _, value := range p.domains[x] {
		if cy, shared := p.color(y, value); shared {
			cx, _ := p.color(x, value)
			p.add(csp.Literal{Var: x, Color: cx}, csp.Literal{Var: y, Color: cy})
		}
	}
}
