package drat

// Atom returns the literal's Boolean variable, from 0.
func (l Literal) Atom() uint32 { return uint32(l >> 1) }

// Renamed logs for a search that numbers the Boolean variables its own way.
type Renamed struct {
	Log *Log
	// Original holds, for each of the search's variables, its positive literal
	// in the direct encoding.
	Original []Literal
	// Shared says that other searches write to the same proof. They rely on the
	// input's clauses, which DeleteInput then keeps.
	Shared bool
	buffer []Literal
}

// Restore returns l as a literal of the direct encoding.
func (r *Renamed) Restore(l Literal) Literal { return r.Original[l.Atom()] | l&1 }

// Add records a derived clause.
func (r *Renamed) Add(clause ...Literal) {
	if r.Log != nil {
		r.Log.Add(r.restoreAll(clause)...)
	}
}

// Delete records the deletion of a clause that this search added.
func (r *Renamed) Delete(clause ...Literal) {
	if r.Log != nil {
		r.Log.Delete(r.restoreAll(clause)...)
	}
}

// DeleteInput records the deletion of a clause that may be one of the input's.
func (r *Renamed) DeleteInput(clause ...Literal) {
	if !r.Shared {
		r.Delete(clause...)
	}
}

func (r *Renamed) restoreAll(clause []Literal) []Literal {
	r.buffer = r.buffer[:0]
	for _, l := range clause {
		r.buffer = append(r.buffer, r.Restore(l))
	}
	return r.buffer
}
