package draw

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/reduce/coloring"
)

// Beyond these sizes a drawing is a tangle, and the color classes tell more.
const (
	maxVertices = 200
	maxEdges    = 1200
)

const top = margin + 36 // below the heading

// Picture is what to draw.
type Picture struct {
	Title    string
	Graph    *coloring.Graph
	Coloring coloring.Coloring  // nil draws the graph uncolored
	Marked   []coloring.Vertex  // the subgraph behind the lower bound
	MarkedAs string             // its caption
	Outlines []orb.MultiPolygon // for a map: each vertex's region, with north up
}

// WriteSVG draws the map or the graph, or the color classes of a graph that is
// too large.
func (p Picture) WriteSVG(w io.Writer) error {
	var c canvas
	c.heading(p.Title)
	marked := make([]bool, p.Graph.Order())
	for _, v := range p.Marked {
		marked[v] = true
	}
	switch {
	case p.Outlines != nil:
		p.drawMap(&c, marked)
		p.drawLegend(&c)
	case p.Graph.Order() <= maxVertices && p.Graph.Size() <= maxEdges:
		p.drawGraph(&c, marked)
		p.drawLegend(&c)
	default:
		p.drawClasses(&c, marked)
	}
	return c.writeTo(w, p.Title)
}

func (p Picture) colorOf(v coloring.Vertex) csp.Color {
	if p.Coloring == nil {
		return noColor
	}
	return p.Coloring[v]
}

func (p Picture) drawGraph(c *canvas, marked []bool) {
	g := p.Graph
	at := layout(g)
	for v := range at {
		at[v] = at[v].plus(point{margin, top})
	}
	for _, bold := range []bool{false, true} {
		for u, v := range g.Edges() {
			if (marked[u] && marked[v]) == bold {
				c.line(at[u], at[v], bold)
			}
		}
	}
	for v, place := range at {
		name, color := g.Name(coloring.Vertex(v)), p.colorOf(coloring.Vertex(v))
		c.printf("<g><title>%s</title>", escape(name))
		c.symbol(place, color, marked[v])
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" stroke="#ffffff" stroke-width="4" stroke-linejoin="round" paint-order="stroke">%s</text></g>`+"\n",
			place.x, place.y+radius+fontSize+2, escape(shorten(name)))
		c.cover(place.plus(point{boxWidth(name) / 2, boxHeight - radius}))
	}
}

// A class is the vertices of one color.
type class struct {
	color   csp.Color
	members []coloring.Vertex
}

func (p Picture) classes() []class {
	members := map[csp.Color][]coloring.Vertex{}
	for v, color := range p.Coloring {
		members[color] = append(members[color], coloring.Vertex(v))
	}
	var classes []class
	for color, vertices := range members {
		classes = append(classes, class{color, vertices})
	}
	slices.SortFunc(classes, func(a, b class) int { return int(a.color - b.color) })
	return classes
}

func (p Picture) drawLegend(c *canvas) {
	const rowHeight, gap = 32, 22
	right := max(c.size.x, 480)
	at := point{margin, c.size.y + rowHeight}
	makeRoom := func(width float64) {
		if at.x > margin && at.x+width > right {
			at = point{margin, at.y + rowHeight}
		}
	}
	noun := "vertex"
	if p.Outlines != nil {
		noun = "region"
	}
	for _, class := range p.classes() {
		caption := console.Counted(len(class.members), noun)
		makeRoom(3*radius + textWidth(caption))
		c.symbol(at.plus(point{radius, 0}), class.color, false)
		at.x = c.text(at.plus(point{2*radius + 7, 0}), caption) + gap
	}
	if len(p.Marked) > 0 {
		makeRoom(3*radius + textWidth(p.MarkedAs))
		c.line(at, at.plus(point{2 * radius, 0}), true)
		c.text(at.plus(point{2*radius + 7, 0}), p.MarkedAs)
	}
}

// drawClasses gives each color a bar for its size, and some of its members.
func (p Picture) drawClasses(c *canvas, marked []bool) {
	const rowHeight, barWidth, maxRows = 32, 260, 300
	at := point{margin, top}
	c.text(at, fmt.Sprintf("%d vertices and %d edges are too many to draw.", p.Graph.Order(), p.Graph.Size()))
	if len(p.Marked) > 0 {
		at.y += 22
		c.text(at, fmt.Sprintf("★ %s: %s", p.MarkedAs, p.sample(p.Marked, marked, false)))
	}
	classes, largest := p.classes(), 0
	for _, class := range classes {
		largest = max(largest, len(class.members))
	}
	at.y += 6
	for i, class := range classes {
		at.y += rowHeight
		if i == maxRows {
			c.text(at, fmt.Sprintf("and %d more colors", len(classes)-i))
			break
		}
		fill, _ := Fill(class.color)
		start, length := at.x+3*radius, max(2, barWidth*float64(len(class.members))/float64(largest))
		c.symbol(at.plus(point{radius, 0}), class.color, false)
		c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="18" fill="%s"/>`+"\n", start, at.y-9, length, fill)
		c.text(point{start + length + 6, at.y}, fmt.Sprint(len(class.members)))
		c.text(point{start + barWidth + 80, at.y}, p.sample(class.members, marked, true))
	}
}

// sample names as many vertices as fit a line, the marked ones first.
func (p Picture) sample(vertices []coloring.Vertex, marked []bool, starred bool) string {
	const room = 440
	var names []string
	for _, first := range []bool{true, false} {
		for _, v := range vertices {
			if marked[v] != first {
				continue
			}
			name := shorten(p.Graph.Name(v))
			if starred && marked[v] {
				name = "★ " + name
			}
			if textWidth(strings.Join(names, ", ")+name) > room {
				return strings.Join(names, ", ") + ", …"
			}
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}
