package format

import (
	"path/filepath"
	"strings"

	"github.com/skewball/skewball/format/internal/flatzinc"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// A word such as var can start an edge list, so a whole item's opening must fit.
var flatZincOpening = lazy.MustCompile(`^(\s|%.*\n)*(predicate\s+\w+\s*\(|constraint\s+\w+\s*\(|array\s*\[\s*1\s*\.\.|` +
	`var\s[^:;\n]+:\s*\w+\s*(::|=|;)|(int|bool|float|set\s+of\s+int)\s*:\s*\w+\s*=.*;|solve\s+(satisfy\s*;|::))`)

func (s *source) readFlatZinc() (*Input, error) {
	instance, err := flatzinc.Parse(s.text, s.cellLimit())
	if err != nil && strings.EqualFold(filepath.Ext(s.report.File), ".mzn") {
		return nil, text.Errorf(0, "this is a MiniZinc model, and only its FlatZinc is among the formats").
			Try(`run "skewball minizinc install" once, and then "minizinc --solver skewball" on it`)
	} else if err != nil {
		return nil, err
	}
	m := &Model{Model: instance.Model}
	for _, output := range instance.Outputs {
		shown := Output{Name: output.Name, Cells: output.Cells, Boolean: output.Boolean}
		for _, index := range output.Indices {
			first, last := index.Bounds()
			shown.Indices = append(shown.Indices, IndexRange{First: first, Last: last})
		}
		m.Outputs = append(m.Outputs, shown)
	}
	if guess := instance.Guess; guess != nil {
		m.Narrowed, m.KeepsBest = true, guess.KeepsBest
		unproved := "that there is no solution, no other or no better one"
		if guess.KeepsBest {
			unproved = "that there is no solution"
		}
		s.warn(text.Errorf(guess.Line, "%s is unbounded; the search goes only a billion values far, which cannot prove %s",
			text.Show(guess.Name), unproved).Try("give it a domain"))
	}
	if m.Outputs == nil {
		s.note("no variable has an output annotation")
	}
	s.report.Variables, s.report.Constraints = len(m.Vars()), instance.Constraints
	return &Input{Model: m}, nil
}
