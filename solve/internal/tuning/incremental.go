package tuning

// A search whose formula changes between calls.
const (
	ReleasedAtoms = 16      // of deactivated literals may stay in the search
	ReleasedWords = 32      // and one more for so many words of clauses and watch lists
	PoolDoubling  = 1 << 22 // watches, up to which a full pool doubles; a larger one grows by less

	IncrementalSimplifyWord = 25 * line // of search for each word of clauses and watch lists, before a simplification
	IncrementalSweepDivisor = 64        // SAT sweeping gets at most the search's work over this
)
