package format

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

// maxAmount is the greatest weight, size or capacity.
const maxAmount = 1_000_000_000

// weightColumn is the part of an edge list that Options.Weight picks.
type weightColumn struct {
	weightPlace int
	weightKey   *regexp.Regexp // if the cells are NetworkX's attributes
	weights     []float64      // one for each edge so far
	weightFault error
}

// findWeights finds the column by its number, by its heading, or by a key in its cells.
func (e *edgeList) findWeights() error {
	if e.Weight == "" {
		return nil
	}
	first, last, isNumber := table.Span(e.Weight)
	_, widest := e.Widths()
	switch {
	case isNumber && (first < 0 || first != last || first >= widest && widest > 0):
		return text.Errorf(0, "--weight %s is none of the %s", e.Weight, text.Count(widest, "column")).Try(e.WithColumns("give a number from 1, or a heading"))
	case isNumber:
		e.weightPlace = first
		return nil
	}
	key := regexp.MustCompile(`^\{(?:.*, *)?['"]` + regexp.QuoteMeta(strings.ToValidUTF8(e.Weight, "")) + `['"]: *([^,}]*)`)
	for _, row := range e.Sample {
		if at := slices.IndexFunc(row.Cells, key.MatchString); at >= 0 {
			e.weightPlace, e.weightKey = at, key
			return nil
		}
	}
	if e.Headings() == nil {
		return text.Errorf(0, "no header names a column %s", text.Show(e.Weight)).Try("give --weight a number, from 1")
	}
	var err error
	e.weightPlace, _, err = e.Find(e.Weight)
	return err
}

// requestBesideWeights takes the ends to be the only two columns that are not the weights.
func (e *edgeList) requestBesideWeights() table.Request {
	request := e.request()
	if e.Weight == "" || request.Columns != nil {
		return request
	}
	others := slices.DeleteFunc(e.Columns(), func(c *table.Column) bool { return c.Place == e.weightPlace || e.IsRowLabel(c.Place) })
	if len(others) == 2 {
		request.Columns = strings.Split(columnPair(others[0].Place, others[1].Place), ",")
	}
	return request
}

// weigh adds the weight of the edge in a row, and keeps the first fault.
func (e *edgeList) weigh(line int, cells []string) {
	cell := table.Cell(cells, e.weightPlace)
	if e.weightKey != nil {
		cell = table.Cell(e.weightKey.FindStringSubmatch(cell), 1)
	}
	weight, err := parseAmount(line, cell, "weight", e.Separator)
	if e.weightFault == nil {
		e.weightFault = err
	}
	e.weights = append(e.weights, weight)
}

var mayGroupDigits = lazy.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// parseAmount parses a weight, a size or a capacity in a table with that separator.
func parseAmount(line int, cell, noun string, separator byte) (float64, error) {
	amount, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	switch {
	case cell == "":
		return 0, text.Errorf(line, "the line has no %s", noun)
	case err != nil || !text.IsNumber(cell):
		return 0, text.Errorf(line, "%s is not a %s", text.Show(cell), noun).Try("write a plain number")
	case mayGroupDigits.MatchString(cell) && (noun != "weight" || separator == ';' || strings.Contains(cell, ",")):
		return 0, text.Errorf(line, "%s could be a fraction or thousands", text.Show(cell)).Try("write thousands without a mark, and a fraction with more or fewer places")
	case amount < 0 || amount > maxAmount:
		return 0, text.Errorf(line, "the %s %.30s is outside 0..%d", noun, cell, maxAmount)
	}
	return amount, nil
}
