package cluster

import (
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/solve"
)

const (
	planFile     = "plan.json"
	solutionFile = "solution"
	wholeFile    = "whole"
	piecePrefix  = "piece-"
)

// A round is the search of one formula, in pieces that are dealt out to parts.
type round struct {
	run      *Run
	name     string    // of its folder
	question *question // for a graph
	toBeat   *int64    // for an objective, once there is a solution

	// Only the open round has both: past ones of an objective are not encoded again.
	formula     *csp.Formula
	fingerprint func() string // the whole search does not wait for it

	// Set by load and prepare.
	id         string // the plan's hash
	pieces     int
	cubes      []solve.Cube
	simplified *simplified  // if set, the cubes are of this
	sweep      *solve.Sweep // in place of cubes
}

// newRound returns a formula's round, or a graph's for that many colors.
func (r *Run) newRound(colors int) *round {
	if r.reduced != nil {
		return &round{run: r, name: searchFolder, formula: r.reduced.Formula}
	}
	q := r.newQuestion(colors)
	return &round{run: r, name: roundPrefix + strconv.Itoa(colors), question: q, formula: q.formula()}
}

// solvedBy reports whether a is what the round looks for.
func (d *round) solvedBy(a csp.Assignment) bool {
	if d.toBeat != nil {
		return d.run.beats(a, *d.toBeat)
	}
	return d.formula.Check(a) == nil
}

// list returns the round's files as they are now.
func (d *round) list() listing { return d.run.list(d.run.dir).within(d.name) }

func (d *round) path(elements ...string) string {
	return d.run.path(d.name, filepath.Join(elements...))
}

func partFolder(part int) string { return "part-" + strconv.Itoa(part) }

func pieceFile(piece int) string {
	if piece == whole {
		return wholeFile
	}
	return piecePrefix + strconv.Itoa(piece)
}

func (d *round) piecePath(piece int) string {
	if piece == whole {
		return d.path(wholeFile)
	}
	return d.path(partFolder(d.partOf(piece)), pieceFile(piece))
}

// partOf deals the pieces out in turn, starting each pass one part later, so
// that no part always gets the same corner of similar subtrees.
func (d *round) partOf(piece int) int { return (piece + piece/d.run.Parts) % d.run.Parts }

// piecesOf is the inverse of partOf.
func (d *round) piecesOf(part int) (pieces []int) {
	parts := d.run.Parts
	for pass := 0; pass*parts < d.pieces; pass++ {
		if piece := pass*parts + (part+parts-pass%parts)%parts; piece < d.pieces {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// subject names the round in messages.
func (d *round) subject() string {
	if d.toBeat != nil {
		return fmt.Sprintf("the search for a better objective than %d", *d.toBeat)
	}
	if d.question == nil {
		return "the search"
	}
	return fmt.Sprintf("the search for %d colors", d.question.Colors)
}

// count words a number of pieces.
func (s settings) count(n int) string {
	noun := "cube"
	if s.sweeps() {
		noun = "range"
	}
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
