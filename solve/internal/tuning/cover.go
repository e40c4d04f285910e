package tuning

// Colorings by exact cover, symmetric colorings, and weights from a coloring's classes.
const (
	EasyWork = 30 * ms // on a component, before any of these methods starts

	TilingTrialShare     = 0.5       // of exact cover, until it has spent what its test of tightness may take
	TilingShare          = 48        // after that; fades
	TilingFade           = 5000 * ms // by half
	TightnessWork        = 10 * ms   // for that test
	TightSlack           = 2         // vertices that classes of the greatest size may have to spare, in all
	FavoredOrder         = 4         // a group's share is the cube of its order, or of this
	TileBytes            = 1 << 27   // the most for one group
	MostLimits           = 32        // cliques a little smaller than the palette, whose misses are counted
	LimitSlack           = 3         // the most by which they are smaller
	DiveWork             = 4 * ms    // for the first dive; each later one has half as much again
	DiveDivisor          = 8         // a step of a dive takes that over this
	ListingFactor        = 32        // times a dive's work may go into listing all tiles instead
	ListingTrial         = 64        // a listing judges its progress after its allowance over this
	ScalingPasses        = 12        // over the orbits, to tell how likely each tile is
	LikelyBranchDivisor  = 8         // the first search of the tiles tries only one in so many branches
	FewestLikelyBranches = 8         // but at least these

	SubgroupTries   = 200  // at small groups of automorphisms
	MostSubgroups   = 24   // that are kept
	MostNormalizers = 4    // generators that may save listing the images of a tile
	MostOrbits      = 0.75 // for each vertex; a group that leaves more saves too little

	SymmetricShare      = 1        // of the local search on orbits
	SymmetricWays       = 32       // pairs of a group and a palette that start a try
	SymmetricAtoms      = 1 << 23  // the most orbits × colors of them all, at 12 bytes each
	SymmetricEffort     = ms / 2   // for each of them in the first round, doubled after each failed try
	MostSymmetricEffort = 200 * ms // up to this

	ClassWeightsTries      = 64        // of first-fit at a heavy set, before an exact search
	ClassWeightsTrialShare = 4         // of an attempt at first
	ClassWeightsTrial      = 10 * ms   // how long that lasts
	ClassWeightsShare      = 400       // after that; fades
	ClassWeightsFade       = 5000 * ms // by half
)
