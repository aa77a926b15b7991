package graft

// The settings of the search. docs/method.md says how they were chosen.
const (
	hottest = 0.2   // the first temperature, in typical links
	coldest = 0.004 // the last

	usualCuts        = 12 // a step cuts up to twice as many links, and mostly few
	trunkPercent     = 25 // of the steps, that are centred on the way from a site to its switch
	alongTreePercent = 20 // that cut along the tree, not around a place
	joinLoosePercent = 60 // that let a piece join another that is still loose
	waypointPercent  = 10 // that try a junction at a corner nearby
	mostNoise        = 0.3
	usualBlink       = 30
	sourceDoublings  = 8 // a piece is hung by one of its first 2, 4, 8… places

	sitingShare     = 0.5 // of the work, that opens and shuts switches
	sitingTolerance = 1.0
	descentTenths   = 3
	descentHope     = 2.0

	weightRise = 1.1
	weightFall = 0.9

	mostSmall    = 450 // centres, up to which a problem is annealed several times, not by a team
	restartCount = 4
	teamSize     = 4
	shiftWork    = 100 // for each vertex, between two copies of the tree
)
