// Package ingredient lets the linker switch parts of the search off, to measure them.
package ingredient

import (
	"slices"
	"strings"
)

// without names ingredients to switch off, with commas. It is set only by the
// linker, to measure what each is worth; docs/method.md has the command.
var without string

var (
	Tabu       = uses("tabu")      // cut links may not come straight back
	Descent    = uses("descent")   // improve around each recreate
	Reroot     = uses("reroot")    // any site of a piece may become its top
	Splice     = uses("splice")    // paste into a link
	Trunks     = uses("trunks")    // open and move trunks in one step
	Pool       = uses("pool")      // recombine the branches seen
	Restarts   = uses("restarts")  // start afresh when a campaign stalls
	OwnPenalty = uses("penalties") // a penalty for each switch, not one for all
	WholeHubs  = uses("wholehubs") // regions keep a switch's branches together
)

func uses(ingredient string) bool { return !slices.Contains(strings.Split(without, ","), ingredient) }
