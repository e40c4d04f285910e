package chromatic

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/skewball/skewball/compare"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/dev/testkit"
	"github.com/skewball/skewball/internal/run/gen"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/derived"
	"github.com/skewball/skewball/reduce/rules"
	"github.com/skewball/skewball/solve/chromatic/internal/graph"
	"github.com/skewball/skewball/solve/chromatic/internal/groups"
	"github.com/skewball/skewball/solve/internal/work"
)

func derive(t *testing.T, g *coloring.Graph, o derived.Options) *derived.Reduction {
	t.Helper()
	r, err := derived.Reduce(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func fromGroups(n int, sets [][]coloring.Vertex) *coloring.Graph {
	g, err := coloring.NewGroupGraph(n, slices.Values(sets), nil)
	if err != nil {
		panic(err)
	}
	return g
}

// randomOptions returns options with or without a palette, lists and another engine.
func randomOptions(random *rand.Rand, n int) Options {
	o := Options{Seed: random.Uint64(), Threads: 1 + random.IntN(3), Colors: random.IntN(2) * random.IntN(7)}
	if random.IntN(3) == 0 {
		o.Lists = randomLists(random, n)
	}
	if random.IntN(5) == 0 {
		o.Solver = compare.Gini{}
	}
	return o
}

// isRight reports whether got answers o, given the least palette.
func isRight(got coloring.Result, o Options, least int) bool {
	switch {
	case least == none || o.Colors > 0 && o.Colors < least:
		return got.Status == coloring.Infeasible
	case o.Colors > 0:
		return got.Coloring != nil && got.LowerBound <= least
	default:
		return got.Status == coloring.Optimal && got.Coloring.Colors() == least
	}
}

func TestDerivedGraphsMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0))
		input, how := gen.GNP(1+random.IntN(7), random.Float64()/2, random.Uint64()), derived.Options{Distance: 2 + random.IntN(2)}
		switch random.IntN(4) {
		case 0: // the rows of a matrix
			rows := make([][]coloring.Vertex, 1+random.IntN(8))
			for i := range 3 * len(rows) {
				rows[i/3] = append(rows[i/3], coloring.Vertex(random.IntN(7)))
			}
			input, how = fromGroups(7, rows), derived.Options{}
		case 1, 2:
			input, how = gen.GNP(3+random.IntN(3), 0.6, random.Uint64()), derived.Options{Edges: true, Distance: 1 + random.IntN(5)/4}
			if input.Size() > 0 && input.Size() < 7 {
				how.Copies = slices.Repeat([]int{1}, input.Size())
				how.Copies[random.IntN(input.Size())]++
			}
		}
		reduced := derive(t, input, how)
		g := reduced.Graph
		if g.Order() > 8 {
			return
		}
		o := randomOptions(random, g.Order())
		got := certified(t.Context(), t, g, o)
		if least := fewest(g, o.Lists); !isRight(got, o, least) {
			r.Fatalf("%+v, %+v: got %+v, and the fewest colors are %d", how, o, got, least)
		}
		if got.Coloring != nil && reduced.Check(got.Coloring) != nil {
			r.Fatal(reduced.Check(got.Coloring))
		}
	})
}

// flower returns Isaacs's flower graph of n claws, a snark if n is odd.
func flower(n coloring.Vertex) *coloring.Graph {
	var edges []coloring.Edge
	for i := range n {
		for arm := coloring.Vertex(1); arm <= 3; arm++ {
			edges = append(edges, coloring.Edge{U: i, V: arm*n + i})
		}
		edges = append(edges, coloring.Edge{U: n + i, V: n + (i+1)%n},
			coloring.Edge{U: 2*n + i, V: 2*n + i + 1}, coloring.Edge{U: 3*n + i, V: 2*n + (n+i+1)%(2*n)})
	}
	return build(int(4*n), edges)
}

