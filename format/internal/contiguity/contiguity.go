// Package contiguity finds the regions of a map that meet, and tells a border
// from a corner. The two sides of a border need not list the same points.
package contiguity

import (
	"cmp"
	"errors"
	"slices"

	"github.com/paulmach/orb"
)

// Meeting is the contact of two regions, of which A comes first on the map.
type Meeting struct {
	A, B    int32
	Contact Contact
}

// Survey is what Find learned of a map.
type Survey struct {
	Meetings []Meeting // one for each pair that is not Apart, in order
	// Tolerance is the largest that any of the meetings was allowed.
	Tolerance float64
	// Round is set if regions were also compared across the antimeridian.
	Round bool
	// Jumps counts the rings that were taken to cross the antimeridian, and
	// LongestJump is the most degrees that one of their sides then spans.
	Jumps       int
	LongestJump float64
}

// ErrTangled means that the steps ran out.
var ErrTangled = errors.New("too many outlines lie on top of each other")

// Find surveys regions, whose rings are closed, in at most so many steps. Grid is
// the step to which their coordinates are rounded, or 0 to go by their digits.
// It changes the rings that jump across the antimeridian so that they do not.
func Find(regions []orb.MultiPolygon, grid float64, steps int) (Survey, error) {
	var survey Survey
	rounding := roundingSteps(regions, grid)
	isGlobal := InDegrees(regions)
	if isGlobal {
		survey.unwrap(regions)
	}
	var parts []*part
	for i, region := range regions {
		for _, polygon := range region {
			parts = append(parts, newPart(i, polygon, rounding[i]))
		}
	}
	if parts = slices.DeleteFunc(parts, func(p *part) bool { return p == nil }); len(parts) == 0 {
		return survey, nil
	}
	if isGlobal {
		copies := copiesToTheWest(parts)
		parts, survey.Round = append(parts, copies...), copies != nil
	}
	err := survey.meet(parts, budget(steps))
	return survey, err
}

func (s *Survey) meet(parts []*part, steps budget) error {
	sortByPlace(parts, func(p *part) orb.Point { return p.onShell })
	boxes := make([]orb.Bound, len(parts))
	for i, p := range parts {
		boxes[i] = p.boxes.bound().Pad(widening * p.slack())
	}
	index := newTree(boxes)
	for i, a := range parts {
		index.search(boxes[i], &steps, func(j int) bool {
			if b := parts[j]; a.region < b.region {
				p := newPair(a, b, &steps)
				if contact := p.contact(); contact != Apart {
					s.Meetings = append(s.Meetings, Meeting{int32(a.region), int32(b.region), contact})
					s.Tolerance = max(s.Tolerance, p.reach)
				}
			}
			return true
		})
	}
	if steps < 0 {
		return ErrTangled
	}
	slices.SortFunc(s.Meetings, func(m, n Meeting) int {
		return cmp.Or(cmp.Compare(m.A, n.A), cmp.Compare(m.B, n.B), cmp.Compare(n.Contact, m.Contact))
	})
	s.Meetings = slices.CompactFunc(s.Meetings, func(m, n Meeting) bool { return m.A == n.A && m.B == n.B })
	return nil
}

// slack is at least p's share of any tolerance.
func (p *part) slack() float64 { return max(p.step, noise*p.width) }
