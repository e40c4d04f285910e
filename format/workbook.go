package format

import (
	"slices"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/workbook"
	"github.com/skewball/skewball/reduce/coloring"
)

// sheetChoice reads the sheet that [Options.Sheet] stands for.
type sheetChoice func(*workbook.Book, string) (*workbook.Sheet, error)

// decodeWorkbook makes a sheet the text, which from here on is any other CSV.
func (s *source) decodeWorkbook(file text.File, choose sheetChoice) error {
	book, err := workbook.Open(file)
	if err != nil {
		return err
	}
	if s.sheet, err = choose(book, s.Sheet); err != nil {
		return err
	}
	s.text, s.report.Sheet = s.sheet.CSV, s.sheet.Name
	s.report.Notes = append(s.report.Notes, s.sheet.Notes...)
	for _, warning := range s.sheet.Warnings {
		s.warn(warning)
	}
	return nil
}

// checkSheet holds the graph against what the sheet's CSV does not show.
func (s *source) checkSheet(g *coloring.Graph) error {
	if s.sheet.OneColumn && g.Size() == 0 && s.Format == "" {
		return text.Errorf(0, "the sheet has only one column, so there are no edges").Try("split it with Text to Columns")
	}
	if faults := s.sheet.Faults; faults != nil {
		for v := range coloring.Vertex(g.Order()) {
			if at := slices.IndexFunc(faults, func(f workbook.Fault) bool { return f.Mark == g.Name(v) }); at >= 0 {
				return faults[at].Err
			}
		}
		s.warn(faults[0].Err)
	}
	if warning := s.sheet.MissedNodes(g.Order()); warning != nil {
		s.warn(warning)
	}
	return nil
}
