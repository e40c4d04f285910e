// Package tuning is the one table of the values that steer the searches. No
// change to them can make an answer wrong, only slower or faster to come.
//
// A share is a search's claim to work, relative to the others on its scheduler.
// Values typed by ms or line are work, in ticks.
package tuning

import "github.com/skewball/skewball/solve/internal/work"

const ms, line = work.Millisecond, work.CacheLine

// Turns start short, so that easy input ends at once, and grow until meeting at
// their ends costs the threads little.
const (
	TurnDivisor          = 16      // a turn is the work so far over this, within the limits below
	ShortestTurn         = ms      // on a formula
	LongestTurn          = 40 * ms // on a formula
	ShortestColoringTurn = ms / 5  // of a coloring method
	LongestColoringTurn  = 20 * ms // of a coloring method
	ComponentTurn        = 50 * ms // before an equal component; most end in one, so few hold memory at once
	Spins                = 1 << 22 // looks at a gate, about 1 ms, before a thread in lockstep sleeps
	SoloWork             = 10 * ms // before further threads get a copy of a search; most formulas end sooner
	MaxCopiedLiterals    = 1 << 28 // in all those copies: some gigabytes
	EagerTurnDivisor     = 100     // shortens the turns under Options.Eager
	EagerConflictScale   = 0.002   // and the CDCL intervals below
	ChunkNodes           = 1 << 14 // in the balls, boxes or walks that a thread takes at once
	ClusterChunkNodes    = 1 << 22 // in a chunk of a solve.Sweep: a fraction of a second
)

// The bulk of a formula.
const (
	BulkSpread       = 0.55 // the most deviation in degree over the mean, if even; 3-SAT has 0.28, circuits 1 and more
	BulkStrays       = 4    // longer constraints that a uniform formula may have
	BulkVarsPerStray = 50   // and one more for so many variables
)

// Shares in the portfolio. Uniform formulas are those of even degrees whose constraints
// nearly all have one length, where CDCL finds little to reuse.
const (
	CDCLShare  = 1        // always
	SweepShare = 1        // once the others have spent the least that a sweep can cost
	SpareShare = 1.0 / 32 // of a search that seems not to suit the formula

	LookaheadUniformShare = 24      // on uniform formulas, unless hopeless
	LookaheadUniformNear  = 16      // times the work so far: with less left, that share is for each thread
	LookaheadHopeless     = 1e14    // ticks left, some days: only a lucky solution could end the tree
	LookaheadNearShare    = 8       // on other formulas, when the end is near
	LookaheadNear         = 4       // times the work so far: with less left, it is
	LookaheadFarShare     = 1       // on trial, or when the end is in sight
	LookaheadFar          = 64      // times the work so far: with less left, it is
	LookaheadTrial        = 30 * ms // enough for a first estimate of what is left
	LookaheadBriefTrial   = 5 * ms  // in its place, when CDCL has clauses that break symmetry

	WalkFirstShare = 5         // of probSAT on uniform formulas
	WalkPatience   = 5000 * ms // how long that lasts; parity constraints look uniform too
	WalkLaterShare = 1         // and after that
	WalkOtherShare = 1.0 / 64  // on other formulas, if even or of more than two colors
	WalkSetUp      = 20        // ticks a literal; it waits until its share has paid for them

	DDFWShare    = 1.0 / 3   // of the weighting walk while it closes in, and otherwise the spare one
	DDFWClose    = 20        // the most violations that count as close
	DDFWPatience = 8         // times the work that its best took: after that it has stalled
	DDFWDelay    = 1000 * ms // formulas that end sooner never pay more than the spare share
)

