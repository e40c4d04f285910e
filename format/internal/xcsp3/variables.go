package xcsp3

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
)

const (
	maxValue      = min(1<<53, math.MaxInt/2) // what JSON carries exactly
	maxDimensions = 16
	maxName       = 256
	// noVar marks a cell of an array that was given no domain.
	noVar csp.Var = -1
)

// array holds its cells row by row.
type array struct {
	size    []int
	start   int // the first index of every dimension
	domains []*domain
	vars    []csp.Var
}

func (p *parser) readVariables(variables xmlwalk.Element) {
	startTag(variables).refuseRest()
	eachChild(variables, func(e xmlwalk.Element) { p.declare(p.load(e)) })
	if !p.Tables.adopt(p.domains) {
		p.Tables = nil
	}
}

func (p *parser) declare(e *element) {
	p.line = e.line
	id := e.attribute("id")
	switch kind := e.attribute("type"); {
	case e.name != "var" && e.name != "array":
		failf(e.line, "<%.40s> is not supported among the variables", e.name)
	case kind != "" && kind != "integer":
		failf(e.line, "variables of type %s are not supported, only integers", text.Show(kind))
	case !isName(id):
		failf(e.line, "%s is no id for a variable", text.Show(id))
	case p.arrays[id] != nil:
		failf(e.line, "%s is declared twice", text.Show(id))
	}
	a := p.newArray(e)
	p.arrays[id] = a
	if as := e.attribute("as"); as != "" {
		p.copyDomains(a, as)
	} else {
		p.readDomains(e, a)
	}
	e.refuseRest()
	a.vars = slices.Repeat([]csp.Var{noVar}, len(a.domains))
	for cell, d := range a.domains {
		if d != nil {
			a.vars[cell] = csp.Var(len(p.domains))
			p.domains, p.used = append(p.domains, d), append(p.used, false)
			p.Model.Int(id+a.indices(cell), d.Domain)
		}
	}
}

func (p *parser) padding() (unused []int) {
	for _, a := range p.arrays {
		if !slices.ContainsFunc(a.vars, func(x csp.Var) bool { return x != noVar && p.used[x] }) {
			continue
		}
		for _, x := range a.vars {
			if x != noVar && !p.used[x] {
				unused = append(unused, int(x))
			}
		}
	}
	slices.Sort(unused)
	return unused
}

func isName(id string) bool {
	return id != "" && len(id) <= maxName && !strings.ContainsAny(id, "[]%=(),") && !strings.ContainsFunc(id, text.IsBlank)
}

func (p *parser) newArray(e *element) *array {
	a, cells := &array{}, 1
	if e.name == "array" {
		lengths, ok := splitBrackets(e.attribute("size"))
		if a.size, _ = text.Naturals(lengths); !ok || len(a.size) == 0 || slices.Contains(a.size, 0) {
			failf(e.line, "the size %s should read like [3] or [3][4]", text.Show(e.attribute("size")))
		}
		a.start = int(e.number("startIndex", 0))
	}
	limit := p.limits.Variables
	for _, length := range a.size {
		cells = min(cells*min(length, limit+1), limit+1)
	}
	if p.cells += cells; p.cells > limit {
		failf(e.line, "the variables are over the limit, which is %d for a file of this size", limit)
	}
	a.domains = make([]*domain, cells)
	return a
}

// splitBrackets turns "[1][]" into "1" and "".
func splitBrackets(s string) ([]string, bool) {
	if s = text.Trim(s); s == "" {
		return nil, true
	}
	if len(s) < 2 || s[0] != '[' || s[len(s)-1] != ']' {
		return nil, false
	}
	parts := strings.SplitN(s[1:len(s)-1], "][", maxDimensions+1)
	return parts, len(parts) <= maxDimensions
}

func (a *array) indices(cell int) (s string) {
	for _, length := range slices.Backward(a.size) {
		s, cell = "["+strconv.Itoa(a.start+cell%length)+"]"+s, cell/length
	}
	return s
}

// copyDomains gives a the one domain of an earlier variable or array, or cell by cell
// those of an array as large.
func (p *parser) copyDomains(a *array, as string) {
	original := p.arrays[as]
	if original == nil || original == a {
		failf(p.line, "%s is no earlier variable or array", text.Show(as))
	}
	if len(original.domains) == len(a.domains) {
		copy(a.domains, original.domains)
		return
	}
	p.spend(len(original.domains))
	if slices.ContainsFunc(original.domains, func(d *domain) bool { return d != original.domains[0] }) {
		failf(p.line, "%s has another size and several domains, so it is unclear which to copy", text.Show(as))
	}
	a.domains = slices.Repeat(original.domains[:1], len(a.domains))
}

func (p *parser) readDomains(e *element, a *array) {
	parts := e.parts("domain")
	for _, part := range parts {
		p.setDomain(part, a, part.attribute("for"))
	}
	if parts == nil || e.text != "" {
		p.setDomain(e, a, "others")
	}
}

func (p *parser) setDomain(e *element, a *array, targets string) {
	d := parseDomain(e.line, e.read())
	if d.size == 0 || targets == "" {
		failf(e.line, "a domain has no values, or names no variables")
	}
	for target := range strings.FieldsFuncSeq(targets, text.IsBlank) {
		if target == "others" {
			p.spend(len(a.domains))
			for cell := range a.domains {
				if a.domains[cell] == nil {
					a.domains[cell] = d
				}
			}
			continue
		}
		named, cells, _ := p.selectCells(e.line, target)
		if named != a {
			failf(e.line, "%s is not part of this array", text.Show(target))
		}
		for _, cell := range cells {
			a.domains[cell] = d
		}
	}
}

// selectCells resolves a reference such as x, x[2][] or x[1..3]. The shape has
// the length of each dimension that the reference leaves open.
func (p *parser) selectCells(line int, reference string) (a *array, cells, shape []int) {
	id, _, _ := strings.Cut(reference, "[")
	if a = p.arrays[id]; a == nil {
		failf(line, "%s is not a declared variable", text.Show(reference))
	}
	indices, ok := splitBrackets(reference[len(id):])
	if !ok || len(indices) != len(a.size) {
		failf(line, "%s needs %s in brackets", text.Show(reference), text.Count(len(a.size), "position"))
	}
	cells = []int{0}
	for i, index := range indices {
		first, last := 0, a.size[i]-1
		if index != "" {
			r, ok := parseSpan(index)
			if first, last = int(r.low)-a.start, int(r.high)-a.start; !ok || first < 0 || last >= a.size[i] {
				failf(line, "%s is outside its array", text.Show(reference))
			}
		}
		if index == "" || strings.Contains(index, "..") {
			shape = append(shape, last-first+1)
		}
		deeper := make([]int, 0, len(cells)*(last-first+1))
		for _, cell := range cells {
			for at := first; at <= last; at++ {
				deeper = append(deeper, cell*a.size[i]+at)
			}
		}
		cells = deeper
	}
	p.spend(len(cells))
	return a, cells, shape
}
