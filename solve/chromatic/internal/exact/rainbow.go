package exact

import (
	"io"
	"math/bits"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/chromatic/internal/clique"
	"github.com/skewball/skewball/solve/internal/drat"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// A rainbow is a clique as large as the palette, so that every color appears in
// it. Learning finds that out only by way of the pigeonhole principle, again for
// each case; told at the start, it places a color that has one vertex left.
type rainbow []csp.Var

// rainbows returns as many as a proof could justify. Each takes k·2^(k-1) steps,
// so large palettes get none.
func (q Question) rainbows(m *work.Meter) []rainbow {
	k := q.Colors
	if k < 4 || k > 16 || len(q.Vertices) < q.Graph.Order() {
		return nil
	}
	limited := m.Within(work.Ticks(200*q.Graph.Edges) + work.Millisecond/10)
	defer limited.Settle()
	var rainbows []rainbow
	place := q.variables()
	for _, members := range clique.OfSize(limited, q.Graph, k, tuning.RainbowLemmas/(k<<(k-1))) {
		r := make(rainbow, k)
		for i, v := range members {
			r[i] = place[v]
		}
		rainbows = append(rainbows, r)
	}
	return rainbows
}

// escape appends the clause that one of the first n vertices has a color outside
// the set inside.
func (r rainbow) escape(clause []drat.Literal, n int, inside uint) []drat.Literal {
	for _, x := range r[:n] {
		for c := range len(r) {
			if inside>>c&1 == 0 {
				clause = append(clause, drat.Is(x, csp.Color(c), len(r)))
			}
		}
	}
	return clause
}

// clauses calls add with the clause for each color.
func (r rainbow) clauses(add func(...drat.Literal)) {
	all := uint(1)<<len(r) - 1
	for c := range r {
		add(r.escape(nil, len(r), all&^(1<<c))...)
	}
}

// justify derives the clauses. By induction, n+1 vertices escape any n colors:
// whichever of these the last one takes, the others escape the rest.
func (r rainbow) justify(w io.Writer, binary bool) error {
	log, all := drat.NewLog(binary), uint(1)<<len(r)-1
	var clause []drat.Literal
	for inside := uint(1); inside < all; inside++ {
		n := bits.OnesCount(inside)
		clause = r.escape(clause[:0], n+1, inside)
		// With the other cases ruled out, the lowest color's follows by propagation.
		cases := func(step func(...drat.Literal)) {
			for rest := inside & (inside - 1); rest != 0; rest &= rest - 1 {
				step(append(clause, drat.Is(r[n], csp.Color(bits.TrailingZeros(rest)), len(r)).Not())...)
			}
		}
		cases(log.Add)
		log.Add(clause...)
		cases(log.Delete)
	}
	for inside := uint(1); inside < all; inside++ {
		if n := bits.OnesCount(inside); n+1 < len(r) {
			log.Delete(r.escape(clause[:0], n+1, inside)...)
		}
	}
	return log.Flush(w)
}
