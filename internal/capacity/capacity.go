// Package capacity stops a search whose tables outgrow their 32-bit indices.
//
// Tables grow deep inside loops that return no error, and an index that wrapped
// round would give a wrong answer. So Check panics, and each exported function that
// runs a search turns that into an error with Recover.
package capacity

import (
	"fmt"
	"math"
)

// Entries is the most that a table may hold. It leaves an index one bit for a tag.
const Entries = math.MaxInt32

// ceiling is above every limit, except in tests.
var ceiling int64 = math.MaxInt64

// Lower caps all limits until restore is called. It is for tests, while no search runs.
func Lower(limit int64) (restore func()) {
	ceiling = limit
	return func() { ceiling = math.MaxInt64 }
}

// Error says which table was full.
type Error struct {
	What  string // its entries
	Limit int64
}

func (e Error) Error() string {
	return fmt.Sprintf("the problem is too large: a search holds at most %d %s", e.Limit, e.What)
}

// Exceeded returns an Error if a table is to have more entries than its limit.
func Exceeded(what string, entries, limit int64) error {
	if limit = min(limit, ceiling); entries > limit {
		return Error{what, limit}
	}
	return nil
}

// Check panics with the Error of Exceeded.
func Check(what string, entries, limit int64) {
	if err := Exceeded(what, entries, limit); err != nil {
		panic(err)
	}
}

// Recover stores the Error of a Check in err, and must be deferred. Other panics go on.
func Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case Error:
		*err = cause
	default:
		panic(cause)
	}
}
