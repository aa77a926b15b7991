package planner

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/internal/explain"
	"github.com/spanform/spanform/planner/network"
)

// Explanation says where a site hangs, and what else it could have done.
type Explanation struct {
	// Route leads from the site to its switch. The first link is the site's own.
	Route []network.Link
	// Behind counts the other sites whose load that link carries.
	Behind int
	// Parts sums to the cost of that link.
	Parts network.CostParts
	// Port is the one that the route ends on.
	Port network.PortUse
	// Alternatives lists those that are open, least Extra first, then those that
	// are blocked, nearest first.
	Alternatives []Alternative
	// Due is what must be bought with no move at all, for links anywhere in the
	// design whose channels do not suit their load, as after an import.
	Due network.Cost
}

// Alternative is another node that a site could hang from, with all the sites
// behind it, while the rest of the design keeps its shape.
type Alternative struct {
	To     string
	Port   string // set only when To is a switch
	Length network.Length
	// Extra is what the move adds to the design's cost, if every link has the
	// cheapest mix for its load both before and after, as with a write-off of 0. So
	// channels that are installed too large do not show as a gain of the move.
	// LinkCost is the new link's part in it. A design that kept a built link, or
	// came from a short search, may have open alternatives with an Extra below zero.
	Extra, LinkCost network.Cost
	// Spend is what must be bought to have the design with the move, where every
	// channel is installed and spare capacity is free: the [network.Outlay] of
	// [network.Graph.Refit] at a write-off of 1. It takes in what is still due of
	// [Explanation.Due].
	Spend network.Cost
	// Priced says whether Extra, LinkCost and Spend are set. A cycle has no price,
	// nor has a load beyond the catalog.
	Priced bool
	// Obstacle is empty if the move is allowed.
	Obstacle Obstacle
	// Limit is set for [ObstaclePortFull], [ObstacleMaxChannels] and [ObstacleUnavailable].
	Limit *Limit
}

// Obstacle is what blocks an [Alternative].
type Obstacle string

// The obstacles. Where several apply, the first is given.
const (
	ObstacleCycle       Obstacle = explain.ObstacleCycle       // the other site is behind this one
	ObstacleForbidden   Obstacle = explain.ObstacleForbidden   // a rule forbids the new link
	ObstacleNotListed   Obstacle = explain.ObstacleNotListed   // the exclusive distances leave it out
	ObstacleTooLong     Obstacle = explain.ObstacleTooLong     // it is longer than the problem allows
	ObstacleRequired    Obstacle = explain.ObstacleRequired    // a rule requires the present link
	ObstacleMaxChannels Obstacle = explain.ObstacleMaxChannels // a link on the new route cannot carry the load
	ObstacleUnavailable Obstacle = explain.ObstacleUnavailable // it could, but only on a channel that cannot be ordered
	ObstaclePortFull    Obstacle = explain.ObstaclePortFull    // the port at its end cannot take the load
)

// Limit is a link or a port that cannot take a site's load on top of its own.
type Limit struct {
	// From and To are the ends of a link. For a port, To is the switch and From is empty.
	From, To, Port string
	Load, Capacity network.Load
}

// Explain says why site hangs where it does in d, by pricing a move to each
// site and switch nearby. The design must be priced for g, but may break its
// limits, leave sites out, and hold installed channels and drawn links.
func Explain(g *network.Graph, d network.Design, site string) (*Explanation, error) {
	node, known := g.Node(site)
	switch {
	case !known:
		return nil, fmt.Errorf("no site is named %q%s", site, similarSiteHint(g, site))
	case g.Switch(node) != nil:
		return nil, fmt.Errorf("%q is a switch; only a site has a link to explain", site)
	}
	if invalid, ok := errors.AsType[*network.VerifyError](g.Verify(d)); ok {
		if slices.ContainsFunc(invalid.Faults, func(f network.Fault) bool { return f.Kind == network.Malformed || f.Kind == network.Mispriced }) {
			return nil, fmt.Errorf("the design does not belong to the problem: %w", invalid)
		}
	}
	if !slices.ContainsFunc(d.Links, func(link network.Link) bool { return link.From == site }) {
		return nil, fmt.Errorf("site %q has no link in this design; the next plan adds one", site)
	}
	found := explain.Site(g, d, node)
	x := &Explanation{Route: found.Route, Behind: found.Behind, Parts: found.Parts, Port: found.Port, Due: found.Due}
	for _, a := range found.Alternatives {
		x.Alternatives = append(x.Alternatives,
			Alternative{a.To, a.Port, a.Length, a.Extra, a.LinkCost, a.Spend, a.Priced, Obstacle(a.Obstacle), (*Limit)(a.Limit)})
	}
	return x, nil
}

// similarSiteHint offers the site whose name is closest to a misspelt one, if any is close.
func similarSiteHint(g *network.Graph, name string) string {
	if nearest, found := spell.Nearest(name, spell.Indexed(g.SiteCount(), g.Name)); found {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}
