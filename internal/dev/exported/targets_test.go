package exported

import (
	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/boolean"
	"github.com/skewball/skewball/reduce/cheaper"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/derived"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/reduce/maxsat"
	"github.com/skewball/skewball/reduce/model"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve"
	"github.com/skewball/skewball/solve/chromatic"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

// functions has every exported function of the public packages.
var functions = []any{
	compare.Race, compare.Random, compare.Shrink,
	verify.Answer, verify.AnswerCNF, verify.CNF, verify.CSP, verify.Clique, verify.Coloring, verify.ReadAnswer,
	verify.RefutationCNF,
	csp.New, csp.SolveChecked,
	format.CheckPalette, format.Each, format.Formats, format.Read, format.ReadAssignment, format.ReadCNF, format.ReadColoring,
	format.ReadFile, format.ReadGraph, format.ReadLists, format.ReadPalette, format.ReadText, format.WriteCNF, format.WriteCSP,
	format.WriteClauses, format.WriteCol,
	boolean.PackedSolver, boolean.Solver,
	cheaper.Than,
	cnf.Encode, cnf.NewEncoder,
	coloring.Lift, coloring.NewGraph, coloring.NewGraphInPlace, coloring.NewGroupGraph, coloring.NewNamedGraph, coloring.Reduce,
	coloring.ReduceStar,
	derived.Reduce,
	ksat.Lift, ksat.Reduce, ksat.Solve,
	maxsat.Reduce,
	model.AllDifferent, model.AllDifferentExcept, model.And, model.Cardinality, model.Channel, model.Circuit, model.Const,
	model.Count, model.CountSolutions, model.Cumulative, model.Element, model.If, model.LexLe, model.LexLt, model.Max, model.Min,
	model.NValues, model.NoOverlap, model.Optimize, model.Or, model.Ordered, model.Range, model.Reduce, model.Regular,
	model.Solutions, model.Solve, model.Sum, model.Table, model.Truth, model.Union, model.Values, model.WeightedSum, model.Xor,
	rules.Weigh,
	solve.Ball, solve.Default, solve.JoinCubes, solve.New, solve.NewEnumerator, solve.NewOptimizer, solve.NewSweep,
	solve.SearchCube, solve.Simplify, solve.Split,
	chromatic.Ask, chromatic.Solve,
	colorgraph.Load, colorgraph.New, colorgraph.Read,
	theory.Base, theory.BasesOf, theory.BestBall, theory.BuildCode, theory.GuaranteeOf, theory.Lambda, theory.Log10WalkSuccess,
	theory.WalkHits,
}

// types points to each of their types that has methods.
var types = []any{
	new(compare.Gini), new(compare.Program), new(compare.Tally),
	new(csp.Best), new(csp.Formula), new(csp.SolverFunc), new(csp.Stats), new(csp.Status), new(csp.Sum),
	new(format.CSP), new(format.Error), new(format.Legend), new(format.Map), new(format.Model), new(format.Options),
	new(format.Report),
	new(cnf.Encoder), new(cnf.Meaning),
	new(coloring.Coloring), new(coloring.Graph), new(coloring.Status), new(coloring.Witness),
	new(derived.Reduction),
	new(ksat.Formula), new(ksat.Literal), new(ksat.Model),
	new(maxsat.Formula),
	new(model.Best), new(model.Bool), new(model.Domain), new(model.Int), new(model.Model), new(model.Reduction),
	new(model.Solution),
	new(rules.Answer), new(rules.Goal), new(rules.Kernel), new(rules.Question), new(rules.Reduction),
	new(solve.Sweep),
	new(colorgraph.Graph), new(colorgraph.Shape),
}
