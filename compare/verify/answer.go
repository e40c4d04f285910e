package verify

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/ksat"
)

// ErrNoStatus marks a solver's output that has no status line.
var ErrNoStatus = errors.New(`there is no "s" line`)

// ReadAnswer reads what a SAT solver printed for a formula of that many
// variables: the "s" and "v" lines of the SAT Competition, or MiniSat's result
// file. It skips all other lines.
//
// A variable that the model leaves out counts as false. The model is nil if the
// solver printed none. A value for a variable that the formula lacks, or two
// answers that contradict each other, give an error that wraps
// csp.ErrWrongAnswer.
func ReadAnswer(r io.Reader, vars int) (ksat.Result, error) {
	if r == nil || vars < 0 || vars > math.MaxInt32 {
		return ksat.Result{}, fmt.Errorf("there is nothing to read, or no formula has %d variables", vars)
	}
	a := answer{vars: vars}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, 1<<20+16*min(vars, 1<<26)) // a model may be on one line
	for number := 1; lines.Scan(); number++ {
		if err := a.readLine(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff"))); err != nil {
			return ksat.Result{}, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch {
	case lines.Err() != nil:
		return ksat.Result{}, lines.Err()
	case a.status == "":
		return ksat.Result{}, ErrNoStatus
	case a.Status != csp.Sat:
		a.Model = nil
	}
	return a.Result, nil
}

type answer struct {
	ksat.Result
	vars     int
	status   string // as printed
	assigned []bool
}

func (a *answer) readLine(line []byte) error {
	text := strings.TrimSpace(string(line))
	kind, rest, _ := strings.Cut(strings.ReplaceAll(text, "\t", " "), " ")
	switch {
	case kind == "s":
		return a.readStatus(strings.TrimSpace(rest))
	case kind == "v":
		return a.readValues(rest)
	case a.status == "SAT" && strings.Trim(text, "-0123456789 ") == "":
		return a.readValues(text)
	}
	if _, isStatus := parseStatus(text); isStatus {
		return a.readStatus(text)
	}
	return nil
}

func parseStatus(word string) (csp.Status, bool) {
	switch word {
	case "SATISFIABLE", "SAT":
		return csp.Sat, true
	case "UNSATISFIABLE", "UNSAT":
		return csp.Unsat, true
	default:
		return csp.Unknown, word == "UNKNOWN" || word == "INDETERMINATE" || word == "INDET"
	}
}

func (a *answer) readStatus(word string) error {
	status, ok := parseStatus(word)
	switch {
	case !ok:
		return fmt.Errorf("%.40q is not a status", word)
	case a.status != "" && status != a.Status:
		return fmt.Errorf("%w: %s follows %s", csp.ErrWrongAnswer, word, a.status)
	}
	a.status, a.Status = word, status
	return nil
}

func (a *answer) readValues(words string) error {
	if a.Model == nil {
		a.Model, a.assigned = make(ksat.Model, a.vars), make([]bool, a.vars)
	}
	for word := range strings.FieldsSeq(words) {
		literal, err := strconv.Atoi(word)
		v := max(literal, -literal)
		switch {
		case err != nil:
			return fmt.Errorf("%.40q is not a literal", word)
		case literal == 0:
		case v < 1 || v > a.vars:
			return fmt.Errorf("%w: the formula has no literal %d", csp.ErrWrongAnswer, literal)
		case a.assigned[v-1] && a.Model[v-1] != (literal > 0):
			return fmt.Errorf("%w: variable %d is both true and false", csp.ErrWrongAnswer, v)
		default:
			a.assigned[v-1], a.Model[v-1] = true, literal > 0
		}
	}
	return nil
}
