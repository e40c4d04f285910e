package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/output"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
)

func genCommand() command {
	return command{
		name:    "gen",
		summary: "generate a formula or a graph",
		examples: `skewball gen sat -n 200 --seed 7 | skewball solve -
skewball gen csp -n 20 -d 4 -k 3 --planted -o planted.csp
skewball gen queens -n 8 | skewball color -`,
		about: `Formulas come as DIMACS CNF or CSP text, and graphs as DIMACS. The same flags give
the same file.`,
		subcommands: []command{
			family("csp", "a random or planted (d,k)-CSP", "-n 20 -d 3 -k 3", randomFormula(true)),
			family("sat", "a random or planted k-SAT formula", "-n 200 --density 4.1 --planted", randomFormula(false)),
			family("pigeonhole", "the unsatisfiable CNF of N+1 pigeons in N holes", "-n 8", pigeonhole),
			family("gnp", "a random graph that has each edge with probability P", "-n 125 -p 0.1", gnp),
			family("power-law", "a random graph grown by preferential attachment", "-n 10000 --links 5", powerLaw),
			family("mycielski", "the triangle-free graph that needs N colors", "-n 5",
				fixedGraph("the chromatic number, `N`", 15, gen.Mycielski)),
			family("queens", "the graph of a queen's moves on an N by N board", "-n 8",
				fixedGraph("the side of the board, `N`", 200, gen.Queens)),
		},
	}
}

// The largest problems to generate, which take a few gigabytes.
const (
	mostGeneratedItems = 50_000_000  // vertices or variables
	mostGeneratedParts = 100_000_000 // edges or literals
)

// A generator declares a family's flags. Once they are parsed, its maker checks
// them and returns the way to write the problem.
type (
	generator func(flags *pflag.FlagSet) maker
	maker     func() (problemWriter, error)

	problemWriter func(w io.Writer, comment string) error
)

func family(name, summary, example string, declare generator) command {
	return command{
		name: name, summary: summary, examples: "skewball gen " + name + " " + example,
		setup: func(flags *pflag.FlagSet) action {
			prepare := declare(flags)
			path := flags.StringP("output", "o", "", "write to `FILE`")
			return func(ctx context.Context, con *console.Console, _ []string) (exit.Code, error) {
				if !flags.Changed("size") {
					return exit.Usage, fmt.Errorf("missing -n, as in: skewball gen %s %s", name, example)
				}
				write, err := prepare()
				if err != nil {
					return exit.Usage, err
				}
				if *path != "" && *path != "-" {
					if err := output.Check(nil, []string{*path}); err != nil {
						return exit.Of(err), err
					}
				}
				return exit.OK, output.Write(con, *path, func(w io.Writer) error { return cmp.Or(write(w, recipe(name, flags)), ctx.Err()) })
			}
		},
	}
}

// recipe returns a command line that makes the same problem again.
func recipe(name string, flags *pflag.FlagSet) string {
	words := []string{"skewball gen", name}
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Changed && f.Name != "output" {
			words = append(words, "--"+f.Name+"="+f.Value.String())
		}
	})
	return strings.Join(words, " ")
}

func seedFlag(flags *pflag.FlagSet) *uint64 {
	return flags.Uint64("seed", 0, "the random seed, `S`")
}

func notTooMany(count float64, noun string) error {
	if count > mostGeneratedParts {
		return fmt.Errorf("that makes %.3g %s, and the limit is %d", count, noun, mostGeneratedParts)
	}
	return nil
}

