package xcsp3

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/model"
)

// span is the integers from low to high.
type span struct{ low, high int64 }

// parseSpan reads "3" or "3..7".
func parseSpan(word string) (span, bool) {
	first, last, isRange := strings.Cut(word, "..")
	if !isRange {
		last = first
	}
	low, okLow := text.Integer(first)
	high, okHigh := text.Integer(last)
	return span{int64(low), int64(high)}, okLow && okHigh && -maxValue <= low && low <= high && high <= maxValue
}

func integer(line int, word string) int64 {
	value, ok := text.Integer(word)
	if !ok {
		failf(line, "%s is not an integer", text.Show(word))
	}
	if value < -maxValue || value > maxValue {
		failf(line, "%s is over the limit for an integer, which is %d", text.Show(word), maxValue)
	}
	return int64(value)
}

// A domain is a set of integers that can be listed.
type domain struct {
	model.Domain
	size, ranges int64
}

// newDomain returns the union of the parts.
func newDomain(parts ...model.Domain) *domain {
	d := &domain{Domain: model.Union(parts...)}
	for low, high := range d.Ranges() {
		d.size, d.ranges = d.size+high-low+1, d.ranges+1
	}
	return d
}

// parseDomain reads integers and ranges.
func parseDomain(line int, s string) *domain {
	var ranges []model.Domain
	for word := range strings.FieldsFuncSeq(s, text.IsBlank) {
		r, ok := parseSpan(word)
		if !ok {
			failf(line, "%s is not an integer or a range such as 0..9, within ±%d", text.Show(word), maxValue)
		}
		ranges = append(ranges, model.Range(r.low, r.high))
	}
	return newDomain(ranges...)
}

func (d *domain) values() []int64 {
	values := make([]int64, 0, d.size)
	for low, high := range d.Ranges() {
		for value := low; value <= high; value++ {
			values = append(values, value)
		}
	}
	return values
}

// domainOf returns the values that a variable or an integer may take.
func (p *parser) domainOf(line int, t term) *domain {
	switch t.kind {
	case variable:
		return p.domains[t.n]
	case constant:
		return newDomain(model.Values(t.n))
	default:
		failf(line, "an expression is not supported here, only variables and integers")
		return nil
	}
}

// valuesOf lists all values that any of the variables in e may take.
func (p *parser) valuesOf(e *element) []int64 {
	var each []model.Domain
	for _, t := range p.terms(e) {
		d := p.domainOf(e.line, t)
		p.spend(int(d.ranges))
		each = append(each, d.Domain)
	}
	all := newDomain(each...)
	p.spend(int(all.size))
	return all.values()
}
