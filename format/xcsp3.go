package format

import "github.com/skewball/skewball/format/internal/xcsp3"

func (s *source) readXCSP3() (*Input, error) {
	instance, err := xcsp3.Parse(s.text, xcsp3.Limits{Variables: s.itemLimit(), Colors: maxColors, Cells: s.cellLimit()})
	if err != nil {
		return nil, err
	}
	f := instance.Formula
	s.report.Variables, s.report.Constraints, s.report.Colors = f.Vars(), instance.Constraints, f.Colors()
	s.note("expanded to %d plain constraints and %d pairs", f.Len(), len(f.Pairs()))
	return &Input{CSP: &CSP{Formula: f, names: instance.Names, values: instance.Values}}, nil
}
