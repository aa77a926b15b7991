package walk

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// This file holds the questions that can be asked of a tree without changing it.

// Parents copies the forest into buffer.
func (t *Tree) Parents(buffer []int32) []int32 {
	buffer = slices.Grow(buffer[:0], int(t.Sites))[:t.Sites]
	for site := range buffer {
		buffer[site] = t.Nodes[site].Parent
	}
	return buffer
}

// AppendSubtree appends top and the sites behind it, each after its parent.
func (t *Tree) AppendSubtree(list []int32, top int32) []int32 {
	return t.appendSubtreeUpTo(list, top, math.MaxInt32)
}

// appendSubtreeUpTo stops at most nodes, those nearest the top.
func (t *Tree) appendSubtreeUpTo(list []int32, top int32, most int) []int32 {
	first := len(list)
	list = append(list, top)
	for next := first; next < len(list); next++ {
		for child := t.Nodes[list[next]].Child; child != instance.None && len(list)-first < most; child = t.Nodes[child].Sibling {
			list = append(list, child)
		}
	}
	return list
}

// ancestor climbs from site, but no higher than the top of its branch or piece.
func (t *Tree) ancestor(site int32, steps int) int32 {
	for ; steps > 0; steps-- {
		parent := t.Nodes[site].Parent
		if parent == instance.None || t.IsPort(parent) {
			break
		}
		site = parent
	}
	return site
}

// inPiece says whether a node is in the loose piece that top leads.
func (t *Tree) inPiece(index, top int32) bool {
	return !t.IsPort(index) && t.ancestor(index, int(t.Sites)) == top
}

// linked says whether a complete tree has the link between site and vertex.
func (t *Tree) linked(site, vertex int32) bool {
	return t.VertexOf(t.Nodes[site].Parent) == vertex || vertex < t.Sites && t.Nodes[vertex].Parent == site
}

// pinned says whether a site's link is required.
func (t *Tree) pinned(site int32) bool {
	if len(t.Specials[site]) == 0 || t.Nodes[site].Parent == instance.None {
		return false
	}
	special := t.Special(site, t.VertexOf(t.Nodes[site].Parent))
	return special != nil && special.Required
}

// MeanLinkCost is the scale for temperatures and penalties.
func (t *Tree) MeanLinkCost() network.Cost {
	var total network.Cost
	for site := range t.Sites {
		if cost := t.Nodes[site].Cost; !t.Prices.Overfull(cost) {
			total += cost
		}
	}
	return max(1, total/network.Cost(t.Sites))
}

// TypicalBranch is the number of sites in the branch of a site, on average.
func (t *Tree) TypicalBranch() int {
	var squares int
	for site := range t.Sites {
		if t.IsPort(t.Nodes[site].Parent) {
			size := len(t.AppendSubtree(nil, site))
			squares += size * size
		}
	}
	return squares / int(t.Sites)
}

// behindOverloads lists the sites behind every overloaded port and branch.
func (t *Tree) behindOverloads() []int32 {
	var sites []int32
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		for top := t.Nodes[port].Child; top != instance.None; top = t.Nodes[top].Sibling {
			if t.Room(port) < 0 || t.Nodes[top].Load > t.LinkLoad {
				sites = t.AppendSubtree(sites, top)
			}
		}
	}
	return sites
}

// ChangedBranches yields the tops of the branches that changed since the last commit.
func (t *Tree) ChangedBranches(yield func(top int32) bool) {
	for i := range t.journal {
		if site := t.journal[i].index; !t.IsPort(site) && t.IsPort(t.Nodes[site].Parent) && !yield(site) {
			return
		}
	}
}
