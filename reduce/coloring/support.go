package coloring

import "slices"

// Vertices returns those that w speaks of, in ascending order.
func (w Witness) Vertices() []Vertex {
	vertices := slices.Concat(w.Clique, w.Hall)
	for _, step := range w.Mycielski {
		vertices = append(append(vertices, slices.Concat(step.Layers...)...), step.Apex)
	}
	if w.Fractional != nil {
		vertices = append(vertices, w.Fractional.Vertices...)
	}
	if w.Refutation != nil {
		vertices = append(vertices, w.Refutation.Vertices...)
	}
	if w.Branching != nil {
		vertices = append(vertices, w.Branching.Vertices...)
	}
	slices.Sort(vertices)
	return slices.Compact(vertices)
}
