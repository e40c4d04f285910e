package code

import (
	"cmp"
	"math/big"
	"slices"
)

// offer is a block code with the factor by which it multiplies the search: its
// size times (kδ)ʳ. Costs are exact, so that every machine breaks ties alike.
type offer struct {
	block
	cost *big.Int
}

// cheapestProduct cuts vars variables into the blocks that make the search
// cheapest, and the fewest of them on a tie. There must be a block of length 1.
func cheapestProduct(blocks []block, vars int, branching int64) []factor {
	offers := cheapestOfEachLength(blocks, branching)
	copies := make([]int, len(offers))

	// Beyond the room of fewBlocks blocks and one more, the rest goes to the code
	// that costs least for each variable.
	if spare := vars - (fewBlocks+1)*offers[len(offers)-1].length; spare > 0 {
		bulk := 0
		for i, o := range offers {
			if raise(o.cost, offers[bulk].length).Cmp(raise(offers[bulk].cost, o.length)) <= 0 {
				bulk = i
			}
		}
		copies[bulk] = spare / offers[bulk].length
		vars -= copies[bulk] * offers[bulk].length
	}

	type product struct {
		cost        *big.Int
		count, last int
	}
	best := make([]product, vars+1) // for each number of variables
	best[0].cost = big.NewInt(1)
	for n := 1; n <= vars; n++ {
		for i, o := range offers {
			if o.length > n {
				break
			}
			rest := best[n-o.length]
			p := product{new(big.Int).Mul(rest.cost, o.cost), rest.count + 1, i}
			if i == 0 || p.cost.Cmp(best[n].cost) < 0 || p.cost.Cmp(best[n].cost) == 0 && p.count < best[n].count {
				best[n] = p
			}
		}
	}
	for n := vars; n > 0; n -= offers[best[n].last].length {
		copies[best[n].last]++
	}

	var factors []factor
	for i, o := range slices.Backward(offers) {
		if copies[i] > 0 {
			factors = append(factors, factor{o.block, copies[i]})
		}
	}
	return factors
}

// cheapestOfEachLength returns one offer for each length there is, the shortest
// first. On a tie the smaller radius wins, since its tree has fewer inner nodes.
func cheapestOfEachLength(blocks []block, branching int64) []offer {
	offers := make([]offer, len(blocks))
	for i, b := range blocks {
		cost := power(branching, b.radius)
		offers[i] = offer{b, cost.Mul(cost, big.NewInt(b.size))}
	}
	slices.SortStableFunc(offers, func(a, b offer) int {
		return cmp.Or(a.length-b.length, a.cost.Cmp(b.cost), a.radius-b.radius)
	})
	return slices.CompactFunc(offers, func(a, b offer) bool { return a.length == b.length })
}

func raise(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}
