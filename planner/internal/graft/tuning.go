package graft

// The work at effort 1. A unit takes some tens of nanoseconds.
const (
	mostTiny             = 10 // sites
	tinyWork             = 2e6
	leastWork            = 20e6
	workPerCentre        = 2e6
	usualMostWork        = 200e6
	workPerCentreInTown  = 130e3
	mostTownWork         = 1.5e9
	workPerCentreInCity  = 60e3 // more gains under 0.01%
	workPerCentreInFocus = 400e3
	sideBySideWork       = 2.5 // times as much, where links may share a street, as steps are dearer there
	mostSteinerWork      = 480e6
	workPerPair          = 20e3 // of a site and a switch, in a star
)

// A step.
const (
	usualCuts        = 8  // it cuts up to twice as many links, and mostly few
	trunkPercent     = 25 // of the steps, that are centred on the way from a site to its switch
	alongTreePercent = 20 // that cut along the tree, not around a place
	joinLoosePercent = 60 // that let a piece join another that is still loose
	waypointPercent  = 10 // that try a junction at a corner nearby
	mostNoise        = 0.25
	usualBlink       = 30
	sourceDoublings  = 8 // a piece is hung by one of its first 2, 4, 8… places
)

// Annealing. Temperatures are in typical links.
const (
	hottest = 0.2
	coldest = 0.004

	reweighWork   = 50000 // between two changes of the penalties
	leastReweighs = 400
	weightRise    = 1.1
	weightHaste   = 0.01 // is added to the rise, each time that an overload has stayed
	weightFall    = 0.9

	mostSmall    = 450 // centres, up to which a problem is annealed several times, not by a team
	restartCount = 4
	teamSize     = 4
	shiftWork    = 100 // for each vertex, between two copies of the tree
	leastShifts  = 30
	lenientShare = 0.85 // of a team's work, during which overloads may stay

	polishHottest = 0.015
	polishShare   = 0.3 // of the usual work
	hemmedPercent = 25  // of the sites, that are at a limit
)

// Opening and shutting. Temperatures are in typical build costs.
const (
	sitingShare   = 0.5 // of the work
	sitingHottest = 0.04
	sitingColdest = 0.0003
	secondPercent = 25  // of these steps, that take on a second switch
	mostSkipped   = 12  // nearer ports, in drawing one to open
	mostAttracted = 60  // branches
	descentTenths = 2   // of what was changed: the steps in one round of the descent
	descentHope   = 2.0 // it goes on while so many rounds like the last would make the step pay
)

// Values.
const (
	leastHoped = 50 // sites
	hopeFactor = 1.3
)

// Stars.
const (
	leastStar   = 20 // sites
	starPercent = 80 // of the links, that end at a switch
	locateShare = 0.8
	starHottest = 0.02
	starWeight  = 2.0
)

// Steiner trees.
const (
	generations  = 12
	stages       = 8 // of a run
	mostSeen     = 6 // the last stages, whose trees are crossed
	mostElders   = 8 // trees of earlier generations
	mostWidth    = 6
	breedHottest = 0.1
	rebelHottest = 0.6
	breedColdest = 0.01
)
