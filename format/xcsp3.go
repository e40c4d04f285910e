package format

import (
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/xcsp3"
	"github.com/skewball/skewball/reduce/model"
)

func (s *source) readXCSP3() (*Input, error) {
	instance, err := xcsp3.Parse(s.text, xcsp3.Limits{Variables: s.itemLimit(), Colors: maxColors, Cells: s.cellLimit()})
	if err != nil {
		return nil, err
	}
	vars := instance.Model.Vars()
	s.report.Variables, s.report.Constraints = len(vars), instance.Constraints
	m := &Model{Model: instance.Model, Outputs: make([]Output, len(vars)), Padding: instance.Padding, tables: instance.Tables}
	for x, v := range vars {
		m.Outputs[x] = Output{Name: v.Name, Cells: []model.Int{v.Int}}
	}
	if s.Models || m.tables == nil {
		return &Input{Model: m}, nil
	}
	p, err := m.expand()
	if err != nil {
		return nil, err
	}
	s.report.Colors = p.Formula.Colors()
	s.note("expanded to %s and %s", text.Count(p.Formula.Len(), "plain constraint"), text.Count(len(p.Formula.Pairs()), "pair"))
	return &Input{CSP: p}, nil
}

// expand returns a file of tables as a CSP.
func (m *Model) expand() (*CSP, error) {
	f, err := m.tables.Expand()
	if err != nil {
		return nil, err
	}
	p := &CSP{Formula: f, names: make([]string, f.Vars()), values: m.tables.Values()}
	for x, v := range m.Vars()[:min(len(m.Vars()), f.Vars())] { // the caller may have added some
		p.names[x] = v.Name
	}
	return p, nil
}
