package format

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// ReadPalette reads the names of colors: one on each line, all on one line, or in a
// column of a table. So one table can hold both the names and the capacities.
func ReadPalette(r io.Reader, name string) ([]string, error) {
	source, err := load(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	names, lines, err := readColorNames(source)
	if err != nil {
		return nil, inFile(name, err)
	}
	if at, err := checkPalette(names); err != nil {
		return nil, inFile(name, text.Errorf(lines[at], "%v", err))
	}
	return names, nil
}

// CheckPalette returns nil if files can tell the colors with these names apart.
func CheckPalette(names []string) error {
	_, err := checkPalette(names)
	return err
}

// checkPalette returns the first fault and its place.
func checkPalette(names []string) (int, error) {
	const longest = 200
	seen := map[string]bool{}
	for at, name := range names {
		composed := norm.NFC.String(name)
		switch {
		case at == maxColors:
			return at, errors.New("the palette is over the limit of " + text.Count(maxColors, "color"))
		case len(name) > longest:
			return at, errors.New("the name " + text.Show(name) + " is over the limit of " + text.Count(longest, "byte"))
		case name == "" || name == "-":
			return at, errors.New("a color needs a name, and " + text.Show(name) + " stands for no color")
		case seen[composed]:
			return at, errors.New("two colors are called " + text.Show(name))
		}
		seen[composed] = true
	}
	return 0, nil
}

const colorWords = `(palette|name|(time[ _]?)?slot|colou?r|period|session|channel|register|round|table|room|class|group|farbe|couleur)`

var (
	// paletteHeading matches what stands above names, and is none itself as "Slot A" is.
	paletteHeading = lazy.MustCompile(`(?i)^` + colorWords + `s?([ _]names?)?:?$`)
	// pluralPhrase may be a heading, as "Exam slots" is, or a name, as "Large tables" is.
	pluralPhrase = lazy.MustCompile(`(?i)^[\pL -]+ ` + colorWords + `s:?$`)
	weekday      = lazy.MustCompile(`(?i)^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b`)
	hexColor     = lazy.MustCompile(`^#([[:xdigit:]]{3}|[[:xdigit:]]{6}|[[:xdigit:]]{8})$`)
)

// readColorNames returns the names, and the line of each.
func readColorNames(source string) (names []string, lines []int, _ error) {
	rows := sideRows(source, hexColor.MatchString)
	t := table.New(rows, table.Request{NoHeader: true})
	if len(t.Sample) > 1 {
		request := table.Request{NoHeader: t.Separator == table.Blanks}
		if first := t.Sample[0].Cells; paletteHeading.MatchString(strings.Join(first, " ")) || !request.NoHeader && slices.ContainsFunc(first, paletteHeading.MatchString) {
			request = table.Request{Columns: []string{first[max(0, slices.IndexFunc(first, paletteHeading.MatchString))]}}
		}
		t = table.New(rows, request)
	}
	t.Comments = false
	column := max(0, slices.IndexFunc(t.Headings(), paletteHeading.MatchString))
	isOneLine := len(t.Sample) == 1 && t.Heading.Cells == nil
	for t.Next() {
		picked := []string{table.Cell(t.Cells, column)}
		switch {
		case len(t.Cells) == 1 && column == 0:
		case !isOneLine && picked[0] != "" && table.IsTotal(t.Cells):
			continue
		case t.Separator == table.Blanks && isOneLine:
			return nil, nil, text.Errorf(t.Line, "%s could be one name or several", text.Show(t.Text())).Try("write a name on each line, or separate them by commas")
		case t.Separator == table.Blanks, len(t.Heading.Cells) == 1:
			picked[0] = t.Text()
		case isOneLine:
			picked = t.Cells
		case t.Heading.Cells == nil && (len(t.Cells) > 2 || !text.IsNumber(t.Cells[1])):
			return nil, nil, text.Errorf(t.Line, "%s is more than a name and a capacity", text.Show(t.Text())).Try(`quote the name, or add a header with "color" above the names`)
		}
		for _, name := range picked {
			names, lines = append(names, name), append(lines, t.Line)
		}
	}
	if t.Err == nil && names == nil {
		return nil, nil, text.Errorf(0, "the file names no color")
	}
	if t.Err != nil || t.Heading.Cells != nil || isOneLine {
		return names, lines, t.Err
	}
	return dropTitle(names, lines)
}

// dropTitle takes a heading, and the title above it, from a column of names. Without a
// heading it refuses a first name that may be a title, which would add a color.
func dropTitle(names []string, lines []int) ([]string, []int, error) {
	const mostAbove = 3
	if at := slices.IndexFunc(names[:min(mostAbove, len(names)-1)], paletteHeading.MatchString); at >= 0 {
		return names[at+1:], lines[at+1:], nil
	}
	isPhrase := len(names) > 1 && pluralPhrase.MatchString(names[0])
	isWordy := func(name string) bool { return !hasDigit(name) && !weekday.MatchString(name) }
	if isPhrase && !slices.ContainsFunc(names[1:], isWordy) {
		return names[1:], lines[1:], nil
	}
	if isPhrase || len(names) > 2 && standsApart(names, lines) {
		return nil, nil, text.Errorf(lines[0], "%s may be a title or a color's name", text.Show(names[0])).
			Try(`start a title with "# ", or write "color" on a line above the names`)
	}
	return names, lines, nil
}

// standsApart reports whether the first name alone lacks what the others have in common, or
// has a gap below it.
func standsApart(names []string, lines []int) bool {
	isOneWord := func(name string) bool { return !strings.Contains(name, " ") }
	for _, trait := range []func(string) bool{text.IsNumber, hasDigit, isOneWord, weekday.MatchString, hexColor.MatchString} {
		if !trait(names[0]) && !slices.ContainsFunc(names[1:], func(name string) bool { return !trait(name) }) {
			return true
		}
	}
	return lines[1]-lines[0] > lines[2]-lines[1]
}

func hasDigit(name string) bool { return strings.ContainsFunc(name, unicode.IsDigit) }
