package contiguity

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

// A tiling is regions, and the contacts that they have by construction.
type tiling struct {
	rings    []orb.Ring // open
	contacts map[[2]int32]Contact
}

// lattice is a grid of moved points, whose cells are whole, halved or left out.
func lattice(r *rand.Rand) tiling {
	n := 2 + r.IntN(5)
	points := make([]orb.Point, (n+1)*(n+1))
	wobble := []float64{0, 0.4}[r.IntN(2)]
	for i := range points {
		points[i] = orb.Point{float64(i%(n+1)) + wobble*r.Float64(), float64(i/(n+1)) + wobble*r.Float64()}
	}
	var cells [][]int
	for i := range n * n {
		a := i/n*(n+1) + i%n
		b, c, d := a+1, a+n+2, a+n+1
		cells = append(cells, [][][]int{{{a, b, c, d}}, {{a, b, c}, {a, c, d}}, {{a, b, d}, {b, c, d}}, {{a, b, d}}, nil}[r.IntN(5)]...)
	}
	return fromCells(points, cells)
}

// pie is thin slices round one point, with some left out.
func pie(r *rand.Rand) tiling {
	n := 5 + r.IntN(60)
	points := []orb.Point{{}}
	var cells [][]int
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		if points = append(points, orb.Point{8 * cos, 8 * sin}); r.IntN(4) > 0 {
			cells = append(cells, []int{0, 1 + i, 1 + (i+1)%n})
		}
	}
	return fromCells(points, cells)
}

func fromCells(points []orb.Point, cells [][]int) tiling {
	t := tiling{contacts: map[[2]int32]Contact{}}
	for b, cell := range cells {
		var ring orb.Ring
		for _, i := range cell {
			ring = append(ring, points[i])
		}
		t.rings = append(t.rings, ring)
		for a, other := range cells[:b] {
			if shared := len(slices.DeleteFunc(slices.Clone(other), func(i int) bool { return !slices.Contains(cell, i) })); shared > 0 {
				t.contacts[[2]int32{int32(a), int32(b)}] = []Contact{Corner, Border}[shared-1]
			}
		}
	}
	return t
}

// rooms is a rectangle cut again and again, so that corners fall on sides.
func rooms(r *rand.Rand) tiling {
	boxes := []orb.Bound{{Max: orb.Point{12, 12}}}
	for range r.IntN(40) {
		i, axis := r.IntN(len(boxes)), r.IntN(2)
		if span := int(boxes[i].Max[axis] - boxes[i].Min[axis]); span > 1 {
			rest := boxes[i]
			rest.Min[axis] += float64(1 + r.IntN(span-1))
			boxes[i].Max[axis] = rest.Min[axis]
			boxes = append(boxes, rest)
		}
	}
	t := tiling{contacts: map[[2]int32]Contact{}}
	for b, box := range boxes {
		t.rings = append(t.rings, box.ToRing()[:4])
		for a, other := range boxes[:b] {
			x := min(box.Right(), other.Right()) - max(box.Left(), other.Left())
			y := min(box.Top(), other.Top()) - max(box.Bottom(), other.Bottom())
			if min(x, y) == 0 {
				t.contacts[[2]int32{int32(a), int32(b)}] = []Contact{Corner, Border}[int(min(x+y, 1))]
			}
		}
	}
	return t
}

