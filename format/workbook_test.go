package format

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/skewball/skewball/format/internal/table"
)

func zipOf(method uint16, parts map[string]string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		must(io.WriteString(must(archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})), parts[name]))
	}
	must(0, archive.Close())
	return out.String()
}

// testBook is a workbook written by hand, for what no library would write.
type testBook struct {
	sheets   []testSheet
	shared   string   // <si> elements
	formats  []string // of the styles from 1
	settings string   // elements of <workbook>
}

type testSheet struct{ name, state, rows, after string }

func (b testBook) parts() map[string]string {
	const (
		main  = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	related := func(list string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + list + `</Relationships>`
	}
	parts := map[string]string{
		"_rels/.rels":          related(`<Relationship Id="a" Type="` + links + `/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/sharedStrings.xml": `<sst` + main + `>` + b.shared + `</sst>`,
	}
	var tabs, targets, formats, styles strings.Builder
	for i, sheet := range b.sheets {
		fmt.Fprintf(&tabs, `<sheet name="%s" state="%s" sheetId="%d" r:id="s%[3]d"/>`, cmp.Or(sheet.name, "Sheet1"), sheet.state, i+1)
		fmt.Fprintf(&targets, `<Relationship Id="s%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, links)
		parts[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = `<worksheet` + main + `><sheetData>` + sheet.rows + `</sheetData>` + sheet.after + `</worksheet>`
	}
	for i, code := range b.formats {
		fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode='%s'/>`, 200+i, code)
		fmt.Fprintf(&styles, `<xf numFmtId="%d"/>`, 200+i)
	}
	parts["xl/workbook.xml"] = `<workbook` + main + ` xmlns:r="` + links + `"><sheets>` + tabs.String() + `</sheets>` + b.settings + `</workbook>`
	parts["xl/_rels/workbook.xml.rels"] = related(targets.String())
	parts["xl/styles.xml"] = `<styleSheet` + main + `><numFmts>` + formats.String() + `</numFmts><cellXfs><xf/>` + styles.String() + `</cellXfs></styleSheet>`
	return parts
}

func (b testBook) file() string { return zipOf(zip.Store, b.parts()) }

func bookOf(sheets ...testSheet) string { return testBook{sheets: sheets}.file() }

// sheetRows writes rows whose cells are split at "|". One that starts with "<" is
// XML, and any other is text.
func sheetRows(rows ...string) string {
	var out strings.Builder
	for _, row := range rows {
		out.WriteString("<row>")
		for cell := range strings.SplitSeq(row, "|") {
			if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
			}
			out.WriteString(cell)
		}
		out.WriteString("</row>")
	}
	return out.String()
}

func sheetOf(rows ...string) string { return bookOf(testSheet{rows: sheetRows(rows...)}) }

const (
	errorCell   = `<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`
	formulaCell = `<c><f>A1</f><v/></c>`
)

var (
	edgeRows     = sheetRows("source|target", "a|b", "b|c")
	otherRows    = sheetRows("source|target", "x|y")
	twoSheets    = bookOf(testSheet{name: "Spring", rows: edgeRows}, testSheet{name: "Old", state: "hidden", rows: edgeRows}, testSheet{name: "Autumn", rows: otherRows})
	mergedGroups = bookOf(testSheet{
		rows:  sheetRows("Student|Exam", "Ann|Art", "|Law", "", "Bob|Law", "|Music"),
		after: `<mergeCells><mergeCell ref="A5:A6"/><mergeCell ref="A2:A4"/></mergeCells>`,
	})
)

func TestWorkbookSheets(t *testing.T) {
	const path = "a~b b~c"
	withNodes := func(nodes ...string) string {
		return bookOf(testSheet{name: "Nodes", rows: sheetRows(nodes...)}, testSheet{name: "Edges", rows: edgeRows})
	}
	runCases(t, []readCase{
		{file: bookOf(testSheet{name: "Blank", rows: `<row><c s="1"/></row>`}, testSheet{rows: edgeRows}), want: path},
		{file: bookOf(testSheet{name: "Lookup", state: "veryHidden", rows: otherRows}, testSheet{rows: edgeRows}), want: path},
		{file: bookOf(testSheet{name: "Read me", rows: otherRows}, testSheet{rows: edgeRows}), want: path},
		{file: packGzip(sheetOf("a|b")), want: "a~b"},
		{file: twoSheets, message: `several sheets: "Spring", "Autumn"; choose one with --sheet`},
		{file: twoSheets, options: Options{Sheet: "autumn"}, want: "x~y"},
		{file: twoSheets, options: Options{Sheet: "2"}, want: "x~y"},
		{file: twoSheets, options: Options{Sheet: "Old"}, want: path},
		{file: twoSheets, options: Options{Sheet: "3"}, message: `its sheets are "Spring", "Old" (hidden), "Autumn"`},
		{file: twoSheets, options: Options{Sheet: "Autum"}, message: `did you mean "Autumn"?`},
		{file: bookOf(testSheet{name: "2", rows: edgeRows}, testSheet{name: "1", rows: otherRows}), options: Options{Sheet: "2"}, want: path},
		{file: withNodes("id", "a", "b", "c"), want: path},
		{file: withNodes("id", "a", "b", "c", "d"), want: path, message: `"Nodes" lists 4 nodes, but the edges name only 3`},
		{file: withNodes("id", "a", "b", "c", "d"), options: Options{Sheet: "edges"}, want: path},
		{file: bookOf(testSheet{}), message: "the workbook is empty"},
		{file: bookOf(testSheet{}), options: Options{Sheet: "1"}, message: `the sheet "Sheet1" is empty`},
	})
}

func TestWorkbookTables(t *testing.T) {
	runCases(t, []readCase{
		{file: sheetOf("source|target", "a;b|c d", "1 2|e;f"), want: "1 2~e;f a;b~c d"},
		{file: sheetOf("# Made in May", "#1|#2", "#2|%3"), want: "#1~#2 #2~%3"},
		{file: testBook{sheets: []testSheet{{name: strings.Repeat("long", 10), rows: `<row r="3"><c r="B3" t="s"><v>0</v></c><c><v>5</v></c></row>`}}, shared: "<si><t>a</t></si>"}.file(), want: "5~a"},
		{file: mergedGroups, options: Options{Format: Groups}, want: "Art~Law Law~Music"},
		{file: sheetOf("vertex|neighbors", "a|b\nc", "b|c"), options: Options{Format: Adjacency}, want: "a~b a~c b~c"},
		{file: sheetOf("a|b", "", "", "c|c"), want: "a~b c", message: "f:4: dropped 1 self-loop"},
		{file: sheetOf("source|target", "a|b", "b|"+errorCell), message: `f:3: cell B3 holds the error "#DIV/0!"`},
		{file: sheetOf("source|target", formulaCell+"|b"), message: "f:2: the formula in cell A2 was never calculated"},
		{file: sheetOf("source|target|weight", "a|b|"+errorCell), want: "a~b", message: "f:2: cell C2 holds the error"},
		{file: sheetOf("a|<c><v>1.23456789012346E+18</v></c>"), want: "1234567890123460000~a", message: "f:1: cell B1 holds a number of over 15 digits"},
		{file: sheetOf("a,b", "b,c"), message: "only one column"},
	})
}

func TestWorkbookCells(t *testing.T) {
	for _, c := range []struct{ format, cell, want string }{
		{"0.00", `<v>1</v>`, "1"},
		{"0", `<v>1.4</v>`, "1.4"},
		{"General", `<v>2.9999999999999996</v>`, "3"},
		{"General", `<v>1.0</v>`, "1"},
		{"0.00E+00", `<v>1.23456789012E+11</v>`, "123456789012"},
		{"#,##0", `<v>9007199254740993</v>`, "9007199254740993"},
		{"0%", `<v>0.25</v>`, "0.25"},
		{`0 "days"`, `<v>3</v>`, "3"},
		{"[Red]0", `<v>-3</v>`, "-3"},
		{"000", `<v>7</v></c><c><v>7</v></c><c><v>8</v>`, "007,007,8"},
		{"000", `<v>7.5</v>`, "7.5"},
		{`"S-"00`, `<v>7</v>`, "S-07"},
		{`00000\-0000`, `<v>21391234</v>`, "02139-1234"},
		{"d-mmm", `<v>45352</v>`, "2024-03-01"},
		{"dd/mm/yy", `<v>45352.5</v>`, `"2024-03-01 12:00:00"`},
		{"h:mm", `<v>0.375</v>`, "09:00:00"},
		{"[h]:mm", `<v>1.5</v>`, "1.5"},
		{"d-mmm", `<v>-1</v>`, "-1"},
		{"General", `<f>1+1</f><v>2</v>`, "2"},
		{"General", `<f>1-1</f><v>0</v>`, "0"},
		{"0.0", `<v>1</v></c><c t="b"><v>1</v></c><c t="b"><v>0</v></c><c t="str"><f>""</f><v/></c><c t="str"><v>1.0</v>`, "1,TRUE,FALSE,,1.0"},
		{"@", `</c><c t="s"><v>1</v></c><c t="s"><v>0</v>`, `,"New York",007`},
		{"@", `</c><c t="inlineStr"><is><r><t>a </t></r><r><t>b_x000D_&#10;c</t></r><rPh><t>x</t></rPh></is>`, `,"a b; c"`},
	} {
		book := testBook{
			sheets:  []testSheet{{rows: `<row><c s="1">` + c.cell + `</c></row>`}},
			shared:  `<si><t>007</t></si><si><r><t xml:space="preserve">New </t></r><r><t>York</t></r></si>`,
			formats: []string{c.format},
		}
		if got, err := ReadText(strings.NewReader(book.file()), "f"); strings.TrimRight(got, ",\n") != c.want {
			t.Errorf("%s as %s: got %q, %v; want %s", c.cell, c.format, got, err, c.want)
		}
	}
}

func TestWorkbookSettings(t *testing.T) {
	book := testBook{sheets: []testSheet{{rows: sheetRows(`a|<c s="1"><v>366</v></c>`)}}, formats: []string{"yyyy"}, settings: `<workbookPr date1904="1"/>`}
	uncalculated := testBook{sheets: []testSheet{{rows: sheetRows(`a|<c><f>A1</f><v>0</v></c>`)}}, settings: `<calcPr fullCalcOnLoad="1"/>`}
	runCases(t, []readCase{{file: book.file(), want: "1905-01-01~a"}, {file: uncalculated.file(), message: "never calculated"}})
}

func TestWorkbookReport(t *testing.T) {
	rows := strings.Replace(edgeRows, "</row><row>", `</row><row hidden="1">`, 1)
	got := must(readCase{file: bookOf(testSheet{name: "Old", state: "hidden", rows: rows}, testSheet{name: "New", rows: rows})}.read()).Report.String()
	if want := `f: edge list (sheet "New"), 3 vertices, 2 edges; also read 1 hidden row; passed over "Old" (hidden)`; !strings.HasPrefix(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestWorkbookAside(t *testing.T) {
	for _, c := range []struct{ file, sheet, want, message string }{
		{sheetOf("a|1", "b"), "precolor", "a,1\nb,\n", ""},
		{twoSheets, "Autumn", "source,target\nx,y\n", ""},
		{twoSheets, "precolor", "", `or name it "precolor"`},
		{twoSheets, "", "", "several sheets"},
		{sheetOf("a|" + errorCell), "", "", "f:1: cell B1"},
	} {
		if got, _, err := (Options{Sheet: c.sheet}).ReadText(strings.NewReader(c.file), "f"); got != c.want || !matches(err, c.message) {
			t.Errorf("got %q, %v; want %q, %s", got, err, c.want, c.message)
		}
	}
}

func TestOtherDocumentsAreNamed(t *testing.T) {
	const compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	holding := func(names ...string) string {
		parts := map[string]string{}
		for _, name := range names {
			parts[name] = "x"
		}
		return zipOf(zip.Store, parts)
	}
	runCases(t, []readCase{
		{file: compound + "W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00", message: "the old .xls format"},
		{file: compound + strings.Join(strings.Split("EncryptedPackage", ""), "\x00"), message: "encrypted"},
		{file: holding("mimetype", "content.xml"), message: ".ods"},
		{file: holding("_rels/.rels", "xl/workbook.bin"), message: ".xlsb"},
		{file: holding("_rels/.rels", "word/document.xml"), message: "Word"},
		{file: holding("edges.csv"), message: "a zip archive, and no .xlsx workbook"},
	})
}

func TestDamagedWorkbooks(t *testing.T) {
	whole := sheetOf("alpha|beta")
	lacking := testBook{sheets: []testSheet{{rows: edgeRows}}}.parts()
	cut := maps.Clone(lacking)
	delete(lacking, "xl/worksheets/sheet1.xml")
	cut["xl/worksheets/sheet1.xml"] = "<worksheet><sheetData>" + edgeRows
	runCases(t, []readCase{
		{file: strings.Replace(whole, "alpha", "alphx", 1), message: "checksum"},
		{file: zipOf(zip.Store, lacking), message: `the sheet "Sheet1" is missing`},
		{file: zipOf(zip.Store, cut), message: "f:3: the workbook is damaged"},
		{file: sheetOf("a|b", "a|b&c", "c|d"), message: "f:2: the workbook is damaged"},
		{file: sheetOf(`a|<c t="s"><v>0</v></c>`), message: "a text that it lacks"},
		{file: sheetOf(`a|<c r="A1"><v>1</v></c>`), message: "out of order"},
	})
	for length := 4; length < len(whole); length++ {
		if _, err := (readCase{file: whole[:length]}).read(); !matches(err, "cut short") {
			t.Fatalf("cut at %d: got %v", length, err)
		}
	}
}

func TestWorkbookLimits(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	var farRight strings.Builder
	for row := 1; row < 1100; row++ {
		fmt.Fprintf(&farRight, `<row><c r="XFD%d"><v>1</v></c></row>`, row)
	}
	padded := testBook{sheets: []testSheet{{rows: edgeRows + strings.Repeat(" ", 17<<20)}}}.parts()
	echo := testBook{sheets: []testSheet{{rows: strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 600)}}, shared: "<si><t>" + strings.Repeat("x", 30_000) + "</t></si>"}
	runCases(t, []readCase{
		{file: bookOf(testSheet{rows: edgeRows + `<row r="1048576"><c t="str"><v>d</v></c></row>`, after: `<mergeCells><mergeCell ref="C1:XFD1048576"/></mergeCells>`}), want: "a~b b~c d"},
		{file: bookOf(testSheet{rows: `<row r="1048577"/>`}), message: "past the limit of 1048576"},
		{file: bookOf(testSheet{rows: strings.Repeat("<a>", 300)}), message: "nested deeper"},
		{file: bookOf(testSheet{rows: farRight.String()}), message: "over the limit, which is 16 MiB"},
		{file: echo.file(), message: "over the limit, which is 16 MiB"},
		{file: zipOf(zip.Deflate, padded), message: "compression bomb"},
	})
	// Excelize would move a sheet of this size to the disk.
	must(readCase{file: zipOf(zip.Store, padded)}.read())
	if left := must(os.ReadDir(os.Getenv("TMPDIR"))); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func excelizeBook(rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	return must(book.WriteToBuffer()).String()
}

func TestWorkbookFromALibrary(t *testing.T) {
	day := time.Date(2031, 5, 6, 0, 0, 0, 0, time.UTC)
	runCases(t, []readCase{{file: excelizeBook([]any{"source", "target"}, []any{1, "R&D"}, []any{1.0, day}), want: "1~2031-05-06 1~R&D"}})
}

// Whatever the cells hold, the table reader must find them again with no word
// about the separator.
func TestSheetsReadAsCSV(t *testing.T) {
	cell := rapid.StringMatching(`(sep=|1 2|# )?[ab1,;#%/"{\t ]{0,4}[ab1,;]`)
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(rapid.SliceOfN(cell, 2, 3), 1, 4).Draw(t, "cells")
		var lines []string
		for _, row := range cells {
			lines = append(lines, strings.Join(row, "|"))
			for i := range row {
				row[i] = strings.TrimSpace(row[i])
			}
		}
		var got [][]string
		for rows := table.Open(must(ReadText(strings.NewReader(sheetOf(lines...)), "f"))); rows.Next(); {
			got = append(got, slices.Clone(rows.Cells))
		}
		if !slices.EqualFunc(got, cells, slices.Equal) {
			t.Fatalf("got %q", got)
		}
	})
}

// FuzzWorkbook changes the parts, since changes to the zip file only break its
// checksums.
func FuzzWorkbook(f *testing.F) {
	book := testBook{
		sheets: []testSheet{{
			name:  "edges",
			rows:  edgeRows + `<row r="5" hidden="1"><c r="A5" t="s"><v>0</v></c><c s="1"><v>7</v></c><c s="2"><v>45000.5</v></c><c s="3"><v>1E3</v></c>` + errorCell + formulaCell + `</row>`,
			after: `<mergeCells><mergeCell ref="A2:B3"/></mergeCells>`,
		}, {name: "nodes", rows: otherRows}},
		shared: `<si><r><t>a_x000A_b</t></r></si>`, formats: []string{`"S"00`, "d-mmm", "00000"}, settings: `<calcPr fullCalcOnLoad="1"/>`,
	}
	names := slices.Sorted(maps.Keys(book.parts()))
	for i, name := range names {
		f.Add(uint8(i), book.parts()[name])
	}
	f.Fuzz(func(t *testing.T, which uint8, content string) {
		parts := book.parts()
		parts[names[int(which)%len(names)]] = content
		file := zipOf(zip.Store, parts)
		if in, err := (readCase{file: file}).read(); err != nil {
			checkError(t, err)
		} else {
			checkGraph(t, in.Graph)
		}
		if sheet, _, err := (Options{Sheet: "1"}).ReadText(strings.NewReader(file), "f"); err == nil {
			rows := csv.NewReader(strings.NewReader(sheet))
			rows.FieldsPerRecord = -1
			must(rows.ReadAll())
		}
	})
}
