package xcsp3

import (
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

var (
	instantiation = lazy.MustCompile(`^<instantiation[^>]*>[^<]*<list>([^<]*)</list>[^<]*<values>([^<]*)</values>`)
	valueMark     = lazy.MustCompile(`\nv[ \t]`)
)

// ParseInstantiation reads the last solution that an XCSP3 solver printed, and
// calls set on each variable among names that it gives a value.
func ParseInstantiation(output string, names []string, set func(line int, x csp.Var, value string) error) error {
	start := max(0, strings.LastIndex(output, "<instantiation"))
	line := text.LineAt(output, start)
	match := instantiation.FindStringSubmatch(valueMark.ReplaceAllString(output[start:], " "))
	if match == nil {
		return text.Errorf(line, "<instantiation> needs a <list> and its <values>")
	}
	list, err := resolve(line, match[1], names)
	if err != nil {
		return err
	}
	errCount := text.Errorf(line, "<values> does not hold one value for each of the %d in <list>", len(list))
	for word := range strings.FieldsSeq(match[2]) {
		value, times, repeated := strings.Cut(word, "x") // 0x3 is three zeros
		n := 1
		if repeated {
			n, _ = text.Natural(times)
		}
		if n == 0 || n > len(list) {
			return errCount
		}
		for _, x := range list[:n] {
			if value == "*" {
				break
			}
			if err := set(line, x, value); err != nil {
				return err
			}
		}
		list = list[n:]
	}
	if len(list) > 0 {
		return errCount
	}
	return nil
}

// resolve expands references such as x[] by the variables' names.
func resolve(line int, references string, names []string) ([]csp.Var, error) {
	byName := map[string][]csp.Var{} // a variable's own name, and its array's
	for x, name := range names {
		byName[name] = append(byName[name], csp.Var(x))
		if id, _, isCell := strings.Cut(name, "["); isCell {
			byName[id+"["] = append(byName[id+"["], csp.Var(x))
		}
	}
	var list []csp.Var
	for reference := range strings.FieldsSeq(references) {
		before := len(list)
		list = append(list, byName[reference]...)
		if id, _, _ := strings.Cut(reference, "["); len(list) == before {
			for _, x := range byName[id+"["] {
				if covers(reference[len(id):], names[x][len(id):]) {
					list = append(list, x)
				}
			}
		}
		if len(list) == before {
			return nil, text.Errorf(line, "the formula has no variable %s", text.Show(reference))
		}
		if len(list) > len(names) {
			return nil, text.Errorf(line, "<list> names more variables than the formula has")
		}
	}
	return list, nil
}

// covers reports whether "[1..3][]" takes in "[2][5]".
func covers(ranges, cell string) bool {
	wanted, ok := splitBrackets(ranges)
	indices, _ := splitBrackets(cell)
	if !ok || len(wanted) != len(indices) {
		return false
	}
	for i, index := range indices {
		r, ok := parseSpan(wanted[i])
		if at, _ := text.Integer(index); wanted[i] != "" && (!ok || int64(at) < r.low || int64(at) > r.high) {
			return false
		}
	}
	return true
}
