package graph

import (
	"slices"

	"github.com/skewball/skewball/reduce/model/internal/expr"
)

// Cumulative is decomposed by times or by tasks, as by Schutt, Feydy, Stuckey and Wallace.

// Task uses Height from Start on, for Length.
type Task struct{ Start, Length, Height View }

// Resource is the arguments of a Cumulative.
type Resource struct {
	Tasks    []Task
	Capacity View
}

// NewResource takes the starts, the lengths, the heights and the capacity.
func NewResource(args []View) Resource {
	n := len(args) / 3
	r := Resource{Tasks: make([]Task, n), Capacity: args[3*n]}
	for i := range n {
		r.Tasks[i] = Task{args[i], args[n+i], args[2*n+i]}
	}
	return r
}

func (g *Graph) isEmpty(t Task) View { return g.Or(g.Is(t.Length, 0), g.Is(t.Height, 0)) }

func (g *Graph) end(t Task) View { return g.Sum(t.Start, t.Length) }

// ByTasks returns whether r is within its capacity whenever a task starts.
func (g *Graph) ByTasks(r Resource) View {
	return g.byTasks(r, func(int, int) bool { return false })
}

// byTasks takes it as given that some tasks are kept apart.
func (g *Graph) byTasks(r Resource, apart func(i, j int) bool) View {
	var within []View
	for i, t := range r.Tasks {
		g.Spend(len(r.Tasks))
		load := []View{r.Capacity.Neg(), t.Height}
		for j, u := range r.Tasks {
			if i != j && !apart(i, j) {
				running := g.And(g.Le(u.Start, t.Start), g.Le(g.end(u), t.Start).Not())
				load = append(load, g.If(running, u.Height, Const(0)))
			}
		}
		within = append(within, g.Or(g.Is(t.Length, 0), g.AtLeast(g.Sum(load...).Neg(), 0)))
	}
	return g.And(within...)
}

const (
	// mostTaskTimes bounds the pairs of a task and a time at which it may run, in all resources together.
	mostTaskTimes = 300_000
	// timesPerPair is how many of those cost as much as a pair of tasks.
	timesPerPair = 100
)

func (e *expansion) cumulative(r Resource) {
	for _, t := range r.Tasks {
		e.Require(e.Or(e.Is(t.Length, 0), e.Le(t.Height, r.Capacity)))
	}
	r.Tasks = slices.DeleteFunc(r.Tasks, func(t Task) bool { return e.isEmpty(t) == True })
	var windows []expr.Span
	var taskTimes float64
	for _, t := range r.Tasks {
		window := expr.Span{Lo: e.Min(t.Start), Hi: e.Max(e.end(t)) - 1}
		if window.Lo <= window.Hi {
			windows = append(windows, window)
			taskTimes += float64(window.Hi-window.Lo) + 1
		}
	}
	pairs, share := float64(len(r.Tasks)*len(r.Tasks)), mostTaskTimes/float64(e.resources)
	switch room := e.roomOf(r); {
	case room.isDisjunctive() && 2*pairs <= max(taskTimes, share):
		e.keepApart(r, room)
	case taskTimes <= max(2*pairs, min(timesPerPair*pairs, share)):
		e.byTimes(r, expr.Union(windows))
	default:
		e.keepApart(r, room)
		e.Require(e.byTasks(r, room.clash))
	}
}

// room says which tasks fit side by side. It is taken once, since keeping two tasks apart
// may narrow a domain, and so make a pair clash that has already been passed over.
type room struct {
	heights  []int64 // the least of each task, other than 0
	capacity int64
}

func (g *Graph) roomOf(r Resource) room {
	heights := make([]int64, len(r.Tasks))
	for i, t := range r.Tasks {
		heights[i] = g.Ceil(t.Height, 1)
	}
	return room{heights, g.Max(r.Capacity)}
}

// clash reports whether two tasks cannot fit side by side, unless one has no height.
func (r room) clash(i, j int) bool { return r.heights[i]+r.heights[j] > r.capacity }

// isDisjunctive reports whether no two tasks fit side by side.
func (r room) isDisjunctive() bool {
	r.heights = slices.Sorted(slices.Values(r.heights))
	return len(r.heights) < 2 || r.clash(0, 1)
}

// keepApart orders each two tasks that do not fit side by side.
func (e *expansion) keepApart(r Resource, room room) {
	for i, t := range r.Tasks {
		e.Spend(i)
		for j, u := range r.Tasks[:i] {
			if room.clash(i, j) {
				e.Require(e.Or(e.isEmpty(t), e.isEmpty(u), e.Le(e.end(t), u.Start), e.Le(e.end(u), t.Start)))
			}
		}
	}
}

func (e *expansion) byTimes(r Resource, times expr.Set) {
	ends := make([]View, len(r.Tasks))
	for i, t := range r.Tasks {
		ends[i] = e.end(t)
	}
	var load []View
	for time := range times.All() {
		e.Spend(len(r.Tasks))
		load = append(load[:0], r.Capacity.Neg())
		for i, t := range r.Tasks {
			if e.Min(t.Start) <= time && time < e.Max(ends[i]) {
				running := e.And(e.AtLeast(t.Start, time+1).Not(), e.AtLeast(ends[i], time+1))
				load = append(load, e.If(running, t.Height, Const(0)))
			}
		}
		e.Bound(e.Sum(load...), -Limit, 0)
	}
}
