package format

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/skewball/skewball/reduce/coloring"
)

// A written table is a random graph in a random layout.
type writtenTable struct {
	text   string
	header []string
	rows   [][]string
	ends   [][2]int // the columns that hold the graph, and any with second names for it
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// randomArcs returns a simple graph: sparse, dense, a path, a star, a tree,
// two-sided or with hubs.
func randomArcs(r *rand.Rand) (n int, arcs [][2]int) {
	n = pick(r, 4, 6, 10, 16, 30) + r.IntN(6)
	seen := map[[2]int]bool{}
	add := func(u, v int) {
		if edge := [2]int{min(u, v), max(u, v)}; u != v && !seen[edge] {
			seen[edge] = true
			arcs = append(arcs, [2]int{u, v})
		}
	}
	shape, tree := r.IntN(8), r.IntN(5)
	for v := 1; v < n && shape < 3; v++ {
		edge := [][2]int{{v - 1, v}, {0, v}, {v, r.IntN(v)}, {r.IntN(v), v}}[min(tree, 3)]
		add(edge[0], edge[1])
	}
	for tries := n + r.IntN(2*n); shape > 0 && (tries > 0 || len(arcs) < 3); tries-- {
		switch shape {
		case 1:
			add(r.IntN(1+r.IntN(n)), r.IntN(n))
		case 3:
			add(r.IntN(n/2), n/2+r.IntN(n-n/2))
		default:
			add(r.IntN(n), r.IntN(n))
		}
	}
	switch r.IntN(4) {
	case 0:
		for i, arc := range arcs {
			arcs[i] = [2]int{min(arc[0], arc[1]), max(arc[0], arc[1])}
		}
	case 1:
		for _, arc := range arcs {
			arcs = append(arcs, [2]int{arc[1], arc[0]})
		}
	}
	if r.IntN(2) == 0 {
		slices.SortFunc(arcs, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	} else {
		r.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
	}
	return n, arcs
}

func randomWord(r *rand.Rand) string {
	word := pick(r, "Br", "K", "L", "M", "Sv", "T", "Zh", "Ø")
	for range 2 + r.IntN(2) {
		word += pick(r, "a", "e", "i", "o", "ü") + pick(r, "lk", "mp", "nd", "rv", "sz")
	}
	return word
}

func randomNames(r *rand.Rand, n int, style int) []string {
	var names []string
	for len(names) < n {
		v := len(names)
		name := [...]string{strconv.Itoa(v), strconv.Itoa(v + 1), strconv.Itoa(90001 + 2*v), strconv.Itoa(1000 + r.IntN(90000)),
			"n" + strconv.Itoa(v), string(rune('A'+v/20)) + string(rune('B'+v%20)), randomWord(r), randomWord(r) + " " + randomWord(r)}[style]
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

const nameStyles, firstWordStyle = 8, 6

// A writtenColumn has its headings in English, in German and in no language.
type writtenColumn struct {
	headings [3]string
	cell     func(row int) string
}

func extraColumn(r *rand.Rand, rows int) writtenColumn {
	number := func(low, high int) func(int) string {
		return func(int) string { return strconv.Itoa(low + r.IntN(high-low+1)) }
	}
	among := func(cells ...string) func(int) string { return func(int) string { return pick(r, cells...) } }
	shuffled, stamp := r.Perm(3*rows), 1_700_000_000
	return pick(r,
		writtenColumn{[3]string{"weight", "Gewicht", "nguvu"}, number(1, pick(r, 1, 3, 9, 100, 5000))},
		writtenColumn{[3]string{"score", "Wert", "alama"}, func(int) string { return fmt.Sprintf("%.2f", r.Float64()*9+0.01) }},
		writtenColumn{[3]string{"strength", "Stärke", "uzito"}, func(int) string { return strconv.Itoa(1+r.IntN(9)) + ".0" }},
		writtenColumn{[3]string{"sign", "Vorzeichen", "ishara"}, among("1", "-1")},
		writtenColumn{[3]string{"active", "aktiv", "hai"}, among(pick(r, []string{"0", "1"}, []string{"True", "False"})...)},
		writtenColumn{[3]string{"year", "Jahr", "mwaka"}, number(1990, 2030)},
		writtenColumn{[3]string{"date", "Datum", "tarehe"}, func(int) string { return fmt.Sprintf("2024-%02d-%02d", 1+r.IntN(12), 1+r.IntN(28)) }},
		writtenColumn{[3]string{"created", "erstellt", "wakati"}, func(int) string { stamp += 1 + r.IntN(9000); return strconv.Itoa(stamp) }},
		writtenColumn{[3]string{"type", "Art", "aina"}, among([]string{"road", "rail", "ferry", "air"}[:1+r.IntN(4)]...)},
		writtenColumn{[3]string{"note", "Notiz", "maoni"}, func(int) string { return strings.ToLower(randomWord(r)) }},
		writtenColumn{[3]string{"data", "Daten", "sifa"}, func(int) string { return fmt.Sprintf("{'w': %d}", r.IntN(9)) }},
		writtenColumn{[3]string{"id", "Nummer", "namba"}, func(row int) string { return strconv.Itoa(row + 1) }},
		writtenColumn{[3]string{"record", "Satz", "rekodi"}, func(row int) string { return strconv.Itoa(shuffled[row]) }},
		writtenColumn{[3]string{"ref", "Kennung", "kumbu"}, func(row int) string { return "e" + strconv.Itoa(row) }},
	)
}

// writeTable puts further columns anywhere or, as is customary, only after the ends.
// A customary table may also be a log, with loops and repeats.
func writeTable(r *rand.Rand, customary bool) (w writtenTable) {
	n, arcs := randomArcs(r)
	if customary && r.IntN(4) == 0 {
		for range r.IntN(2 * len(arcs)) {
			arcs = append(arcs, pick(r, arcs...))
		}
		v := r.IntN(n)
		arcs = slices.Insert(arcs, 1+r.IntN(len(arcs)), [][2]int{{v, v}}[:r.IntN(2)]...)
	}
	style, language := r.IntN(nameStyles), r.IntN(3)
	endHeadings := [3][2]string{
		pick(r, [2]string{"source", "target"}, [2]string{"from", "to"}, [2]string{"node1", "node2"}, [2]string{"who", "whom"}, [2]string{"u", "v"}),
		pick(r, [2]string{"Quelle", "Ziel"}, [2]string{"von", "nach"}, [2]string{"Ort A", "Ort B"}, [2]string{"Gemeinde", "Nachbarort"}),
		{"chanzo", "lengo"},
	}[language]
	end := func(side int, names []string, suffix string) writtenColumn {
		heading := endHeadings[side] + suffix
		return writtenColumn{[3]string{heading, heading, heading}, func(row int) string { return names[arcs[row][side]] }}
	}
	names := randomNames(r, n, style)
	columns, places := []writtenColumn{end(0, names, ""), end(1, names, "")}, []int{0, 1}
	insert := func(at int, c writtenColumn) {
		columns = slices.Insert(columns, at, c)
		for i := range places {
			if places[i] >= at {
				places[i]++
			}
		}
	}
	if !customary && r.IntN(8) == 0 && style < firstWordStyle {
		second := randomNames(r, n, firstWordStyle)
		at := pick(r, [2]int{1, 3}, [2]int{2, 3}, [2]int{0, 2})
		insert(at[0], end(0, second, "_name"))
		insert(at[1], end(1, second, "_name"))
		places = append(places, at[:]...)
	}
	for range pick(r, 0, 0, 1, 1, 2, 3) {
		extra := extraColumn(r, len(arcs))
		if !slices.ContainsFunc(columns, func(c writtenColumn) bool { return c.headings == extra.headings }) {
			at := len(columns)
			if !customary {
				at = r.IntN(at + 1)
			}
			insert(at, extra)
		}
	}
	header := pick(r, "none", "none", "words", "words", "words", "words", "V1", "0")
	if customary {
		header = "none"
	}
	for i, c := range columns {
		w.header = append(w.header, map[string]string{"words": c.headings[language], "V1": "V" + strconv.Itoa(i+1), "0": strconv.Itoa(i)}[header])
	}
	if labels := r.IntN(10); labels < 4 && !customary {
		index, shuffled := -1, r.Perm(2*len(arcs))
		insert(0, writtenColumn{cell: func(row int) string {
			index += 1 + r.IntN(3)
			return strconv.Itoa([]int{row, row + 1, index, shuffled[row]}[labels])
		}})
		if heading := pick(r, "", "", "index", "-"); heading != "-" {
			w.header = slices.Insert(w.header, 0, heading)
		}
	}
	if header == "none" {
		w.header = nil
	}
	for row := range arcs {
		w.rows = append(w.rows, nil)
		for _, c := range columns {
			w.rows[row] = append(w.rows[row], c.cell(row))
		}
	}
	for pair := range slices.Chunk(places, 2) {
		w.ends = append(w.ends, [2]int(pair))
	}
	w.text = w.print(r)
	return w
}

// print writes the table plainly, with R's quotes, or as a database shell does.
func (w *writtenTable) print(r *rand.Rand) string {
	separator, quoteWords := pick(r, ",", ",", ";", "\t", " ", " | "), r.IntN(4) == 0
	var b strings.Builder
	line := func(cells []string) {
		for i, cell := range cells {
			_, err := strconv.ParseFloat(cell, 64)
			isDictionary := strings.HasPrefix(cell, "{")
			if quoteWords && err != nil || separator == " " && (cell == "" || strings.Contains(cell, " ") && (!isDictionary || i == 0)) {
				cell = `"` + cell + `"`
			}
			if i > 0 {
				b.WriteString(separator)
			}
			b.WriteString(cell)
		}
		b.WriteString("\n")
	}
	isShell := separator == " | " && w.header != nil
	if w.header != nil {
		line(w.header)
	}
	if isShell {
		b.WriteString("------+------\n")
	}
	for _, row := range w.rows {
		line(row)
	}
	if isShell {
		fmt.Fprintf(&b, "(%d rows)\n", len(w.rows))
	}
	return b.String()
}

type edgeSet map[[2]string]bool

func edgesIn(rows [][]string, ends [2]int) edgeSet {
	edges := edgeSet{}
	for _, row := range rows {
		if u, v := row[ends[0]], row[ends[1]]; u != v {
			edges[[2]string{min(u, v), max(u, v)}] = true
		}
	}
	return edges
}

// is reports whether g is the graph in two columns of rows, with no other vertex.
func is(g *coloring.Graph, rows [][]string, ends [2]int) bool {
	edges, names := edgeSet{}, map[string]bool{}
	for u, v := range g.Edges() {
		edges[[2]string{min(g.Name(u), g.Name(v)), max(g.Name(u), g.Name(v))}] = true
	}
	for _, row := range rows {
		names[row[ends[0]]], names[row[ends[1]]] = true, true
	}
	return g.Order() == len(names) && maps.Equal(edges, edgesIn(rows, ends))
}

// isAnotherEdgeList knows the files that really are an edge list of g as well. No
// heading names the true ends in plain words. Two columns hold g, both whole numbers
// or both words, and they are not mostly loops and repeats. And one of these holds:
//   - they are the first two, which any tool takes, past an index without a heading;
//   - they share names and have no loop and no repeat, as good as any true pair;
//   - they are the true ends, and the header reads as one more edge of the same make.
func (w *writtenTable) isAnotherEdgeList(g *coloring.Graph) bool {
	width := len(w.rows[0])
	readings := [][][]string{w.rows}
	if len(w.header) == width {
		readings = append(readings, append([][]string{w.header}, w.rows...))
	}
	first := 0
	if w.header != nil && (len(w.header) < width || w.header[0] == "" || w.header[0] == "index") {
		first = 1
	}
	for _, rows := range readings {
		for pair := range width * width {
			ends := [2]int{pair / width, pair % width}
			if ends[0] >= ends[1] || w.namesEnds() || !is(g, rows, ends) {
				continue
			}
			arcs, sides, numbers := map[[2]string]bool{}, map[string]int{}, 0
			for _, row := range rows {
				if u, v := row[ends[0]], row[ends[1]]; u != v {
					arcs[[2]string{u, v}] = true
				}
				for side, column := range ends {
					sides[row[column]] |= 1 << side
					if _, err := strconv.Atoi(row[column]); err == nil {
						numbers++
					}
				}
			}
			isFlawless := len(arcs) == len(rows) && slices.Contains(slices.Collect(maps.Values(sides)), 3)
			if (numbers == 0 || numbers == 2*len(rows)) && 2*len(arcs) >= len(rows) &&
				(ends == [2]int{0, 1} || ends == [2]int{first, first + 1} || isFlawless || slices.Contains(w.ends, ends)) {
				return true
			}
		}
	}
	return false
}

func (w *writtenTable) namesEnds() bool {
	return slices.ContainsFunc(w.header, func(heading string) bool {
		return slices.Contains([]string{"source", "from", "node1", "Quelle", "von"}, heading)
	})
}

type outcome string

const (
	readRightly outcome = "read"
	refused     outcome = "refused"
	ambiguous   outcome = "another valid edge list"
	misread     outcome = "misread"
)

func (w *writtenTable) read() (outcome, string) {
	in, err := Read(strings.NewReader(w.text), "f", Options{Want: GraphKind})
	switch {
	case err != nil:
		return refused, err.Error()
	case slices.ContainsFunc(w.ends, func(ends [2]int) bool { return is(in.Graph, w.rows, ends) }):
		return readRightly, ""
	case w.isAnotherEdgeList(in.Graph):
		return ambiguous, in.Report.String()
	}
	return misread, in.Report.String()
}

var layouts = flag.Int("layouts", 12_000, "how many random layouts of a table to read; a change to the reader deserves 100000")

func TestRandomLayoutsAreReadOrRefused(t *testing.T) {
	// Refusing everything would pass, and so would an exception that covers much.
	outcomes, tables := readTables(t, *layouts, false)
	if outcomes[readRightly] < tables*9/10 || outcomes[ambiguous] > tables/75 {
		t.Errorf("got %v", outcomes)
	}
}

// With the ends first and no header, no other columns are ever taken for them, and
// only a table that hardly shows a graph is refused.
func TestCustomaryTablesAreRead(t *testing.T) {
	outcomes, tables := readTables(t, *layouts/3, true)
	if outcomes[ambiguous] > 0 || outcomes[refused] > tables/200 {
		t.Errorf("got %v", outcomes)
	}
}

func readTables(t *testing.T, tables int, customary bool) (map[outcome]int, int) {
	t.Helper()
	if testing.Short() {
		tables = 1_000
	}
	var mu sync.Mutex
	var group sync.WaitGroup
	outcomes, workers := map[outcome]int{}, runtime.GOMAXPROCS(0)
	for worker := range workers {
		group.Go(func() {
			for seed := worker; seed < tables; seed += workers {
				w := writeTable(rand.New(rand.NewPCG(uint64(seed), 13)), customary)
				got, message := w.read()
				mu.Lock()
				outcomes[got]++
				if got == misread && outcomes[got] <= 10 {
					t.Errorf("seed %d, with the ends in columns %v from 0, gave %s:\n%s", seed, w.ends, message, w.text)
				}
				mu.Unlock()
			}
		})
	}
	group.Wait()
	t.Log(outcomes)
	return outcomes, tables
}
