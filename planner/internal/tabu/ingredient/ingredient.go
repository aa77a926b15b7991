// Package ingredient lets the linker switch parts of the search off, to measure them.
package ingredient

import (
	"slices"
	"strings"
)

// without names ingredients to switch off, with commas. It is set only by the
// linker, to measure what each is worth; docs/method.md has the command.
var without string

// Each is true unless it is switched off.
var (
	Tabu       = uses("tabu")      // cut links may not come straight back
	Descent    = uses("descent")   // improve around each recreate
	Reroot     = uses("reroot")    // any site of a piece may become its top
	Slides     = uses("slides")    // try links beside the long ones
	Trunks     = uses("trunks")    // open and move trunks in one step
	Pool       = uses("pool")      // recombine the branches seen
	Exact      = uses("exact")     // also by branch and bound
	Restarts   = uses("restarts")  // start afresh when a campaign stalls
	Frequency  = uses("frequency") // and then ban links that earlier campaigns ended with
	OwnPenalty = uses("penalties") // a penalty for each switch, not one for all
	WholeHubs  = uses("wholehubs") // regions keep a switch's branches together
)

func uses(ingredient string) bool { return !slices.Contains(strings.Split(without, ","), ingredient) }
