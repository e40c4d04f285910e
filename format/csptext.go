package format

import (
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
)

// A file may state its version as the comment "c csp-version 1".
const (
	cspVersionMarker = "csp-version"
	cspVersion       = 1
	cspHeaderForm    = "p csp VARIABLES CONSTRAINTS COLORS"
)

// cspFile is a file of CSP text being read.
type cspFile struct {
	*source
	header     problem
	formula    *csp.Formula
	constraint []csp.Literal
	count      int // constraints and pairs, with those that are always true
}

// notEqual lets a literal be typed with the real sign, or with spaces.
var notEqual = strings.NewReplacer(" != ", "!=", " ≠ ", "!=", "≠", "!=")

func (s *source) readCSPText() (*Input, error) {
	c := &cspFile{source: s}
	for number, line := range text.Lines(s.text) {
		var err error
		switch word, rest := text.Word(line); {
		case word == "":
		case isRemark(word):
			err = checkCSPVersion(number, rest)
		case isProblemLine(word):
			err = c.readHeader(number, rest)
		case c.formula == nil:
			err = text.Errorf(number, "%s comes before the header %q", text.Show(line), cspHeaderForm)
		case word == "d":
			err = c.readPair(number, rest)
		default:
			err = c.readLiterals(number, line)
		}
		if err != nil {
			return nil, err
		}
	}
	if c.formula == nil {
		return nil, text.Errorf(0, "there is no header %q", cspHeaderForm)
	}
	if len(c.constraint) > 0 {
		c.closeConstraint()
	}
	s.checkCount(c.header.line, c.header.counts[1], c.count, "constraint")
	s.report.Variables, s.report.Constraints, s.report.Colors = c.formula.Vars(), c.count, c.formula.Colors()
	return &Input{CSP: &CSP{Formula: c.formula}}, nil
}

func checkCSPVersion(line int, comment string) error {
	marker, rest := text.Word(comment)
	if version := text.Trim(rest); marker == cspVersionMarker && text.IsNatural(version) && version != strconv.Itoa(cspVersion) {
		return text.Errorf(line, "this is version %.30s of CSP text, and only version %d is known", version, cspVersion).Try("use a newer skewball")
	}
	return nil
}

func (c *cspFile) readHeader(line int, rest string) error {
	if err := c.header.parse(line, rest, cspHeaderForm); err != nil {
		return err
	}
	if err := c.checkItems(line, c.header.words[0], "variables"); err != nil {
		return err
	}
	switch vars, colors := c.header.counts[0], c.header.counts[2]; {
	case c.header.kind != "csp":
		return text.Errorf(line, "the header %s should read %q", text.Show("p"+rest), cspHeaderForm)
	case colors < 1 || colors > maxColors:
		return text.Errorf(line, "%.30s colors are outside the limits of 1 to %d", c.header.words[2], maxColors)
	case vars > c.cellLimit()/colors:
		return text.Errorf(line, "%d variables times %d colors are over the limit, which is %d for a file of this size", vars, colors, c.cellLimit())
	default:
		c.formula = csp.New(vars, colors)
		return nil
	}
}

// readPair reads "d 1 2 0": the two variables differ.
func (c *cspFile) readPair(line int, rest string) error {
	if len(c.constraint) > 0 {
		return text.Errorf(line, "the constraint before this line lacks its closing 0")
	}
	first, rest := text.Word(rest)
	second, rest := text.Word(rest)
	extra, rest := text.Word(rest)
	if extra == "0" {
		extra, _ = text.Word(rest)
	}
	a, okA := text.Natural(first)
	b, okB := text.Natural(second)
	if !okA || !okB || extra != "" && !isRemark(extra) {
		return text.Errorf(line, `a pair should read "d VARIABLE VARIABLE 0"`)
	}
	if min(a, b) < 1 || max(a, b) > c.formula.Vars() {
		return text.Errorf(line, "variable %.30s or %.30s is outside 1..%d", first, second, c.formula.Vars())
	}
	c.formula.Differ(csp.Var(a-1), csp.Var(b-1))
	c.count++
	return nil
}

func (c *cspFile) readLiterals(line int, s string) error {
	if strings.Contains(s, " !") || strings.Contains(s, "≠") {
		s = notEqual.Replace(s)
	}
	for word, rest := text.Word(s); word != "" && word != "c" && !text.IsComment(word); word, rest = text.Word(rest) {
		if word == "0" {
			c.closeConstraint()
			continue
		}
		left, right, _ := strings.Cut(word, "!=")
		x, okVar := text.Natural(left)
		color, okColor := text.Natural(right)
		switch {
		case !okVar || !okColor:
			return text.Errorf(line, "%s is not a literal such as 2!=3", text.Show(word))
		case x < 1 || x > c.formula.Vars():
			return text.Errorf(line, "variable %.30s is outside 1..%d", left, c.formula.Vars())
		case color < 1 || color > c.formula.Colors():
			return text.Errorf(line, "color %.30s is outside 1..%d", right, c.formula.Colors())
		}
		c.constraint = append(c.constraint, csp.Literal{Var: csp.Var(x - 1), Color: csp.Color(color - 1)})
	}
	return nil
}

func (c *cspFile) closeConstraint() {
	c.formula.Add(c.constraint...)
	c.constraint = c.constraint[:0]
	c.count++
}
