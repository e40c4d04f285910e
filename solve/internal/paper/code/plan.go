package code

import (
	"context"
	"math"
	"slices"

	"github.com/skewball/skewball/solve/colorgraph"
)

// Plan says which block codes are built, and how the variables are cut among them.
type Plan int

const (
	// Prompt builds the linear and greedy codes that cost little beside the search,
	// and at most about a second. It takes their cheapest product.
	Prompt Plan = iota
	// Unlimited adds the greedy codes for fewBlocks even blocks, however long, as
	// the paper's bound needs.
	Unlimited
	// Frozen takes even blocks with greedy codes. Its numbering never changes,
	// since users have stored ranges of it.
	Frozen
)

// fewBlocks is the least count for which greedy set cover, at up to d²ˡ steps on a
// block of length l, costs no more than the search for any d and k.
const fewBlocks = 5

const (
	// The steps that building may take: freeCost is too little to be worth
	// saving, and promptCost a fraction of a second.
	freeCost   = 1 << 19
	promptCost = 1 << 28
	// costOverBase is about the search's steps over baseⁿ, where it can finish.
	costOverBase = 1 << 9
	// greedyStep weighs a step of greedy set cover, which is slower and runs for each length.
	greedyStep = 8
	// groupStep keeps findGroup, at d² steps, to graphs that can afford a linear code.
	groupStep = 128
)

// Balls plans a code of g-balls for vars variables and constraints of at most
// width literals.
func Balls(g *colorgraph.Graph, width, vars int, plan Plan) *Code {
	if width <= 1 || g.Colors() == 1 || vars == 0 {
		// The search need not branch, so one ball may as well hold everything.
		return &Code{factors: []factor{{block{vars, vars * g.Diameter(), 1, multiples{1, 0}}, min(vars, 1)}}}
	}
	p := planner{Code: new(Code), graph: g, width: width, vars: vars}
	if plan == Frozen {
		p.cutEvenly(vars, frozenCount(g.Colors(), vars, Base(g, width), p.volume), p.offerGreedy)
		return p.Code
	}
	budget := min(promptCost, max(freeCost, costOverBase*math.Pow(Base(g, width), float64(vars))))
	longest := 0
	for longest < vars && p.words(longest+1) <= maxWords && greedyStep*p.words(longest+1)*p.volume(longest+1) <= budget {
		longest++
	}
	for length := 1; length <= max(longest, 1); length++ {
		p.offerGreedy(length)
	}
	if plan == Unlimited {
		_, long := FewBlocks(vars)
		for length := max(vars/fewBlocks, longest+1); length <= long && p.words(length) <= maxWords; length++ {
			p.offerGreedy(length)
		}
	}
	if groupStep*p.words(2) <= budget {
		p.builders = append(p.builders, &linearCodes{graph: g, vars: vars, budget: budget, volume: p.volume(min(vars, 2*maxDigits))})
	}
	p.choose = func(offers []block) []factor { return cheapestProduct(offers, vars, int64(width)*int64(g.Degree())) }
	return p.Code
}

// FewBlocks returns the number of even blocks whose codes Unlimited adds, and the
// length of the longest.
func FewBlocks(vars int) (count, longest int) {
	return min(vars, fewBlocks), (vars + fewBlocks - 1) / fewBlocks
}

// planner gathers the block codes for Balls.
type planner struct {
	*Code
	graph       *colorgraph.Graph
	width, vars int
}

func (p planner) words(length int) float64 {
	return math.Pow(float64(p.graph.Colors()), float64(length))
}

func (p planner) ball(length int) Ball {
	ball, _ := BestBall(context.Background(), p.graph, p.width, length) // fails only if cancelled
	return ball
}

func (p planner) volume(length int) float64 {
	volume, _ := p.ball(length).Volume.Float64()
	return volume
}

// offerGreedy adds the paper's code: greedy set cover with BestBall's radius.
func (p planner) offerGreedy(length int) {
	colors, radius := p.graph.Colors(), p.ball(length).Radius
	if radius == 0 {
		p.offers = append(p.offers, block{length, 0, power(colors, length).Int64(), multiples{int64(colors), 1}})
		return
	}
	single := func(dual bool) *table { return graphTable(p.graph, radius, dual) }
	p.builders = append(p.builders, newGreedy(colors, length, radius, single))
}

// Boxes plans a cover by 2-boxes, for two colors or more. Codeword w stands for
// the box in which variable x has color w[x] or the next, round the cycle. The
// search that will follow grows with base.
func Boxes(colors, vars int, base float64) *Code {
	c, count := new(Code), vars
	if colors%2 == 1 {
		count = frozenCount(colors, vars, base, func(length int) float64 { return math.Exp2(float64(length)) })
	}
	c.cutEvenly(vars, count, func(length int) {
		if length == 1 {
			c.offers = append(c.offers, block{1, 0, int64(colors - colors/2), multiples{int64(colors), 2}})
			return
		}
		c.builders = append(c.builders, newGreedy(colors, length, 0, func(dual bool) *table { return boxTable(colors, dual) }))
	})
	return c
}

// cutEvenly makes c a product of count blocks, the longer ones first. It asks offer
// for the code of each length.
func (c *Code) cutEvenly(vars, count int, offer func(length int)) {
	if vars == 0 {
		return
	}
	short, longer := vars/count, vars%count
	if longer > 0 {
		offer(short + 1)
	}
	offer(short)
	c.choose = func(offers []block) []factor {
		slices.SortFunc(offers, func(a, b block) int { return b.length - a.length })
		if longer == 0 {
			return []factor{{offers[0], count}}
		}
		return []factor{{offers[0], longer}, {offers[1], count - longer}}
	}
}

// frozenCount returns the fewest even blocks whose greedy codes are prompt, and
// cost no more to build than the search that follows.
func frozenCount(colors, vars int, base float64, volume func(length int) float64) int {
	const (
		mostWords    = 1 << 24
		leastCost    = 1 << 16
		mostCost     = 1 << 27
		blockPenalty = 8 // about the factor by which each further block multiplies the search
	)
	count := vars
	for length := 2; length <= vars; length++ {
		words := math.Pow(float64(colors), float64(length))
		if words > mostWords {
			break
		}
		blocks := (vars + length - 1) / length
		search := math.Pow(base, float64(vars)) * math.Pow(blockPenalty, float64(blocks))
		if words*volume(length) > min(mostCost, max(leastCost, search)) {
			break
		}
		count = blocks
	}
	return count
}
