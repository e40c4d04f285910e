package report

import (
	"cmp"

	"github.com/skewball/skewball/csp"
)

// MethodWords returns what the field calls a method, to follow "by" in a message. JSON
// keeps the method's own name, and so does one that needs no explaining, such as gini.
func MethodWords(m csp.Method) string { return cmp.Or(methodWords[m], string(m)) }

var methodWords = map[csp.Method]string{
	// Colorings.
	"greedy":      "greedy coloring",
	"dsatur":      "DSATUR",
	"recoloring":  "iterated greedy",
	"extraction":  "independent set extraction",
	"weighting":   "local search (conflict optimizer)",
	"tabu":        "tabu search (PartialCol)",
	"tabucol":     "tabu search (TabuCol)",
	"memetic":     "evolutionary search (HEAD)",
	"symmetric":   "local search on the orbits of a symmetry",
	"exact cover": "exact cover by independent sets",
	"eviction":    "local search on partial colorings",
	"ejection":    "local search (PartialCol with capacities)",
	"breakout":    "local search (breakout)",
	"annealing":   "simulated annealing",
	"vizing":      "Vizing's algorithm",
	"kempe":       "Kempe chains",

	// Their lower bounds.
	"clique":     "a clique",
	"cliques":    "cliques with more vertices than colors",
	"mycielski":  "a Mycielski subgraph",
	"fractional": "fractional coloring",
	"branching":  "branch and price",
	"overfull":   "an overfull subgraph",
	"matching":   "Hall's theorem",
	"lists":      "the colors that one vertex may take",
	"packing":    "bin packing",
	"together":   "the clashes that --together forces",
	"counting":   "a counting argument",
	"optimizer":  "exact search",
	"solver":     "the engine",

	// Formulas.
	"learning":             "clause learning (CDCL)",
	"symmetry breaking":    "clause learning with symmetry breaking",
	"look-ahead":           "look-ahead search (DPLL)",
	"focused walk":         "local search (probSAT)",
	"weighting walk":       "local search (DDFW)",
	"recovered CSP":        "search on the CSP that the clauses encode",
	"cubes":                "cube and conquer",
	"Gaussian elimination": "Gaussian elimination on XORs",

	// Objectives.
	"descent":      "solution-guided search",
	"ascent":       "search upwards from the lower bound",
	"neighborhood": "large neighborhood search",
	"cores":        "core-guided search",
	"start":        "the starting solution",

	// The paper.
	"ball":           "ball search",
	"covering sweep": "ball search on a covering code",
	"cover":          "ball search on a covering code",
	"det-search":     "ball search on a covering code (det-search)",
	"walk":           "Schöning's random walk on the color graph",
	"schoening":      "Schöning's random walk",
	"box":            "a cover by 2-boxes",
}
