package format

import (
	"github.com/skewball/skewball/format/internal/features"
	"github.com/skewball/skewball/format/internal/jsonwalk"
)

// detectJSON names the format by the members at the top. Its reader then holds
// the whole file to it.
func (s *source) detectJSON() (Format, error) {
	values, err := jsonwalk.Parse(s.text)
	if err != nil {
		return "", err
	}
	root := values[0]
	first, nodes := root.First(), root.Get("nodes")
	switch kind := root.Get("type").Text(); {
	case kind == "Topology":
		return TopoJSON, nil
	case features.IsType(kind) || features.IsType(first.Get("type").Text()):
		return GeoJSON, nil
	case root.Get("elements").Given() && !nodes.Given() || isElement(first) || isElement(nodes.First()):
		return Cytoscape, nil
	case nodes.Given():
		return NodeLink, nil
	}
	return "", root.Errorf("this is JSON, but not GeoJSON, TopoJSON, Cytoscape's, or nodes with links").Try("export one of these, an edge list or GraphML")
}

// jsonRoot returns the one value of a JSON file.
func (s *source) jsonRoot() (jsonwalk.Value, error) {
	values, err := jsonwalk.Parse(s.text)
	if err != nil {
		return jsonwalk.Value{}, err
	}
	if len(values) > 1 {
		return jsonwalk.Value{}, errSecondGraph(values[1].Line())
	}
	return values[0], nil
}

// wantArrays refuses a member that is there but is no array.
func wantArrays(keys []string, values []jsonwalk.Value) error {
	for i, v := range values {
		if v.Kind() != jsonwalk.Missing && v.Kind() != jsonwalk.Array {
			return v.Errorf("%q is not an array", keys[i])
		}
	}
	return nil
}
