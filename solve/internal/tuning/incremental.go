package tuning

// A search whose formula changes between calls.
const (
	ReleasedAtoms = 16 // of deactivated literals may stay in the search
	ReleasedWords = 32 // and one more for so many words of clauses and watch lists
)