// Structure in a CNF: choices, XORs and pigeonholes.
const (
	ParityShare       = 1.0 / 64  // unless most of the formula is XORs
	CountingShare     = 1.0 / 256 // throughout
	OneHotHeadStart   = 250       // ticks a literal, for reading an encoding and coloring its graph
	RecoveredShare    = 8         // of a search of a graph, or of what elimination has left
	RecoveredPatience = 2000 * ms // how long that lasts
	RecoveredCSPShare = 1         // of a search of a CSP that is no graph, if it suits look-ahead

	ChoicesPerStray = 50 // clauses that fit an encoding, for each that does not
	ChoicePadding   = 4  // the most atoms of the CSP, over the variables of the CNF
	StrayClauses    = 64 // and so many more, which an edge with a clause missing leaves

	CountingWork           = 100 * ms // for one choice of pigeons and holes
	CountingWorkPerLiteral = 100      // and this much more
	HoleReach              = 64       // literals of a counter, passed in looking for the next member of a hole
	MostCapacity           = 3        // of a hole

	ParityEntries   = 1 << 25  // the most that elimination writes into rows, at 8 bytes each
	ParityShrinkage = 2        // what it leaves is solved if it has this many times fewer clauses
	ParityProofWork = 100 * ms // for it, where it must finish before any other search starts
)

// CDCL. Intervals are in conflicts, and grow with each round.
const (
	ReduceInterval   = 1000 // between reductions of the learned clauses
	RephaseInterval  = 1000 // between rephasings, in stable mode
	VivifyInterval   = 1000 // between vivifications
	SimplifyInterval = 2000 // between calls of package simplify
	FirstModeSwitch  = 1000 // the work that these conflicts took measures all later modes

	RephaseWalkDivisor = 32        // a walk from the phases takes the work since the last one over this
	CollectWord        = 50 * line // of search, for each word of clauses and watch lists, between two collections of them all
	LuckyWord          = 4 * line  // the most work of a lucky pass, for each word of clauses and watch lists

	RestartInterval = 20   // the fewest conflicts between restarts by glue
	RestartMargin   = 1.1  // such a restart is due when the fast average is this many times the slow
	FastGlueWindow  = 33   // conflicts in the fast average
	SlowGlueWindow  = 1e5  // and in the slow one
	LubyUnit        = 1024 // conflicts in the shortest run of the Luby sequence
	LubyLimit       = 1024 // the longest run, in those units
	ActivityDecay   = 0.95 // of VSIDS scores, at each conflict

	Tier1Glue     = 2   // learned clauses up to this glue stay for 31 reductions after a use
	Tier2Glue     = 6   // and up to this for two
	ReduceKeep    = 8   // one in this many of the others survives a reduction
	MinimizeDepth = 200 // of recursion in clause minimization
	ExportGlue    = 3   // only clauses this good are worth another thread's propagation
	ExportSize    = 30  // and this short

	VivifyTier1       = 60             // thousandths of the search's work, for vivifying tier 1
	VivifyTier2       = 100            // for tier 2
	VivifyIrredundant = 30             // for the formula's own clauses
	VivifyMinSearch   = 100_000 * line // the least work that those are taken of
)

// Simplification of Boolean formulas.
const (
	SimplifyEarlyWork  = 100_000 * line    // the first comes early after this much search
	SimplifyEarlyWord  = 10 * line         // plus this for each word of clauses and watch lists
	SimplifyMinWork    = 10_000_000 * line // the least budget
	SimplifyDivisor    = 8                 // the usual one is the search's work since the last, over this
	EliminateSlack     = 16                // the most clauses that one elimination comes to add
	EliminateOccurs    = 1000              // a variable in more clauses stays
	EliminateResolvent = 100               // and one that gives a longer resolvent
	GateClauseSize     = 5                 // the longest clause of a gate found by truth table
	GateOccurs         = 64                // the most clauses of a variable tried for that
	SubsumeSize        = 100               // longer clauses rarely repay the comparisons
	SubsumeOccurs      = 1000              // nor do longer occurrence lists
)

