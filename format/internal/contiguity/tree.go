package contiguity

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// A tree finds the boxes near a place. Level 0 holds the boxes, and each box of a
// further level covers a run of those below, up to a level of one.
type tree [][]orb.Bound

const fanOut = 8

// newTree wants at least one box, and is fast to search if boxes that are close
// in the list are close on the map.
func newTree(boxes []orb.Bound) tree {
	t := tree{boxes}
	for len(boxes) > 1 {
		var above []orb.Bound
		for run := range slices.Chunk(boxes, fanOut) {
			cover := run[0]
			for _, box := range run[1:] {
				cover = cover.Union(box)
			}
			above = append(above, cover)
		}
		t, boxes = append(t, above), above
	}
	return t
}

func (t tree) bound() orb.Bound { return t[len(t)-1][0] }

// A budget is the steps that are left. Every search stops once they are spent.
type budget int

// search visits the boxes that meet window, until visit returns false. It
// reports whether it came to the end.
func (t tree) search(window orb.Bound, steps *budget, visit func(int) bool) bool {
	return t.descend(len(t)-1, 0, window, steps, visit)
}

func (t tree) descend(level, first int, window orb.Bound, steps *budget, visit func(int) bool) bool {
	run := t[level][first:min(first+fanOut, len(t[level]))]
	*steps -= budget(len(run))
	for i, box := range run {
		switch {
		case *steps < 0:
			return false
		case !box.Intersects(window):
		case level == 0:
			*steps -= visitCost
			if !visit(first + i) {
				return false
			}
		case !t.descend(level-1, (first+i)*fanOut, window, steps, visit):
			return false
		}
	}
	return true
}

// visitCost is the steps charged for a box that is found, beside one for a look.
const visitCost = 8

// sortByPlace orders items for a tree: it cuts them at the median of the longer
// side again and again, where the tree's runs end.
func sortByPlace[T any](items []T, centre func(T) orb.Point) {
	if len(items) <= fanOut {
		return
	}
	extent := centre(items[0]).Bound()
	for _, item := range items {
		extent = extent.Extend(centre(item))
	}
	axis := 0
	if extent.Top()-extent.Bottom() > extent.Right()-extent.Left() {
		axis = 1
	}
	slices.SortFunc(items, func(a, b T) int { return cmp.Compare(centre(a)[axis], centre(b)[axis]) })
	half := fanOut
	for 2*half < len(items) {
		half *= 2
	}
	sortByPlace(items[:half], centre)
	sortByPlace(items[half:], centre)
}
