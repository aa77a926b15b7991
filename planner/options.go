package planner

import (
	"errors"
	"fmt"
	"time"

	"github.com/spanform/spanform/planner/network"
)

// Method names a search.
type Method string

// The methods. The last three are those of Girard, Sansò and Dadjo, "A Heuristic
// Method for Discrete Capacity Tree Access Network Design" (2001).
const (
	Tabu Method = "tabu" // the default, and the best at every size
	HE   Method = "he"   // every cut and paste, with random tenures
	HP   Method = "hp"   // whole subtrees only, with a FIFO tabu list
	HPD  Method = "hpd"  // HP with diversification
)

// The limits of [Options].
const (
	MinEffort   = 0.01
	MaxEffort   = 10_000
	MaxWriteOff = 100
)

// Options steers [Solve]. The zero value searches for a new network with the
// default method.
type Options struct {
	Method Method  // empty means Tabu
	Seed   int64   // the same problem, options and seed give the same design
	Effort float64 // multiplies the work done; zero means 1
	// TimeLimit ends the search early with the best design so far. Zero means none.
	TimeLimit time.Duration

	// Baseline is the network that stands today, or nil.
	Baseline *Baseline
	// WriteOff is the share of today's price that is lost on a baseline link or channel
	// that is given up. At 1, the command line's default, the objective is the spend.
	WriteOff float64
	// MaxChanges caps the baseline links removed, not counting those that the
	// problem rules out. Nil means no cap.
	MaxChanges *int
	// Reoptimize searches the whole network, not just around what changed.
	Reoptimize bool

	Paper PaperOptions
	// Progress, if set, is called now and then, by one goroutine at a time.
	Progress func(Progress)
	// Warn, if set, is called before the search with each warning that holds for the baseline.
	Warn func(Cause)
}

func (o *Options) validate() error {
	switch {
	case o.Method != Tabu && o.Method != HE && o.Method != HP && o.Method != HPD:
		return fmt.Errorf("there is no method %q; use tabu, he, hp or hpd", o.Method)
	case !(o.Effort >= MinEffort && o.Effort <= MaxEffort):
		return fmt.Errorf("the effort is %v; it must be from %v to %v", o.Effort, MinEffort, MaxEffort)
	case !(o.WriteOff >= 0 && o.WriteOff <= MaxWriteOff):
		return fmt.Errorf("the write-off is %v; it must be from 0 to %v", o.WriteOff, MaxWriteOff)
	case o.TimeLimit < 0 || o.MaxChanges != nil && *o.MaxChanges < 0:
		return errors.New("the time limit and the cap on changes cannot be negative")
	}
	return nil
}

// Baseline is a design to start from. Its nodes go by the names that they have
// in the new problem. It need not be feasible or complete there, and only the
// ends, ports, channels, costs and routes of its links matter.
type Baseline struct {
	Design network.Design
	// Problem is the one that Design was made for, or nil if that is not known.
	// It tells the search where to look.
	Problem *network.Problem
}

// PaperOptions holds the parameters of HE, HP and HPD. Zero picks the default.
type PaperOptions struct {
	Penalty     float64 // α, in currency for each unit of overload
	TenureMin   int     // HE: the shortest time that a link stays tabu
	TenureMax   int     // HE: the longest
	ListLength  int     // HP and HPD: the length of the FIFO tabu list
	FatherLimit int     // HPD: the changes of father after which a site is frozen
}

// Progress is a report from a running search.
type Progress struct {
	Done     float64      // share of the work, from 0 to 1
	Feasible bool         // whether Best is set
	Best     network.Cost // of the best feasible design so far
}
