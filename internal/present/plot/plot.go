// Package plot draws line plots as SVG.
package plot

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Plot is one panel: two axes and the lines between them.
type Plot struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// Axis spans the values of all series. A point that an axis cannot show, such
// as NaN, or 0 on a log scale, is left out.
type Axis struct {
	Label string
	Log   bool
	Zero  bool // a linear axis includes 0
	Whole bool // a linear axis has ticks at whole numbers only
}

// Series is a line through points, in their order. One without a name stays
// out of the legend.
type Series struct {
	Name   string
	Points []Point
	// Dashed marks a prediction: it has no markers, and takes the color of the
	// solid series before it.
	Dashed bool
}

// Point is a pair of values.
type Point struct{ X, Y float64 }

// Okabe and Ito's palette, which stays distinct under color blindness. Markers
// tell the series apart in gray as well.
var (
	colors  = [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	markers = [...]string{
		"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z", "m-3-3h6v6h-6z", "m0-4l4 7h-8z", "m0-4l4 4l-4 4l-4-4z", "m0 4l4-7h-8z",
	}
)

// A panel's layout, in pixels.
const (
	left, top     = 76, 44
	width, height = 520, 340
	right, bottom = left + width, top + height
	footer        = 56
	legendLeft    = right + 20
	legendRow     = 20
	letterWidth   = 8
	markersAtMost = 60 // on one line; more would hide it
)

// WriteSVG draws the plots one below the other, as one image.
func WriteSVG(w io.Writer, plots ...Plot) error {
	var body canvas
	imageWidth, imageHeight := legendLeft, 0
	for _, p := range plots {
		body.printf(`<g transform="translate(0 %d)">`, imageHeight)
		panelWidth, panelHeight := p.draw(&body)
		body.printf(`</g>`)
		imageWidth, imageHeight = max(imageWidth, panelWidth), imageHeight+panelHeight
	}
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">
<rect width="100%%" height="100%%" fill="#fff"/>
%[3]s</svg>
`, imageWidth, imageHeight, body.String())
	return err
}

type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.Builder, format+"\n", args...) }

func (c *canvas) text(x, y float64, attributes, text string) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	c.printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, attributes, escaped.String())
}

// line draws path in the look of the solid series with that number.
func (c *canvas) line(path, marked []Point, look int, dashed bool) {
	color, dashes := colors[look%len(colors)], "none"
	if dashed {
		dashes, marked = "6 4", nil
	}
	var points strings.Builder
	for _, p := range path {
		fmt.Fprintf(&points, "%.1f,%.1f ", p.X, p.Y)
	}
	c.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="1.8" stroke-dasharray="%s"/>`, points.String(), color, dashes)
	for i := len(marked) - 1; i >= 0; i -= 1 + len(marked)/markersAtMost {
		c.printf(`<path d="M%.1f %.1f%s" fill="%s"/>`, marked[i].X, marked[i].Y, markers[look%len(markers)], color)
	}
}

// draw returns the size of the panel that it drew.
func (p Plot) draw(c *canvas) (panelWidth, panelHeight int) {
	visible := make([][]Point, len(p.Series))
	var xs, ys []float64
	for i, s := range p.Series {
		for _, point := range s.Points {
			if p.X.shows(point.X) && p.Y.shows(point.Y) {
				visible[i], xs, ys = append(visible[i], point), append(xs, point.X), append(ys, point.Y)
			}
		}
	}
	x, y := newScale(p.X, xs, left, right), newScale(p.Y, ys, bottom, top)
	p.drawFrame(c, x, y)
	solid, row := 0, top+legendRow/2
	panelWidth = left + letterWidth*utf8.RuneCountInString(p.Title)
	for i, s := range p.Series {
		if !s.Dashed {
			solid++
		}
		look := max(solid-1, 0)
		for j, point := range visible[i] {
			visible[i][j] = Point{x.pixel(point.X), y.pixel(point.Y)}
		}
		c.line(visible[i], visible[i], look, s.Dashed)
		if s.Name != "" {
			at := float64(row)
			c.line([]Point{{legendLeft, at}, {legendLeft + 26, at}}, []Point{{legendLeft + 13, at}}, look, s.Dashed)
			c.text(legendLeft+34, at+4, "", s.Name)
			row += legendRow
			panelWidth = max(panelWidth, legendLeft+44+letterWidth*utf8.RuneCountInString(s.Name))
		}
	}
	return panelWidth, max(bottom+footer, row)
}

func (p Plot) drawFrame(c *canvas, x, y scale) {
	for _, tick := range x.ticks {
		c.printf(`<path d="M%.1f %dV%d" stroke="#e4e4e4"/>`, x.pixel(tick), top, bottom)
		c.text(x.pixel(tick), bottom+19, `text-anchor="middle"`, tickLabel(tick))
	}
	for _, tick := range y.ticks {
		c.printf(`<path d="M%d %.1fH%d" stroke="#e4e4e4"/>`, left, y.pixel(tick), right)
		c.text(left-8, y.pixel(tick)+4, `text-anchor="end"`, tickLabel(tick))
	}
	c.printf(`<rect x="%d" y="%d" width="%d" height="%d" fill="none" stroke="#555"/>`, left, top, width, height)
	c.text(left, top-16, `font-size="15" font-weight="bold"`, p.Title)
	c.text(left+width/2, bottom+42, `text-anchor="middle"`, p.X.Label)
	c.text(-(top + height/2), 16, `text-anchor="middle" transform="rotate(-90)"`, p.Y.Label)
}
