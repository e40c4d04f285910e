package contiguity

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const (
	// coarsestStep is the largest share of a region's width that passes for
	// rounding. Coarser coordinates, such as those of unit squares, are exact.
	coarsestStep = 1.0 / 20
	// noise is the share of its width by which any polygon may be off.
	noise = 1e-4
)

// A part is one polygon of a region.
type part struct {
	region   int
	segments []segment // each with the inside on its left
	boxes    tree      // of the segments
	onShell  orb.Point
	width    float64
	step     float64 // to which its coordinates are rounded
}

type segment struct{ from, to orb.Point }

// newPart returns nil for a polygon that has shrunk to a point.
func newPart(region int, polygon orb.Polygon, step float64) *part {
	type ring struct {
		points  orb.Ring
		centre  orb.Point
		reverse bool
	}
	var rings []ring
	count := 0
	for i, points := range polygon {
		rings = append(rings, ring{points, points.Bound().Center(), (points.Orientation() == orb.CW) == (i == 0)})
		count += len(points) - 1
	}
	sortByPlace(rings, func(r ring) orb.Point { return r.centre })
	p := &part{region: region, segments: make([]segment, 0, count), onShell: polygon[0][0], width: width(polygon), step: step}
	boxes := make([]orb.Bound, 0, count)
	for _, r := range rings {
		for i, to := range r.points[1:] {
			s := segment{r.points[i], to}
			if r.reverse {
				s = segment{s.to, s.from}
			}
			if s.from != s.to {
				p.segments, boxes = append(p.segments, s), append(boxes, s.from.Bound().Extend(s.to))
			}
		}
	}
	if len(boxes) == 0 {
		return nil
	}
	p.boxes = newTree(boxes)
	return p
}

// width is a square's side, a circle's diameter, and twice a strip's breadth.
func width(shape orb.Geometry) float64 {
	if length := planar.Length(shape); length > 0 {
		return 4 * math.Abs(planar.Area(shape)) / length
	}
	return 0
}

// roundingSteps returns the step to which each region's coordinates seem to be rounded:
// grid if that is not 0, and else what their digits show.
func roundingSteps(regions []orb.MultiPolygon, grid float64) []float64 {
	steps, coarsest := make([]float64, len(regions)), make([]float64, len(regions))
	var believed []float64
	for i, region := range regions {
		if region == nil {
			continue
		}
		steps[i], coarsest[i] = grid, coarsestStep*width(region)
		if grid == 0 {
			steps[i] = digitStep(region)
		}
		if steps[i] <= coarsest[i] {
			believed = append(believed, steps[i])
		} else {
			believed = append(believed, 0)
		}
	}
	slices.Sort(believed)
	for i, step := range steps {
		// A small region among rounded ones is as rounded as they are.
		if step > coarsest[i] {
			steps[i] = min(believed[(len(believed)-1)/2], coarsest[i])
		}
	}
	return steps
}

// digitStep returns the unit of the last decimal that any coordinate needs, or
// the spacing of 32-bit floats if all are such and that is more.
func digitStep(region orb.MultiPolygon) float64 {
	const finest = 1e15
	scale, largest, single := 1.0, 0.0, true
	for _, polygon := range region {
		for _, ring := range polygon {
			for _, p := range ring {
				for _, x := range p {
					for scale < finest && math.Round(x*scale)/scale != x {
						scale *= 10
					}
					largest, single = max(largest, math.Abs(x)), single && float64(float32(x)) == x
				}
			}
		}
	}
	if single {
		return max(1/scale, float64(math.Nextafter32(float32(largest), math.MaxFloat32))-largest)
	}
	return max(1/scale, largest/finest)
}
