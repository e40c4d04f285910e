// Package features reads the features of a GeoJSON or TopoJSON file, and writes
// them back as GeoJSON with a color. It works on the file's own text, since a
// decoded feature would lose its order, spelling and foreign members.
package features

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/format/internal/jsonwalk"
	"github.com/skewball/skewball/format/internal/text"
)

const (
	maxNesting    = 16   // of geometry collections, each of which is scanned again
	maxCoordinate = 1e15 // so that no area overflows
)

// Layer is the features of one file.
type Layer struct {
	Features []Feature
	// Grid is the step to which a TopoJSON file has rounded its points, or 0.
	Grid float64

	collection jsonwalk.Value   // the FeatureCollection, if the file is one
	wrappers   []jsonwalk.Value // or else the objects around the features, from the inside
	topology   *topology
}

// Feature is a GeoJSON feature, or a geometry that stands for one.
type Feature struct {
	jsonwalk.Value
	ID, Properties jsonwalk.Value
	Shape          orb.MultiPolygon // with closed rings
	// Marker is set if there are points or lines, but no polygon.
	Marker bool

	bare bool // a GeoJSON geometry with no feature around it
}

var (
	markerTypes = []string{"Point", "MultiPoint", "LineString", "MultiLineString"}
	otherTypes  = []string{"Polygon", "MultiPolygon", "GeometryCollection", "Feature", "FeatureCollection"}
)

// IsType reports whether name is one of GeoJSON's types.
func IsType(name string) bool {
	return slices.Contains(markerTypes, name) || slices.Contains(otherTypes, name)
}

// ReadGeoJSON reads a FeatureCollection, a GeometryCollection, or features and
// geometries in an array or one after another.
func ReadGeoJSON(source string) (*Layer, error) {
	members, err := jsonwalk.Parse(source)
	if err != nil {
		return nil, err
	}
	layer := &Layer{}
	if len(members) == 1 {
		root := members[0]
		fields, err := root.Fields("type", "features", "geometries")
		if err != nil {
			return nil, err
		}
		list := root
		switch fields[0].Text() {
		case "FeatureCollection":
			layer.collection, list = root, fields[1]
		case "GeometryCollection":
			layer.wrappers, list = members, fields[2]
		}
		if list != root || root.Kind() == jsonwalk.Array {
			members = items(list)
		}
	}
	return layer, layer.add(members, geometryReader{"coordinates", readPositions})
}

func items(array jsonwalk.Value) []jsonwalk.Value {
	var values []jsonwalk.Value
	for _, item := range array.Items() {
		values = append(values, item)
	}
	return values
}

func (l *Layer) add(members []jsonwalk.Value, r geometryReader) error {
	for i, member := range members {
		f, err := l.readFeature(member, r)
		if fault, ok := err.(*text.Error); ok { //nolint:errorlint // never wrapped here
			fault.Cause = "feature " + strconv.Itoa(i+1) + ": " + fault.Cause
		}
		if err != nil {
			return err
		}
		l.Features = append(l.Features, f)
	}
	return nil
}

func (l *Layer) readFeature(v jsonwalk.Value, r geometryReader) (Feature, error) {
	fields, err := v.Fields("type", "id", "properties", "geometry")
	if err != nil {
		return Feature{}, err
	}
	f := Feature{Value: v, ID: fields[1], Properties: fields[2]}
	geometry := v
	switch kind := fields[0].Text(); {
	case v.Kind() != jsonwalk.Object:
		return f, v.Errorf("it is not an object")
	case f.Properties.Given() && f.Properties.Kind() != jsonwalk.Object && f.Properties.Name() != "[]": // PHP's empty object
		return f, f.Properties.Errorf("its properties are not an object")
	case l.topology != nil:
		if !fields[0].Given() {
			return f, nil
		}
	case kind == "FeatureCollection":
		return f, v.Errorf("it is a FeatureCollection, and a file can hold only one, at its top").Try("merge them")
	case kind == "Feature" || kind == "" && fields[3].Given():
		geometry = fields[3]
	default:
		f.bare = true
	}
	err = r.read(&f, geometry, 0)
	if err == nil && f.Marker && l.topology != nil {
		err = l.topology.rehearse(geometry)
	}
	f.Marker = f.Marker && f.Shape == nil
	return f, err
}

// geometryReader holds what differs between the two formats.
type geometryReader struct {
	key  string // of the member that holds a polygon's rings
	line func(jsonwalk.Value) ([]orb.Point, error)
}

func (r geometryReader) read(f *Feature, geometry jsonwalk.Value, depth int) error {
	if !geometry.Given() {
		return nil
	}
	fields, err := geometry.Fields("type", r.key, "geometries")
	if err != nil {
		return err
	}
	kind, content := fields[0].Text(), fields[1]
	if kind == "GeometryCollection" {
		content = fields[2]
	}
	var each func(jsonwalk.Value) error
	switch {
	case fields[0].Kind() == jsonwalk.Null:
		return nil
	case slices.Contains(markerTypes, kind):
		f.Marker = true
		return nil
	case kind == "Polygon" || kind == "MultiPolygon":
		each = func(rings jsonwalk.Value) error { return r.readPolygon(f, rings) }
	case kind == "GeometryCollection" && depth < maxNesting:
		each = func(member jsonwalk.Value) error { return r.read(f, member, depth+1) }
	case kind == "GeometryCollection":
		return geometry.Errorf("collections are nested deeper than the limit of %d levels", maxNesting)
	default:
		return geometry.Errorf("%s is no type of geometry", text.Show(kind))
	}
	if content.Kind() != jsonwalk.Array {
		return geometry.Errorf("a %s lacks its array", kind)
	}
	if kind == "Polygon" {
		return each(content)
	}
	for _, item := range content.Items() {
		if err := each(item); err != nil {
			return err
		}
	}
	return nil
}

func (r geometryReader) readPolygon(f *Feature, rings jsonwalk.Value) error {
	if rings.Kind() != jsonwalk.Array {
		return rings.Errorf("%s is not a polygon", text.Show(rings.Raw()))
	}
	var polygon orb.Polygon
	for _, value := range rings.Items() {
		ring, err := r.line(value)
		if err != nil {
			return err
		}
		if len(ring) == 0 {
			continue
		}
		if len(ring) == 1 || ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		polygon = append(polygon, ring)
	}
	if polygon != nil {
		f.Shape = append(f.Shape, polygon)
	}
	return nil
}

func readPositions(array jsonwalk.Value) ([]orb.Point, error) {
	if array.Kind() != jsonwalk.Array {
		return nil, array.Errorf("%s stands where a list of positions belongs", text.Show(array.Raw()))
	}
	var points []orb.Point
	for _, position := range array.Items() {
		p, err := readPosition(position)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	return points, nil
}

// readPosition passes over a height, or anything else after x and y.
func readPosition(position jsonwalk.Value) (p orb.Point, _ error) {
	for i, number := range position.Items() {
		x, err := strconv.ParseFloat(number.Raw(), 64)
		if err != nil || !inRange(x) {
			break
		}
		if p[i] = x; i == 1 {
			return p, nil
		}
	}
	return p, position.Errorf("%s is not a position: two numbers within ±%g", text.Show(position.Raw()), maxCoordinate)
}

func inRange(x float64) bool { return math.Abs(x) <= maxCoordinate }