// Simplification by the structure of a Boolean formula.
const (
	CongruenceFirstWords = 1 << 22   // the most words of clauses whose gates are matched before the search
	CongruenceWord       = 50 * line // the most work for each word
	CongruencePartners   = 8         // triples with two atoms in common that each is tried with

	EnvironmentAtoms     = 32      // the most in an environment of SAT sweeping, at first
	EnvironmentDoublings = 4       // of that, one after each pass over the formula
	EnvironmentClauses   = 4       // the most for each of those atoms
	EnvironmentConflicts = 100     // the most for one question about it
	EnvironmentLeast     = ms      // work for environments in one simplification
	EnvironmentDivisor   = 64      // plus the search's work since the last, over this
	EnvironmentReward    = ms / 4  // plus this for each atom that is fixed or replaced
	EnvironmentCredit    = 20 * ms // but rewards do not pile up beyond this

	FactorSize     = 5          // the longest clause that variable addition factors
	FactorSample   = 32         // of a literal's clauses name the candidates, if it has many
	FactorMatches  = 1 << 20    // the most clauses considered for one new variable
	FactorWalkSize = 100        // the longest clause that counts in breaking a tie
	FactorLeast    = ms         // work for variable addition in one simplification
	FactorDivisor  = 128        // plus the search's work since the last, over this
	FactorReward   = 200 * line // plus this for each clause saved
)

// The local search that weighs constraints.
const (
	DDFWWeight       = 200  // of each constraint at first
	DDFWBold         = 5    // a donor gives its weight over this
	DDFWGentle       = 25   // or, in every other spell, over this
	DDFWSpell        = 5000 // ticks a literal, at least, from one fresh start to the next
	DDFWSpellDivisor = 8    // later it is the work so far over this
	DDFWStray        = 0.1  // how often weight comes from anywhere, and not from a neighbor
	DDFWTries        = 64   // to find a constraint there that has its first weight
	DDFWSample       = 128  // the most violated constraints that a step looks at
	DDFWSetUp        = 35   // ticks a literal
)

// Look-ahead, and splitting into cubes.
const (
	LookaheadBits      = 1000    // the largest n·log₂d, unless any search would refute the formula
	LookaheadVars      = 1 << 11 // with those in stray constraints or none, which dilute the weights
	LookaheadLiterals  = 1 << 20 // keeps a node to some milliseconds
	LookaheadCopied    = 1 << 20 // literals in a thread's copies of the formula, beyond two
	LookaheadTightness = 0.6     // the least; random 3-SAT has 0.8 at its threshold, and looser ones are for a walk
	ShortestRound      = ms / 8  // between two meetings of threads, while some run out of work
	LongestRound       = 8 * ms  // and while none does
	ProbePasses        = 30      // the most passes over the constraints at a node
	ProbeStragglers    = 1       // passes also end when only so many probes still propagate
	Tightening         = 4.5     // how much more a constraint weighs than one a literal longer
	LongestWeighed     = 12      // longer constraints are too loose to count
	SlightPressure     = 0.1     // of an atom in no constraint
	ExclusionScore     = 3       // scales what ruling out one of several colors adds to a probe's score

	SplitWork        = 5000 * ms // for looking ahead; beyond it, cubes branch on variables ranked before
	SplitLiterals    = 1 << 22   // the most that are looked at, of a larger formula
	SplitPatience    = 50        // how far a chain of implications is followed
	SplitReserve     = 24        // how many variables a cube ranks for that blind branching
	SplitFreedomBits = 100       // halvings of its share that make up for a cube losing all freedom
)

