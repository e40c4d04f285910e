package format

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xcsp3"
)

// ReadAssignment reads an assignment for the CNF or CSP in problem: a solver's
// "s" and "v" lines, the same words without the "v", or the command's CSV or JSON.
// For a CNF the words are literals, and true is color 1 as in ksat.Reduce. For a
// CSP they are name=value pairs, a value for each variable in order, or an XCSP3
// <instantiation>. A variable left out gets color 0, with a warning.
func ReadAssignment(r io.Reader, name string, problem *Input) (_ csp.Assignment, warnings []*Error, _ error) {
	if problem == nil || problem.CNF == nil && problem.CSP == nil {
		return nil, nil, errors.New("format: an assignment belongs to a CNF or a CSP")
	}
	a := newAssignmentFile(problem)
	if err := a.read(r); err != nil {
		return nil, nil, inFile(name, err)
	}
	if x := slices.Index(a.colors, unassigned); x >= 0 {
		missing := 0
		for y, c := range a.colors {
			if c == unassigned {
				a.colors[y] = 0
				missing++
			}
		}
		if missing == len(a.colors) {
			return nil, nil, inFile(name, text.Errorf(0, "the file assigns no variable"))
		}
		warnings = append(warnings, inFile(name, text.Errorf(0, "no value is given for %d of the %d variables, such as %s; they take the lowest",
			missing, len(a.colors), a.problem.Name(csp.Var(x)))))
	}
	return a.colors, warnings, nil
}

const unassigned csp.Color = -1

// assignmentFile is an assignment being read.
type assignmentFile struct {
	problem   *CSP // for a CNF, its variables with the values 0 and 1
	boolean   bool
	variables map[string]csp.Var // nil if they are numbered
	colors    csp.Assignment
	position  int // values read that name no variable
}

func newAssignmentFile(problem *Input) *assignmentFile {
	a := &assignmentFile{problem: problem.CSP, boolean: problem.CSP == nil}
	if a.boolean {
		a.problem = &CSP{Formula: csp.New(problem.CNF.Vars(), 2)}
	}
	if a.problem.Named() {
		a.variables = make(map[string]csp.Var, len(a.problem.names))
		for x, name := range a.problem.names {
			a.variables[name] = csp.Var(x)
		}
	}
	a.colors = slices.Repeat(csp.Assignment{unassigned}, a.problem.Formula.Vars())
	return a
}

var assignmentHeader = regexp.MustCompile(`(?i)^\s*(sep=.\s+)?"?variable"?[\s,;|]+"?(value|colou?r)\b`)

func (a *assignmentFile) read(r io.Reader) error {
	source, err := load(r)
	switch {
	case err != nil:
		return err
	case jsonOpening.MatchString(source[:min(len(source), headSize)]):
		return a.readJSON(source)
	case assignmentHeader.MatchString(source):
		return a.readTable(source)
	case strings.Contains(source, "<instantiation") && a.problem.Named():
		return xcsp3.ParseInstantiation(source, a.problem.names, a.set)
	}
	// Where there are "v" lines, the others are a solver's chatter.
	hasValueLines := valueLine.MatchString(source)
	for number, line := range text.Lines(source) {
		word, rest := text.Word(line)
		switch status := strings.TrimPrefix(strings.ToUpper(line[:min(len(line), 20)]), "S "); {
		case status == "UNSAT" || status == "UNSATISFIABLE" || status == "UNKNOWN" || status == "INDET":
			return text.Errorf(number, "the answer is %s, so there is no assignment", status)
		case word == "v":
			err = a.readWords(number, rest)
		case hasValueLines || word == "c" || word == "s" || text.IsComment(word) || status == "SAT" || status == "SATISFIABLE":
		default:
			err = a.readWords(number, line)
		}
		if err != nil {
			return err
		}
	}
	// A value too few may be missing anywhere, and would shift all after it.
	if a.position > 0 && a.position < len(a.colors) {
		return text.Errorf(0, "the file has %s for %s", text.Count(a.position, "value"), text.Count(len(a.colors), "variable")).
			Try("give a value for each, or name them as in 1=2")
	}
	return nil
}

var valueLine = regexp.MustCompile(`(?m)^[ \t]*v[ \t]`)

func (a *assignmentFile) readWords(line int, s string) error {
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return r == ',' || text.IsBlank(r) }) {
		var err error
		name, value, named := strings.Cut(word, "=")
		switch {
		case named:
			err = a.setNamed(line, name, value)
		case word == "0" && (a.boolean || !a.problem.Named() || a.position == len(a.colors)):
		case a.boolean:
			err = a.setLiteral(line, word)
		case a.position == len(a.colors):
			err = text.Errorf(line, "there are more values than the %s", text.Count(len(a.colors), "variable"))
		default:
			err = a.set(line, csp.Var(a.position), word)
			a.position++
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *assignmentFile) setLiteral(line int, word string) error {
	literal, ok := text.Integer(word)
	if !ok {
		return text.Errorf(line, "%s is not a literal", text.Show(word))
	}
	return a.setNamed(line, strings.TrimLeft(word, "+-"), strconv.FormatBool(literal > 0))
}

func (a *assignmentFile) setNamed(line int, name, value string) error {
	x, known := a.variables[name]
	if n, ok := text.Natural(name); ok && a.variables == nil {
		x, known = csp.Var(n-1), n >= 1 && n <= len(a.colors)
	}
	if !known {
		return text.Errorf(line, "the formula has no variable %s", text.Show(name))
	}
	return a.set(line, x, value)
}

func (a *assignmentFile) set(line int, x csp.Var, word string) error {
	var c csp.Color
	value, ok := text.Integer(word)
	if a.boolean {
		truth, err := strconv.ParseBool(word)
		if ok = err == nil; truth {
			c = 1
		}
	} else if ok {
		c, ok = a.problem.Color(x, value)
	}
	if !ok {
		return text.Errorf(line, "%s is not a value of variable %s", text.Show(word), a.problem.Name(x))
	}
	if a.colors[x] != unassigned && a.colors[x] != c {
		return text.Errorf(line, "variable %s is given two values", a.problem.Name(x))
	}
	a.colors[x] = c
	return nil
}

func (a *assignmentFile) readTable(source string) error {
	rows := table.Open(source)
	for rows.Next(); rows.Next(); {
		if err := a.setNamed(rows.Line, rows.Cells[0], table.Cell(rows.Cells, 1)); err != nil {
			return err
		}
	}
	return rows.Err
}

func (a *assignmentFile) readJSON(source string) error {
	result, err := parseJSONResult(source)
	if err != nil {
		return err
	}
	if len(result.Assignment) != len(a.colors) {
		return text.Errorf(0, `the "assignment" has %s, and the formula %d`, text.Count(len(result.Assignment), "variable"), len(a.colors))
	}
	for x, n := range result.Assignment {
		if a.boolean {
			if err := a.setLiteral(0, strconv.Itoa(n)); err != nil {
				return err
			}
			continue
		}
		if n < 1 || n > a.problem.Formula.Colors() {
			return text.Errorf(0, "color %d is outside 1..%d", n, a.problem.Formula.Colors())
		}
		a.colors[x] = csp.Color(n - 1)
	}
	return nil
}
