package format

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

var (
	// joint matches what separates names in some file, and so seldom stands in one.
	joint       = lazy.MustCompile(`[,;|\t:]|->|→| # |^\[|\]$|^\{|\}$`)
	openBracket = lazy.MustCompile(`^[(\[{][^)\]}]+$`)
)

const oneSeparatorHint = "use one separator throughout, and no brackets"

// doubtNames warns of names that may be slips, once the rows are read. They stay
// as they are, since names are text.
func (s *source) doubtNames(names *nameTable, rows *table.Rows) {
	const mostTyped = 100_000 // more names than that come from a program
	if len(names.others) > mostTyped {
		return
	}
	if rows.Comments && slices.ContainsFunc(names.others, text.IsComment) {
		s.doubtComments(names, rows.Separator)
	}
	spellings := map[string]string{}
	for _, name := range names.others {
		if names.numbers > len(names.others) && table.IsMissing(name) {
			s.warn(text.Errorf(0, "%s was read as a vertex, but among numbers it may mark a missing value", text.Show(name)))
			return
		}
		if s.mayBeJoined(names, name, rows.Separator) {
			s.warn(text.Errorf(0, "%s was read as one name, since %s separate the names", text.Show(name), table.SeparatorName(rows.Separator)).
				Try(oneSeparatorHint))
			return
		}
		key := looseSpelling(name)
		other, seen := spellings[key]
		if n, ok := names.number(key); ok && names.hasNumber(n) {
			other, seen = key, true
		}
		if seen {
			s.warn(text.Errorf(0, "%s and %s were read as different vertices", text.Show(other), text.Show(name)).Try("spell them alike if they are one"))
			return
		}
		spellings[key] = name
	}
}

// mayBeJoined reports whether name looks like other names with punctuation. The
// shape of an edge list shows most such slips, so there it takes more evidence.
func (s *source) mayBeJoined(names *nameTable, name string, separator byte) bool {
	isList := s.report.Format != EdgeList
	if len(name) > longestTyped || !strings.ContainsAny(name, table.Delimiters+" :>→[]{}") {
		return false
	}
	parts := joint.Split(name, -1)
	hasJoint := len(parts) > 1
	if !hasJoint {
		parts = strings.Fields(name)
	}
	known, unknown := 0, 0
	for _, part := range parts {
		if part = text.Trim(part); part != name && names.has(part) {
			known++
		} else if part != "" {
			unknown++
		}
	}
	switch {
	case !isList:
		return hasJoint && known > 0 && (unknown == 0 || strings.ContainsAny(name, ";|"))
	case !hasJoint:
		return known > 1
	}
	// Points such as 3,4 are names.
	strayDelimiter := separator == table.Blanks && strings.ContainsAny(name, table.Delimiters) && strings.Trim(name, "-0123456789,()") != ""
	return known > 0 || strayDelimiter || name == "->" || name == "→" || openBracket.MatchString(name)
}

// doubtComments finds a line that was lost because its first name, a hashtag
// say, starts as a comment does.
func (s *source) doubtComments(names *nameTable, separator byte) {
	for number, line := range text.Lines(s.text) {
		if !text.IsComment(line) {
			continue
		}
		row := table.NewRows(line, separator)
		if row.Comments = false; row.Next() && len(row.Cells) > 1 && names.has(row.Cells[0]) {
			s.warn(text.Errorf(number, "the line was skipped as a comment, but %s is a vertex", text.Show(row.Cells[0])).Try("quote the name"))
			return
		}
	}
}

// longestTyped is the length in bytes past which a name is not looked into.
const longestTyped = 200

// looseSpelling ignores case, width, spacing, single quotes, a final point, and the
// ".0" that data frames add to whole numbers.
// Short codes such as a and A differ on purpose.
func looseSpelling(name string) string {
	if len(name) <= 2 || len(name) > longestTyped {
		return name
	}
	if name[0] == '\'' && name[len(name)-1] == '\'' {
		name = name[1 : len(name)-1]
	}
	name = strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), " "))
	if value, err := strconv.ParseFloat(name, 64); err == nil && strings.Contains(name, ".") && value == math.Trunc(value) {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strings.TrimSuffix(name, ".")
}
