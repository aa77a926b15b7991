package planner

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/spell"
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
	// Alternatives lists those that are open, cheapest first, then those that
	// are blocked, nearest first.
	Alternatives []Alternative
}

// Alternative is another node that a site could hang from, with all the sites
// behind it, while the rest of the design keeps its shape.
type Alternative struct {
	To     string
	Port   string // set only when To is a switch
	Length network.Length
	// Extra is what the move adds to the design's cost, with every link up the
	// old route and the new one repriced. LinkCost is the new link's part in it.
	// A design that kept a built link, or came from a short search, may have
	// open alternatives with an Extra below zero.
	Extra, LinkCost network.Cost
	// Priced says whether Extra and LinkCost are set. A cycle has no price, nor
	// has a load beyond the catalog.
	Priced bool
	// Obstacle is empty if the move is allowed.
	Obstacle Obstacle
	// Limit is set for [ObstaclePortFull] and [ObstacleMaxChannels].
	Limit *Limit
}

// Obstacle is what blocks an [Alternative].
type Obstacle string

// The obstacles. Where several apply, the first is given.
const (
	ObstacleCycle       Obstacle = "cycle"         // the other site is behind this one
	ObstacleForbidden   Obstacle = "forbidden"     // a rule forbids the new link
	ObstacleNotListed   Obstacle = "not_listed"    // the exclusive distances leave it out
	ObstacleTooLong     Obstacle = "max_link_km"   // it is longer than the problem allows
	ObstacleRequired    Obstacle = "required"      // a rule requires the present link
	ObstacleMaxChannels Obstacle = "max_channels"  // a link on the new route cannot carry the load
	ObstaclePortFull    Obstacle = "port_capacity" // nor can the port at its end
)

// Limit is a link or a port that cannot take a site's load on top of its own.
type Limit struct {
	// From and To are the ends of a link. For a port, To is the switch and From is empty.
	From, To, Port string
	Load, Capacity network.Load
}

// Explain says why site hangs where it does in d, by pricing a move to each
// site and switch nearby. The design must be priced for g, but may break its
// limits or leave sites out, as an imported one can.
func Explain(g *network.Graph, d network.Design, site string) (*Explanation, error) {
	node, found := g.Node(site)
	switch {
	case !found:
		return nil, fmt.Errorf("no site is named %q%s", site, similarSiteHint(g, site))
	case g.Switch(node) != nil:
		return nil, fmt.Errorf("%q is a switch; only a site has a link to explain", site)
	}
	if invalid, ok := errors.AsType[*network.VerifyError](g.Verify(d)); ok {
		if slices.ContainsFunc(invalid.Faults, func(f network.Fault) bool { return f.Kind == network.Malformed || f.Kind == network.Mispriced }) {
			return nil, fmt.Errorf("the design does not belong to the problem: %w", invalid)
		}
	}
	e := newExplainer(g, d, node)
	if e.links[node] == nil {
		return nil, fmt.Errorf("site %q has no link in this design; the next plan adds one", site)
	}
	return e.explain(), nil
}

// similarSiteHint offers the site whose name is closest to a misspelt one, if any is close.
func similarSiteHint(g *network.Graph, name string) string {
	if nearest, found := spell.Nearest(name, nodeNames(g, g.SiteCount())); found {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}