func petersen() *coloring.Graph {
	var edges []coloring.Edge
	for i := range coloring.Vertex(5) {
		edges = append(edges, coloring.Edge{U: i, V: (i + 1) % 5}, coloring.Edge{U: i, V: 5 + i}, coloring.Edge{U: 5 + i, V: 5 + (i+2)%5})
	}
	return build(10, edges)
}

// bridged returns two complete graphs of odd order n, each less an edge, and one edge between them.
// Only their halves are overfull.
func bridged(n int) *coloring.Graph {
	edges := []coloring.Edge{{U: 0, V: coloring.Vertex(n)}}
	for u, v := range union(gen.GNP(n, 1, 0), gen.GNP(n, 1, 0)).Edges() {
		if int(u)%n != 0 || int(v)%n != 1 {
			edges = append(edges, coloring.Edge{U: u, V: v})
		}
	}
	return build(2*n, edges)
}

func TestChromaticIndexes(t *testing.T) {
	for _, c := range []struct {
		name     string
		g        *coloring.Graph
		copies   int
		colors   int
		provedBy csp.Method // if it is certain
	}{
		{"15 teams", gen.GNP(15, 1, 0), 1, 15, "overfull"},
		{"100 teams", gen.GNP(100, 1, 0), 1, 99, "clique"},
		{"101 teams", gen.GNP(101, 1, 0), 1, 101, "overfull"},
		{"18 teams, home and away", gen.GNP(18, 1, 0), 2, 34, "clique"},
		{"19 teams, home and away", gen.GNP(19, 1, 0), 2, 38, "overfull"},
		{"two overfull halves", bridged(21), 1, 21, "overfull"},
		{"Petersen", petersen(), 1, 4, ""},
		{"a flower snark", flower(7), 1, 4, ""},
		{"an even flower", flower(8), 1, 3, "clique"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := derive(t, gen.ShuffleGraph(c.g, 1), derived.Options{Edges: true, Copies: slices.Repeat([]int{c.copies}, c.g.Size())})
			got := certified(t.Context(), t, r.Graph, Options{})
			if got.Status != coloring.Optimal || got.LowerBound != c.colors || c.provedBy != "" && got.ProvedBy != c.provedBy {
				t.Errorf("got %v, %d..%d colors, by %s", got.Status, got.LowerBound, got.Coloring.Colors(), got.ProvedBy)
			}
			if err := r.Check(got.Coloring); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestLeaguesWithFurtherRules(t *testing.T) {
	games := derive(t, gen.ShuffleGraph(gen.GNP(15, 1, 0), 1), derived.Options{Edges: true}).Graph
	for _, c := range []struct {
		pitches int64
		balance bool
		rounds  int
	}{{pitches: 4, rounds: 27}, {pitches: 7, rounds: 15}, {pitches: 8, rounds: 15}, {balance: true, rounds: 15}} {
		got := askAndVerify(t, rules.Question{Graph: games, Capacity: c.pitches, Balance: c.balance}, AskOptions{})
		if got.Status != coloring.Optimal || got.LowerBound != c.rounds {
			t.Errorf("%+v: got %v, %d..%d rounds", c, got.Status, got.LowerBound, got.Coloring.Colors())
		}
	}
}

func TestKempeChainsKeepLists(t *testing.T) {
	const teams = 30
	g := derive(t, gen.GNP(teams, 1, 0), derived.Options{Edges: true}).Graph
	known := certified(t.Context(), t, g, Options{}).Coloring
	random, lists := rand.New(rand.NewPCG(1, 0)), coloring.Lists{}
	for i := range 3 * teams {
		v := coloring.Vertex(random.IntN(g.Order()))
		lists[v] = []csp.Color{csp.Color(teams-2) - known[v], csp.Color(random.IntN(teams))}[:1+i%2]
	}
	if got := certified(t.Context(), t, g, Options{Lists: lists}, kempeMethod); got.Status != coloring.Optimal || got.FoundBy != "kempe" {
		t.Errorf("got %v with %d colors, by %s", got.Status, got.Coloring.Colors(), got.FoundBy)
	}
}

// First-fit by groups has windows of colors, and treats short groups apart.
func TestFirstFitByGroupsIsFirstFit(t *testing.T) {
	for seed := range uint64(4) {
		random, n := rand.New(rand.NewPCG(seed, 0)), []int{1100, 150}[seed%2]
		sets := make([][]coloring.Vertex, n/4)
		for i := range sets {
			size := []int{2, 50}[seed%2]
			if i < 2 && seed%2 == 0 {
				size = n - 50
			}
			for _, v := range random.Perm(n)[:size] {
				sets[i] = append(sets[i], coloring.Vertex(v))
			}
		}
		g, lists := fromGroups(n, sets), coloring.Lists{}
		for v := range coloring.Vertex(seed / 2 * 13) {
			lists[11*v] = []csp.Color{csp.Color(random.IntN(n)), 1<<30 + csp.Color(v)}
		}
		h := graph.From(g, lists)
		got := groups.NewFirstFit(g, h).Color(unstoppable(), h.Vertices())
		for v := range coloring.Vertex(n) {
			taken := make([]bool, n+1) // and no two share a high color
			for _, u := range g.Neighbors(v) {
				if u < v && int(got[u]) < n {
					taken[got[u]] = true
				}
			}
			want := csp.Color(0)
			for taken[want] {
				want++
			}
			if list := lists[v]; list != nil {
				want = list[slices.IndexFunc(list, func(c csp.Color) bool { return int(c) > n || !taken[c] })]
			}
			if got[v] != want {
				t.Fatalf("seed %d: vertex %d has color %d, want %d", seed, v, got[v], want)
			}
		}
	}
}

func TestEvictionColorsRowsWithoutTheirEdges(t *testing.T) {
	g := derive(t, gen.ShuffleGraph(grid(30), 1), derived.Options{Distance: 2}).Graph
	s := newSearch(t.Context(), graph.From(g, nil), Options{Colors: 7, Threads: 1})
	s.searchGroups(g, 1000*work.Millisecond)
	if err := s.best.Check(g, nil); err != nil || s.upper > 7 || s.foundBy != "eviction" {
		t.Errorf("got %d colors by %s: %v", s.upper, s.foundBy, err)
	}
}

// The edges of these rows could not be listed.
func TestDenseRowsAreColoredAsGroups(t *testing.T) {
	const n = 20_000
	all := make([]coloring.Vertex, 2*n)
	for v := range all {
		all[v] = coloring.Vertex(v)
	}
	rows := [][]coloring.Vertex{all[:n], all[n:]}
	for v := range coloring.Vertex(n - 1) {
		rows = append(rows, []coloring.Vertex{v, v + 1, n + v})
	}
	if got := certified(t.Context(), t, fromGroups(2*n, rows), Options{}); got.Status != coloring.Optimal || got.LowerBound != n {
		t.Errorf("got %v, %d..%d colors", got.Status, got.LowerBound, got.Coloring.Colors())
	}
}

func TestJacobiansAreProved(t *testing.T) {
	for _, row := range testkit.Manifest(t, "matrices") {
		want, err := strconv.Atoi(row["jacobian_colors"])
		if err != nil {
			continue
		}
		in, err := format.ReadFile(testkit.Data(t, "matrices", row["file"]), format.Options{Jacobian: format.JacobianColumns})
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		got := certified(ctx, t, in.Graph, Options{})
		cancel()
		if got.Status != coloring.Optimal || got.LowerBound != want || strconv.Itoa(in.Graph.Size()) != row["column_pairs"] {
			t.Errorf("%v: got %d..%d colors and %d pairs", row, got.LowerBound, got.Coloring.Colors(), in.Graph.Size())
		}
	}
}
