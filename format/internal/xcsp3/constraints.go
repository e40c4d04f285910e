package xcsp3

import (
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xmlwalk"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/model"
)

// constraints has the reader of each constraint. None adds a variable, so that each
// can be negated, and the model's evaluator checks just what the file says.
var constraints = map[string]func(*parser, *element) model.Bool{
	"intension":     (*parser).intension,
	"extension":     (*parser).extension,
	"regular":       (*parser).regular,
	"mdd":           (*parser).mdd,
	"clause":        (*parser).clause,
	"instantiation": (*parser).instantiation,

	"allDifferent": (*parser).allDifferent,
	"allEqual":     (*parser).allEqual,
	"ordered":      (*parser).ordered,
	"lex":          (*parser).lex,
	"precedence":   (*parser).precedence,

	"sum":         (*parser).sum,
	"count":       (*parser).count,
	"nValues":     (*parser).nValues,
	"cardinality": (*parser).cardinality,

	"minimum":    extreme(model.Min),
	"maximum":    extreme(model.Max),
	"minimumArg": extremeArg(model.Min),
	"maximumArg": extremeArg(model.Max),
	"element":    (*parser).element,
	"channel":    (*parser).channel,
	"circuit":    (*parser).circuit,

	"stretch":    (*parser).stretch,
	"noOverlap":  (*parser).noOverlap,
	"cumulative": (*parser).cumulative,
	"binPacking": (*parser).binPacking,
	"knapsack":   (*parser).knapsack,
	"flow":       (*parser).flow,
}

func (p *parser) readBlock(block xmlwalk.Element) {
	startTag(block).refuseRest()
	eachChild(block, func(e xmlwalk.Element) {
		switch e.Name {
		case "block":
			p.readBlock(e)
		case "group":
			p.readGroup(e)
		case "slide":
			p.readSlide(p.load(e))
		default:
			p.line = e.Line
			p.require(p.load(e), arguments{})
		}
	})
}

func refuseUnknown(e *element) {
	if constraints[e.name] == nil {
		failf(e.line, "the constraint <%.40s> is not supported", e.name)
	}
}

// require adds a constraint, or a template with its arguments.
func (p *parser) require(e *element, args arguments) {
	refuseUnknown(e)
	p.Constraints++
	p.spend(1 + len(e.children))
	p.args, p.tabular = args, false
	holds := p.reify(e, constraints[e.name](p, e))
	e.refuseRest()
	p.args = arguments{}
	if !p.tabular {
		p.Tables = nil
	}
	p.Model.Require(holds)
	p.checkModel()
}

func (p *parser) checkModel() {
	if err := p.Model.Err(); err != nil {
		failf(p.line, "%v", err)
	}
}

// reify ties a constraint to the variable that an attribute names, if one does.
func (p *parser) reify(e *element, holds model.Bool) model.Bool {
	for _, form := range reifications {
		if name := e.attribute(form.attribute); name != "" {
			p.tabular = false
			control := &element{name: form.attribute, line: e.line, content: &content{text: name}}
			return form.tie(p.truth(e.line, p.exactly(1, control)[0]), holds)
		}
	}
	return holds
}

var reifications = []struct {
	attribute string
	tie       func(control, holds model.Bool) model.Bool
}{
	{"reifiedBy", model.Bool.Iff},
	{"hreifiedFrom", model.Bool.Implies},
	{"hreifiedTo", func(control, holds model.Bool) model.Bool { return holds.Implies(control) }},
}

// A template is a constraint with parameters.
type template struct {
	*element
	numbered int  // parameters such as %0
	open     bool // it has %... too
}

var parameter = lazy.MustCompile(`%(\d+|\.\.\.)`)

func newTemplate(e *element) *template {
	refuseUnknown(e)
	t := &template{element: e}
	texts := []string{e.text}
	for _, form := range reifications {
		texts = append(texts, e.attribute(form.attribute))
	}
	for _, child := range e.children {
		texts = append(texts, child.text)
	}
	for _, s := range texts {
		for _, word := range parameter.FindAllString(s, -1) {
			i, isNumbered := text.Natural(word[1:])
			if t.open = t.open || !isNumbered; isNumbered {
				t.numbered = max(t.numbered, min(i, maxValue)+1)
			}
		}
	}
	return t
}

func (p *parser) fill(t *template, terms []term) {
	if len(terms) < t.numbered || len(terms) > t.numbered && !t.open {
		failf(p.line, "the template takes %s, not %d", text.Count(t.numbered, "argument"), len(terms))
	}
	p.require(t.element, arguments{terms, t.numbered})
}

func (p *parser) readGroup(group xmlwalk.Element) {
	startTag(group).refuseRest()
	var t *template
	eachChild(group, func(child xmlwalk.Element) {
		switch e := p.load(child); {
		case t == nil:
			t = newTemplate(e)
		case e.name != "args":
			failf(e.line, "<%.40s> stands where a group's <args> should", e.name)
		default:
			p.line = e.line
			terms := p.terms(e)
			e.refuseRest()
			p.fill(t, terms)
		}
	})
}

// A window moves over a list of a slide.
type window struct {
	terms           []term
	collect, offset int
}

func (p *parser) readSlide(slide *element) {
	p.line, p.Tables = slide.line, nil
	lists, circular := slide.parts("list"), slide.flag("circular")
	if lists == nil || len(slide.children) != len(lists)+1 || slide.children[len(lists)].used {
		failf(slide.line, "<slide> needs its lists, and then one template")
	}
	t := newTemplate(slide.children[len(lists)])
	slide.children = lists // the template answers for itself
	windows := mapped(lists, func(list *element) window {
		collect := int64(1)
		if len(lists) == 1 {
			collect = int64(t.numbered)
		}
		w := window{p.terms(list), int(list.number("collect", collect)), int(list.number("offset", 1))}
		if w.collect < 1 || w.offset < 1 || len(w.terms) == 0 {
			failf(list.line, "a list of <slide> must not be empty, and must collect and advance by at least 1")
		}
		return w
	})
	slide.refuseRest()
	for step := range windows[0].steps(circular) {
		var terms []term
		for i, w := range windows {
			if step >= w.steps(circular) {
				failf(lists[i].line, "this list of <slide> ends before the first")
			}
			p.spend(w.collect)
			for j := range w.collect {
				terms = append(terms, w.terms[(step*w.offset+j)%len(w.terms)])
			}
		}
		p.fill(t, terms)
	}
}

func (w window) steps(circular bool) int {
	starts := len(w.terms)
	if !circular {
		starts = max(0, starts-w.collect+1)
	}
	return (starts + w.offset - 1) / w.offset
}
