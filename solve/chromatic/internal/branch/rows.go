package branch

// lanes is the number of entries that subtract takes at a time.
const lanes = 8

// subtract takes factor times pivot from row, and returns the sum of the squares of the
// result. Both have the same length, a positive multiple of lanes.
var subtract = subtractPortably

// subtractPortably rounds and adds in the order of the vector code. Here and in all of this
// package, products are converted before they are added. That keeps compilers from fusing
// the two, and so makes the result the same on all machines.
func subtractPortably(row, pivot []float64, factor float64) float64 {
	var sums [lanes]float64
	for i, p := range pivot {
		row[i] -= float64(factor * p)
		sums[i%lanes] += float64(row[i] * row[i])
	}
	return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}
