package format

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/format/internal/contiguity"
	"github.com/skewball/skewball/format/internal/features"
	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/reduce/coloring"
)

// Map is the regions behind the graph of a GeoJSON or TopoJSON file.
type Map struct {
	layer     *features.Layer
	shapes    []orb.MultiPolygon // by vertex
	inDegrees bool
}

// Outlines returns each vertex's polygons on a plane, with north up. A region
// with no geometry has none. The caller must not change them.
func (m *Map) Outlines() []orb.MultiPolygon {
	if m.inDegrees {
		return contiguity.Flatten(m.shapes)
	}
	return m.shapes
}

// WriteGeoJSON writes the map's features as they were read, each region with the
// property "color": its color in c, by its name in palette or else counted from 1, or
// null if it has none. If regions had that property already, their values move to the
// one named keptAs.
func (m *Map) WriteGeoJSON(w io.Writer, c coloring.Coloring, palette ...string) (keptAs string, _ error) {
	if w == nil || m.layer == nil {
		return "", errNoOutput
	}
	if c != nil && len(c) != len(m.shapes) {
		return "", text.Errorf(0, "a coloring of %d vertices does not fit a map of %s", len(c), text.Count(len(m.shapes), "region"))
	}
	var colors []string
	for _, color := range c {
		switch {
		case color < 0:
			colors = append(colors, "null")
		case int(color) < len(palette):
			name, _ := json.Marshal(palette[color]) // no string fails
			colors = append(colors, string(name))
		default:
			colors = append(colors, strconv.Itoa(int(color)+1))
		}
	}
	return m.layer.Write(w, colors)
}

// The steps that finding the neighbors may take: these, and more for each byte.
const (
	freeSteps    = 200_000_000
	stepsPerByte = 100
)

func (s *source) readGeoJSON() (*Input, error) {
	layer, err := features.ReadGeoJSON(s.text)
	if err != nil {
		return nil, err
	}
	return s.readMap(layer)
}

func (s *source) readTopoJSON() (*Input, error) {
	layer, err := features.ReadTopoJSON(s.text, s.Sheet)
	if err != nil {
		return nil, err
	}
	return s.readMap(layer)
}

// mapGraph is a map's graph being built. Its vertices are the regions: all
// features but points and lines.
type mapGraph struct {
	*builder
	regions []features.Feature
	names   []string
}

func (s *source) readMap(layer *features.Layer) (*Input, error) {
	g := &mapGraph{builder: &builder{source: s}}
	m := &Map{layer: layer}
	for _, f := range layer.Features {
		if !f.Marker {
			g.regions, m.shapes = append(g.regions, f), append(m.shapes, f.Shape)
		}
	}
	if !slices.ContainsFunc(m.shapes, func(shape orb.MultiPolygon) bool { return shape != nil }) {
		return nil, text.Errorf(0, "the map has %s, and no polygon to color", text.Count(len(layer.Features), "feature"))
	}
	var err error
	if g.names, err = s.nameRegions(layer.Features); err != nil {
		return nil, err
	}
	g.remarkOnFeatures(layer.Features)
	m.inDegrees = contiguity.InDegrees(m.shapes)
	limit := freeSteps + stepsPerByte*len(s.text)
	survey, err := contiguity.Find(m.shapes, layer.Grid, limit)
	if err != nil {
		return nil, text.Errorf(0, "%v: finding the neighbors is over the limit, which is %d steps for a file of this size", err, limit)
	}
	g.join(survey)
	in, err := g.finish(len(g.names), g.names)
	if err != nil {
		return nil, err
	}
	g.noteIslands(in.Graph)
	in.Map = m
	return in, nil
}

func (g *mapGraph) remarkOnFeatures(all []features.Feature) {
	if at := slices.IndexFunc(all, func(f features.Feature) bool { return f.Marker }); at >= 0 {
		g.remark(all[at].Errorf("skipped %s with only points or lines, the first being feature %d", text.Count(len(all)-len(g.regions), "feature"), at+1))
	}
	var shapeless []int
	for v, f := range g.regions {
		if f.Shape == nil {
			shapeless = append(shapeless, v)
		}
	}
	if shapeless != nil {
		v := shapeless[0]
		g.remark(g.regions[v].Errorf("found no geometry, and so no neighbors, for %s, the first being %s", text.Count(len(shapeless), "region"), text.Show(g.names[v])))
	}
}

// join makes edges of the meetings that count, and reports the rest.
func (g *mapGraph) join(survey contiguity.Survey) {
	least, shared := contiguity.Border, "a border"
	if g.Neighbors == SharedCorner {
		least, shared = contiguity.Corner, "a point"
	}
	var counts [contiguity.Overlap + 1]int
	var firsts [contiguity.Overlap + 1]contiguity.Meeting
	for _, m := range survey.Meetings {
		if m.Contact >= least {
			g.add(0, coloring.Vertex(m.A), coloring.Vertex(m.B))
		}
		if counts[m.Contact]++; counts[m.Contact] == 1 {
			firsts[m.Contact] = m
		}
	}
	if survey.Tolerance > 0 {
		g.note("neighbors share %s, with a tolerance of up to %.2g", shared, survey.Tolerance)
	}
	if n := counts[contiguity.Corner]; n > 0 && least > contiguity.Corner {
		g.note("--neighbors corner would join %s more", text.Count(n, "pair"))
	}
	remarkOn := func(contact contiguity.Contact, what string) {
		if m := firsts[contact]; counts[contact] > 0 {
			g.remark(g.regions[m.B].Errorf(what+", the first being %s and %s", text.Count(counts[contact], "pair"), text.Show(g.names[m.A]), text.Show(g.names[m.B])))
		}
	}
	remarkOn(contiguity.Overlap, "regions that overlap count as neighbors: %s")
	remarkOn(contiguity.NearMiss, "regions that a thin gap parts do not count as neighbors: %s")

	const surelyAcross = 10 // degrees
	if survey.LongestJump > surelyAcross {
		g.warn(text.Errorf(0, "a side that spans %.4g° of longitude was taken to go the short way, across the antimeridian", 360-survey.LongestJump).
			Try("cut the polygon there, or add a point along the side"))
	}
	if survey.Round || survey.Jumps > 0 {
		g.note("joined the map at the antimeridian")
	}
}

func (g *mapGraph) noteIslands(graph *coloring.Graph) {
	islands := 0
	for v := range coloring.Vertex(graph.Order()) {
		if len(graph.Neighbors(v)) == 0 {
			islands++
		}
	}
	if islands > 0 {
		g.note("%s with no neighbor", text.Count(islands, "region"))
	}
}
