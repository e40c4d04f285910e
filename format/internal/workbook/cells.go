package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/skewball/skewball/format/internal/text"
)

// cellKind says how a cell's stored value is to be taken.
type cellKind uint8

const (
	numberCell cellKind = iota
	textCell
	sharedCell // the number of a shared string
	booleanCell
	errorCell
	uncalculatedCell // a formula without its result
)

var cellKinds = map[string]cellKind{
	"": numberCell, "n": numberCell, "s": sharedCell, "b": booleanCell, "e": errorCell,
	"str": textCell, "inlineStr": textCell, "d": textCell,
}

// cell is a cell with a value. Rows and columns count from 1.
type cell struct {
	value  string
	style  int
	column int32
	kind   cellKind
}

type row struct {
	number int
	cells  []cell
}

// merge is the first column of a range of merged cells.
type merge struct{ column, top, bottom int }

// grid is what a sheet stores, so its size goes with the file's and not with the
// distance between its cells.
type grid struct {
	rows          []row // those with a value, in order
	merges        []merge
	hiddenRows    int
	hiddenColumns bool
}

// walker reads a sheet's XML.
type walker struct {
	grid
	book    *Book
	decoder *xml.Decoder
	open    []string // the elements around the token

	row, column int
	rowHidden   bool
	cell        cell
	content     []byte // of the cell
	hasFormula  bool
	hasValue    bool
}

// walk reads a sheet's cells, or only as far as the first.
func (b *Book) walk(t tab, onlyFirst bool) (*grid, error) {
	w := &walker{book: b, decoder: b.decoder(t.content)}
	for !onlyFirst || len(w.rows) == 0 {
		err := w.step()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			fault := damaged(err)
			fault.Line, fault.Cause = w.row, fault.Cause+", in the sheet "+text.Show(t.name)
			return nil, fault
		}
	}
	return &w.grid, nil
}

func (w *walker) step() error {
	token, err := w.decoder.Token()
	switch token := token.(type) {
	case xml.StartElement:
		if len(w.open) == text.MaxDepth {
			return text.TooDeep(0)
		}
		w.open = append(w.open, token.Name.Local)
		return w.start(token)
	case xml.CharData:
		// Phonetic guides have a <t> too, which is no part of the text.
		if w.inside("c", "v") || w.inside("is", "t") || w.inside("is", "r", "t") {
			w.content = append(w.content, token...)
		}
	case xml.EndElement:
		if w.inside("row", "c") {
			w.endCell()
		}
		w.open = w.open[:len(w.open)-1]
	}
	return err
}

func (w *walker) inside(elements ...string) bool {
	return slices.Equal(w.open[max(0, len(w.open)-len(elements)):], elements)
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

func isHidden(e xml.StartElement) bool {
	hidden := attribute(e, "hidden")
	return hidden == "1" || hidden == "true"
}

func (w *walker) start(e xml.StartElement) error {
	switch {
	case w.inside("row", "c"):
		return w.startCell(e)
	case w.inside("c", "v"):
		w.hasValue = true
	case w.inside("c", "f"):
		w.hasFormula = true
	case w.inside("c", "is"):
		w.content = w.content[:0]
	case w.inside("sheetData", "row"):
		return w.startRow(e)
	case w.inside("cols", "col"):
		w.hiddenColumns = w.hiddenColumns || isHidden(e)
	case w.inside("mergeCells", "mergeCell"):
		return w.addMerge(attribute(e, "ref"))
	}
	return nil
}

func (w *walker) startRow(e xml.StartElement) error {
	number := w.row + 1
	if given := attribute(e, "r"); given != "" {
		number, _ = text.Natural(given)
	}
	if number <= w.row || number > excelize.TotalRows {
		return fmt.Errorf("the next row is out of order or past the limit of %d", excelize.TotalRows)
	}
	w.row, w.column, w.rowHidden = number, 0, isHidden(e)
	return nil
}

func (w *walker) startCell(e xml.StartElement) (err error) {
	column, number := w.column+1, w.row
	if name := attribute(e, "r"); name != "" {
		if column, number, err = excelize.CellNameToCoordinates(name); err != nil {
			return err
		}
	}
	if number != w.row || number == 0 || column <= w.column || column > excelize.MaxColumns {
		return fmt.Errorf("a cell is out of order or past the limit of %d columns", excelize.MaxColumns)
	}
	kind, known := cellKinds[attribute(e, "t")]
	if !known {
		return errors.New("a cell is of no known type")
	}
	style, _ := text.Natural(attribute(e, "s"))
	w.column, w.cell = column, cell{column: int32(column), style: style, kind: kind}
	w.content, w.hasFormula, w.hasValue = w.content[:0], false, false
	return nil
}

func (w *walker) endCell() {
	c := w.cell
	c.value = text.Trim(string(w.content))
	// Only a text result can be empty. XlsxWriter stores 0 for every result.
	if w.hasFormula && (!w.hasValue || c.value == "" && c.kind != textCell || c.value == "0" && w.book.uncalculated) {
		c.kind = uncalculatedCell
	} else if c.value == "" {
		return
	}
	if len(w.rows) == 0 || w.rows[len(w.rows)-1].number != w.row {
		w.rows = append(w.rows, row{number: w.row})
		if w.rowHidden {
			w.hiddenRows++
		}
	}
	last := &w.rows[len(w.rows)-1]
	last.cells = append(last.cells, c)
}

func (w *walker) addMerge(span string) error {
	first, last, isRange := strings.Cut(span, ":")
	if !isRange {
		return nil
	}
	left, top, err := excelize.CellNameToCoordinates(first)
	if err != nil {
		return err
	}
	_, bottom, err := excelize.CellNameToCoordinates(last)
	if bottom > top {
		w.merges = append(w.merges, merge{left, top, bottom})
	}
	return err
}
