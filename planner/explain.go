package planner

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/internal/explain"
	"github.com/spanform/spanform/planner/network"
)

// Explanation says where a site hangs, and what else it could have done. A junction
// is explained as a site is.
type Explanation struct {
	// Route leads from the site to its switch. The first link is the site's own. It is
	// empty for a site with a value that is left out, whose alternatives connect it.
	Route []network.Link
	// Behind counts the other sites whose load that link carries.
	Behind int
	// Parts sums to the cost of that link.
	Parts network.CostParts
	// Sole is the price of the shared things that only that link needs: trenches along
	// streets, junctions above it, and a switch or port.
	Sole network.CostParts
	// Avoidable is how far the design's cost would fall without the site, reckoned as
	// [Alternative.Extra] is. It is set only for a site that has a link and none behind it.
	Avoidable network.Cost
	// Drop is how far a placed site is from the nearest street that it may use.
	Drop network.Length
	// Port is the one that the route ends on.
	Port network.PortUse
	// Alternatives lists those that are open, least Extra first, then those that
	// are blocked, nearest first.
	Alternatives []Alternative
	// Due is what must be bought with no move at all, for links anywhere in the
	// design whose channels do not suit their load, as after an import.
	Due network.Cost
}

// Alternative is another node or junction that a site could hang from, with all the
// sites behind it, while the rest of the design keeps its shape. On streets it takes
// the cheapest way there, or the shortest if a rule bars that one for its length.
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
	// Breach is set for the other obstacles, but for [ObstacleCycle] and [ObstacleNoJunctions].
	Breach *Breach
	// Splices is set where To is a new junction. It is the link that is cut there.
	Splices network.Pair
	// Shared is the part of Extra that is trenches along streets, junctions, switches and ports.
	Shared network.CostParts
}

// Obstacle is what blocks an [Alternative].
type Obstacle string

// The obstacles. Where several apply, the first is given.
const (
	ObstacleCycle       Obstacle = explain.ObstacleCycle       // the other site is behind this one
	ObstacleForbidden   Obstacle = explain.ObstacleForbidden   // a rule forbids the new link
	ObstacleNotListed   Obstacle = explain.ObstacleNotListed   // the exclusive distances leave it out
	ObstacleOwnLength   Obstacle = explain.ObstacleOwnLength   // the pair has a length of its own, which is its only route
	ObstacleTooLong     Obstacle = explain.ObstacleTooLong     // it is longer than the problem allows
	ObstacleRequired    Obstacle = explain.ObstacleRequired    // a rule requires the present link
	ObstacleNoJunctions Obstacle = explain.ObstacleNoJunctions // it needs a junction, and none is allowed
	ObstacleMaxChildren Obstacle = explain.ObstacleMaxChildren // no more links may hang from the other site
	ObstacleMaxLinks    Obstacle = explain.ObstacleMaxLinks    // no more links may end at the switch
	ObstacleMaxReach    Obstacle = explain.ObstacleMaxReach    // a site would be too far from its switch
	ObstacleMaxHops     Obstacle = explain.ObstacleMaxHops     // a site would be too many hops from it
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

// Breach is where a move would break a rule.
type Breach struct {
	Node string // the site or switch that the rule is about
	Next string // for a rule on a link, the next site or switch after Node
	// Length and Count are what the move would make of a limited length or number.
	Length network.Length
	Count  int
}

// Explain says why a site or junction hangs where it does in d, by pricing a move to
// each site, junction and switch nearby, and on streets to the links that pass. For a
// site with a value that d leaves out, it prices the same links. The design must be
// priced for g, but may break its limits, leave sites out, and hold installed channels
// and drawn links.
func Explain(g *network.Graph, d network.Design, site string) (*Explanation, error) {
	node, known := g.Node(site)
	switch {
	case !known && !slices.ContainsFunc(d.Junctions, func(j network.Junction) bool { return j.Name == site }):
		return nil, unknownSite(g, d, site)
	case known && g.Switch(node) != nil:
		return nil, fmt.Errorf("%q is a switch; only a site has a link to explain", site)
	}
	if invalid, ok := errors.AsType[*network.VerifyError](g.Verify(d)); ok {
		if slices.ContainsFunc(invalid.Faults, func(f network.Fault) bool { return f.Kind == network.Malformed || f.Kind == network.Mispriced }) {
			return nil, fmt.Errorf("the design does not belong to the problem: %w", invalid)
		}
	}
	if !slices.ContainsFunc(d.Links, func(link network.Link) bool { return link.From == site }) {
		if _, optional := g.Value(node); !optional {
			return nil, fmt.Errorf("site %q has no link in this design; the next plan adds one", site)
		}
	}
	found, err := explain.Branch(g, d, site)
	if err != nil {
		return nil, err
	}
	x := &Explanation{
		Route: found.Route, Behind: found.Behind, Parts: found.Parts, Sole: found.Sole, Avoidable: found.Avoidable,
		Drop: found.Drop, Port: found.Port, Due: found.Due,
	}
	for _, a := range found.Alternatives {
		x.Alternatives = append(x.Alternatives, Alternative{
			To: a.To, Port: a.Port, Splices: a.Splices, Length: a.Length,
			Extra: a.Extra, LinkCost: a.LinkCost, Spend: a.Spend, Shared: a.Shared, Priced: a.Priced,
			Obstacle: Obstacle(a.Obstacle), Limit: (*Limit)(a.Limit), Breach: (*Breach)(a.Breach),
		})
	}
	return x, nil
}

// unknownSite offers the name that is closest to a misspelt one, if any is close.
func unknownSite(g *network.Graph, d network.Design, name string) error {
	kind, hint := "site", ""
	if len(d.Junctions) > 0 {
		kind = "site or junction"
	}
	names := spell.Indexed(g.NodeCount()+len(d.Junctions), func(i int) string {
		if i < g.NodeCount() {
			return g.Name(i)
		}
		return d.Junctions[i-g.NodeCount()].Name
	})
	if nearest, found := spell.Nearest(name, names); found {
		hint = fmt.Sprintf("; did you mean %q?", nearest)
	}
	return fmt.Errorf("no %s is named %q%s", kind, name, hint)
}
