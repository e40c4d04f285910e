package contiguity

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

const (
	turn = 360 // degrees
	// A side that spans more longitude than this is taken to go the other way round.
	longestSide = 270
	// degreeNoise is how far arithmetic can leave a point from the globe's edge.
	degreeNoise = 1e-6
)

// InDegrees reports whether all coordinates could be longitudes and latitudes.
func InDegrees(regions []orb.MultiPolygon) bool {
	globe := orb.Bound{Min: orb.Point{-turn / 2, -turn / 4}, Max: orb.Point{turn / 2, turn / 4}}.Pad(degreeNoise)
	return !slices.ContainsFunc(regions, func(region orb.MultiPolygon) bool {
		return slices.ContainsFunc(region, func(polygon orb.Polygon) bool {
			box := polygon.Bound()
			return !globe.Contains(box.Min) || !globe.Contains(box.Max)
		})
	})
}

// unwrap lets rings run on past 180° where they jump to the other edge, as d3's do.
func (s *Survey) unwrap(regions []orb.MultiPolygon) {
	for _, region := range regions {
		for _, polygon := range region {
			if !jumps(polygon[0]) {
				continue
			}
			middle := 0.0
			for i, ring := range polygon {
				ring = s.unwrapRing(ring)
				shift(ring, turn*math.Round((middle-ring.Bound().Center()[0])/turn))
				if polygon[i] = ring; i == 0 {
					middle = ring.Bound().Center()[0]
				}
			}
			s.Jumps++
		}
	}
}

// jumps reports whether a side of ring crosses the antimeridian. One from edge to
// edge does only amid the detail of a coast, and not as the side of a frame or
// as Antarctica's along the pole.
func jumps(ring orb.Ring) bool {
	const detail = 10 // degrees
	sides := len(ring) - 1
	span := func(i int) float64 { return math.Abs(ring[i%sides+1][0] - ring[i%sides][0]) }
	isDetail := func(i int) bool { return span(i) > degreeNoise && span(i) < detail }
	for i := range sides {
		if span(i) > longestSide && (span(i) < turn-2*degreeNoise || isDetail(i+1) || isDetail(i+sides-1)) {
			return true
		}
	}
	return false
}

func (s *Survey) unwrapRing(ring orb.Ring) orb.Ring {
	offset, previous := 0.0, ring[0][0]
	for i, p := range ring {
		if span := p[0] - previous; math.Abs(span) > longestSide {
			offset -= math.Copysign(turn, span)
			s.LongestJump = max(s.LongestJump, turn-math.Abs(span))
		}
		ring[i][0], previous = p[0]+offset, p[0]
	}
	if offset == 0 {
		return ring
	}
	// The ring goes round the globe, and so holds the nearer pole.
	pole := math.Copysign(turn/4, ring.Bound().Center()[1])
	return append(ring, orb.Point{ring[len(ring)-1][0], pole}, orb.Point{ring[0][0], pole}, ring[0])
}

func shift(points []orb.Point, by float64) {
	for i := range points {
		points[i][0] += by
	}
}

// copiesToTheWest returns the parts that reach round the globe to the map's
// western edge, each moved there.
func copiesToTheWest(parts []*part) []*part {
	west := math.Inf(1)
	for _, p := range parts {
		west = min(west, p.boxes.bound().Left())
	}
	var copies []*part
	for _, p := range parts {
		if p.boxes.bound().Right()+p.slack() < west+turn {
			continue
		}
		move := func(at orb.Point) orb.Point { return orb.Point{at[0] - turn, at[1]} }
		moved := &part{region: p.region, onShell: move(p.onShell), width: p.width, step: p.step}
		var boxes []orb.Bound
		for _, s := range p.segments {
			if s = (segment{move(s.from), move(s.to)}); s.from != s.to {
				moved.segments, boxes = append(moved.segments, s), append(boxes, s.from.Bound().Extend(s.to))
			}
		}
		if boxes != nil {
			moved.boxes = newTree(boxes)
			copies = append(copies, moved)
		}
	}
	return copies
}

// Flatten returns regions that are in degrees as they are to be drawn: true to
// shape at their middle latitude, and cut at the widest band of longitude that
// they leave empty, so that a map of the Pacific stays in one piece.
func Flatten(regions []orb.MultiPolygon) []orb.MultiPolygon {
	var boxes []orb.Bound
	for _, region := range regions {
		for _, polygon := range region {
			boxes = append(boxes, polygon.Bound())
		}
	}
	slices.SortFunc(boxes, func(a, b orb.Bound) int { return cmp.Compare(a.Left(), b.Left()) })
	extent, cut, widest := boxes[0], math.Inf(-1), 0.0
	for _, box := range boxes {
		if gap := box.Left() - extent.Right(); gap > widest {
			cut, widest = box.Left(), gap
		}
		extent = extent.Union(box)
	}
	// The usual cut stays unless another saves a good deal.
	if outside := turn - (extent.Right() - extent.Left()); widest < outside+turn/4 {
		cut = math.Inf(-1)
	}
	narrowing := math.Cos(extent.Center()[1] * 2 * math.Pi / turn)
	flat := make([]orb.MultiPolygon, len(regions))
	for i, region := range regions {
		for _, polygon := range region {
			offset := 0.0
			if polygon.Bound().Left() < cut {
				offset = turn
			}
			flat[i] = append(flat[i], project.Polygon(polygon.Clone(), func(p orb.Point) orb.Point {
				return orb.Point{(p[0] + offset) * narrowing, p[1]}
			}))
		}
	}
	return flat
}
