package code

import (
	"context"
	"math"
	"math/big"

	"github.com/skewball/skewball/solve/colorgraph"
)

// Branching returns kδ, the most children that a node of the ball search has.
func Branching(g *colorgraph.Graph, width int) float64 {
	return float64(width) * float64(g.Degree())
}

// Base returns the base of the sweep's running time, d / Σ dᵢxⁱ, where dᵢ
// colors lie at distance i and x is 1/(kδ).
func Base(g *colorgraph.Graph, width int) float64 {
	if width <= 1 {
		return 1
	}
	total, _, _ := moments(g, width)
	return float64(g.Colors()) / total
}

// moments gives distance i the weight dᵢxⁱ, and returns the total weight with
// the mean and variance of the distance. The width is at least 2.
func moments(g *colorgraph.Graph, width int) (total, mean, variance float64) {
	// A weight is at most k⁻ⁱ, so later ones are lost in rounding.
	const lastFelt = 80
	var squares float64
	for i := range min(g.Diameter(), lastFelt) + 1 {
		weight := float64(g.Sphere(i)) * math.Pow(Branching(g, width), -float64(i))
		total += weight
		mean += float64(weight * float64(i))
		squares += float64(weight * float64(i*i))
	}
	mean /= total
	return total, mean, squares/total - float64(mean*mean)
}

// Ball describes the balls of one radius among words of one length.
type Ball struct {
	Radius int
	Sphere *big.Int // T(n,r), the words at exactly that distance
	Volume *big.Int // the words within it
}

// BestBall returns the ball whose radius r maximizes T(n,r)·xʳ, the smaller on
// a tie. Where the search does not branch it is the whole space. The only
// error is ctx's.
func BestBall(ctx context.Context, g *colorgraph.Graph, width, length int) (Ball, error) {
	if width <= 1 {
		return Ball{
			Radius: length * g.Diameter(),
			Sphere: power(g.Sphere(g.Diameter()), length),
			Volume: power(g.Colors(), length),
		}, nil
	}
	branching := new(big.Int).Mul(big.NewInt(int64(width)), big.NewInt(int64(g.Degree())))
	best := Ball{0, big.NewInt(1), big.NewInt(1)}
	toBeat, volume := big.NewInt(1), big.NewInt(1)
	recent := []*big.Int{big.NewInt(1)}
	for r, last := 1, radiusLimit(g, width, length); r <= last; r++ {
		if err := ctx.Err(); err != nil {
			return Ball{}, err
		}
		sphere := nextSphere(g, length, r, recent)
		if recent = append(recent, sphere); len(recent) > g.Diameter() {
			recent = recent[1:]
		}
		volume.Add(volume, sphere)
		if sphere.Cmp(toBeat.Mul(toBeat, branching)) > 0 {
			best = Ball{r, sphere, new(big.Int).Set(volume)}
			toBeat.Set(sphere)
		}
	}
	return best, nil
}

// radiusLimit bounds the best radius. T(n,r)·xʳ, normalized, is the law of a
// sum of n distances. By Chebyshev's inequality some r within 2σ of the mean
// has probability 3/(4(4σ+1)), and none t away has more than σ²/t².
func radiusLimit(g *colorgraph.Graph, width, length int) int {
	_, mean, variance := moments(g, width)
	sigma := math.Sqrt(variance * float64(length))
	reach := sigma * math.Sqrt(4*(4*sigma+1)/3)
	return min(length*g.Diameter(), int(mean*float64(length)+reach)+1)
}

// nextSphere returns T(n,r) from the values just before it. They are the
// coefficients of Pⁿ for P = Σ dᵢxⁱ, and P·(Pⁿ)′ = n·P′·Pⁿ gives
// r·T(n,r) = Σ ((n+1)i - r)·dᵢ·T(n,r-i).
func nextSphere(g *colorgraph.Graph, length, r int, recent []*big.Int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for i := 1; i <= len(recent); i++ {
		factor := (int64(length+1)*int64(i) - int64(r)) * int64(g.Sphere(i))
		sum.Add(sum, term.Mul(recent[len(recent)-i], big.NewInt(factor)))
	}
	return sum.Quo(sum, big.NewInt(int64(r)))
}

func power[T int | int64](base T, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}
