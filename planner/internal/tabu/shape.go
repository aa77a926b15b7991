package tabu

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// This file holds the questions that can be asked of a tree without changing it.

// parents copies the forest into buffer.
func (t *tree) parents(buffer []int32) []int32 {
	buffer = slices.Grow(buffer[:0], int(t.sites))[:t.sites]
	for site := range buffer {
		buffer[site] = t.nodes[site].parent
	}
	return buffer
}

// appendSubtree appends top and the sites behind it, each after its parent.
func (t *tree) appendSubtree(list []int32, top int32) []int32 {
	return t.appendSubtreeUpTo(list, top, math.MaxInt32)
}

// appendSubtreeUpTo stops at most nodes, those nearest the top.
func (t *tree) appendSubtreeUpTo(list []int32, top int32, most int) []int32 {
	first := len(list)
	list = append(list, top)
	for next := first; next < len(list); next++ {
		for child := t.nodes[list[next]].child; child != none && len(list)-first < most; child = t.nodes[child].sibling {
			list = append(list, child)
		}
	}
	return list
}

// ancestor climbs from site, but no higher than the top of its branch or piece.
func (t *tree) ancestor(site int32, steps int) int32 {
	for ; steps > 0; steps-- {
		parent := t.nodes[site].parent
		if parent == none || t.isPort(parent) {
			break
		}
		site = parent
	}
	return site
}

// inPiece says whether a node is in the loose piece that top leads.
func (t *tree) inPiece(index, top int32) bool {
	return !t.isPort(index) && t.ancestor(index, int(t.sites)) == top
}

// linked says whether a complete tree has the link between site and place.
func (t *tree) linked(site, place int32) bool {
	return t.placeOf(t.nodes[site].parent) == place || place < t.sites && t.nodes[place].parent == site
}

// pinned says whether a site's link is required.
func (t *tree) pinned(site int32) bool {
	if len(t.ties[site]) == 0 || t.nodes[site].parent == none {
		return false
	}
	tie := t.tie(site, t.placeOf(t.nodes[site].parent))
	return tie != nil && tie.required
}

// meanLinkCost is the scale for temperatures and penalties.
func (t *tree) meanLinkCost() network.Cost {
	var total network.Cost
	for site := range t.sites {
		total += t.nodes[site].cost
	}
	return max(1, total/network.Cost(t.sites))
}
