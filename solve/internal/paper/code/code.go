// Package code builds covering codes: sets of assignments whose balls, or
// 2-boxes, together hold every assignment. The variables are cut into blocks,
// each block gets a linear code or one from greedy set cover, and the whole code
// is their product, which is numbered and never stored.
//
// A code depends only on the color graph, k, n and the Plan, so every machine
// numbers the codewords alike.
package code

import (
	"context"
	"math"
	"math/big"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Code is a product of block codes. It is planned at once and then built by
// Build. Only after that may it be read, by any number of goroutines.
type Code struct {
	factors []factor

	// Until it is built:
	builders []builder
	offers   []block
	choose   func(offers []block) []factor
}

// block is a covering code for a few variables.
type block struct {
	length, radius int
	size           int64
	words          words
}

// words numbers the codewords of a block.
type words interface {
	// write fills a, which has the block's length, with codeword i.
	write(i int64, a csp.Assignment)
}

// factor is a block code, and how many blocks in a row use it.
type factor struct {
	block
	copies int
}

// builder makes block codes, a little at a time.
type builder interface {
	// step does some of the work and returns how much.
	step() work.Ticks
	// result returns the codes once they are done.
	result() (_ []block, done bool)
}

// Build goes on building c for about budget work, or until ctx ends. It returns
// the work done and whether c is ready.
func (c *Code) Build(ctx context.Context, budget work.Ticks) (spent work.Ticks, ready bool) {
	var nextPoll work.Ticks
	for len(c.builders) > 0 {
		if spent >= budget {
			return spent, false
		}
		if spent >= nextPoll {
			if ctx.Err() != nil {
				return spent, false
			}
			nextPoll = spent + work.Millisecond
		}
		spent += c.builders[0].step()
		if blocks, done := c.builders[0].result(); done {
			c.offers = append(c.offers, blocks...)
			c.builders[0] = nil // frees its tables before the next has any
			c.builders = c.builders[1:]
		}
	}
	if c.choose != nil {
		*c = Code{factors: c.choose(c.offers)}
	}
	return spent, true
}

// Finish builds all of c, and reports false if ctx ended first.
func (c *Code) Finish(ctx context.Context) bool {
	_, ready := c.Build(ctx, math.MaxInt64)
	return ready
}

// Radius returns the covering radius, the sum of the blocks' radii.
func (c *Code) Radius() (radius int) {
	for _, f := range c.factors {
		radius += f.radius * f.copies
	}
	return radius
}

// Blocks returns the number of blocks and the length of the longest.
func (c *Code) Blocks() (count, longest int) {
	for _, f := range c.factors {
		count, longest = count+f.copies, max(longest, f.length)
	}
	return count, longest
}

// Size returns the number of codewords.
func (c *Code) Size() *big.Int {
	size := big.NewInt(1)
	for _, f := range c.factors {
		size.Mul(size, power(f.size, f.copies))
	}
	return size
}

// Log10Size returns the size's logarithm, which is cheap however large that is.
func (c *Code) Log10Size() float64 {
	var log float64
	for _, f := range c.factors {
		log += float64(f.copies) * math.Log10(float64(f.size))
	}
	return log
}

// Endless is the Len of a code with too many words to number. No search gets
// that far.
const Endless = math.MaxInt64 / 2

// Len returns the number of codewords, or Endless if that is smaller.
func (c *Code) Len() int64 {
	size := int64(1)
	for _, f := range c.factors {
		for i := 0; i < f.copies && f.size > 1; i++ {
			if size > Endless/f.size {
				return Endless
			}
			size *= f.size
		}
	}
	return size
}

// Word writes codeword number index to a. Consecutive codewords mostly differ
// in the first block alone.
func (c *Code) Word(index int64, a csp.Assignment) {
	for _, f := range c.factors {
		for range f.copies {
			f.words.write(index%f.size, a[:f.length])
			index /= f.size
			a = a[f.length:]
		}
	}
}

// multiples are the codewords that, read in base d, are the multiples of stride.
type multiples struct{ colors, stride int64 }

func (m multiples) write(i int64, a csp.Assignment) { spell(i*m.stride, m.colors, a) }

// spell writes the digits of number to a, the lowest first.
func spell(number, base int64, a csp.Assignment) {
	for x := range a {
		a[x], number = csp.Color(number%base), number/base
	}
}
