package format

import "github.com/skewball/skewball/format/internal/text"

func (s *source) readNodeLink() (*Input, error)  { return nil, errJSON() }
func (s *source) readCytoscape() (*Input, error) { return nil, errJSON() }
func (s *source) readGeoJSON() (*Input, error)   { return nil, errJSON() }
func (s *source) readTopoJSON() (*Input, error)  { return nil, errJSON() }

func errJSON() error {
	return text.Errorf(1, "JSON cannot be read yet").Try("export an edge list or GraphML")
}