// Symmetry.
const (
	AutomorphismDeadEnds = 1000 // end the search for one automorphism

	SymmetryLiterals   = 1 << 21  // the most in a formula whose symmetry is sought
	SymmetrySetUp      = 20       // ticks a literal; the search waits until its part has paid for them
	SymmetryPart       = 1.0 / 54 // of all work, at most, until a symmetry is found
	SymmetryShare      = 1        // while it is owed work, and after that find
	SymmetryPatience   = 600 * ms // how long that lasts
	SymmetryLaterShare = 1.0 / 4  // and after that
	SymmetryStepWork   = 400 * ms // for finding generators, and again for their structure
	SymmetryStepEdge   = 500      // and this much more for each end of an edge of the formula's graph
	LeastMoved         = 0.25     // of the variables; a symmetry of fewer is left alone
	LeastSymmetryBits  = 1.5      // and a group of two, which could at best halve the work

	BrokenTrial      = 200 * ms // of CDCL with breaking clauses; most that they help end sooner
	BrokenTrialShare = 4        // during that
	BrokenPart       = 0.75     // of CDCL's share after that; the rest stays with the plain formula

	SymmetryUniformFactor = 4 // on those first shares, where look-ahead and the walk claim far more than CDCL

	TiedBlocks             = 200    // orbits that are ordered by their clauses with the earlier ones
	TyingClause            = 8      // the longest that counts for that
	SwapComparisons        = 200    // variables compared, for a swap of two rows
	ProductComparisons     = 50     // and for another symmetry
	BrokenProducts         = 100    // the most of those for one variable of the order
	BreakingClauses        = 20_000 // the most in all
	EdgesPerBreakingClause = 2      // and one more for so many ends of edges

	GraphSymmetryWork  = 20 * ms // for the automorphisms of a graph to color, and their clauses
	GraphSymmetryDelay = 4       // times that passes first
	LeastAutomorphisms = 7       // beside the identity; fewer do not repay a new start
	PrefixClauses      = 200     // the most for one of them
)

// Shares of the coloring methods. One that fades is halved after the work given.
const (
	DSATURShare     = 100       // ends after one pass
	ExtractionShare = 2         // ends after five
	CliqueShare     = 2         // fades
	MycielskiShare  = 1         // fades
	MatchingShare   = 1         // fades
	FractionalShare = 2         // fades
	QuickFade       = 50 * ms   // for methods that mostly succeed at once or not at all
	TightFade       = 200 * ms  // for the linear program, with the bounds within a tenth
	SlowFade        = 1000 * ms // for it otherwise, and for local searches
	LeastFade       = 1.0 / 16  // what is left of any share at worst

	WeightingShare = 1   // of the conflict optimizer
	TabuShare      = 0.4 // of PartialCol
	TabuColShare   = 0.3 // of TabuCol on its own
	HEADShare      = 0.6 // of the memetic search
	LeaderFactor   = 6   // for the local search that found the best coloring
	FollowerFactor = 0.5 // the others fade to this
	StallWork      = 200 // ticks × vertices × edges without progress, on the last palette, halve their shares

	WideGap          = 2  // colors between the lower bound and the target, beyond which the gap is wide
	WideGapDivisor   = 8  // or the target over this, if that is more
	HEADClosingShare = 16 // is added while the gap is wide and the memetic search closes in
	HEADAskedShare   = 96 // in its place, when any coloring with the given palette will do
	HEADClose        = 8  // the most clashes that count as close
	HEADPatience     = 2  // times the generations that its fewest took: after that it has stalled

	ExactLastShare = 1.5 // of the portfolio, when one palette is left
	ExactShare     = 2   // otherwise; fades
	ExactGapShare  = 0.5 // added to that, over the number of further palettes
)

// Graphs that are given as groups, and star colorings.
const (
	GroupWork  = 20      // ticks without a better coloring for each pair in a group, before the edges are listed
	GroupPairs = 1 << 27 // the most pairs that count for that
	EdgeWork   = 20_000  // ticks more for each vertex of a line graph

	OverfullShare   = 2 // fades
	KempeShare      = 8 // fades
	RecoloringShare = 1 // fades
	EvictionShare   = 1 // of the local search on groups, or for a star coloring
)

