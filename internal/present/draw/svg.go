// Package draw pictures a colored graph as SVG, with a layout of its own.
package draw

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strings"

	"golang.org/x/text/width"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/console"
)

const (
	margin   = 24
	fontSize = 13
	radius   = 11 // of a vertex
	ink      = "#1a1a1a"
	faint    = "#b8b8b8"
)

// hues are Okabe and Ito's, which color-blind people can tell apart, each with
// the ink that reads best on it.
var hues = [...]struct{ fill, ink string }{
	{"#e69f00", ink}, {"#56b4e9", ink}, {"#009e73", "#ffffff"}, {"#f0e442", ink},
	{"#0072b2", "#ffffff"}, {"#d55e00", "#ffffff"}, {"#cc79a7", ink}, {"#999999", ink},
}

// outlines set apart colors that share a hue. They are regular polygons, after
// the circle.
var outlines = [...]struct {
	corners     int
	turn, scale float64
}{{}, {4, 0.5, 1.3}, {4, 0, 1.35}, {6, 0.5, 1.15}, {5, 0, 1.2}}

// Fill returns the shade of color c and that of text on it, as #rrggbb. Shades
// repeat after eight colors.
func Fill(c csp.Color) (fill, text string) {
	hue := hues[int(c)%len(hues)]
	return hue.fill, hue.ink
}

type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(f float64) point { return point{p.x * f, p.y * f} }
func (p point) dot(q point) float64   { return p.x*q.x + p.y*q.y }
func (p point) length() float64       { return math.Sqrt(p.dot(p)) }

// canvas collects shapes, and grows to hold them.
type canvas struct {
	body bytes.Buffer
	size point
}

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.body, format, args...) }

func (c *canvas) cover(p point) { c.size = point{max(c.size.x, p.x), max(c.size.y, p.y)} }

func (c *canvas) writeTo(w io.Writer, title string) error {
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%[3]d" fill="%[4]s" role="img">
<title>%[5]s</title>
<rect width="100%%" height="100%%" fill="#ffffff"/>
%[6]s</svg>
`, c.size.x+margin, c.size.y+margin, fontSize, ink, escape(title), c.body.Bytes())
	return err
}

// text writes a line that starts at p, and returns where it ends.
func (c *canvas) text(p point, line string) float64 {
	c.printf(`<text x="%.1f" y="%.1f">%s</text>`+"\n", p.x, p.y+0.35*fontSize, escape(line))
	c.cover(p.plus(point{textWidth(line), fontSize / 2.0}))
	return p.x + textWidth(line)
}

func (c *canvas) heading(line string) {
	const size = 17
	c.printf(`<text x="%d" y="%d" font-size="%d" font-weight="bold">%s</text>`+"\n", margin, margin+size/2, size, escape(line))
	c.cover(point{margin + 1.1*textWidth(line)*size/fontSize, margin + size})
}

func (c *canvas) line(from, to point, marked bool) {
	stroke, thickness := faint, 1.2
	if marked {
		stroke, thickness = ink, 2.6
	}
	c.printf(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s" stroke-width="%g"/>`+"\n", from.x, from.y, to.x, to.y, stroke, thickness)
}

// noColor is the color of a vertex when there is no coloring to show.
const noColor csp.Color = -1

// symbol draws a vertex. Its color shows as hue, outline and number, so that
// the picture also reads in gray.
func (c *canvas) symbol(p point, color csp.Color, marked bool) {
	fill, text, outline, thickness := "#ffffff", ink, outlines[0], 0.8
	if color != noColor {
		fill, text = Fill(color)
		outline = outlines[int(color)/len(hues)%len(outlines)]
	}
	if marked {
		thickness = 3
	}
	if outline.corners == 0 {
		c.printf(`<circle cx="%.1f" cy="%.1f" r="%d"`, p.x, p.y, radius)
	} else {
		corners := make([]string, outline.corners)
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + outline.turn) / float64(outline.corners))
			corner := p.plus(point{sin, -cos}.times(radius * outline.scale))
			corners[i] = fmt.Sprintf("%.1f,%.1f", corner.x, corner.y)
		}
		c.printf(`<polygon points="%s"`, strings.Join(corners, " "))
	}
	c.printf(` fill="%s" stroke="%s" stroke-width="%g"/>`, fill, ink, thickness)
	if color != noColor {
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="11" fill="%s">%d</text>`, p.x, p.y+4, text, int(color)+1)
	}
	c.printf("\n")
	c.cover(p.plus(point{radius, radius}))
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(console.Harmless(text))) // a Builder cannot fail
	return b.String()
}

// textWidth estimates the room that text needs, since the viewer picks the font.
func textWidth(text string) float64 {
	ems := 0.0
	for _, r := range console.Harmless(text) {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth || strings.ContainsRune("MWmw@", r):
			ems++
		case strings.ContainsRune(" ,.:;'ijlt", r):
			ems += 0.35
		default:
			ems += 0.64
		}
	}
	return ems * fontSize
}

// shorten cuts a name that would crowd out its neighbors.
func shorten(name string) string {
	const longest = 24
	if runes := []rune(name); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return name
}
