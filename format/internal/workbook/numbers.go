package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// A number is written as it is stored and not as it is shown, since a format can
// show one number in two ways, or two in one. The exceptions are the formats that
// say what a number stands for.

type formatKind uint8

const (
	plainFormat formatKind = iota
	dateFormat
	paddedFormat // 00000, as for postal codes
	labelFormat  // "S-"000 or 000-0000
)

type numberFormat struct {
	kind formatKind
	code string
}

// exactDigits is how many digits of a number Excel keeps.
const exactDigits = 15

var (
	// literal matches what a format shows as it stands, and its colors and locales.
	literal     = lazy.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
	elapsedTime = lazy.MustCompile(`(?i)\[(h+|m+|s+)\]`)
	labelPrefix = lazy.MustCompile(`^("[^"]*\pL|\\\pL)`)
	labelDigits = lazy.MustCompile(`^[-() #0]*[#0][-() #0]*$`)
)

func kindOfFormat(code string) formatKind {
	const longest = 255 // as in Excel
	first, _, _ := strings.Cut(code, ";")
	bare, _, _ := strings.Cut(strings.ToLower(literal.ReplaceAllString(code, "")), ";")
	switch {
	case len(code) > longest, elapsedTime.MatchString(code):
	case strings.ContainsAny(bare, "ymdhs") && !strings.Contains(bare, "standard"):
		return dateFormat
	case len(first) > 1 && strings.Trim(first, "0") == "":
		return paddedFormat
	case labelDigits.MatchString(bare) && (strings.Contains(bare, "00") || labelPrefix.MatchString(first)):
		return labelFormat
	}
	return plainFormat
}

// isBuiltInDate knows the standard's formats, with those of East Asian locales.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id == 45 || id == 47 || id >= 50 && id <= 58
}

// numberWriter writes the numbers of one sheet.
type numberWriter struct {
	formats  []numberFormat // by style
	from1904 bool
	// padded holds each number that some cell shows with leading zeros. It has them
	// in every cell, or 007 and 7 would be two vertices.
	padded map[string]string

	scratch *excelize.File // applies label formats
	styles  map[string]int // of scratch, by code
}

func newNumberWriter(b *Book, g *grid) *numberWriter {
	n := &numberWriter{formats: b.formats(), padded: map[string]string{}, styles: map[string]int{}}
	if properties := b.file.WorkBook.WorkbookPr; properties != nil {
		n.from1904 = properties.Date1904
	}
	for _, r := range g.rows {
		for _, c := range r.cells {
			if format := n.format(c); c.kind == numberCell && format.kind == paddedFormat {
				if digits := plainNumber(c.value); text.IsNatural(digits) && len(format.code) > max(len(digits), len(n.padded[digits])) {
					n.padded[digits] = format.code[len(digits):] + digits
				}
			}
		}
	}
	return n
}

func (b *Book) formats() []numberFormat {
	styles := b.file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	custom := map[int]numberFormat{}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			first, _, _ := strings.Cut(format.FormatCode, ";")
			custom[format.NumFmtID] = numberFormat{kindOfFormat(format.FormatCode), first}
		}
	}
	formats := make([]numberFormat, len(styles.CellXfs.Xf))
	for i, style := range styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		if format, ok := custom[*style.NumFmtID]; ok {
			formats[i] = format
		} else if isBuiltInDate(*style.NumFmtID) {
			formats[i].kind = dateFormat
		}
	}
	return formats
}

func (n *numberWriter) format(c cell) numberFormat {
	if c.style < len(n.formats) {
		return n.formats[c.style]
	}
	return numberFormat{}
}

func (n *numberWriter) write(c cell) string {
	number := plainNumber(c.value)
	switch format := n.format(c); {
	case format.kind == dateFormat:
		if date, ok := n.date(c.value); ok {
			return date
		}
	case format.kind == labelFormat && text.IsNatural(number) && len(number) <= exactDigits:
		if label, ok := n.label(number, format.code); ok {
			return label
		}
	}
	if padded, ok := n.padded[number]; ok {
		return padded
	}
	return number
}

// plainNumber spells a stored number without an exponent, and without the noise of
// binary fractions that Excel hides.
func plainNumber(stored string) string {
	if text.IsNatural(strings.TrimPrefix(stored, "-")) {
		return stored
	}
	const largest = 1e21
	x, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', exactDigits, 64), 64)
	}
	if size := math.Abs(x); size > largest || size < 1/largest && size > 0 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// mayBeRounded reports whether a long whole number may have lost its last digits
// when it was typed or stored.
func mayBeRounded(stored string) bool {
	if len(stored) <= exactDigits && !strings.ContainsAny(stored, "eE") {
		return false
	}
	digits := plainNumber(stored)
	return text.IsNatural(digits) && len(digits) > exactDigits && (digits != stored || len(strings.TrimRight(digits, "0")) <= exactDigits)
}

// date writes a count of days as in ISO 8601.
func (n *numberWriter) date(stored string) (string, bool) {
	const year10000, millisecondsPerDay, clock = 2958466, 24 * 60 * 60 * 1000, "15:04:05.999"
	days, err := strconv.ParseFloat(stored, 64)
	if inRange := days >= 0 && days < year10000; err != nil || !inRange {
		return "", false
	}
	milliseconds := int64(math.Round(days * millisecondsPerDay))
	day, sinceMidnight := milliseconds/millisecondsPerDay, time.Duration(milliseconds%millisecondsPerDay)*time.Millisecond
	date, err := excelize.ExcelDateToTime(float64(day), n.from1904)
	layout := time.DateOnly + " " + clock
	if day == 0 {
		layout = clock
	} else if sinceMidnight == 0 {
		layout = time.DateOnly
	}
	return date.Add(sinceMidnight).Format(layout), err == nil
}

// label has excelize apply a format, which it does only to a cell.
func (n *numberWriter) label(number, code string) (string, bool) {
	const sheet, at, mostStyles = "Sheet1", "A1", 256
	if n.scratch == nil {
		n.scratch = excelize.NewFile()
	}
	style, known := n.styles[code]
	if !known && len(n.styles) < mostStyles {
		style, _ = n.scratch.NewStyle(&excelize.Style{CustomNumFmt: &code}) // a bad code leaves the plain style
		n.styles[code] = style
	}
	if n.scratch.SetCellDefault(sheet, at, number) != nil || n.scratch.SetCellStyle(sheet, at, at, style) != nil {
		return "", false
	}
	label, err := n.scratch.GetCellValue(sheet, at)
	return label, err == nil && label != ""
}