// Branch and price.
const (
	BranchingShare = 8           // with one palette left, and divided among more
	BranchingFade  = 20_000 * ms // of work that the whole tree is expected to take halve that
	LeastDone      = 1.0 / 64    // of a tree counts as done in that estimate
	GapFactor      = 2           // times the squared colors from the fractional bound to the palette divide the share, if above 1

	RegionShare    = 1 // for a graph that is too large or sparse as a whole; fades
	PromisingShare = 4 // while a region's weights suggest a higher bound and the gap is not wide

	RegionOrder     = 800      // vertices, beyond which a region stops growing
	FewestNewcomers = 24       // that a region takes in at a move
	MostNewcomers   = 200      // which it comes to
	RegionSteps     = 30       // of the proximal method between two moves, on the first tours
	RegionWork      = 300 * ms // and the most work for them
	RegionStays     = 8        // further moves while it is promising
	RegionPatience  = 20       // proximal steps without use, after which a set does not move along

	BranchingOrder = 400     // the most vertices; each merge on a path keeps a matrix of their square
	PoolSets       = 1 << 18 // the most independent sets
	TreeWeights    = 1 << 25 // and the most weights in a witness
	PathBytes      = 1 << 28 // and the most memory for the programs on a path
	SettlingSteps  = 150     // of the proximal method, before its weights price the sets
	SimplexSteps   = 100     // for each vertex, after which a node's program counts as stuck
	FixingDivisor  = 16      // a node's weights are kept if they drop one in so many sets

	Trials        = 4   // pairs that are tried before a split
	GapTrials     = 12  // and this many more for each color that the objective lacks
	TrialSteps    = 16  // of the simplex method, for each branch of a pair
	CoreSets      = 4   // for each vertex, on which these are taken
	TrialOptimism = 1.1 // times the mean gain is expected of a pair that was never tried
)

// The coloring methods.
const (
	ExactAtoms      = 1 << 22  // the most vertices × colors for the portfolio, at about 100 bytes each
	LocalAtoms      = 1 << 24  // and for a local search, at 8 bytes each
	DenseOrder      = 2500     // the most vertices for methods that work on the complement
	DenseDensity    = 0.3      // the least density for them: only small independent sets can be searched exactly
	DenseAnyway     = 100      // vertices up to which any density will do
	MethodCopies    = 252      // the most copies of methods for further threads
	RainbowLemmas   = 1 << 19  // the most proof steps for cliques that show every color
	ShrinkWork      = 400 * ms // for making a refuted subgraph smaller
	MycielskiWork   = 50 * ms  // for tries at a Mycielski subgraph; a success earns four times as much
	StrayTries      = 16       // at the layers of a Mycielski subgraph amid stray edges
	StrayApexes     = 16       // vertices of the highest degree that are tried as its apex
	FewStrays       = 4        // edges may be cut from its base
	StrayDivisor    = 2        // and its vertices over this
	MatchingWork    = 2 * ms   // for Hall sets in the opening, beside a linear pass
	WeightingPace   = 2        // one in so many fruitless steps adds weight, in half of the symmetric searches
	TabuPace        = 200      // in the others, and in the tabu method
	FewestSteps     = 256      // of a local search, between two looks at the bounds
	MostSteps       = 1 << 15  // which it comes to on a hard palette
	HEADCycle       = 10       // generations between two returns of an elite
	HEADColorSteps  = 130      // tabu steps for each child, times the colors
	HEADVertexSteps = 2        // or times the vertices, if that is more
	HEADFirstDepth  = 1.0 / 8  // the part of them that the first generation takes
	HEADRamp        = 150      // generations in which that part grows by one
	HEADStall       = 1000     // generations without fewer clashes, after which it starts over
	HEADDeepest     = 1 << 28  // the most that the steps for each child come to
	DriftPace       = 2        // one in so many steps of TabuCol on its own tries to drift
	DriftReach      = 512      // vertices that such a step looks at
	TabuColDensity  = 0.04     // from which it counts neighbors on the graph's matrix
	ProgramPasses   = 10       // over the known independent sets, in a step of the linear program
	ProgramPatience = 500      // proximal steps for which an unused set is kept
	ProgramSlack    = 0.02     // by how much a new set may outweigh the known ones, with weights still steady
	PricingColumns  = 50       // the most sets that one exact search adds
	PricingRange    = 8        // times the weight of its first vertex is the most that a vertex of that search has
	PricingRestart  = 40       // steps between fresh starts of the tabu search for sets

	SolverCliqueWork = 200 * ms // for the clique whose colors a caller's solver gets fixed
	AscentLimit      = 500 * ms // on that solver's first try going up the palettes, as time
	DescentLimit     = 250 * ms // and going down
	LimitGrowth      = 4        // after each try that takes too long
	AscentShare      = 1        // with DescentShare, makes the two directions alternate
	DescentShare     = 0.4      // a little under the ratio of the limits
)
