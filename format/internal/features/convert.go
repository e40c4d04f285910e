package features

import (
	"bufio"
	"cmp"
	"io"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/format/internal/jsonwalk"
)

// levels says for each type how many arrays lie around its lines or points.
var levels = map[string]int{"Point": 0, "MultiPoint": 1, "LineString": 0, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 2}

// rehearse finds now any fault in points and lines, which only writing decodes.
func (t *topology) rehearse(geometry jsonwalk.Value) error {
	const smallestBuffer = 16
	w := writer{Writer: bufio.NewWriterSize(io.Discard, smallestBuffer), arcs: t}
	w.geometry(geometry, "")
	return w.err
}

// geometry writes a TopoJSON geometry as GeoJSON, with further members.
func (w *writer) geometry(g jsonwalk.Value, members string) {
	kind := g.Get("type").Text()
	if kind == "" {
		w.put("null")
		return
	}
	w.put(`{"type":"`, kind, `"`, members)
	switch kind {
	case "GeometryCollection":
		w.put(`,"geometries":`)
		w.nested(g.Get("geometries"), 1, func(member jsonwalk.Value) {
			w.geometry(member, membersBut([]string{"type", "arcs", "coordinates", "geometries"}, member))
		})
	case "Point", "MultiPoint":
		w.put(`,"coordinates":`)
		w.nested(g.Get("coordinates"), levels[kind], func(position jsonwalk.Value) {
			p, err := readPosition(position)
			w.err = cmp.Or(w.err, err)
			w.point(w.arcs.place(p))
		})
	default:
		w.put(`,"coordinates":`)
		w.nested(g.Get("arcs"), levels[kind], func(numbers jsonwalk.Value) { w.line(numbers, kind == "Polygon" || kind == "MultiPolygon") })
	}
	w.put("}")
}

func (w *writer) nested(v jsonwalk.Value, levels int, write func(jsonwalk.Value)) {
	if levels == 0 {
		write(v)
		return
	}
	w.put("[")
	for i, item := range v.Items() {
		if i > 0 {
			w.put(",")
		}
		w.nested(item, levels-1, write)
	}
	w.put("]")
}

func (w *writer) line(numbers jsonwalk.Value, isRing bool) {
	if w.err != nil {
		return
	}
	var points []orb.Point
	points, w.err = w.arcs.join(numbers)
	// GeoJSON wants a ring closed, and of four points.
	for isRing && len(points) > 0 && (len(points) < 4 || points[0] != points[len(points)-1]) {
		points = append(points, points[0])
	}
	w.put("[")
	for i, p := range points {
		if i > 0 {
			w.put(",")
		}
		w.point(p)
	}
	w.put("]")
}

func (w *writer) point(p orb.Point) {
	w.put("[", strconv.FormatFloat(p[0], 'f', -1, 64), ",", strconv.FormatFloat(p[1], 'f', -1, 64), "]")
}
