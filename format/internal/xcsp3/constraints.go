package xcsp3

import (
	"slices"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
)

// template is a constraint whose variables may still be parameters.
type template struct {
	list   string
	matrix bool   // the list is a matrix, whose rows and columns each differ
	table  *table // nil for allDifferent
}

func (p *parser) readConstraint(e xmlwalk.Element) error {
	if err := refuseModifiers(e); err != nil {
		return err
	}
	switch e.Name {
	case "block":
		return e.Children(p.readConstraint)
	case "group":
		return p.readGroup(e)
	}
	t, err := readTemplate(e)
	if err != nil {
		return err
	}
	return p.post(e.Line, t, arguments{})
}

// refuseModifiers refuses the attributes that change what a constraint means.
func refuseModifiers(e xmlwalk.Element) error {
	for _, name := range []string{"type", "reifiedBy", "hreifiedFrom", "hreifiedTo", "as", "defaultCost", "violationCost"} {
		if value := e.Attribute(name); value != "" {
			return text.Errorf(e.Line, "<%.40s> with %s=%s is not supported", e.Name, name, text.Show(value))
		}
	}
	return nil
}

func (p *parser) readGroup(group xmlwalk.Element) error {
	var t *template
	var args arguments
	return group.Children(func(e xmlwalk.Element) (err error) {
		if t == nil {
			if t, err = readTemplate(e); err == nil {
				args.numbered = numberedParameters(t.list)
			}
			return err
		}
		if e.Name != "args" {
			return text.Errorf(e.Line, "<%.40s> stands where a group's <args> should", e.Name)
		}
		list, err := e.Text()
		if err != nil {
			return err
		}
		if args.vars, err = p.parseList(e.Line, list, arguments{}); err != nil {
			return err
		}
		if len(args.vars) != args.numbered && !strings.Contains(t.list, "%...") {
			return text.Errorf(e.Line, "the group takes %s, not %d", text.Count(args.numbered, "argument"), len(args.vars))
		}
		return p.post(e.Line, t, args)
	})
}

func numberedParameters(list string) (n int) {
	for word := range strings.FieldsSeq(tupleMarks.Replace(list)) {
		if i, ok := text.Natural(word[1:]); ok && word[0] == '%' {
			n = max(n, min(i, maxValue)+1)
		}
	}
	return n
}

func readTemplate(e xmlwalk.Element) (*template, error) {
	if e.Name != "extension" && e.Name != "allDifferent" {
		return nil, text.Errorf(e.Line, "the constraint <%.40s> is not supported, only <extension> and <allDifferent>", e.Name)
	}
	if err := refuseModifiers(e); err != nil {
		return nil, err
	}
	t := &template{}
	bare, err := e.Content(func(part xmlwalk.Element) error { return t.readPart(e.Name, part) })
	switch {
	case err != nil:
		return nil, err
	case e.Name == "allDifferent" && t.list == "":
		t.list = bare
	case bare != "":
		return nil, text.Errorf(e.Line, "%s stands outside the parts of <%s>", text.Show(bare), e.Name)
	case e.Name == "extension" && (t.list == "" || t.table == nil):
		return nil, text.Errorf(e.Line, "<extension> needs a <list>, and <supports> or <conflicts>")
	}
	return t, nil
}

func (t *template) readPart(constraint string, part xmlwalk.Element) error {
	if err := refuseModifiers(part); err != nil {
		return err
	}
	content, err := part.Text()
	switch {
	case err != nil:
	case t.list == "" && (part.Name == "list" || part.Name == "matrix" && constraint == "allDifferent"):
		t.list, t.matrix = content, part.Name == "matrix"
	case t.table == nil && constraint == "extension" && (part.Name == "supports" || part.Name == "conflicts"):
		t.table, err = parseTable(part.Line, content, part.Name == "supports")
	case part.Name == "list":
		err = text.Errorf(part.Line, "<%s> with several lists is not supported", constraint)
	default:
		err = text.Errorf(part.Line, "<%s> with <%.40s> is not supported", constraint, part.Name)
	}
	return err
}

func (p *parser) post(line int, t *template, args arguments) error {
	p.Constraints++
	if t.matrix {
		if err := p.postMatrix(line, t.list, args); err != nil {
			return err
		}
	} else if scope, err := p.parseList(line, t.list, args); err != nil {
		return err
	} else if t.table == nil {
		p.allDifferent(scope)
	} else if err := p.postTable(line, t.table, scope); err != nil {
		return err
	}
	if p.exhausted() {
		return p.errExhausted(line)
	}
	return nil
}

func (p *parser) allDifferent(scope []csp.Var) {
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

func (p *parser) differ(x, y csp.Var) {
	if a, b := p.Values[x], p.Values[y]; &a[0] == &b[0] {
		p.Formula.Differ(x, y)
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

var tupleMarks = strings.NewReplacer("(", " ", ")", " ", ",", " ")

// postMatrix reads "x[][]" or "(a,b)(c,d)".
func (p *parser) postMatrix(line int, matrix string, args arguments) error {
	cells, err := p.parseList(line, tupleMarks.Replace(matrix), args)
	if err != nil {
		return err
	}
	rows, columns := strings.Count(matrix, "("), 0
	if rows > 0 {
		first, _, _ := strings.Cut(matrix, ")")
		columns = strings.Count(first, ",") + 1
	} else if _, _, shape, err := p.selectCells(line, matrix); err == nil && len(shape) == 2 {
		rows, columns = shape[0], shape[1]
	}
	if len(cells) == 0 || len(cells) != rows*columns {
		return text.Errorf(line, "%s is not a full matrix", text.Show(matrix))
	}
	for row := range slices.Chunk(cells, columns) {
		p.allDifferent(row)
	}
	column := make([]csp.Var, rows)
	for j := range columns {
		for i := range column {
			column[i] = cells[i*columns+j]
		}
		p.allDifferent(column)
	}
	return nil
}
