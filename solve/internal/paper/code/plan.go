package code

import (
	"context"
	"math"

	"github.com/skewball/skewball/solve/colorgraph"
)

// Limit bounds the cost of building one block's code: its number of words times
// the volume of a ball.
type Limit float64

const (
	// Prompt keeps the wait for the first ball under about a second.
	Prompt Limit = 1 << 27
	// Unlimited lets blocks grow with n, as the paper's bound needs, for as long
	// as their tables fit in memory.
	Unlimited Limit = math.MaxFloat64
)

const (
	// maxWords bounds a block's tables, which take five bytes a word.
	maxWords = 1 << 24
	// freeCost is too little to be worth saving.
	freeCost = 1 << 16
	// blockPenalty is about the factor by which each further block multiplies
	// the search.
	blockPenalty = 8
)

// Balls plans a code of g-balls for vars variables and constraints of at most
// width literals. Each block has the radius that BestBall gives its length.
func Balls(g *colorgraph.Graph, width, vars int, limit Limit) *Code {
	c := &Code{colors: g.Colors()}
	if width <= 1 || g.Colors() == 1 {
		// The search need not branch, so one ball may as well hold everything.
		c.radius = vars * g.Diameter()
		c.blocks = []*block{{length: vars, copies: 1, size: 1}}
		return c
	}
	best := func(length int) Ball {
		ball, _ := BestBall(context.Background(), g, width, length) // fails only if cancelled
		return ball
	}
	c.cut(vars, Base(g, width), limit, func(length int) float64 { return float64(best(length).Volume.Int64()) })
	for _, b := range c.blocks {
		radius := best(b.length).Radius
		c.radius += radius * b.copies
		if radius == 0 {
			b.size, b.stride = power(c.colors, b.length).Int64(), 1
			continue
		}
		b.start = func() *greedy {
			return newGreedy(newShape(graphTable(g, radius, false), b.length), newShape(graphTable(g, radius, true), b.length))
		}
	}
	return c
}

// Boxes plans a cover by 2-boxes, for two colors or more. Codeword w stands for
// the box in which variable x has color w[x] or the next, round the cycle. The
// search that will follow grows with base.
func Boxes(colors, vars int, base float64) *Code {
	c := &Code{colors: colors}
	if colors%2 == 0 {
		c.blocks = []*block{{length: 1, copies: vars}}
	} else {
		c.cut(vars, base, Prompt, func(length int) float64 { return math.Exp2(float64(length)) })
	}
	for _, b := range c.blocks {
		if b.length == 1 {
			b.size, b.stride = int64(colors-colors/2), 2
			continue
		}
		b.start = func() *greedy {
			return newGreedy(newShape(boxTable(colors, 1), b.length), newShape(boxTable(colors, colors-1), b.length))
		}
	}
	return c
}

// cut divides the variables evenly into the fewest blocks whose codes cost no
// more to build than the search that follows. Building is exponential in a
// block's length and searching in vars, so up to the limits the number of
// blocks is bounded by a constant.
func (c *Code) cut(vars int, base float64, limit Limit, volume func(length int) float64) {
	if vars == 0 {
		return
	}
	count := vars
	for length := 2; length <= vars; length++ {
		words := math.Pow(float64(c.colors), float64(length))
		if words > maxWords {
			break
		}
		blocks := (vars + length - 1) / length
		search := math.Pow(base, float64(vars)) * math.Pow(blockPenalty, float64(blocks))
		if words*volume(length) > min(float64(limit), max(freeCost, search)) {
			break
		}
		count = blocks
	}
	if longer := vars % count; longer > 0 {
		c.blocks = append(c.blocks, &block{length: vars/count + 1, copies: longer})
	}
	c.blocks = append(c.blocks, &block{length: vars / count, copies: count - vars%count})
}
