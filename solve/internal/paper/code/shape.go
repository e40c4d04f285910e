package code

import (
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/colorgraph"
)

// word is a block's colors as the digits of a number in base d.
type word int32

// table lists the ball round every word of some length, nearest words first.
// By symmetry all rows have the same layout.
type table struct {
	words  int
	starts []int // a row's words at distance s are row[starts[s]:starts[s+1]]
	rows   []word
}

func (t *table) radius() int { return len(t.starts) - 2 }
func (t *table) volume() int { return t.starts[len(t.starts)-1] }

func (t *table) row(w word) []word {
	return t.rows[int(w)*t.volume():][:t.volume()]
}

// graphTable lists the balls round single colors, or the dual balls: the colors
// from which the centre is near.
func graphTable(g *colorgraph.Graph, radius int, dual bool) *table {
	t := &table{words: g.Colors(), starts: []int{0}}
	for s := range radius + 1 {
		t.starts = append(t.starts, t.volume()+g.Sphere(s))
	}
	t.rows = make([]word, t.words*t.volume())
	next := make([]int, radius+1)
	for centre := range csp.Color(t.words) {
		copy(next, t.starts)
		for c := range csp.Color(t.words) {
			s := g.Distance(centre, c)
			if dual {
				s = g.Distance(c, centre)
			}
			if s <= radius {
				t.row(word(centre))[next[s]] = word(c)
				next[s]++
			}
		}
	}
	return t
}

// boxTable puts each color and the next at distance 0, so that the "balls" of longer
// words are 2-boxes. The dual has the color before in place of the next.
func boxTable(colors int, dual bool) *table {
	step := 1
	if dual {
		step = colors - 1
	}
	t := &table{words: colors, starts: []int{0, 2}}
	for c := range colors {
		t.rows = append(t.rows, word(c), word((c+step)%colors))
	}
	return t
}

// shape gives the balls round words that are too many for a table, from the
// tables of their two halves.
type shape struct{ high, low *table }

// newShape extends the balls round single colors to words of length 2 or more.
func newShape(single *table, length int) shape {
	return shape{repeat(single, length-length/2), repeat(single, length/2)}
}

func repeat(single *table, length int) *table {
	if length == 1 {
		return single
	}
	s := newShape(single, length)
	t := &table{words: s.words(), starts: []int{0}}
	for distance := range single.radius() + 1 {
		t.starts = append(t.starts, t.volume()+len(s.appendSphere(nil, 0, distance)))
	}
	t.rows = make([]word, 0, t.words*t.volume())
	for w := range word(t.words) {
		t.rows = s.appendBall(t.rows, w)
	}
	return t
}

func (s shape) words() int { return s.high.words * s.low.words }

func (s shape) appendBall(ball []word, centre word) []word {
	for distance := range s.low.radius() + 1 {
		ball = s.appendSphere(ball, centre, distance)
	}
	return ball
}

func (s shape) appendSphere(sphere []word, centre word, distance int) []word {
	scale := word(s.low.words)
	highs, lows := s.high.row(centre/scale), s.low.row(centre%scale)
	for i := range distance + 1 {
		ends := lows[s.low.starts[distance-i]:s.low.starts[distance-i+1]]
		for _, high := range highs[s.high.starts[i]:s.high.starts[i+1]] {
			for _, low := range ends {
				sphere = append(sphere, high*scale+low)
			}
		}
	}
	return sphere
}
