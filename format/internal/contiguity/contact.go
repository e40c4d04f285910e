package contiguity

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Contact is what two regions have in common, from least to most.
type Contact uint8

// The contacts.
const (
	Apart    Contact = iota
	NearMiss         // a long, thin gap that is just over the tolerance
	Corner
	Border
	Overlap
)

// Two outlines that meet at a sharp corner also stay within the tolerance for a
// while. But that stretch grows in step with the tolerance, and a border does not.
// So each is measured again with a tolerance this many times as wide.
const (
	widening   = 4
	mostGrowth = 1.6 // of a border
)

// A pair measures how two parts meet.
type pair struct {
	a, b  *part
	steps *budget

	rounding float64 // how far rounding can have parted them, along each axis
	noise    float64
	reach    float64 // the tolerance in the worst direction

	touches, crosses bool
	shares, doubles  bool    // a segment of both, with the insides apart or together
	along, alongWide float64 // the length over which they run together
	inLine           bool    // two segments are on one line, for longer than a corner can slip
}

func newPair(a, b *part, steps *budget) pair {
	if len(a.segments) > len(b.segments) {
		a, b = b, a
	}
	// Rounding moves a point by less than half a step, so one whole step is a gap.
	const underHalf = 0.499999
	p := pair{a: a, b: b, steps: steps, rounding: underHalf * (a.step + b.step), noise: noise * min(a.width, b.width)}
	p.reach = max(math.Sqrt2*p.rounding, p.noise)
	return p
}

func (p *pair) contact() Contact {
	margin := widening * p.reach
	p.a.boxes.search(p.b.boxes.bound().Pad(margin), p.steps, func(i int) bool {
		return p.b.boxes.search(p.a.boxes[0][i].Pad(margin), p.steps, func(j int) bool {
			p.compare(p.a.segments[i], p.b.segments[j])
			return !p.shares
		})
	})
	width := min(p.a.width, p.b.width)
	long := max(width/4, 40*p.reach)
	switch {
	case p.shares:
		return Border
	case p.crosses || p.doubles || p.enters(p.a, p.b) || p.enters(p.b, p.a):
		return Overlap
	case p.along > long || p.alongWide < mostGrowth*p.along && (p.inLine || p.along > widening*p.reach):
		return Border
	case p.touches:
		return Corner
	case p.alongWide > long && margin < width/100:
		return NearMiss
	}
	return Apart
}

// compare measures t in a frame where s runs from 0 along the first axis. The
// longer one is s, since rounding turns it less.
func (p *pair) compare(s, t segment) {
	if s.from == t.to && s.to == t.from {
		p.shares = true
		return
	}
	p.doubles = p.doubles || s == t && planar.Distance(s.from, s.to) > widening*p.reach
	if planar.DistanceSquared(s.from, s.to) < planar.DistanceSquared(t.from, t.to) {
		s, t = t, s
	}
	f := s.frame()
	from, to := f.of(t.from), f.of(t.to)
	tolerance := p.tolerance(f)
	piece := runAlong(from, to, f.length, tolerance)
	p.along += piece
	p.alongWide += runAlong(from, to, f.length, widening*tolerance)

	g := t.frame()
	// Rounding puts short segments in line by chance.
	p.inLine = p.inLine || piece > tolerance && g.length > widening*p.reach && max(math.Abs(from[1]), math.Abs(to[1])) <= p.noise

	start, end := g.of(s.from), g.of(s.to)
	p.touches = p.touches || straddles(from, to, 0) && straddles(start, end, 0) ||
		p.near(from, f) || p.near(to, f) || p.near(start, g) || p.near(end, g)
	p.crosses = p.crosses || straddles(from, to, p.reach) && straddles(start, end, p.reach)
}

// A frame has a segment as its first axis.
type frame struct {
	origin, direction orb.Point
	length            float64
}

func (s segment) frame() frame {
	dx, dy := s.to[0]-s.from[0], s.to[1]-s.from[1]
	length := math.Hypot(dx, dy)
	return frame{s.from, orb.Point{dx / length, dy / length}, length}
}

func (f frame) of(p orb.Point) orb.Point {
	dx, dy := p[0]-f.origin[0], p[1]-f.origin[1]
	return orb.Point{dx*f.direction[0] + dy*f.direction[1], dy*f.direction[0] - dx*f.direction[1]}
}

// tolerance is how far off the two parts can be along f's segment, or across it.
func (p *pair) tolerance(f frame) float64 {
	return max(p.rounding*(math.Abs(f.direction[0])+math.Abs(f.direction[1])), p.noise)
}

// near reports whether a point, given in f, is on f's segment within the tolerance.
func (p *pair) near(at orb.Point, f frame) bool {
	return max(-at[0], at[0]-f.length, math.Abs(at[1])) <= p.tolerance(f)
}

// straddles reports whether two points lie either side of the first axis, and
// more than depth from it.
func straddles(p, q orb.Point, depth float64) bool {
	return min(p[1], q[1]) < -depth && max(p[1], q[1]) > depth
}

// runAlong returns how much of the first axis, from 0 to length, has the segment
// from p to q within tolerance beside it.
func runAlong(p, q orb.Point, length, tolerance float64) float64 {
	first, last := 0.0, 1.0
	if rise := q[1] - p[1]; rise != 0 {
		below, above := (-tolerance-p[1])/rise, (tolerance-p[1])/rise
		first, last = max(first, min(below, above)), min(last, max(below, above))
	} else if math.Abs(p[1]) > tolerance {
		return 0
	}
	if first >= last {
		return 0
	}
	start, end := p[0]+first*(q[0]-p[0]), p[0]+last*(q[0]-p[0])
	return max(0, min(max(start, end), length)-max(min(start, end), 0))
}

// enters reports whether the outline of a gets well inside b. If the two outlines
// do not touch, any one point tells.
func (p *pair) enters(a, b *part) bool {
	if !p.touches {
		return p.holds(b, a.onShell)
	}
	entered := false
	a.boxes.search(b.boxes.bound(), p.steps, func(i int) bool {
		entered = p.holds(b, a.segments[i].from) || p.holds(b, a.boxes[0][i].Center())
		return !entered
	})
	return entered
}

// holds reports whether at is inside b by more than the tolerance. It counts the
// crossings of a ray to the right.
func (p *pair) holds(b *part, at orb.Point) bool {
	if !b.boxes.bound().Contains(at) {
		return false
	}
	inside := false
	b.boxes.search(orb.Bound{Min: at, Max: orb.Point{math.Inf(1), at[1]}}, p.steps, func(i int) bool {
		from, to := b.segments[i].from, b.segments[i].to
		if (from[1] > at[1]) != (to[1] > at[1]) && from[0]+(at[1]-from[1])/(to[1]-from[1])*(to[0]-from[0]) > at[0] {
			inside = !inside
		}
		return true
	})
	return inside && b.boxes.search(at.Bound().Pad(p.reach), p.steps, func(i int) bool {
		return planar.DistanceFromSegment(b.segments[i].from, b.segments[i].to, at) > p.reach
	})
}
