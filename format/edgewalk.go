package format

import (
	"github.com/skewball/skewball/format/internal/table"
	"github.com/skewball/skewball/reduce/coloring"
)

// edgeWalk walks an edge list whose columns are known.
type edgeWalk struct {
	*edgeList
	from, to          int  // the places of the ends
	narrowest, widest int  // of the sample's rows
	isPlain           bool // the ends are named as written, and nothing else is wanted
}

// edgePiece is a piece of an edge list in which every row is just an edge.
type edgePiece struct {
	rows  *table.Table      // at its end
	lines []int32           // of each row, within the piece
	ends  []coloring.Vertex // two for each row
	// The ends that earlier pieces did not name:
	words   []mention
	numbers []int
}

func (e *edgeList) readRows() error {
	r := edgeWalk{edgeList: e, from: e.ends.From.Place, to: e.ends.To.Place}
	r.narrowest, r.widest = e.Widths()
	r.isPlain = e.Weight == "" && e.missing == [2]string{} && e.ends.From.Pointed == e.ends.To.Pointed
	if err := inPieces(e.source, e.Rest(), r.readAhead, r.take); err != nil {
		return err
	}
	e.Next() // at the end, it checks the footer
	if e.Err == nil && e.Count == 0 {
		return errNoRows(e.Table)
	}
	return e.Err
}

// readRow reads the row at which the table stands.
func (r *edgeWalk) readRow() {
	cells := r.Cells
	if len(r.counts) > 0 && r.Line <= r.counts[len(r.counts)-1].Line {
		return
	}
	if len(cells) == 1 && r.isUnsplit() {
		r.unsplit = append(r.unsplit, loneCell{r.Line, cells[0]})
		return
	}
	if r.first.Cells == nil {
		r.first = r.Keep()
	}
	if r.keepsAsOdd(cells) {
		r.odd = append(r.odd, r.Keep())
	}
	if u, v := table.Cell(cells, r.from), table.Cell(cells, r.to); r.isPlain && u != "" && v != "" {
		r.add(r.Line, r.names.vertex(u), r.names.vertex(v))
	} else {
		r.addRow(r.Line, cells)
	}
}

func (r *edgeWalk) keepsAsOdd(cells []string) bool {
	const mostOdd = 64
	return (len(cells) > r.widest || len(cells) < r.narrowest && len(cells) > 1) && len(r.odd) < mostOdd
}

func (r *edgeWalk) readAhead(text string, p *edgePiece) bool {
	if !r.isPlain || r.first.Cells == nil {
		return false
	}
	rows := r.Piece(text)
	lines, ends, words, numbers := p.lines[:0], p.ends[:0], p.words[:0], p.numbers[:0]
	for rows.Next() {
		if r.keepsAsOdd(rows.Cells) {
			return false
		}
		lines = append(lines, int32(rows.Line))
		for _, place := range [2]int{r.from, r.to} {
			name := table.Cell(rows.Cells, place)
			if name == "" {
				return false
			}
			n, isNumber := r.names.number(name)
			if !isNumber {
				n, words = -1, append(words, mention{name, len(ends)})
			}
			ends = append(ends, coloring.Vertex(n))
		}
	}
	for _, v := range ends { // in a loop of their own, the cache misses overlap
		if v >= 0 && !r.names.hasNumber(int(v)) {
			numbers = append(numbers, int(v))
		}
	}
	*p = edgePiece{rows, lines, ends, r.names.resolve(words, ends), numbers}
	return rows.Err == nil
}

func (r *edgeWalk) take(p *piece[edgePiece]) error {
	// A row may have run on into the piece, as a quoted cell does.
	if !p.isAhead || len(r.Rest()) != len(p.lines)+p.after {
		for len(r.Rest()) > p.after && r.Next() {
			r.readRow()
		}
		return r.Err
	}
	ends, before := p.found.ends, r.Pass(p.found.rows)
	for _, m := range p.found.words {
		ends[m.place] = r.names.addWord(m.name)
	}
	for _, n := range p.found.numbers {
		r.names.declare(n)
	}
	for i, line := range p.found.lines {
		r.add(before+int(line), ends[2*i], ends[2*i+1])
	}
	return nil
}
