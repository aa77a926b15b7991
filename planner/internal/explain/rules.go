package explain

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// branchRules is what the sites of a branch ask of the way from its top.
type branchRules struct {
	fronts []front
	// The sites with the least to spare, and what they have behind the top.
	farthest, deepest Breach
	spareReach        network.Length
	spareHops         int
}

// front is a site with no other between itself and the top's link.
type front struct {
	site int
	span network.Length // to the top
}

func (e *explainer) findRules() branchRules {
	r := branchRules{spareReach: math.MaxInt64, spareHops: math.MaxInt}
	top, hopsAbove := e.ways[e.top], 0
	if e.anchor >= 0 {
		hopsAbove = e.ways[e.anchor].hops
	}
	for _, site := range e.tree.Subtree(e.top) {
		if e.isJunction(site) {
			continue
		}
		reach, hops, limits := e.ways[site].reach-top.reach, e.ways[site].hops-hopsAbove, e.g.Limits(site)
		if hops == 1 {
			r.fronts = append(r.fronts, front{site, reach})
		}
		if most := limits.MaxReach; most != nil && *most-reach < r.spareReach {
			r.spareReach, r.farthest = *most-reach, Breach{Node: e.g.Name(site), Length: reach}
		}
		if most := limits.MaxHops; most != nil && *most-hops < r.spareHops {
			r.spareHops, r.deepest = *most-hops, Breach{Node: e.g.Name(site), Count: hops}
		}
	}
	return r
}

// brokenRule names the first rule that a move to a neighbour breaks, whatever the loads.
func (e *explainer) brokenRule(near neighbour) (string, *Breach) {
	w, r := e.ways[near.vertex], e.rules
	if near.splice != nil {
		w = e.ways[e.tree.Parent(near.vertex)].after(e.links[near.vertex].Length - near.splice.below)
	}
	w = w.after(near.length)
	for _, f := range r.fronts {
		if obstacle := e.spanObstacle(f, w, near.arcs != nil); obstacle != "" {
			return obstacle, &Breach{Node: e.g.Name(f.site), Next: e.g.Name(w.next), Length: f.span + w.span}
		}
	}
	for _, f := range r.fronts {
		if e.anchor >= 0 && e.ways[e.anchor].next != w.next && e.g.Requires(f.site, e.ways[e.anchor].next) {
			return ObstacleRequired, &Breach{Node: e.g.Name(f.site), Next: e.g.Name(e.ways[e.anchor].next)}
		}
	}
	switch obstacle, breach := e.crowding(near); {
	case obstacle != "":
		return obstacle, breach
	case w.reach > r.spareReach:
		return ObstacleMaxReach, &Breach{Node: r.farthest.Node, Length: r.farthest.Length + w.reach}
	case w.hops > r.spareHops:
		return ObstacleMaxHops, &Breach{Node: r.deepest.Node, Count: r.deepest.Count + w.hops}
	}
	return "", nil
}

func (e *explainer) spanObstacle(f front, w way, alongStreets bool) string {
	longest := e.g.Problem().MaxLinkLength
	switch _, barrier := e.g.Barrier(f.site, w.next); {
	case barrier == network.Forbidden:
		return ObstacleForbidden
	case barrier == network.NotListed:
		return ObstacleNotListed
	case alongStreets && barrier != network.NoLength:
		return ObstacleOwnLength
	case longest > 0 && f.span+w.span > longest:
		return ObstacleTooLong
	}
	return ""
}

// crowding names the rule that keeps one more link from ending at a neighbour.
func (e *explainer) crowding(near neighbour) (string, *Breach) {
	switch {
	case near.splice != nil && e.g.Problem().NoJunctions:
		return ObstacleNoJunctions, nil
	case near.splice != nil || e.isJunction(near.vertex):
		return "", nil
	}
	children := e.tree.Children(near.vertex)
	count := len(children) + 1
	if len(e.gone) > 0 && slices.Contains(children, e.gone[len(e.gone)-1]) {
		count--
	}
	var obstacle string
	var most *int
	if hub := e.g.Switch(near.vertex); hub != nil {
		obstacle, most = ObstacleMaxLinks, hub.MaxLinks
	} else {
		obstacle, most = ObstacleMaxChildren, e.g.Limits(near.vertex).MaxChildren
	}
	if most == nil || count <= *most {
		return "", nil
	}
	return obstacle, &Breach{Node: e.g.Name(near.vertex), Count: count}
}
