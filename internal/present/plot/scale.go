package plot

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// scale maps an axis's values to pixels. It runs from its first tick to its last.
type scale struct {
	log      bool
	ticks    []float64
	from, to float64 // pixels
}

const stepsAtMost = 8

// shows keeps clear of the ends of float64, so that ticks can lie beyond value.
func (a Axis) shows(value float64) bool {
	return math.Abs(value) < 1e200 && (!a.Log || value > 1e-200)
}

func newScale(a Axis, values []float64, from, to float64) scale {
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if a.Log {
		return scale{log: true, ticks: logTicks(low, high), from: from, to: to}
	}
	if a.Zero {
		low, high = min(low, 0), max(high, 0)
	}
	return scale{ticks: linearTicks(low, high, a.Whole), from: from, to: to}
}

func (s scale) pixel(value float64) float64 {
	low, high := s.ticks[0], s.ticks[len(s.ticks)-1]
	if s.log {
		value, low, high = math.Log(value), math.Log(low), math.Log(high)
	}
	return s.from + (s.to-s.from)*(value-low)/(high-low)
}

// slack keeps rounding error from adding a tick.
const slack = 1e-9

// linearTicks covers low to high in steps of 1, 2 or 5 times a power of ten.
func linearTicks(low, high float64, whole bool) []float64 {
	if size := max(math.Abs(low), math.Abs(high)); high-low <= max(size*slack, 1e-200) {
		low, high = low-max(size/10, 1), high+max(size/10, 1)
	}
	least := (high - low) / stepsAtMost
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= least*(1-slack) {
			step *= factor
			break
		}
	}
	if whole {
		step = max(step, 1)
	}
	var ticks []float64
	for i := math.Floor(low/step + slack); len(ticks) < 2 || i <= math.Ceil(high/step-slack); i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

// logTicks covers low to high with powers of ten.
func logTicks(low, high float64) []float64 {
	first, last := int(math.Floor(math.Log10(low)+slack)), int(math.Ceil(math.Log10(high)-slack))
	step := max(1, (last-first+stepsAtMost-1)/stepsAtMost)
	ticks := []float64{math.Pow10(first)}
	for power := first; len(ticks) < 2 || power < last; {
		power += step
		ticks = append(ticks, math.Pow10(power))
	}
	return ticks
}

// tickLabel writes 0.001 and 100000 in full, and 1e-5 and 2e6 short.
func tickLabel(value float64) string {
	const digits = 6
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(value, 'g', digits, 64))
}
