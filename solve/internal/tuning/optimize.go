package tuning

// Shares of the optimizer's tactics. Each has its least share, and its boost times its
// pace, which runs from 0 to 1.
const (
	LearningShare     = 1   // of plain CDCL below the best cost
	GuidedLeast       = 0.6 // of CDCL guided by the best solution
	GuidedBoost       = 3
	CoresLeast        = 0.35 // of the search for cores
	CoresBoost        = 4
	RaisingLeast      = 0.08 // of probing just above the lower bound
	RaisingBoost      = 1
	NeighborhoodLeast = 0.03 // of each kind of neighborhood
	NeighborhoodBoost = 1
	FavoriteFactor    = 8 // on several threads, for the tactics that one of them favors

	FullPace     = 0.03 // of the gap between the bounds, closed in one turn
	SolutionPace = 0.5  // the least for a turn that finds a better solution
	PaceMemory   = 0.6  // what is left of the pace after each of the tactic's turns
	FirstPace    = 0.3  // before its first
)

// Work in the optimizer. A pass is about what it takes to assign all variables once.
const (
	PassLiteral           = 6        // ticks of a pass for each literal
	LeastPass             = ms / 4   // and these more
	TurnPasses            = 4        // the shortest turn
	LongestOptimizingTurn = 100 * ms // unless that is more

	StartPasses = 200 // for completing a solution to start from
	BoundPasses = 16  // the least for a trial bound
	BoundFactor = 2   // and this times the work for the last solution

	CorePasses    = 12       // the least for a core, while other cores or lighter terms wait
	CoreDivisor   = 16       // or the work for all cores over this
	CoreTrial     = ms / 4   // for doing without a member of a core, or for raising its count
	TrialDivisor  = 8        // plus the work for the core over this
	ShrinkTrials  = 100      // the work of so many trials ends the shrinking of a core
	ObviousCore   = 8        // members; up to this a core that took no conflict is left as it is
	ObviousWork   = 300      // ticks for each assumption, in looking for more such cores
	CliqueWork    = 100 * ms // for finding the terms of which all but one must be paid, and again for grouping them
	CliqueEntries = 1 << 23  // the most pairs of such terms

	NeighborhoodPasses  = 20  // the least for a neighborhood
	NeighborhoodDivisor = 32  // or the work for all of its kind over this
	FirstFreed          = 0.2 // of the decisions
	MostFreed           = 0.9
	FreedGrowth         = 1.25    // after a neighborhood that was exhausted, and the inverse after one too hard
	NearbyLiterals      = 1 << 24 // the most in a formula whose neighborhoods follow its constraints
)

// The enumerator's backtracking search, beside a CDCL whose share is 1.
const (
	BacktrackingDelay    = 50 * ms // before it joins
	BacktrackingSetUp    = 200     // ticks more of delay for each literal
	BacktrackingLiterals = 1 << 24 // the most that it takes on
	BacktrackingShare    = 16      // while it leads; while CDCL does, the spare share; and else those of look-ahead
	BacktrackingLead     = 2       // a search leads with this many times the solutions for its work
	BacktrackingSample   = 32      // and with more than so many
	EagerEnumerationTurn = 300     // ticks, so that small formulas meet both searches
)

// The nearest solution. The ball search starts alone, as most repairs are small.
const (
	BallShare       = 1        // of the paper's ball search
	NearestShare    = 4        // of the optimizer
	NearestDelay    = 100 * ms // before it joins
	NearestSetUp    = 20       // ticks more of delay for each literal
	NearestLiterals = 1 << 24  // the most that it takes on: about a gigabyte
)
