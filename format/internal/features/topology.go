package features

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/skewball/skewball/format/internal/jsonwalk"
	"github.com/skewball/skewball/format/internal/text"
)

// freePoints is how far arcs may be reused beyond what the file's size backs up. A
// real map uses an arc twice, and spends six bytes or more on a point.
const freePoints = 2_000_000

// topology is the arcs of a TopoJSON file, of which its rings and lines are made.
type topology struct {
	arcs             [][]orb.Point
	scale, translate orb.Point
	points, limit    int
}

// ReadTopoJSON reads the object of this name, or if that is "" the only one with
// polygons.
func ReadTopoJSON(source, name string) (*Layer, error) {
	values, err := jsonwalk.Parse(source)
	if err != nil {
		return nil, err
	}
	if len(values) > 1 {
		return nil, values[1].Errorf("more JSON follows the topology")
	}
	root := values[0]
	t := &topology{scale: orb.Point{1, 1}, limit: freePoints + len(source)/2}
	fields, err := root.Fields("objects", "arcs", "transform")
	if err != nil {
		return nil, err
	}
	if fields[0].Kind() != jsonwalk.Object || fields[1].Kind() != jsonwalk.Array {
		return nil, root.Errorf(`a topology needs "objects" and "arcs"`)
	}
	object, err := chooseObject(fields[0], name)
	if err != nil {
		return nil, err
	}
	if err := t.readArcs(fields[1], fields[2]); err != nil {
		return nil, err
	}
	layer := &Layer{topology: t, wrappers: values}
	members := membersOf(object)
	if !slices.Contains(members, object) {
		layer.wrappers = []jsonwalk.Value{object, root}
	}
	if fields[2].Given() {
		layer.Grid = max(math.Abs(t.scale[0]), math.Abs(t.scale[1]))
	}
	return layer, layer.add(members, geometryReader{"arcs", t.join})
}

func membersOf(object jsonwalk.Value) []jsonwalk.Value {
	if object.Get("type").Text() == "GeometryCollection" {
		return items(object.Get("geometries"))
	}
	return []jsonwalk.Value{object}
}

// chooseObject never joins objects, since states and their counties would overlap.
func chooseObject(objects jsonwalk.Value, name string) (jsonwalk.Value, error) {
	const listed = 10
	var found []jsonwalk.Value
	var choices []string
	for key, object := range objects.Members() {
		members := membersOf(object)
		hasPolygons := slices.ContainsFunc(members, func(m jsonwalk.Value) bool {
			kind := m.Get("type").Text()
			return IsType(kind) && !slices.Contains(markerTypes, kind)
		})
		if name == "" && hasPolygons || name != "" && name == key.Text() {
			found = append(found, object)
		}
		if hasPolygons && len(choices) < listed {
			choices = append(choices, fmt.Sprintf("%s (%s)", text.Show(key.Text()), text.Count(len(members), "feature")))
		}
	}
	hint := "choose with --sheet from " + strings.Join(choices, ", ")
	switch {
	case len(found) == 1:
		return found[0], nil
	case choices == nil:
		return objects, objects.Errorf("no object of the topology has polygons")
	case found == nil:
		return objects, objects.Errorf("the topology has no object %s", text.Show(name)).Try(hint)
	}
	return objects, objects.Errorf("the topology holds %d maps", len(found)).Try(hint)
}

func (t *topology) readArcs(arcs, transform jsonwalk.Value) (err error) {
	if transform.Given() {
		scale, translate := transform.Get("scale"), transform.Get("translate")
		if !scale.Given() || !translate.Given() {
			return transform.Errorf(`a transform needs a "scale" and a "translate"`)
		}
		if t.scale, err = readPosition(scale); err != nil {
			return err
		}
		if t.translate, err = readPosition(translate); err != nil {
			return err
		}
	}
	for _, value := range arcs.Items() {
		arc, err := readPositions(value)
		if err != nil {
			return err
		}
		if transform.Given() {
			var sum orb.Point
			for i, step := range arc {
				sum = orb.Point{sum[0] + step[0], sum[1] + step[1]}
				if arc[i] = t.place(sum); !inRange(arc[i][0]) || !inRange(arc[i][1]) {
					return value.Errorf("arc %d leaves ±%g", len(t.arcs), maxCoordinate)
				}
			}
		}
		t.arcs = append(t.arcs, arc)
	}
	return nil
}

// place undoes the quantization. The conversions keep a processor from fusing
// the steps, which would change the last digit.
func (t *topology) place(p orb.Point) orb.Point {
	return orb.Point{float64(p[0]*t.scale[0]) + t.translate[0], float64(p[1]*t.scale[1]) + t.translate[1]}
}

// join strings arcs together. The number -1-i stands for arc i backwards.
func (t *topology) join(numbers jsonwalk.Value) ([]orb.Point, error) {
	if numbers.Kind() != jsonwalk.Array {
		return nil, numbers.Errorf("%s stands where a list of arcs belongs", text.Show(numbers.Raw()))
	}
	var line []orb.Point
	for _, number := range numbers.Items() {
		i, ok := text.Integer(number.Raw())
		if !ok || max(i, ^i) >= len(t.arcs) {
			return nil, number.Errorf("%s is not the number of one of the %s", text.Show(number.Raw()), text.Count(len(t.arcs), "arc"))
		}
		arc := t.arcs[max(i, ^i)]
		if t.points += len(arc); t.points > t.limit {
			return nil, number.Errorf("arcs are reused so often that the points are over the limit, which is %d for a file of this size", t.limit)
		}
		start := len(line)
		if line = append(line, arc...); i < 0 {
			slices.Reverse(line[start:])
		}
		if start > 0 && len(arc) > 0 && line[start-1] == line[start] {
			line = slices.Delete(line, start, start+1)
		}
	}
	return line, nil
}
