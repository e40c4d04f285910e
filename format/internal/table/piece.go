package table

// Rest returns the text that Next has not reached.
func (r *Rows) Rest() string { return r.source[r.pos:] }

// Piece returns a table with t's frame, for some lines that come after t's first row of
// data. It numbers them from 1, and can be walked on another thread.
func (t *Table) Piece(lines string) *Table {
	rows := Rows{source: lines, Separator: t.Separator, Comments: t.Comments}
	return &Table{Rows: rows, Heading: t.Heading, Count: 1, claimed: -1}
}

// Pass moves t over a Piece that starts its Rest and has been walked to its end. It returns
// the number of lines before that.
func (t *Table) Pass(piece *Table) (before int) {
	before = t.lines
	t.pos += piece.pos
	t.lines += piece.lines
	t.Count += piece.Count - 1
	t.Repeats += piece.Repeats
	t.Rules += piece.Rules
	return before
}
