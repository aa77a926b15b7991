package view

import (
	"fmt"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// obstacle says what blocks an alternative, as a clause.
func (e explanation) obstacle(a planner.Alternative) string {
	switch {
	case a.Limit != nil:
		return e.shortage(a)
	case a.Breach != nil:
		return e.breach(a)
	case a.Obstacle == planner.ObstacleNoJunctions:
		return "the network has junctions = false"
	}
	return "it is behind this " + e.kind() + ", so that would form a cycle"
}

func (e explanation) breach(a planner.Alternative) string {
	b, g := a.Breach, e.report.Graph
	node, _ := g.Node(b.Node)
	// Through junctions, a rule may be about other ends than those of the link.
	link, measured, present := "it", "the link", "the present link"
	if b.Node != e.name || b.Next != a.To {
		link = wording.LinkName(b.Node, b.Next)
		measured = link
	}
	if e.own != nil && e.own.Pair() != network.PairOf(b.Node, b.Next) {
		present = link
	}
	switch a.Obstacle {
	case planner.ObstacleForbidden:
		return "a link block forbids " + link
	case planner.ObstacleNotListed:
		return "the exclusive distance table leaves it out"
	case planner.ObstacleOwnLength:
		return link + " has a length_km, which is its only route"
	case planner.ObstacleTooLong:
		return measured + " would exceed max_link_km = " + e.problem.MaxLinkLength.String()
	case planner.ObstacleRequired:
		return "a link block requires " + present
	case planner.ObstacleMaxChildren:
		return fmt.Sprintf("%s would hang from %s, above max_children = %d", spell.Counted(b.Count, "link"), b.Node, *g.Limits(node).MaxChildren)
	case planner.ObstacleMaxLinks:
		return fmt.Sprintf("%s would end at %s, above max_links = %d", spell.Counted(b.Count, "link"), b.Node, *g.Switch(node).MaxLinks)
	case planner.ObstacleMaxReach:
		return fmt.Sprintf("%s would be %v km from its switch, above max_reach_km = %v", b.Node, b.Length, *g.Limits(node).MaxReach)
	}
	return fmt.Sprintf("%s would be %d hops from its switch, above max_hops = %d", b.Node, b.Count, *g.Limits(node).MaxHops)
}

func (e explanation) shortage(a planner.Alternative) string {
	limit := a.Limit
	link, load, capacity := e.linkName(limit.From, limit.To), wording.Amount(limit.Load), wording.Amount(limit.Capacity)
	need := "the branch needs " + wording.Amount(e.load)
	if e.Behind == 0 {
		need = "the site needs " + wording.Amount(e.load)
	}
	switch {
	case a.Obstacle == planner.ObstacleMaxChannels:
		return fmt.Sprintf("%s carries %s of %s (max_channels = %d) and %s", link, load, capacity, e.problem.Catalog.MaxChannels, need)
	case a.Obstacle == planner.ObstacleUnavailable:
		return fmt.Sprintf("%s carries %s of the %s that channels on sale allow (available = false) and %s", link, load, capacity, need)
	case a.Port == "":
		return fmt.Sprintf("port %s of %s carries %s of %s and %s", limit.Port, limit.To, load, capacity, need)
	}
	return fmt.Sprintf("that port carries %s of %s and %s", load, capacity, need)
}

// isolation says why nothing at all can be linked to a site that is left out: a reason for JSON, and a clause.
func (e explanation) isolation() (reason planner.Obstacle, clause string) {
	switch most := e.problem.MaxDrop; {
	case most > 0 && e.Drop > most:
		return "max_drop_km", fmt.Sprintf("it is %v km from the nearest street that it may use, above max_drop_km = %v", e.Drop, most)
	case e.problem.OnStreets():
		return "no_route", "no street leads from it to a switch"
	}
	return "no_route", "the configuration gives no length from it to a switch or a site that is served"
}
