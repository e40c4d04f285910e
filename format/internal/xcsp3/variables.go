package xcsp3

import (
	"cmp"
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
	domains [][]int
	vars    []csp.Var
}

// span is the integers from low to high.
type span struct{ low, high int }

// parseSpan reads "3" or "3..7".
func parseSpan(word string) (span, bool) {
	first, last, isRange := strings.Cut(word, "..")
	if !isRange {
		last = first
	}
	low, okLow := text.Integer(first)
	high, okHigh := text.Integer(last)
	return span{low, high}, okLow && okHigh && -maxValue <= low && low <= high && high <= maxValue
}

// parseValues reads integers and ranges, and returns them in order.
func (p *parser) parseValues(line int, s string) ([]int, error) {
	var values []int
	for word, rest := text.Word(s); word != ""; word, rest = text.Word(rest) {
		r, ok := parseSpan(word)
		if !ok {
			return nil, text.Errorf(line, "%s is not an integer or a range such as 0..9", text.Show(word))
		}
		if r.high-r.low >= p.limits.Colors-len(values) {
			return nil, text.Errorf(line, "a domain has more values than the limit of %d", p.limits.Colors)
		}
		for value := r.low; value <= r.high; value++ {
			values = append(values, value)
		}
	}
	if p.literals += len(values); p.exhausted() {
		return nil, p.errExhausted(line)
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

func (p *parser) readDeclaration(e xmlwalk.Element) error {
	id := e.Attribute("id")
	switch kind := e.Attribute("type"); {
	case e.Name != "var" && e.Name != "array":
		return text.Errorf(e.Line, "<%.40s> is not supported among the variables", e.Name)
	case kind != "" && kind != "integer":
		return text.Errorf(e.Line, "variables of type %s are not supported, only integers", text.Show(kind))
	case id == "" || len(id) > maxName || strings.ContainsAny(id, "[]%=") || strings.ContainsFunc(id, text.IsBlank):
		return text.Errorf(e.Line, "%s is no id for a variable", text.Show(id))
	case p.arrays[id] != nil:
		return text.Errorf(e.Line, "%s is declared twice", text.Show(id))
	}
	a, err := p.newArray(e)
	if err != nil {
		return err
	}
	p.arrays[id] = a
	if err := p.readDomains(e, a); err != nil {
		return err
	}
	a.vars = slices.Repeat([]csp.Var{noVar}, len(a.domains))
	for cell, domain := range a.domains {
		if domain != nil {
			a.vars[cell] = csp.Var(len(p.domains))
			p.Names, p.domains = append(p.Names, id+a.indices(cell)), append(p.domains, domain)
			p.widest = max(p.widest, len(domain))
		}
	}
	if len(p.domains)*p.widest > p.limits.Cells {
		return text.Errorf(e.Line, "%d variables times %d values are over the limit, which is %d for a file of this size", len(p.domains), p.widest, p.limits.Cells)
	}
	return nil
}

func (p *parser) newArray(e xmlwalk.Element) (*array, error) {
	a, cells := &array{}, 1
	if e.Name == "array" {
		lengths, ok := splitBrackets(e.Attribute("size"))
		if a.size, _ = text.Naturals(lengths); !ok || len(a.size) == 0 || slices.Contains(a.size, 0) {
			return nil, text.Errorf(e.Line, "the size %s should read like [3] or [3][4]", text.Show(e.Attribute("size")))
		}
	}
	limit := p.limits.Variables
	for _, length := range a.size {
		cells = min(cells*min(length, limit+1), limit+1)
	}
	if p.cells += cells; p.cells > limit {
		return nil, text.Errorf(e.Line, "the variables are over the limit, which is %d for a file of this size", limit)
	}
	a.domains = make([][]int, cells)
	return a, nil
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
		s, cell = "["+strconv.Itoa(cell%length)+"]"+s, cell/length
	}
	return s
}

func (p *parser) readDomains(e xmlwalk.Element, a *array) error {
	if as := e.Attribute("as"); as != "" {
		model := p.arrays[as]
		if model == nil || model == a || len(model.domains) != len(a.domains) && len(model.domains) != 1 {
			return text.Errorf(e.Line, "%s is no earlier variable or array of the same size", text.Show(as))
		}
		a.domains = slices.Repeat(model.domains, len(a.domains)/len(model.domains))
		return nil
	}
	partial := false
	whole, err := e.Content(func(part xmlwalk.Element) error {
		if partial = true; part.Name != "domain" {
			return text.Errorf(part.Line, "<%.40s> inside <%s> is not supported", part.Name, e.Name)
		}
		values, err := part.Text()
		if err != nil {
			return err
		}
		return p.setDomain(part.Line, a, part.Attribute("for"), values)
	})
	if err != nil || partial && whole == "" {
		return err
	}
	return p.setDomain(e.Line, a, "others", whole)
}

func (p *parser) setDomain(line int, a *array, targets, values string) error {
	domain, err := p.parseValues(line, values)
	if err != nil {
		return err
	}
	if len(domain) == 0 || text.Trim(targets) == "" {
		return text.Errorf(line, "a domain has no values, or names no variables")
	}
	for target, rest := text.Word(targets); target != ""; target, rest = text.Word(rest) {
		if target == "others" {
			p.steps += len(a.domains)
			for cell := range a.domains {
				if a.domains[cell] == nil {
					a.domains[cell] = domain
				}
			}
		} else if named, cells, _, err := p.selectCells(line, target); err != nil {
			return err
		} else if named != a {
			return text.Errorf(line, "%s is not part of this array", text.Show(target))
		} else {
			for _, cell := range cells {
				a.domains[cell] = domain
			}
		}
		if p.exhausted() {
			return p.errExhausted(line)
		}
	}
	return nil
}

// selectCells resolves a reference such as x, x[2][] or x[1..3]. The shape has
// the length of each dimension that the reference leaves open.
func (p *parser) selectCells(line int, reference string) (a *array, cells, shape []int, err error) {
	id, _, _ := strings.Cut(reference, "[")
	if a = p.arrays[id]; a == nil {
		if _, isValue := text.Integer(reference); isValue || strings.Contains(reference, "(") {
			return nil, nil, nil, text.Errorf(line, "the expression %s is not supported, only variables", text.Show(reference))
		}
		return nil, nil, nil, text.Errorf(line, "%s is not a declared variable", text.Show(reference))
	}
	indices, ok := splitBrackets(reference[len(id):])
	if !ok || len(indices) != len(a.size) {
		return nil, nil, nil, text.Errorf(line, "%s needs %s in brackets", text.Show(reference), text.Count(len(a.size), "position"))
	}
	cells = []int{0}
	for i, index := range indices {
		r, ok := parseSpan(cmp.Or(index, "0.."+strconv.Itoa(a.size[i]-1)))
		if !ok || r.low < 0 || r.high >= a.size[i] {
			return nil, nil, nil, text.Errorf(line, "%s is outside its array", text.Show(reference))
		}
		if !text.IsNatural(index) {
			shape = append(shape, r.high-r.low+1)
		}
		deeper := make([]int, 0, len(cells)*(r.high-r.low+1))
		for _, cell := range cells {
			for at := r.low; at <= r.high; at++ {
				deeper = append(deeper, cell*a.size[i]+at)
			}
		}
		cells = deeper
	}
	if p.literals += len(cells); p.exhausted() {
		return nil, nil, nil, p.errExhausted(line)
	}
	return a, cells, shape, nil
}

// arguments are what a group passes for %0, %1 and so on. Those past the highest
// number in the template stand for %....
type arguments struct {
	vars     []csp.Var
	numbered int
}

// parseList resolves references and parameters. A range passes over the cells
// that have no domain.
func (p *parser) parseList(line int, s string, args arguments) ([]csp.Var, error) {
	var list []csp.Var
	for word, rest := text.Word(s); word != ""; word, rest = text.Word(rest) {
		if parameter, ok := strings.CutPrefix(word, "%"); ok {
			passed, ok := args.lookUp(parameter)
			if !ok {
				return nil, text.Errorf(line, "no argument stands for %s", text.Show(word))
			}
			if p.literals += len(passed); p.exhausted() {
				return nil, p.errExhausted(line)
			}
			list = append(list, passed...)
			continue
		}
		a, cells, shape, err := p.selectCells(line, word)
		if err != nil {
			return nil, err
		}
		for _, cell := range cells {
			if x := a.vars[cell]; x != noVar {
				list = append(list, x)
			} else if shape == nil {
				return nil, text.Errorf(line, "%s has no domain", text.Show(word))
			}
		}
	}
	return list, nil
}

func (a arguments) lookUp(parameter string) ([]csp.Var, bool) {
	if parameter == "..." && a.vars != nil && a.numbered <= len(a.vars) {
		return a.vars[a.numbered:], true
	}
	if i, ok := text.Natural(parameter); ok && i < len(a.vars) {
		return a.vars[i : i+1], true
	}
	return nil, false
}
