// Package paper holds the three tabu searches of Girard, Sansò and Dadjo, "A
// Heuristic Method for Discrete Capacity Tree Access Network Design" (Les
// Cahiers du GERAD G-2001-17). Section numbers in comments are the paper's.
//
// Start with [Search]. docs/paper-methods.md gives the reason for each choice
// that the paper leaves open.
package paper

import (
	"context"
	"errors"
	"fmt"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// Method names one of the searches.
type Method string

// The methods.
const (
	HE  Method = "he"  // 3.2: every cut and paste, with random tenures
	HP  Method = "hp"  // 3.3: whole subtrees only, with a FIFO tabu list
	HPD Method = "hpd" // 3.3.3: HP with diversification
)

// The most nodes, counting sites and ports, that each method takes on. The work
// grows with their cube, and for HE with the depth of the tree as well.
const (
	maxNodesHE = 300
	maxNodesHP = 750
)

// Options steers [Search]. Zero picks the default of each number.
type Options struct {
	Method Method
	Seed   int64   // draws the tenures of HE; the others use no chance
	Effort float64 // multiplies the 100 × n iterations of the stopping rule

	Penalty              float64 // α, in currency for each unit of overload
	TenureMin, TenureMax int     // HE
	ListLength           int     // HP and HPD
	FatherLimit          int     // HPD

	// Start is a forest to begin from; only ends and ports are read. Links that
	// the problem rules out are ignored, and Kruskal's algorithm adds the rest.
	Start []network.Link
	// Built lists the links whose removal adds to the objective. Those with an
	// unknown end or a barrier are ignored.
	Built []BuiltLink
	// MaxRemoved caps the built links that a feasible design lacks. Nil means no cap.
	MaxRemoved *int

	// Progress, if set, is called now and then with a share of the work that
	// never falls, and the cost of the best design if there is a feasible one.
	Progress func(done float64, best network.Cost, feasible bool)
}

// BuiltLink is a link that stands today.
type BuiltLink struct {
	Between  network.Pair
	WriteOff network.Cost // added to the objective if it is removed
}

// Outcome is what a search found. Its costs leave out write-offs.
type Outcome struct {
	// Links holds From, To and Port for each site, in order: the best feasible
	// design, or else the least overloaded.
	Links      []network.Link
	Feasible   bool
	Iterations int64
	Cancelled  bool // the context ended the search

	Initial       network.Cost // of the first tree
	Penalised     network.Cost // the same with its overload penalty
	FirstFeasible network.Cost
	BestIteration int64 // at which Links was found
}

// ErrTooLarge is wrapped by the error for a problem that a method cannot finish.
var ErrTooLarge = errors.New("the network is too large")

// Search runs one method on g, in which planner.Check must have found no cause
// of infeasibility. When ctx ends, it returns the best design so far.
func Search(ctx context.Context, g *network.Graph, prices *pricing.Table, options Options) (Outcome, error) {
	if err := options.validate(g); err != nil {
		return Outcome{}, err
	}
	m := newModel(g, prices, options.Built)
	t, err := startTree(m, options.Start)
	if err != nil {
		return Outcome{}, err
	}
	return newSearch(t, options).run(ctx), nil
}

func (o *Options) validate(g *network.Graph) error {
	nodes, most := g.SiteCount(), maxNodesHP
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		nodes += len(g.Switch(node).Ports)
	}
	if o.Method == HE {
		most = maxNodesHE
	}
	switch {
	case o.Method != HE && o.Method != HP && o.Method != HPD:
		return fmt.Errorf("the paper has no method %q", o.Method)
	case !(o.Effort >= 0 && o.Penalty >= 0) || min(o.TenureMin, o.TenureMax, o.ListLength, o.FatherLimit) < 0:
		return errors.New("the effort, penalty, tenures, list length and father limit cannot be negative")
	case o.TenureMax > 0 && o.TenureMin > o.TenureMax:
		return fmt.Errorf("the shortest tenure, %d, is above the longest, %d", o.TenureMin, o.TenureMax)
	case nodes > most:
		return fmt.Errorf("%w for method %s, which takes up to %d sites and ports, not %d; use the default method, tabu",
			ErrTooLarge, o.Method, most, nodes)
	}
	return nil
}
