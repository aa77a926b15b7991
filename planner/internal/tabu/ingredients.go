package tabu

import (
	"slices"
	"strings"
)

// without names ingredients to switch off, with commas. It is set only by the
// linker, to measure what each is worth; docs/method.md has the command.
var without string

var (
	useTabu       = uses("tabu")      // cut links may not come straight back
	useDescent    = uses("descent")   // improve around each recreate
	useReroot     = uses("reroot")    // any site of a piece may become its top
	useSplice     = uses("splice")    // paste into a link
	useTrunks     = uses("trunks")    // open and move trunks in one step
	usePool       = uses("pool")      // recombine the branches seen
	useRestarts   = uses("restarts")  // start afresh when a campaign stalls
	useOwnPenalty = uses("penalties") // a penalty for each switch, not one for all
	useWholeHubs  = uses("wholehubs") // regions keep a switch's branches together
)

func uses(ingredient string) bool { return !slices.Contains(strings.Split(without, ","), ingredient) }
