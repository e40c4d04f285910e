package format

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

var errNoOutput = errors.New("format: there is nothing to write, or nowhere to write it")

// WriteCNF writes f as DIMACS CNF, below the comments.
func WriteCNF(w io.Writer, f *ksat.Formula, comments ...string) error {
	if err := f.Err(); err != nil {
		return err
	}
	return WriteClauses(w, f.Vars(), f.Len(), func(yield func([]ksat.Literal) bool) {
		for _, clause := range f.Clauses() {
			if !yield(clause) {
				return
			}
		}
	}, comments...)
}

// WriteClauses is WriteCNF for count clauses that are made as they are written.
func WriteClauses(w io.Writer, vars, count int, clauses iter.Seq[[]ksat.Literal], comments ...string) error {
	if w == nil || clauses == nil {
		return errNoOutput
	}
	out := newCommentedWriter(w, comments)
	out.line("p cnf", vars, count)
	for clause := range clauses {
		for _, l := range clause {
			out.number(int(l))
		}
		if out.line("0"); out.failed {
			break
		}
	}
	return out.w.Flush()
}

// WriteCol writes g as a DIMACS graph, below the comments. The format has no
// names: vertex v becomes v+1.
func WriteCol(w io.Writer, g *coloring.Graph, comments ...string) error {
	if w == nil || g == nil {
		return errNoOutput
	}
	out := newCommentedWriter(w, comments)
	out.line("p edge", g.Order(), g.Size())
	for u, v := range g.Edges() {
		out.line("e", int(u)+1, int(v)+1)
	}
	return out.w.Flush()
}

// Pairs says how CSP text holds "differ" pairs.
type Pairs uint8

// The ways to write a pair.
const (
	KeepPairs   Pairs = iota // one "d" line
	ExpandPairs              // a plain constraint for each color
)

// WriteCSP writes f as CSP text, below the comments.
func WriteCSP(w io.Writer, f *csp.Formula, pairs Pairs, comments ...string) error {
	if w == nil {
		return errNoOutput
	}
	if err := f.Err(); err != nil {
		return err
	}
	out := newCommentedWriter(w, comments)
	out.line("c "+cspVersionMarker, cspVersion)
	if pairs == ExpandPairs {
		out.line("p csp", f.Vars(), f.Len()+len(f.Pairs())*f.Colors(), f.Colors())
		for constraint := range f.Expanded() {
			if out.constraint(constraint); out.failed {
				break
			}
		}
		return out.w.Flush()
	}
	out.line("p csp", f.Vars(), f.Len()+len(f.Pairs()), f.Colors())
	for i := range f.Len() {
		out.constraint(f.Constraint(i))
	}
	for _, p := range f.Pairs() {
		out.line("d", int(p.A)+1, int(p.B)+1, 0)
	}
	return out.w.Flush()
}

// lineWriter writes lines of words. Its first failure comes back from Flush.
type lineWriter struct {
	w       *bufio.Writer
	failed  bool
	pending []byte // the line so far, with a space after each word
}

func (out *lineWriter) word(s string) { out.pending = append(append(out.pending, s...), ' ') }

func (out *lineWriter) number(n int) {
	out.pending = append(strconv.AppendInt(out.pending, int64(n), 10), ' ')
}

func (out *lineWriter) end() {
	out.pending[len(out.pending)-1] = '\n'
	_, err := out.w.Write(out.pending)
	out.pending, out.failed = out.pending[:0], err != nil
}

// line ends the line with a word and some numbers.
func (out *lineWriter) line(word string, numbers ...int) {
	out.word(word)
	for _, n := range numbers {
		out.number(n)
	}
	out.end()
}

func (out *lineWriter) constraint(literals []csp.Literal) {
	for _, l := range literals {
		out.pending = append(strconv.AppendInt(out.pending, int64(l.Var)+1, 10), "!="...)
		out.number(int(l.Color) + 1)
	}
	out.line("0")
}