func randomFormula(anyColors bool) generator {
	return func(flags *pflag.FlagSet) maker {
		r := gen.Random{Colors: 2}
		flags.IntVarP(&r.Vars, "size", "n", 0, "the number of variables, `N`")
		if anyColors {
			flags.IntVarP(&r.Colors, "colors", "d", 3, "the number of colors, `D`")
		}
		flags.IntVarP(&r.Width, "width", "k", 3, "the literals in each constraint, `K`")
		flags.IntVarP(&r.Constraints, "constraints", "m", 0, "the number of constraints, `M`")
		density := flags.Float64("density", 0,
			"`R` constraints for each variable; without this or -m, about half the formulas are satisfiable")
		flags.BoolVar(&r.Planted, "planted", false, "draw only constraints that a hidden solution satisfies")
		seed := seedFlag(flags)
		return func() (problemWriter, error) {
			if flags.Changed("constraints") && flags.Changed("density") {
				return nil, errors.New("give -m or --density, not both")
			}
			if !flags.Changed("density") {
				*density = gen.Threshold(r.Colors, r.Width)
			}
			count := math.Round(*density * float64(r.Vars))
			if flags.Changed("constraints") {
				count = float64(r.Constraints)
			}
			if err := checkRandom(r, count); err != nil {
				return nil, err
			}
			r.Constraints, r.Seed = int(count), *seed
			if anyColors {
				return func(w io.Writer, comment string) error { return format.WriteCSP(w, r.CSP(), format.KeepPairs, comment) }, nil
			}
			return func(w io.Writer, comment string) error { return format.WriteCNF(w, r.CNF(), comment) }, nil
		}
	}
}

func checkRandom(r gen.Random, constraints float64) error {
	const mostColors = 1 << 16
	if err := cmp.Or(
		inRange("-n", r.Vars, 1, mostGeneratedItems), inRange("-d", r.Colors, 1, mostColors), inRange("-k", r.Width, 1, r.Vars),
	); err != nil {
		return err
	}
	if r.Planted && r.Colors == 1 {
		return errors.New("with one color no constraint can hold, so nothing can be planted")
	}
	if math.IsNaN(constraints) || constraints < 1 {
		return errors.New("-m or --density must give at least one constraint")
	}
	return notTooMany(constraints*float64(r.Width), "literals")
}

func pigeonhole(flags *pflag.FlagSet) maker {
	holes := flags.IntP("size", "n", 0, "the number of holes, `N`")
	return func() (problemWriter, error) {
		write := func(w io.Writer, comment string) error { return format.WriteCNF(w, gen.Pigeonhole(*holes), comment) }
		return write, inRange("-n", *holes, 1, 400)
	}
}

func graphWriter(build func() *coloring.Graph) problemWriter {
	return func(w io.Writer, comment string) error { return format.WriteCol(w, build(), comment) }
}

func fixedGraph(usage string, most int, build func(n int) *coloring.Graph) generator {
	return func(flags *pflag.FlagSet) maker {
		n := flags.IntP("size", "n", 0, usage)
		return func() (problemWriter, error) {
			return graphWriter(func() *coloring.Graph { return build(*n) }), inRange("-n", *n, 1, most)
		}
	}
}

func gnp(flags *pflag.FlagSet) maker {
	n := flags.IntP("size", "n", 0, "the number of vertices, `N`")
	p := flags.Float64P("probability", "p", 0.5, "each edge's probability, `P`")
	seed := seedFlag(flags)
	return func() (problemWriter, error) {
		if *p < 0 || *p > 1 {
			return nil, fmt.Errorf("-p must be from 0 to 1, not %v", *p)
		}
		return graphWriter(func() *coloring.Graph { return gen.GNP(*n, *p, *seed) }),
			cmp.Or(inRange("-n", *n, 1, mostGeneratedItems), notTooMany(*p*float64(*n)*float64(*n-1)/2, "edges"))
	}
}

func powerLaw(flags *pflag.FlagSet) maker {
	n := flags.IntP("size", "n", 0, "the number of vertices, `N`")
	links := flags.Int("links", 3, "each new vertex joins `L` earlier ones")
	seed := seedFlag(flags)
	return func() (problemWriter, error) {
		return graphWriter(func() *coloring.Graph { return gen.PowerLaw(*n, *links, *seed) }),
			cmp.Or(inRange("-n", *n, 1, mostGeneratedItems), inRange("--links", *links, 1, 1000),
				notTooMany(float64(*n)*float64(*links), "edges"))
	}
}
