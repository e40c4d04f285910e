// Package code builds covering codes: sets of assignments whose balls, or
// 2-boxes, together hold every assignment. The variables are cut into blocks,
// each block gets a code by greedy set cover, and the whole code is their
// product, which is numbered and never stored.
//
// A code depends only on the color graph, k, n and the limit on its cost, so
// every machine numbers the codewords alike.
package code

import (
	"context"
	"math"
	"math/big"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve/internal/work"
)

// Code is a product of block codes. It is planned at once and then built by
// Build; after that any number of goroutines may read it.
type Code struct {
	colors int
	radius int
	blocks []*block // of at most two lengths
}

// block is the code shared by all blocks of one length.
type block struct {
	length, copies int

	// The codewords are words or, if those are nil, the multiples of stride.
	size   int64
	stride int64
	words  []word

	start   func() *greedy // nil once the block is built
	builder *greedy
}

// Build goes on building c for about budget work, or until ctx ends. It returns
// the work done and whether c is ready.
func (c *Code) Build(ctx context.Context, budget work.Ticks) (spent work.Ticks, ready bool) {
	for _, b := range c.blocks {
		for b.start != nil {
			if spent >= budget || ctx.Err() != nil {
				return spent, false
			}
			spent += b.build(min(budget-spent, work.Millisecond))
		}
	}
	return spent, true
}

// Finish builds all of c, and reports false if ctx ended first.
func (c *Code) Finish(ctx context.Context) bool {
	_, ready := c.Build(ctx, math.MaxInt64)
	return ready
}

func (b *block) build(budget work.Ticks) (spent work.Ticks) {
	if b.builder == nil {
		b.builder = b.start()
	}
	for spent < budget && !b.builder.done() {
		spent += b.builder.step()
	}
	if b.builder.done() {
		b.words, b.size = b.builder.chosen, int64(len(b.builder.chosen))
		b.start, b.builder = nil, nil
	}
	return spent
}

// Radius returns the covering radius, the sum of the blocks' radii.
func (c *Code) Radius() int { return c.radius }

// Blocks returns the number of blocks and the length of the longest.
func (c *Code) Blocks() (count, longest int) {
	for _, b := range c.blocks {
		count, longest = count+b.copies, max(longest, b.length)
	}
	return count, longest
}

// Size returns the number of codewords.
func (c *Code) Size() *big.Int {
	size := big.NewInt(1)
	for _, b := range c.blocks {
		size.Mul(size, power(int(b.size), b.copies))
	}
	return size
}

// Log10Size returns the size's logarithm, which is cheap however large that is.
func (c *Code) Log10Size() float64 {
	var log float64
	for _, b := range c.blocks {
		log += float64(b.copies) * math.Log10(float64(b.size))
	}
	return log
}

// Endless is the Len of a code with too many words to number. No search gets
// that far.
const Endless = math.MaxInt64 / 2

// Len returns the number of codewords, or Endless if that is smaller.
func (c *Code) Len() int64 {
	size := int64(1)
	for _, b := range c.blocks {
		for i := 0; i < b.copies && b.size > 1; i++ {
			if size > Endless/b.size {
				return Endless
			}
			size *= b.size
		}
	}
	return size
}

// Word writes codeword number index to a. Consecutive codewords mostly differ
// in the first block alone.
func (c *Code) Word(index int64, a csp.Assignment) {
	for _, b := range c.blocks {
		for range b.copies {
			i := index % b.size
			index /= b.size
			w := uint32(i * b.stride)
			if b.words != nil {
				w = uint32(b.words[i])
			}
			for x := range b.length {
				a[x], w = csp.Color(w%uint32(c.colors)), w/uint32(c.colors)
			}
			a = a[b.length:]
		}
	}
}
