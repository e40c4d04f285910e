package coloring

import "github.com/skewball/skewball/csp"

// Status is what a coloring search established.
type Status uint8

// The zero Status is Unknown.
const (
	Unknown    Status = iota // no coloring within the palette was found or ruled out
	Feasible                 // a coloring was found; fewer colors might do
	Optimal                  // a coloring was found, and fewer colors are proved too few
	Infeasible               // the palette is proved too small
)

// String returns the status in lower case.
func (s Status) String() string {
	switch s {
	case Feasible:
		return "feasible"
	case Optimal:
		return "optimal"
	case Infeasible:
		return "infeasible"
	default:
		return "unknown"
	}
}

// Result is the outcome of a coloring search.
type Result struct {
	Status     Status
	Coloring   Coloring // set when Status is Feasible or Optimal
	LowerBound int      // no coloring has a smaller palette
	Witness    Witness  // why LowerBound holds
	Clique     []Vertex // the largest clique found, which may be below LowerBound
	FoundBy    csp.Method
	ProvedBy   csp.Method
	Stats      csp.Stats
	Notes      []string // what the user should know, such as a search that was skipped
}
