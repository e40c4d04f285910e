package format

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xcsp3"
	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/reduce/model"
)

// ReadAssignment reads an assignment for the CNF or CSP in problem: a solver's
// "s" and "v" lines, the same words without the "v", or the command's CSV or JSON.
// For a CNF the words are literals, and true is color 1 as in ksat.Reduce. For a
// CSP they are name=value pairs, a value for each variable in order, or an XCSP3
// <instantiation>. A variable left out gets color 0, with a warning.
//
// A MaxSAT problem counts as a CNF, whose values may also be one word of 0s and 1s.
func ReadAssignment(r io.Reader, name string, problem *Input) (_ csp.Assignment, warnings []*Error, _ error) {
	var a *assignmentFile
	switch {
	case problem == nil:
	case problem.CNF != nil:
		a = &assignmentFile{size: problem.CNF.Vars(), boolean: true}
	case problem.MaxSAT != nil:
		a = &assignmentFile{size: problem.MaxSAT.Hard.Vars(), boolean: true, bits: true}
	case problem.CSP != nil && problem.CSP.Formula != nil:
		a = &assignmentFile{size: problem.CSP.Formula.Vars(), csp: problem.CSP, names: problem.CSP.names}
	}
	if a == nil {
		return nil, nil, errors.New("format: an assignment belongs to a CNF or a CSP")
	}
	if err := a.read(r); err != nil {
		return nil, nil, inFile(name, err)
	}
	colors, missing := make(csp.Assignment, a.size), 0
	for x, value := range a.values {
		if colors[x] = csp.Color(value); !a.given[x] {
			missing++
		}
	}
	if missing > 0 {
		warnings = append(warnings, inFile(name, text.Errorf(0, "no value is given for %d of the %d variables, such as %s; they take the lowest",
			missing, a.size, a.name(csp.Var(slices.Index(a.given, false))))))
	}
	return colors, warnings, nil
}

// assignmentFile is an assignment being read.
type assignmentFile struct {
	size    int
	names   []string // nil if the variables are numbered
	csp     *CSP     // if set, values holds its colors
	boolean bool
	bits    bool // a line may be one word, with a digit for each variable

	variables map[string]csp.Var
	values    []int64
	given     []bool
	position  int // values read that name no variable
}

func (a *assignmentFile) name(x csp.Var) string {
	if a.names == nil {
		return strconv.Itoa(int(x) + 1)
	}
	return a.names[x]
}

func (a *assignmentFile) read(r io.Reader) error {
	a.values, a.given, a.variables = make([]int64, a.size), make([]bool, a.size), map[string]csp.Var{}
	for x, name := range a.names {
		a.variables[name] = csp.Var(x)
	}
	source, err := load(r)
	if err == nil {
		err = a.parse(source)
	}
	if err == nil && a.size > 0 && !slices.Contains(a.given, true) {
		return text.Errorf(0, "the file assigns no variable")
	}
	return err
}

var assignmentHeader = lazy.MustCompile(`(?i)^\s*(sep=.\s+)?"?variable"?[\s,;|]+"?(value|colou?r)\b`)

func (a *assignmentFile) parse(source string) (err error) {
	switch {
	case jsonOpening.MatchString(source[:min(len(source), headSize)]):
		return a.readJSON(source)
	case assignmentHeader.MatchString(source):
		return a.readTable(source)
	case strings.Contains(source, "<instantiation") && a.names != nil:
		return xcsp3.ParseInstantiation(source, a.names, a.set)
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
	if a.position > 0 && a.position < a.size {
		return text.Errorf(0, "the file has %s for %s", text.Count(a.position, "value"), text.Count(a.size, "variable")).
			Try("give a value for each, or name them as in 1=2")
	}
	return nil
}

var valueLine = lazy.MustCompile(`(?m)^[ \t]*v[ \t]`)

func (a *assignmentFile) readWords(line int, s string) error {
	if s = text.Trim(s); a.bits && len(s) == a.size && strings.Trim(s, "01") == "" {
		for x := range a.size {
			if err := a.set(line, csp.Var(x), s[x:x+1]); err != nil {
				return err
			}
		}
		return nil
	}
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return r == ',' || text.IsBlank(r) }) {
		var err error
		name, value, named := strings.Cut(word, "=")
		switch {
		case named:
			err = a.setNamed(line, name, value)
		case word == "0" && (a.boolean || a.names == nil || a.position == a.size):
		case a.boolean:
			err = a.setLiteral(line, word)
		case a.position == a.size:
			err = text.Errorf(line, "there are more values than the %s", text.Count(a.size, "variable"))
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
	if n, ok := text.Natural(name); ok && a.names == nil {
		x, known = csp.Var(n-1), n >= 1 && n <= a.size
	}
	if !known {
		return text.Errorf(line, "the formula has no variable %s", text.Show(name))
	}
	return a.set(line, x, value)
}

func (a *assignmentFile) set(line int, x csp.Var, word string) error {
	value, ok := a.parseValue(x, word)
	if !ok {
		return text.Errorf(line, "%s is not a value of variable %s", text.Show(word), a.name(x))
	}
	if a.given[x] && a.values[x] != value {
		return text.Errorf(line, "variable %s is given two values", a.name(x))
	}
	a.values[x], a.given[x] = value, true
	return nil
}

func (a *assignmentFile) parseValue(x csp.Var, word string) (int64, bool) {
	if a.boolean {
		truth, err := strconv.ParseBool(word)
		if truth {
			return 1, true
		}
		return 0, err == nil
	}
	value, ok := text.Integer(word)
	if ok && a.csp != nil {
		c, ok := a.csp.Color(x, value)
		return int64(c), ok
	}
	return int64(value), ok && max(int64(value), -int64(value)) <= model.MaxValue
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
	if a.csp == nil && !a.boolean {
		for _, name := range slices.Sorted(maps.Keys(result.Values)) {
			if err := a.setNamed(0, name, strconv.FormatInt(result.Values[name], 10)); err != nil {
				return err
			}
		}
		return nil
	}
	if len(result.Assignment) != a.size {
		return text.Errorf(0, `the "assignment" has %s, and the formula %d`, text.Count(len(result.Assignment), "variable"), a.size)
	}
	for x, n := range result.Assignment {
		if a.boolean {
			if err := a.setLiteral(0, strconv.Itoa(n)); err != nil {
				return err
			}
			continue
		}
		if n < 1 || n > a.csp.Formula.Colors() {
			return text.Errorf(0, "color %d is outside 1..%d", n, a.csp.Formula.Colors())
		}
		a.values[x], a.given[x] = int64(n-1), true
	}
	return nil
}
