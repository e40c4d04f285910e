package config

import (
	"math"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/colorgraph"
)

func on(commands ...Command) []Command { return commands }

// Gini names the one engine that package solve does not hold.
const Gini = "gini"

func engineNames() []string {
	return asText(solve.Auto, solve.Cycle, solve.Cover, solve.DetSearch, solve.Walk, solve.Schoening, solve.Box, Gini)
}

func encodingNames() []string { return asText(cnf.Direct, cnf.Order, cnf.Log) }

func shapeNames() []string {
	return asText(colorgraph.Cycle, colorgraph.Complete, colorgraph.Hypercube)
}

func asText[Name ~string](constants ...Name) []string {
	var names []string
	for _, name := range constants {
		names = append(names, string(name))
	}
	return names
}

func (s *Settings) questionSettings() []setting {
	return []setting{
		{"colors", on(Color, Reduce, Compare), integer{&s.Colors, "K", 1, math.MaxInt32},
			"ask whether K colors are enough for a graph"},
		{"precolor", on(Color, Reduce), path{&s.Precolor, reads},
			`lines of a vertex and its fixed or allowed colors, as in "A 2", "B 1-3 5" or "C not 4"`},
		{"near", on(Color, Solve), path{&s.Near, reads},
			"find the solution nearest to this earlier result or assignment"},
		{"radius", on(Color, Solve), integer{&s.Radius, "R", 0, math.MaxInt32},
			"how far from --near a solution may lie"},
	}
}

func (s *Settings) searchSettings() []setting {
	return []setting{
		{"engine", on(Color, Solve), choice{&s.Engine, engineNames()},
			"the algorithm"},
		{"encoding", on(Color, Solve, Reduce, Compare), choice{&s.Encoding, encodingNames()},
			"how colors become the Boolean variables of a CNF, such as gini's"},
		{"color-graph", on(Color, Solve, Compare), nameOrPath{&s.ColorGraph, shapeNames()},
			"which changes of color count as one step, as for the engine cover: cycle, complete, hypercube or a file"},
		{"boolean", on(Color, Solve), toggle{&s.Boolean},
			"spell each color in bits, and solve the two-color problem"},
		{"pack", on(Solve), integer{&s.Pack, "L", 1, 8},
			"pack L variables of a CNF into one of 2^L colors, to solve it on a longer cycle"},
		{"threads", on(Color, Solve, Compare), integer{&s.Threads, "N", 0, 4096},
			"threads to search on; 0 is all cores"},
		{"seed", on(Color, Solve, Compare), seed{&s.Seed},
			"the seed of all random choices"},
		{"timeout", on(Color, Solve, Compare), duration{&s.Timeout},
			"stop a search after this long, as in 90s, 5m or bare seconds; 0 is no limit"},
	}
}

func (s *Settings) evidenceSettings() []setting {
	return []setting{
		{"check", on(Color, Solve), toggle{&s.Check},
			"have gini check the answer against the original input"},
		{"check-timeout", on(Color, Solve), duration{&s.CheckTimeout},
			"the time limit of --check; 0 is no limit"},
		{"proof", on(Color, Solve), path{&s.Proof, writes},
			"write a DRAT proof that no solution, or none with fewer colors, exists"},
		{"binary-proof", on(Color, Solve), toggle{&s.BinaryProof},
			"write proofs in binary DRAT"},
	}
}

func (s *Settings) readerSettings() []setting {
	all := on(Color, Solve, Reduce, Compare)
	graphs := on(Color, Reduce, Compare)
	return []setting{
		{"format", all, choice{&s.Format, asText(format.Formats()...)},
			"the input's format, if its content does not settle it"},
		{"header", graphs, toggle{&s.Header},
			"the first row of an edge list is a header"},
		{"no-header", graphs, toggle{&s.NoHeader},
			"the first row of an edge list is an edge"},
		{"columns", graphs, &list{field: &s.Columns, placeholder: "A,B"},
			"the columns to read, by number or name: two, or for cliques, adjacency and ticks any, such as 2-"},
		{"sheet", graphs, phrase{&s.Sheet, "NAME"},
			"the sheet of a workbook, or the object of a TopoJSON file, to read"},
		{"input-encoding", all, phrase{&s.InputEncoding, "NAME"},
			"the encoding of the files read, such as windows-1251 or shift_jis"},
		{"jacobian", graphs, choice{&s.Jacobian, asText(format.JacobianColumns, format.JacobianRows)},
			"color a sparse matrix: columns that share a row differ, or the reverse"},
		{"neighbors", graphs, choice{&s.Neighbors, asText(format.SharedBorder, format.SharedCorner)},
			"what regions of a map must share to be neighbors; a border if not given"},
		{"id", graphs, phrase{&s.ID, "PROPERTY"},
			"the property that names the regions of a map"},
		{"loops", graphs, choice{&s.Loops, []string{"drop", "error"}},
			"what to do with self-loops"},
		{"strict", all, toggle{&s.Strict},
			"refuse an input that would draw a warning"},
	}
}

func (s *Settings) outputSettings() []setting {
	return []setting{
		{"to", on(Reduce), choice{&s.To, []string{"csp", "cnf"}},
			"the problem to write"},
		{"output", on(Color, Solve, Reduce, Compare), path{&s.Output, writes},
			"write the result to this file, whole or not at all"},
		{"output-format", on(Color), choice{&s.OutputFormat, []string{"text", "csv", "json", "dot", "geojson", "xlsx"}},
			"the result's format, if not the one that the extension of --output names"},
		{"output-format", on(Solve), choice{&s.OutputFormat, []string{"text", "csv", "json", "xcsp3"}},
			"the result's format, if not the one that the extension of --output names"},
		{"json", on(Color, Solve, Compare), toggle{&s.JSON},
			"short for --output-format json"},
		{"group", on(Color), toggle{&s.Group},
			"list the vertices by color, as a timetable reads"},
		{"draw", on(Color), path{&s.Draw, writes},
			"draw the colored graph or map as SVG"},
		{"quiet", on(Color, Solve, Reduce, Compare), toggle{&s.Quiet},
			"print only the result, warnings and errors"},
		{"exit-zero", on(Color, Solve), toggle{&s.ExitZero},
			"exit with 0 in place of 10, 20, and the 30 of an optimum"},
	}
}