// export turns and moves the tiling, and gives each region points of its own
// along its sides, its own direction and its own rounding.
func (t tiling) export(r *rand.Rand) []orb.MultiPolygon {
	sin, cos := math.Sincos([]float64{0, r.Float64(), 1e-3}[r.IntN(3)])
	magnitude := r.IntN(6) - 2
	unit := math.Pow10(magnitude) * (1 + r.Float64())
	origin := orb.Point{unit * 50 * r.Float64(), unit * 50 * r.Float64()}
	if magnitude > 0 {
		origin[1] += 5e5
	}
	extra := []int{0, 3, 200}[r.IntN(3)]
	var regions []orb.MultiPolygon
	for _, corners := range t.rings {
		var ring orb.Ring
		for i, from := range corners {
			to, shares := corners[(i+1)%len(corners)], []float64{0}
			for range r.IntN(extra + 1) {
				shares = append(shares, r.Float64())
			}
			slices.Sort(shares)
			for _, share := range shares {
				x, y := from[0]+share*(to[0]-from[0]), from[1]+share*(to[1]-from[1])
				ring = append(ring, orb.Point{origin[0] + unit*(x*cos-y*sin), origin[1] + unit*(x*sin+y*cos)})
			}
		}
		// From a thousandth of the unit to no rounding.
		if digits := 3 + r.IntN(6); digits < 8 {
			scale := math.Pow10(digits - magnitude)
			for i, p := range ring {
				ring[i] = orb.Point{math.Round(p[0]*scale) / scale, math.Round(p[1]*scale) / scale}
			}
		}
		if ring = append(ring, ring[0]); r.IntN(2) == 0 {
			ring.Reverse()
		}
		regions = append(regions, orb.MultiPolygon{{ring}})
	}
	return regions
}

func shareSide(a, b orb.Ring) bool {
	for i, p := range a[1:] {
		for j, q := range b[1:] {
			if p != a[i] && (p == q && a[i] == b[j] || p == b[j] && a[i] == q) {
				return true
			}
		}
	}
	return false
}

var tilings = flag.Int("tilings", 150, "how many tilings of each kind to try")

func TestTilingsKeepTheirContacts(t *testing.T) {
	for name, build := range map[string]func(*rand.Rand) tiling{"lattice": lattice, "pie": pie, "rooms": rooms} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(*tilings) {
				r := rand.New(rand.NewPCG(seed, 0))
				tiles := build(r)
				if err := tiles.check(tiles.export(r)); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		})
	}
}

func (t tiling) check(regions []orb.MultiPolygon) error {
	survey, err := Find(regions, 0, math.MaxInt)
	missing := maps.Clone(t.contacts)
	for _, m := range survey.Meetings {
		pair := [2]int32{m.A, m.B}
		delete(missing, pair)
		// Rounding can fold the tips of two regions onto one side. The map then says so itself.
		folded := m.Contact == Border && t.contacts[pair] == Corner && shareSide(regions[m.A][0][0], regions[m.B][0][0])
		if m.Contact != t.contacts[pair] && !folded {
			return fmt.Errorf("%v and %v have contact %d, want %d", t.rings[m.A], t.rings[m.B], m.Contact, t.contacts[pair])
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("missed %v", missing)
	}
	return err
}

func TestStepsRunOut(t *testing.T) {
	square := orb.MultiPolygon{orb.Bound{Max: orb.Point{1, 1}}.ToPolygon()}
	const steps = 100_000
	if survey, err := Find(slices.Repeat([]orb.MultiPolygon{square}, 10), 0, steps); err != nil || len(survey.Meetings) != 45 {
		t.Errorf("10 squares in one place: %v, %v", survey, err)
	}
	if survey, err := Find(slices.Repeat([]orb.MultiPolygon{square}, 5000), 0, steps); !errors.Is(err, ErrTangled) || len(survey.Meetings) > steps/visitCost {
		t.Errorf("5000 squares in one place: %d meetings, %v", len(survey.Meetings), err)
	}
}

func TestFlattenKeepsThePacificWhole(t *testing.T) {
	box := func(west, east float64) orb.MultiPolygon {
		return orb.MultiPolygon{orb.Bound{Min: orb.Point{west, 59}, Max: orb.Point{east, 61}}.ToPolygon()}
	}
	flat := Flatten([]orb.MultiPolygon{box(170, 180), box(-180, -170)})
	if got := flat[1].Bound().Right() - flat[0].Bound().Left(); math.Abs(got-10) > 1e-9 {
		t.Errorf("20° of longitude at 60° north are %g wide, want 10", got)
	}
}
