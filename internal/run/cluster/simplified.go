package cluster

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/atomicfile"
	"github.com/skewball/skewball/solve"
)

const (
	simplifiedFile      = "simplified.json"
	simplifiedProofFile = "simplified.drat"
	// A simplified formula is kept if at most so many in a hundred variables are left. One
	// that hardly shrinks, as a random one, would only lose its even shape.
	simplifiedPercent = 90
)

// simplified is what solve.Simplify made of a round's formula. Split from that, cubes
// branch on variables that matter, and do not each repeat the work.
type simplified struct {
	formula *csp.Formula
	proof   string // the hash of the steps that lead to it, if the run keeps proofs
}

// clauses is simplified.json. Its variables are those of the round's formula.
type clauses struct {
	Version int      `json:"version"`
	Clauses []string `json:"clauses"` // as in DIMACS, without the 0
}

func clausesOf(f *csp.Formula) clauses {
	c := clauses{Version: Version}
	var line []byte
	for constraint := range f.Expanded() {
		line = line[:0]
		for _, l := range constraint {
			line = strconv.AppendInt(append(line, ' '), int64(l.Var+1)*int64(1-2*l.Color), 10)
		}
		c.Clauses = append(c.Clauses, strings.TrimSpace(string(line)))
	}
	return c
}

func (c clauses) formula(vars int) (*csp.Formula, error) {
	f := csp.New(vars, 2)
	var constraint []csp.Literal
	for _, line := range c.Clauses {
		constraint = constraint[:0]
		for word := range strings.FieldsSeq(line) {
			x, err := strconv.ParseInt(word, 10, 32)
			if err != nil {
				return nil, err
			}
			l := csp.Literal{Var: csp.Var(x - 1)}
			if x < 0 {
				l = csp.Literal{Var: csp.Var(-x - 1), Color: 1}
			}
			constraint = append(constraint, l)
		}
		f.Add(constraint...)
	}
	return f, f.Err()
}

// simplify returns the formula to split. If that is not the round's own, it stores it and
// names it in p.
func (d *round) simplify(ctx context.Context, p *plan) (_ *csp.Formula, err error) {
	if d.run.Version < 2 || d.formula.Colors() != 2 {
		return d.formula, nil
	}
	o, hash := d.run.engine, sha256.New()
	var proof *atomicfile.File
	if d.run.Proofs {
		if proof, err = atomicfile.Create(d.path(simplifiedProofFile)); err != nil {
			return nil, err
		}
		defer proof.Discard()
		o.Proof = io.MultiWriter(proof, hash)
	}
	f, err := solve.Simplify(ctx, d.formula, o)
	if err != nil || 100*len(constrained(f)) >= simplifiedPercent*len(constrained(d.formula)) {
		return d.formula, err
	}
	if proof != nil {
		if err := proof.Commit(); err != nil {
			return nil, err
		}
		p.SimplifiedProof = fmt.Sprintf("%x", hash.Sum(nil))
	}
	p.Simplified, err = store(d.path(simplifiedFile), clausesOf(f))
	return f, err
}

// readSimplified returns the formula that p names, or nil if it names none.
func (d *round) readSimplified(files listing, p plan) (*simplified, error) {
	if p.Simplified == "" {
		return nil, nil
	}
	s := &simplified{proof: p.SimplifiedProof}
	var text bytes.Buffer
	if err := errors.Join(files.copy(&text, simplifiedFile, p.Simplified), s.copyProof(io.Discard, files)); err != nil {
		return nil, err
	}
	var stored clauses
	err := decode(text.Bytes(), &stored)
	if err == nil {
		s.formula, err = stored.formula(d.formula.Vars())
	}
	return s, err
}

// copyProof copies the steps that lead to s, if there are any.
func (s *simplified) copyProof(w io.Writer, files listing) error {
	if s == nil || s.proof == "" {
		return nil
	}
	return files.copy(w, simplifiedProofFile, s.proof)
}

// searchSimplified searches a cube of the simplified formula, and gives a solution of the
// round's own. A second, short search finds the variables that were taken away, so the
// directory need not keep what they were replaced by.
func (d *round) searchSimplified(ctx context.Context, cube solve.Cube, o solve.Options) (csp.Result, error) {
	found, err := solve.SearchCube(ctx, d.simplified.formula, cube, o)
	if err != nil || found.Status != csp.Sat {
		return found, err
	}
	var fixed solve.Cube
	for _, x := range constrained(d.simplified.formula) {
		fixed = append(fixed, solve.Branch{Var: x, Color: found.Assignment[x], Stays: true})
	}
	o.Proof = nil
	full, err := solve.SearchCube(ctx, d.formula, fixed, o)
	if full.Status == csp.Unsat {
		return csp.Result{}, fmt.Errorf("%w: a solution of the simplified formula is part of none of the input's", csp.ErrWrongAnswer)
	}
	full.Method, full.Stats = found.Method, full.Stats.Plus(found.Stats)
	return full, err
}

// constrained returns the variables that f says anything about.
func constrained(f *csp.Formula) (vars []csp.Var) {
	seen := make([]bool, f.Vars())
	for constraint := range f.Expanded() {
		for _, l := range constraint {
			if !seen[l.Var] {
				seen[l.Var], vars = true, append(vars, l.Var)
			}
		}
	}
	return vars
}
