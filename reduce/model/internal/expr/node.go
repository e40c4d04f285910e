// Package expr is a model as its author wrote it: trees of expressions, and sets
// of integers. It gives them no meaning; the evaluator and the reduction each do.
package expr

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// MaxValue is the greatest magnitude of a constant or a variable.
	MaxValue = 1 << 60
	// MaxDepth bounds nesting, so that recursion cannot exhaust the stack.
	MaxDepth = 100_000
	// Any is the wildcard in the rows of a table.
	Any = math.MinInt64
)

// ErrOverflow marks a value that may be too large to compute with.
var ErrOverflow = errors.New("integer overflow: a value may lie beyond ±2^60")

// Op is the kind of a Node.
type Op uint8

// The comments give Args and what else an Op reads. Truth values are 0 and 1.
const (
	Const   Op = iota // Value
	Var               // Value is its index
	Linear            // terms; Weights
	Mul               // x, y
	Div               // x, y
	Mod               // x, y
	Pow               // x, y
	Abs               // x
	Min               // xs
	Max               // xs
	Element           // index, items
	NValues           // xs

	Not          // b
	And          // bs
	Or           // bs
	Xor          // bs
	Eq           // x, y
	Ne           // x, y
	Lt           // x, y
	Le           // x, y
	In           // x; Set
	AllDifferent // xs; Set has the exceptions
	Cardinality  // Split xs, values, as many counts
	LexLt        // Split xs, ys
	LexLe        // Split xs, ys
	Channel      // Split xs, ys
	Circuit      // successors
	Table        // xs; Rows
	Regular      // xs; Start, Final, Transitions
	NoOverlap    // for each axis, Split starts and Split lengths
	Cumulative   // starts, lengths, heights, the capacity

	mistake // err
)

// IsBool reports whether op gives a truth value, which is never undefined.
func (op Op) IsBool() bool { return op >= Not }

// Node is an expression. It does not change once it is in use.
type Node struct {
	Op    Op
	Depth int32
	Value int64
	Args  []*Node
	Owner *Problem // of its variables, if it has any
	*Data
}

// Data holds the constants of a Node.
type Data struct {
	Weights     []int64
	Set         Set
	Split       int
	Rows        [][]int64
	Start       int
	Final       []int
	Transitions []Transition
	err         error
}

// Transition is a step of an automaton.
type Transition struct {
	From  int
	Value int64
	To    int
}

// New returns op applied to args, or the first mistake among them.
func New(op Op, args ...*Node) *Node {
	n := &Node{Op: op, Args: args}
	for _, arg := range args {
		if err := arg.Err(); err != nil {
			return &Node{Op: mistake, Data: &Data{err: err}}
		}
		if n.Owner == nil {
			n.Owner = arg.Owner
		} else if arg.Owner != nil && arg.Owner != n.Owner {
			return Mistake("it mixes variables of two models")
		}
		n.Depth = max(n.Depth, arg.Depth+1)
	}
	if n.Depth > MaxDepth {
		return Mistake("it is nested more than %d deep", MaxDepth)
	}
	return n
}

// With gives a new node its constants.
func (n *Node) With(data *Data) *Node {
	if n.Op != mistake {
		n.Data = data
	}
	return n
}

// Mistake returns a node that stands for an error, as do all that are made of it.
func Mistake(format string, args ...any) *Node {
	return &Node{Op: mistake, Data: &Data{err: fmt.Errorf(format, args...)}}
}

// Err returns the mistake that n stands for, if any.
func (n *Node) Err() error {
	switch {
	case n == nil:
		return errors.New("it uses an Int or a Bool that was never set")
	case n.Op == mistake:
		return n.err
	}
	return nil
}

// Constant returns the constant v.
func Constant(v int64) *Node {
	if v < -MaxValue || v > MaxValue {
		return Mistake("the constant %d: %w", v, ErrOverflow)
	}
	return &Node{Op: Const, Value: v}
}

// Sum returns the sum of terms.
func Sum(terms ...*Node) *Node { return New(Linear, terms...) }

// WeightedSum returns the sum of weights[i]·terms[i].
func WeightedSum(weights []int64, terms []*Node) *Node {
	return Sum(terms...).With(&Data{Weights: weights})
}

var plusMinus = &Data{Weights: []int64{1, -1}}

// Difference returns x - y.
func Difference(x, y *Node) *Node { return Sum(x, y).With(plusMinus) }

// Weight returns the weight of term i of a sum.
func (n *Node) Weight(i int) int64 {
	if n.Data == nil {
		return 1
	}
	return n.Weights[i]
}

// Member returns whether x is in s.
func Member(x *Node, s Set) *Node { return New(In, x).With(&Data{Set: s}) }

// Problem is a whole model.
type Problem struct {
	Vars        []Variable
	Constraints []*Node
	Objective   *Node // nil if there is none
	Maximize    bool
}

// Variable is what a Problem knows of a variable.
type Variable struct {
	Domain Set
	Aux    bool
}

// NewVar adds a variable.
func (p *Problem) NewVar(domain Set, aux bool) *Node {
	p.Vars = append(Roomy(p.Vars), Variable{domain, aux})
	return &Node{Op: Var, Value: int64(len(p.Vars) - 1), Owner: p}
}

// Roomy doubles the room of a full slice. Append adds only a quarter to a long one, and so copies it far more often.
func Roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}
