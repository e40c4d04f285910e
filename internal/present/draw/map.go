package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/reduce/coloring"
)

// A map's longer side, in pixels, grows with the root of its number of regions.
const (
	smallestMap = 900
	largestMap  = 2400
	regionSide  = 24
)

// drawMap fills each region with its color. The marked ones get a bold outline,
// and those with room their color's number and their name.
func (p Picture) drawMap(c *canvas, marked []bool) {
	regions, size := fit(p.Outlines)
	c.cover(size)
	// A region that lies on a larger one must be painted after it.
	order, areas := make([]coloring.Vertex, len(regions)), make([]float64, len(regions))
	for v, region := range regions {
		order[v], areas[v] = coloring.Vertex(v), planar.Area(region)
	}
	slices.SortStableFunc(order, func(u, v coloring.Vertex) int { return cmp.Compare(areas[v], areas[u]) })
	thickness := min(0.8, max(0.15, math.Sqrt(areas[order[len(order)/2]])/40))
	c.printf(`<g stroke="%s" stroke-width="%.2f" stroke-linejoin="round" fill-rule="evenodd">`+"\n", ink, thickness)
	for _, v := range order {
		fill, title := "#ffffff", p.Graph.Name(v)
		if color := p.colorOf(v); color != noColor {
			fill, _ = Fill(color)
			title = fmt.Sprintf("%s: %d", title, color+1)
		}
		if regions[v] != nil {
			c.printf(`<path fill="%s" d="%s"><title>%s</title></path>`+"\n", fill, outline(regions[v]), escape(title))
		}
	}
	for _, v := range order {
		if marked[v] && regions[v] != nil {
			c.printf(`<path fill="none" stroke-width="%.2f" d="%s"/>`+"\n", max(1.5, 4*thickness), outline(regions[v]))
		}
	}
	c.printf("</g>\n")
	for v, region := range regions {
		c.label(region, shorten(p.Graph.Name(coloring.Vertex(v))), p.colorOf(coloring.Vertex(v)))
	}
}

// fit returns regions in pixels, and the far corner of their box.
func fit(regions []orb.MultiPolygon) ([]orb.MultiPolygon, point) {
	box := regions[slices.IndexFunc(regions, func(r orb.MultiPolygon) bool { return r != nil })].Bound()
	for _, region := range regions {
		if region != nil {
			box = box.Union(region.Bound())
		}
	}
	side := min(largestMap, max(smallestMap, regionSide*math.Sqrt(float64(len(regions)))))
	span := max(box.Right()-box.Left(), box.Top()-box.Bottom(), math.SmallestNonzeroFloat64)
	toPixels := func(p orb.Point) orb.Point {
		return orb.Point{margin + (p[0]-box.Left())/span*side, top + (box.Top()-p[1])/span*side}
	}
	fitted := make([]orb.MultiPolygon, len(regions))
	for v, region := range regions {
		fitted[v] = project.MultiPolygon(region.Clone(), toPixels)
	}
	corner := toPixels(orb.Point{box.Right(), box.Bottom()})
	return fitted, point{corner[0], corner[1]}
}

// outline returns a region's path data, to a tenth of a pixel.
func outline(region orb.MultiPolygon) []byte {
	var path []byte
	for _, polygon := range region {
		for _, ring := range polygon {
			command, last := byte('M'), orb.Point{-1, -1}
			for _, p := range ring[:len(ring)-1] {
				if p = (orb.Point{math.Round(10*p[0]) / 10, math.Round(10*p[1]) / 10}); p == last {
					continue
				}
				path = strconv.AppendFloat(append(path, command), p[0], 'f', -1, 64)
				path = strconv.AppendFloat(append(path, ','), p[1], 'f', -1, 64)
				command, last = ' ', p
			}
			path = append(path, 'Z')
		}
	}
	return path
}

// label writes a region's name and its color's number, or as much as fits.
func (c *canvas) label(region orb.MultiPolygon, name string, color csp.Color) {
	const size = 11
	number, text := "", ink
	if color != noColor {
		number = strconv.Itoa(int(color) + 1)
		_, text = Fill(color)
	}
	for _, lines := range [][]string{{name, number}, {number}} {
		room := point{textWidth(lines[0])*size/fontSize + 4, float64(len(lines))*size + 2}
		at, ok := findRoom(region, room)
		if !ok {
			continue
		}
		for i, line := range lines {
			weight := "normal"
			if i == len(lines)-1 { // a name may be a number too
				weight = "bold"
			}
			if line != "" {
				c.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="%d" font-weight="%s" fill="%s">%s</text>`+"\n",
					at.x, at.y-room.y/2+float64(i+1)*size-1, size, weight, text, escape(line))
			}
		}
		return
	}
}

// findRoom returns the centre of a box of this size that lies in the region's
// largest polygon. It tries a few heights, from the middle outwards.
func findRoom(region orb.MultiPolygon, size point) (point, bool) {
	if region == nil {
		return point{}, false
	}
	polygon := slices.MaxFunc(region, func(a, b orb.Polygon) int { return cmp.Compare(planar.Area(a), planar.Area(b)) })
	box := polygon.Bound()
	if box.Right()-box.Left() < size.x || box.Top()-box.Bottom() < size.y {
		return point{}, false
	}
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		y := box.Bottom() + share*(box.Top()-box.Bottom())
		left, right := math.Inf(-1), math.Inf(1)
		for _, dy := range []float64{-size.y / 2, 0, size.y / 2} {
			from, to := widestSpan(polygon, y+dy)
			left, right = max(left, from), min(right, to)
		}
		if right-left >= size.x {
			return point{(left + right) / 2, y}, true
		}
	}
	return point{}, false
}

// widestSpan returns the ends of the longest stretch of polygon at height y.
func widestSpan(polygon orb.Polygon, y float64) (from, to float64) {
	var crossings []float64
	for _, ring := range polygon {
		for i, q := range ring[1:] {
			if p := ring[i]; (p[1] > y) != (q[1] > y) {
				crossings = append(crossings, p[0]+(y-p[1])/(q[1]-p[1])*(q[0]-p[0]))
			}
		}
	}
	slices.Sort(crossings)
	for span := range slices.Chunk(crossings, 2) {
		if span[1]-span[0] > to-from {
			from, to = span[0], span[1]
		}
	}
	return from, to
}
