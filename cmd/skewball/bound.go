package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/solve/colorgraph"
	"github.com/skewball/skewball/solve/theory"
)

func boundCommand() command {
	return command{
		name:    "bound",
		summary: "show what the theory predicts for (d,k)-CSP",
		examples: `skewball bound -d 3 -k 3
skewball bound -d 3 -k 3 -n 30 --json
skewball bound -d 4 -k 3 --color-graph hypercube`,
		about: `An algorithm with base b takes time b^n, up to a polynomial factor. With -n come
the paper's radius and volume for one block of N variables, and the code that the
cover engine really builds, with the most nodes that it can visit. It visits exactly
that many on an unsatisfiable formula whose constraints all have K literals.
Last comes what the default engine of solve guarantees, and when it does not.`,
		setup: func(flags *pflag.FlagSet) action {
			var q boundQuery
			flags.IntVarP(&q.colors, "colors", "d", 0, "the number of colors, `D`")
			flags.IntVarP(&q.width, "width", "k", 0, "the most literals in a constraint, `K`")
			flags.IntVarP(&q.vars, "variables", "n", 0, "the number of variables, `N`")
			flags.StringVar(&q.graph, "color-graph", "", "compare `G` with the cycle, and use it for -n: complete, hypercube or a file of arcs")
			asJSON := flags.Bool("json", false, "write JSON")
			return func(ctx context.Context, con *console.Console, _ []string) (exit.Code, error) {
				q.given = flags.Changed
				b, err := q.answer(ctx)
				if err != nil {
					return exit.OK, err
				}
				if *asJSON {
					return exit.OK, json.NewEncoder(con.Out).Encode(b)
				}
				return exit.OK, show(con, b.text())
			}
		},
	}
}

type boundQuery struct {
	colors, width, vars int
	graph               string
	given               func(flag string) bool
}

// bounds is the answer, as JSON has it. Large numbers are decimal strings.
type bounds struct {
	Version    int          `json:"version"`
	Colors     int          `json:"d"`
	Width      int          `json:"k"`
	Bases      theory.Bases `json:"bases"`
	Lambda     float64      `json:"lambda"`
	WalkFactor float64      `json:"walk_success_per_variable"`
	Graph      *graphBounds `json:"color_graph,omitempty"`
	*sizedBounds
}

type graphBounds struct {
	Name     string  `json:"name"`
	Degree   int     `json:"degree"`
	Diameter int     `json:"diameter"`
	Base     float64 `json:"base"`
}

type sizedBounds struct {
	Vars        int     `json:"n"`
	WalkSuccess float64 `json:"walk_success"` // 0 once it is too small for a float
	WalkLog10   float64 `json:"walk_success_log10"`
	Radius      int     `json:"radius"`
	Sphere      string  `json:"sphere"`
	Volume      string  `json:"volume"`
	Code        struct {
		Blocks      int    `json:"blocks"`
		BlockLength int    `json:"block_length"`
		Radius      int    `json:"radius"`
		Size        string `json:"size"`
		Nodes       string `json:"worst_case_nodes"`
	} `json:"code"`
	Guarantee *guarantee `json:"guarantee,omitempty"` // nil where the sweep needs no code
}

type guarantee struct {
	Blocks      int     `json:"blocks"`
	BlockLength int     `json:"block_length"`
	WaitLog10   float64 `json:"wait_log10"`
	NodesLog10  float64 `json:"nodes_log10"`
	Bytes       string  `json:"bytes"`
}

func (q boundQuery) answer(ctx context.Context) (bounds, error) {
	g, err := q.colorGraph()
	if err != nil {
		return bounds{}, err
	}
	d, k := g.Colors(), q.width
	b := bounds{Version: report.Version, Colors: d, Width: k, Bases: theory.BasesOf(d, k), Lambda: theory.Lambda(d, k)}
	b.WalkFactor = 1 / b.Bases.Schoening
	if q.graph != "" {
		b.Graph = &graphBounds{g.String(), g.Degree(), g.Diameter(), theory.Base(g, k)}
	}
	if q.given("variables") {
		b.sizedBounds, err = boundsOfSize(ctx, g, k, q.vars)
	}
	return b, err
}

// colorGraph checks the query and returns its graph. A file tells d by itself.
func (q boundQuery) colorGraph() (*colorgraph.Graph, error) {
	const mostVars = 100_000 // the numbers have as many digits
	var family colorgraph.Family = colorgraph.Cycle
	if q.graph != "" {
		var err error
		if family, err = colorgraph.Load(q.graph); err != nil {
			return nil, err
		}
	}
	if g, fixed := family.(*colorgraph.Graph); fixed && !q.given("colors") {
		q.colors = g.Colors()
	} else if !q.given("colors") {
		return nil, exit.Usagef("missing -d, the number of colors")
	}
	if !q.given("width") {
		return nil, exit.Usagef("missing -k, the most literals in a constraint")
	}
	if err := cmp.Or(
		inRange("-d", q.colors, 1, math.MaxInt32), inRange("-k", q.width, 1, math.MaxInt32), inRange("-n", q.vars, 0, mostVars),
	); err != nil {
		return nil, err
	}
	g, err := family.On(q.colors)
	if err != nil {
		return nil, exit.Usagef("%w", err)
	}
	return g, nil
}

