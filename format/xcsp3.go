package format

import (
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xcsp3"
)

func (s *source) readXCSP3() (*Input, error) {
	instance, err := xcsp3.Parse(s.text, xcsp3.Limits{Variables: s.itemLimit(), Colors: maxColors, Cells: s.cellLimit()})
	if err != nil {
		return nil, err
	}
	f := instance.Formula
	s.report.Variables, s.report.Constraints, s.report.Colors = f.Vars(), instance.Constraints, f.Colors()
	s.note("expanded to %s and %s", text.Count(f.Len(), "plain constraint"), text.Count(len(f.Pairs()), "pair"))
	return &Input{CSP: &CSP{Formula: f, names: instance.Names, values: instance.Values}}, nil
}
