package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// Sheet is a sheet that has been read.
type Sheet struct {
	Name string
	// CSV has a line for each row, so that line numbers are row numbers. It needs no
	// word about its separator: each row has a comma, and whatever could pass for
	// another separator, a comment or markup is in quotes.
	CSV      string
	Notes    []string
	Warnings []*text.Error
	// Faults holds the cells that have no value, such as #N/A. They do no harm in a
	// column that is not read, so CSV has their marks, and this the first with each.
	Faults []Fault
	// OneColumn says that all values stand in the same column.
	OneColumn bool

	nodeSheet string
	nodes     int
}

// Fault is a cell without a value.
type Fault struct {
	Mark string
	Err  *text.Error
}

const uncalculatedMark = "#FORMULA!"

func (s *Sheet) note(format string, args ...any) {
	s.Notes = append(s.Notes, fmt.Sprintf(format, args...))
}

// MissedNodes warns if a sheet of nodes lists more than the edges have named.
func (s *Sheet) MissedNodes(vertices int) *text.Error {
	if s.nodes <= vertices {
		return nil
	}
	return text.Errorf(0, "the sheet %s lists %d nodes, but the edges name only %d; the others are left out", text.Show(s.nodeSheet), s.nodes, vertices).
		Try("give each a row of its own among the edges, or accept this with --sheet")
}

// sheetWriter turns a grid into a Sheet.
type sheetWriter struct {
	Sheet
	book    *Book
	tab     tab
	numbers *numberWriter
	out     strings.Builder
	taken   int64 // bytes of text so far, before any are trimmed

	merges   []merge      // those still to start, by their top
	spanning []mergedText // by column, from 0

	broken, filledIn, remarks int
}

// mergedText is a merged cell's text, which holds down to the row bottom.
type mergedText struct {
	text   string
	bottom int
}