func inRange(flag string, value, least, most int) error {
	if value < least || value > most {
		return exit.Usagef("%s must be from %d to %d, not %d", flag, least, most, value)
	}
	return nil
}

func boundsOfSize(ctx context.Context, g *colorgraph.Graph, width, vars int) (*sizedBounds, error) {
	ball, err := theory.BestBall(ctx, g, width, vars)
	if err != nil {
		return nil, err
	}
	code, err := theory.BuildCode(ctx, g, width, vars)
	if err != nil {
		return nil, err
	}
	s := &sizedBounds{Vars: vars, Radius: ball.Radius, Sphere: ball.Sphere.String(), Volume: ball.Volume.String()}
	s.WalkLog10 = theory.Log10WalkSuccess(g.Colors(), width, vars)
	s.WalkSuccess = math.Pow(10, s.WalkLog10)
	s.Code.Blocks, s.Code.BlockLength, s.Code.Radius = code.Blocks, code.BlockLength, code.Radius
	s.Code.Size, s.Code.Nodes = code.Size.String(), code.Nodes.String()
	if kept, ok := theory.GuaranteeOf(g.Colors(), width, vars); ok {
		s.Guarantee = &guarantee{kept.Blocks, kept.BlockLength, kept.Log10Wait, kept.Log10Nodes, kept.Bytes.String()}
	}
	return s, nil
}

func (b bounds) text() string {
	var out strings.Builder
	heading := func(format string, args ...any) { fmt.Fprintf(&out, "\n"+format+"\n", args...) }
	row := func(name, format string, args ...any) {
		fmt.Fprintf(&out, "  %-21s %s\n", name, fmt.Sprintf(format, args...))
	}
	fmt.Fprintf(&out, "Bases of the running time for (%d,%d)-CSP\n", b.Colors, b.Width)
	row("schoening, walk", "%.4f  randomized", b.Bases.Schoening)
	row("cover on the cycle", "%.4f", b.Bases.Cycle)
	graph := "the cycle"
	if g := b.Graph; g != nil {
		graph = console.Harmless(g.Name)
		row("cover on "+graph, "%.4f  out-degree %d, diameter %d", g.Base, g.Degree, g.Diameter)
	}
	row("det-search", "%.4f", b.Bases.DetSearch)
	row("box", "%.4f", b.Bases.Box)
	row("boolean det-search", "%.4f", b.Bases.BooleanDetSearch)
	row("boolean schoening", "%.4f  randomized", b.Bases.BooleanSchoening)

	heading("One walk on the cycle, at worst")
	row("lambda", "%.4f", b.Lambda)
	if b.sizedBounds == nil {
		row("success probability", "%.4f^n", b.WalkFactor)
	} else {
		row("success probability", "%.4f^%d = %s", b.WalkFactor, b.Vars, powerOfTen(b.WalkLog10))

		heading("One block of %d variables on %s", b.Vars, graph)
		row("radius", "%d", b.Radius)
		row("at that distance", "%s", shortNumber(b.Sphere))
		row("volume", "%s", shortNumber(b.Volume))

		heading("The code that cover builds")
		row("blocks", "%d, of at most %d variables", b.Code.Blocks, b.Code.BlockLength)
		row("radius", "%d", b.Code.Radius)
		row("codewords", "%s", shortNumber(b.Code.Size))
		row("worst-case nodes", "%s", shortNumber(b.Code.Nodes))
	}

	heading("What the default engine of solve guarantees, by its sweep on the cycle")
	row("work", "%.4f^n, up to a polynomial factor", b.Bases.Cycle)
	if b.sizedBounds != nil && b.Guarantee != nil {
		g := b.Guarantee
		row("the sweep starts", "after %s times the formula's size", powerOfTen(g.WaitLog10))
		row("blocks", "%d, of at most %d variables, or a cheaper code", g.Blocks, g.BlockLength)
		row("proved nodes", "at most %s", powerOfTen(g.NodesLog10))
		row("memory for a block", "at most %s bytes", shortNumber(g.Bytes))
	}
	row("except", "while it writes a proof, or if a block's tables")
	row("", "outgrow the memory or 2^31 words")
	return out.String()
}

func powerOfTen(log float64) string {
	exponent := math.Floor(log)
	return fmt.Sprintf("%.3fe%.0f", math.Pow(10, log-exponent), exponent)
}

// shortNumber cuts a decimal number that is too long to read down to four digits.
func shortNumber(digits string) string {
	if len(digits) <= 20 {
		return digits
	}
	return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:4], len(digits)-1)
}
