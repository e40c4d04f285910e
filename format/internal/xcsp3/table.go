package xcsp3

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
)

// A * in a tuple stands for any value.
const (
	anyValue           = math.MinInt
	anyColor csp.Color = -1
)

// table is the tuples of an extension constraint.
type table struct {
	supports bool
	arity    int    // 0 if there are no tuples
	values   []int  // tuple after tuple
	spans    []span // in place of values, for one variable
}

func parseTable(line int, s string, supports bool) (*table, error) {
	t := &table{supports: supports}
	if s != "" && s[0] != '(' {
		return t, t.parseSpans(line, s)
	}
	for s != "" {
		tuple, rest, closed := strings.Cut(s[1:], ")")
		if s[0] != '(' || !closed {
			return nil, text.Errorf(line, "%s is not a tuple such as (0,1)", text.Show(s))
		}
		before := len(t.values)
		for word := range strings.SplitSeq(tuple, ",") {
			value, ok := text.Integer(text.Trim(word))
			if text.Trim(word) == "*" {
				value = anyValue
			} else if !ok {
				return nil, text.Errorf(line, "%s in a tuple is not supported, only integers and *", text.Show(word))
			}
			t.values = append(t.values, value)
		}
		if t.arity = cmp.Or(t.arity, len(t.values)); len(t.values)-before != t.arity {
			return nil, text.Errorf(line, "the tuple %s does not have %s like the first", text.Show(tuple), text.Count(t.arity, "value"))
		}
		s = text.Trim(rest)
	}
	return t, nil
}

func (t *table) parseSpans(line int, s string) error {
	t.arity = 1
	for word, rest := text.Word(s); word != ""; word, rest = text.Word(rest) {
		r, ok := parseSpan(word)
		if word == "*" {
			r = span{-maxValue, maxValue}
		} else if !ok {
			return text.Errorf(line, "%s is not a tuple, an integer or a range", text.Show(word))
		}
		t.spans = append(t.spans, r)
	}
	return nil
}

func (p *parser) postTable(line int, t *table, scope []csp.Var) error {
	if len(scope) == 0 || t.arity != 0 && t.arity != len(scope) {
		return text.Errorf(line, "tuples of %s do not fit %s", text.Count(t.arity, "value"), text.Count(len(scope), "variable"))
	}
	if p.steps += len(t.values) + len(t.spans)*len(p.domains[scope[0]]); p.exhausted() {
		return p.errExhausted(line)
	}
	rows := p.colorRows(t, scope)
	switch {
	case !t.supports:
		p.forbidRows(scope, rows)
	case len(rows) == 0:
		p.add()
	default:
		p.forbidAllBut(scope, rows)
	}
	return nil
}

// colorRows returns, as colors, the tuples that the domains allow.
func (p *parser) colorRows(t *table, scope []csp.Var) [][]csp.Color {
	values := t.values
	if t.spans != nil {
		values = slices.DeleteFunc(slices.Clone(p.domains[scope[0]]), func(value int) bool {
			return !slices.ContainsFunc(t.spans, func(r span) bool { return r.low <= value && value <= r.high })
		})
	}
	colors := make([]csp.Color, len(values))
	rows := make([][]csp.Color, 0, len(values)/len(scope))
	for start := 0; start < len(values); start += len(scope) {
		row, possible := colors[start:start+len(scope)], true
		for i := 0; i < len(scope) && possible; i++ {
			if row[i] = anyColor; values[start+i] != anyValue {
				row[i], possible = p.color(scope[i], values[start+i])
			}
		}
		if possible {
			rows = append(rows, row)
		}
	}
	return rows
}

func (p *parser) forbidRows(scope []csp.Var, rows [][]csp.Color) {
	var constraint []csp.Literal
	for _, row := range rows {
		constraint = constraint[:0]
		for i, c := range row {
			if c != anyColor {
				constraint = append(constraint, csp.Literal{Var: scope[i], Color: c})
			}
		}
		p.add(constraint...)
	}
}

// trie forbids what a table of supports leaves out. Listing the other tuples
// would take d^k constraints. It walks the trie of the supports and forbids each
// step off it, which takes at most k·d for each support without a *.
type trie struct {
	*parser
	scope  []csp.Var
	prefix []csp.Literal // the choices that lead to the current node
	seen   []int         // seen[c] == stamp marks color c
	stamp  int
}

func (p *parser) forbidAllBut(scope []csp.Var, rows [][]csp.Color) {
	live := make([][]csp.Color, len(scope))
	for i, x := range scope {
		for _, value := range p.domains[x] {
			c, _ := p.color(x, value)
			live[i] = append(live[i], c)
		}
		if p.steps += p.Formula.Colors(); p.exhausted() {
			return
		}
	}
	t := &trie{parser: p, scope: scope, seen: make([]int, p.Formula.Colors())}
	t.visit(rows, live)
}

// visit handles the rows that agree with the prefix. live holds the colors not yet
// forbidden for the last len(live) positions.
func (t *trie) visit(rows [][]csp.Color, live [][]csp.Color) {
	if t.steps += (len(rows) + stepsPerCell) * len(live); t.exhausted() {
		return
	}
	// Forbidding a color for any later position as soon as it loses its support,
	// and not just for the next, gives fewer and shorter constraints.
	first := len(t.scope) - len(live)
	live = slices.Clone(live)
	var open []int // positions that still have a choice which matters
	for i := range live {
		var matters bool
		if live[i], matters = t.prune(rows, first+i, live[i]); matters {
			open = append(open, first+i)
		}
	}
	allowsAll := func(row []csp.Color) bool {
		return !slices.ContainsFunc(open, func(at int) bool { return row[at] != anyColor })
	}
	if len(open) <= 1 || slices.ContainsFunc(rows, allowsAll) {
		return
	}
	at := open[0]
	byColor := map[csp.Color][][]csp.Color{}
	for _, row := range rows {
		byColor[row[at]] = append(byColor[row[at]], row)
	}
	for _, c := range live[at-first] {
		if t.exhausted() {
			return
		}
		t.prefix = append(t.prefix, csp.Literal{Var: t.scope[at], Color: c})
		t.visit(append(byColor[c], byColor[anyColor]...), live[at-first+1:])
		t.prefix = t.prefix[:len(t.prefix)-1]
	}
}

// prune forbids, after the prefix, the colors that no row has at a position. It
// returns the others, and whether the choice among them tells rows apart.
func (t *trie) prune(rows [][]csp.Color, at int, live []csp.Color) (kept []csp.Color, matters bool) {
	t.stamp++
	stars := 0
	for _, row := range rows {
		if row[at] == anyColor {
			stars++
		} else {
			t.seen[row[at]] = t.stamp
		}
	}
	if stars > 0 {
		return live, len(live) > 1 && stars < len(rows)
	}
	for _, c := range live {
		if t.seen[c] == t.stamp {
			kept = append(kept, c)
		} else {
			t.add(append(t.prefix, csp.Literal{Var: t.scope[at], Color: c})...)
		}
	}
	return kept, len(kept) > 1
}