func (b *Book) read(t tab) (*Sheet, error) {
	g, err := b.walk(t, false)
	if err != nil {
		return nil, err
	}
	if len(g.rows) == 0 {
		return nil, text.Errorf(0, "the sheet %s is empty", text.Show(t.name))
	}
	slices.SortStableFunc(g.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	w := &sheetWriter{book: b, tab: t, numbers: newNumberWriter(b, g), merges: g.merges}
	w.OneColumn = !slices.ContainsFunc(g.rows, func(r row) bool { return len(r.cells) > 1 || r.cells[0].column != g.rows[0].cells[0].column })
	var texts []string
	written := 0
	for _, r := range g.rows {
		w.out.WriteString(strings.Repeat("\n", r.number-1-written))
		if texts, err = w.texts(texts[:0], r); err != nil {
			return nil, err
		}
		if err := w.writeLine(r.number, w.fillMerged(r.number, texts)); err != nil {
			return nil, err
		}
		written = r.number
	}
	w.Name, w.CSV = t.name, w.out.String()
	w.report(g)
	sheet := w.Sheet
	return &sheet, nil
}

func (w *sheetWriter) report(g *grid) {
	if g.hiddenRows > 0 {
		w.note("also read %s", text.Count(g.hiddenRows, "hidden row"))
	}
	if g.hiddenColumns {
		w.note("also read the hidden columns")
	}
	if w.filledIn > 0 {
		w.note("repeated merged cells %s", text.Count(w.filledIn, "time"))
	}
	if w.broken > 0 {
		w.note("took the line breaks in %s for semicolons", text.Count(w.broken, "cell"))
	}
	if w.remarks > 0 {
		w.note("skipped %s", text.Count(w.remarks, "comment"))
	}
}

// texts appends the text of each column of r.
func (w *sheetWriter) texts(texts []string, r row) ([]string, error) {
	for _, c := range r.cells {
		content, err := w.text(r.number, c)
		if err != nil {
			return nil, err
		}
		w.taken += int64(len(content))
		if w.taken > w.book.room {
			return nil, w.tooLarge(r.number)
		}
		texts = append(widen(texts, int(c.column)-1), w.oneLine(content))
	}
	return texts, nil
}

func widen[T any](list []T, length int) []T {
	return append(list, make([]T, max(0, length-len(list)))...)
}

func (w *sheetWriter) text(number int, c cell) (string, error) {
	name := func() string {
		name, _ := excelize.CoordinatesToCellName(int(c.column), number) // the walk checked them
		return name
	}
	switch c.kind {
	case sharedCell:
		if i, ok := text.Natural(c.value); ok && i < len(w.book.shared) {
			return w.book.shared[i], nil
		}
		return "", text.Errorf(number, "the workbook is damaged: cell %s refers to a text that it lacks", name())
	case textCell:
		return unescape(c.value), nil
	case booleanCell:
		return strings.ToUpper(strconv.FormatBool(c.value == "1" || strings.EqualFold(c.value, "true"))), nil
	case errorCell:
		if w.isNewFault(c.value) {
			w.Faults = append(w.Faults, Fault{c.value, text.Errorf(number, "cell %s holds the error %s", name(), text.Show(c.value)).Try("mend or clear it")})
		}
		return c.value, nil
	case uncalculatedCell:
		if w.isNewFault(uncalculatedMark) {
			fault := text.Errorf(number, "the formula in cell %s was never calculated", name())
			w.Faults = append(w.Faults, Fault{uncalculatedMark, fault.Try("open the workbook in a spreadsheet program and save it")})
		}
		return uncalculatedMark, nil
	default:
		if w.Warnings == nil && mayBeRounded(c.value) {
			warning := text.Errorf(number, "cell %s holds a number of over %d digits, whose last digits a workbook does not keep", name(), exactDigits)
			w.Warnings = append(w.Warnings, warning.Try("store long ids as text"))
		}
		return w.numbers.write(c), nil
	}
}

func (w *sheetWriter) isNewFault(mark string) bool {
	const most = 32 // Excel has about half as many errors
	return len(w.Faults) < most && !slices.ContainsFunc(w.Faults, func(f Fault) bool { return f.Mark == mark })
}

var (
	escaped   = lazy.MustCompile(`_x[[:xdigit:]]{4}_`)
	lineBreak = lazy.MustCompile(`[ \t]*[\r\n]\s*`)
	invisible = strings.NewReplacer("\x00", "", "\ufeff", "")
)

// unescape reads _x000D_ and its like, which stand for what XML cannot hold.
func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escaped.ReplaceAllStringFunc(s, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

// oneLine puts semicolons for line breaks, so that a list in a cell stays one.
func (w *sheetWriter) oneLine(s string) string {
	if strings.ContainsAny(s, "\x00\ufeff") {
		s = invisible.Replace(s)
	}
	if s = text.Trim(s); !strings.ContainsAny(s, "\r\n") {
		return s
	}
	w.broken++
	return lineBreak.ReplaceAllString(s, "; ")
}

// fillMerged repeats a merged cell in each row that it spans. Across columns it
// stays in the first, as a title should.
func (w *sheetWriter) fillMerged(number int, texts []string) []string {
	for len(w.spanning) > 0 && w.spanning[len(w.spanning)-1].bottom < number {
		w.spanning = w.spanning[:len(w.spanning)-1]
	}
	texts = widen(texts, len(w.spanning))
	for i, merged := range w.spanning {
		if merged.bottom >= number && texts[i] == "" {
			texts[i] = merged.text
			w.filledIn++
		}
	}
	for ; len(w.merges) > 0 && w.merges[0].top <= number; w.merges = w.merges[1:] {
		if m := w.merges[0]; m.top == number && m.column <= len(texts) && texts[m.column-1] != "" {
			w.spanning = widen(w.spanning, m.column)
			w.spanning[m.column-1] = mergedText{texts[m.column-1], m.bottom}
		}
	}
	return texts
}

func (w *sheetWriter) writeLine(number int, texts []string) error {
	if mark, _, isPhrase := strings.Cut(texts[0], " "); len(texts) == 1 && isPhrase && (mark == "#" || mark == "%" || mark == "//") {
		w.remarks++
		w.out.WriteByte('\n')
		return nil
	}
	for i, content := range widen(texts, 2) {
		if i > 0 {
			w.out.WriteByte(',')
		}
		if needsQuotes(content) {
			content = `"` + strings.ReplaceAll(content, `"`, `""`) + `"`
		}
		w.out.WriteString(content)
		if int64(w.out.Len()) > w.book.room {
			return w.tooLarge(number)
		}
	}
	w.out.WriteByte('\n')
	return nil
}

func needsQuotes(s string) bool {
	return s != "" && (strings.ContainsAny(s[:1], "#%/<{[*`>") || strings.ContainsAny(s, `",;|=`) || strings.ContainsFunc(s, text.IsBlank))
}

func (w *sheetWriter) tooLarge(number int) error {
	return text.Errorf(number, "as text, the sheet %s is over the limit, which is %d MiB for a file of this size", text.Show(w.tab.name), w.book.room>>20).
		Try("clear any stray cells far to the right")
}
