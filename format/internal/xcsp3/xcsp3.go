// Package xcsp3 reads the table subset of XCSP3: integer variables and arrays,
// extension constraints, allDifferent, groups and blocks. It refuses anything
// else by name, since a constraint left out would change the answer.
package xcsp3

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
)

// Limits bound what a file may expand to.
type Limits struct {
	Variables, Colors int
	Cells             int // variables times colors; also literals
}

// Instance is a file as a formula.
type Instance struct {
	Formula     *csp.Formula
	Names       []string
	Values      [][]int // ascending; Values[x][c] is what color c of x stands for
	Constraints int     // as the file counts them
}

type parser struct {
	Instance
	limits   Limits
	domains  [][]int // ascending
	widest   int
	arrays   map[string]*array // a plain variable is an array of no dimensions
	cells    int               // of all arrays
	literals int               // spent of limits.Cells
	steps    int               // spent of stepsPerCell times that

	hasAllDifferent bool
}

// Parse reads an XCSP3 instance.
func Parse(source string, limits Limits) (*Instance, error) {
	p := &parser{Instance: Instance{Names: []string{}}, limits: limits, arrays: map[string]*array{}, hasAllDifferent: strings.Contains(source, "<allDifferent")}
	if err := xmlwalk.Walk(source, "instance", p.readInstance); err != nil {
		return nil, err
	}
	instance := p.Instance
	return &instance, instance.Formula.Err()
}

func (p *parser) readInstance(root xmlwalk.Element) error {
	if kind := root.Attribute("type"); kind != "CSP" && kind != "" {
		return text.Errorf(root.Line, "an instance of type %s is not supported, only CSP", text.Show(kind))
	}
	err := root.Children(func(e xmlwalk.Element) error {
		switch {
		case e.Name == "variables" && p.Formula == nil:
			if err := e.Children(p.readDeclaration); err != nil {
				return err
			}
			p.startFormula()
			return nil
		case e.Name == "constraints" && p.Formula != nil:
			return e.Children(p.readConstraint)
		case e.Name == "annotations": // advice on how to search
			return nil
		case e.Name == "presentation" || e.Name == "domains":
			return text.Errorf(e.Line, "this is XCSP 2, and only XCSP3 is supported")
		case e.Name == "variables" || e.Name == "constraints":
			return text.Errorf(e.Line, "an instance has one <variables>, and then its <constraints>")
		default:
			return text.Errorf(e.Line, "<%.40s> is not supported", e.Name)
		}
	})
	if err == nil && p.Formula == nil {
		return text.Errorf(root.Line, "the instance has no <variables>")
	}
	return err
}

// startFormula gives each value a color. Numbering each domain on its own needs
// the fewest colors, but a "differ" pair needs a color to mean one value for both
// variables; so with allDifferent they share a palette, if it is not much larger.
func (p *parser) startFormula() {
	colors := max(p.widest, 1)
	p.Values = p.domains
	if p.hasAllDifferent {
		if palette := p.union(min(2*colors, p.limits.Colors)); palette != nil {
			colors, p.Values = len(palette), slices.Repeat([][]int{palette}, len(p.domains))
		}
	}
	p.Formula = csp.New(len(p.domains), colors)
	var allowed []csp.Color
	for x, domain := range p.domains {
		if len(domain) == colors {
			continue
		}
		allowed = allowed[:0]
		for _, value := range domain {
			c, _ := slices.BinarySearch(p.Values[x], value)
			allowed = append(allowed, csp.Color(c))
		}
		p.Formula.Restrict(csp.Var(x), allowed...)
	}
}

// union returns every value in order, or nil if there are more than limit.
func (p *parser) union(limit int) []int {
	var values []int
	seen := map[int]bool{}
	for x, domain := range p.domains {
		if x > 0 && &domain[0] == &p.domains[x-1][0] {
			continue
		}
		for _, value := range domain {
			if !seen[value] {
				seen[value], values = true, append(values, value)
			}
		}
		if len(values) > limit {
			return nil
		}
	}
	slices.Sort(values)
	return values
}

// color returns the color of a value, or false if x cannot take it.
func (p *parser) color(x csp.Var, value int) (csp.Color, bool) {
	c, ok := slices.BinarySearch(p.domains[x], value)
	if ok && len(p.Values[x]) != len(p.domains[x]) {
		c, _ = slices.BinarySearch(p.Values[x], value)
	}
	return csp.Color(c), ok
}

// stepsPerCell sets the limit on time by the limit on memory.
const stepsPerCell = 10

// exhausted reports whether the constraints have expanded past the limits.
func (p *parser) exhausted() bool {
	return p.literals > p.limits.Cells || p.steps > stepsPerCell*p.limits.Cells
}

func (p *parser) errExhausted(line int) error {
	return text.Errorf(line, "the constraints expand past the limit, which is %d literals for a file of this size", p.limits.Cells)
}

func (p *parser) add(literals ...csp.Literal) {
	if p.literals += len(literals) + 1; !p.exhausted() {
		p.Formula.Add(literals...)
	}
}
