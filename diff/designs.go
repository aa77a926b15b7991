package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// Action is what happens to a link or an input.
type Action string

// The actions.
const (
	Add    Action = "add"
	Modify Action = "change"
	Remove Action = "remove"
)

// Change is one link on both sides of a comparison. Before is nil for [Add] and
// After for [Remove]. Both point into the designs compared.
type Change struct {
	Action        Action
	Before, After *network.Link
}

// Link is the link as it will be, or as it was if it is removed.
func (c Change) Link() *network.Link {
	if c.After != nil {
		return c.After
	}
	return c.Before
}

// Cost is what the change adds to the design's cost.
func (c Change) Cost() network.Cost {
	var cost network.Cost
	if c.After != nil {
		cost += c.After.Cost
	}
	if c.Before != nil {
		cost -= c.Before.Cost
	}
	return cost
}

// Changes is everything that differs between two designs. Both lists are in
// order of [network.Link.Pair].
type Changes struct {
	// Links are added, removed, or changed in channels, length, route, cost or port.
	Links []Change
	// Traffic holds the links that differ only in load or direction. They need
	// no work, and do not count as changes.
	Traffic []Change
}

// Designs compares two designs. Links match by their ends, whichever way they run.
// [network.Link.Installed] is no difference: it tells of a link's past.
func Designs(before, after network.Design) Changes {
	var changes Changes
	byPair := func(a, b *network.Link) int { return a.Pair().Compare(b.Pair()) }
	for old, now := range align(before.Links, after.Links, byPair) {
		switch {
		case old == nil:
			changes.Links = append(changes.Links, Change{Add, nil, now})
		case now == nil:
			changes.Links = append(changes.Links, Change{Remove, old, nil})
		case !sameEquipment(old, now):
			changes.Links = append(changes.Links, Change{Modify, old, now})
		case old.Load != now.Load || old.From != now.From:
			changes.Traffic = append(changes.Traffic, Change{Modify, old, now})
		}
	}
	return changes
}

func sameEquipment(a, b *network.Link) bool {
	return a.Port == b.Port && a.Length == b.Length && a.Cost == b.Cost && slices.Equal(a.Channels, b.Channels) &&
		sameRoute(a.Route, b.Route, a.From != b.From)
}

// sameRoute compares two routes, which may be nil, and may start from opposite ends.
func sameRoute(a, b *network.Route, opposite bool) bool {
	if opposite {
		b = b.Reversed()
	}
	return a.Equal(b)
}

// Count is the number of links with the action.
func (c Changes) Count(action Action) int {
	count := 0
	for _, change := range c.Links {
		if change.Action == action {
			count++
		}
	}
	return count
}

// Apply returns the design that the changes lead to from before, loads and
// directions included. It fails if they were made from another design. A link that
// no change names is returned as it was, with its Installed.
func (c Changes) Apply(before network.Design) (network.Design, error) {
	links := make(map[network.Pair]network.Link, len(before.Links))
	for _, link := range before.Links {
		links[link.Pair()] = link
	}
	for _, change := range slices.Concat(c.Links, c.Traffic) {
		pair := change.Link().Pair()
		link, present := links[pair]
		if present != (change.Before != nil) || present && !sameEquipment(&link, change.Before) {
			return network.Design{}, fmt.Errorf("diff: the link between %q and %q is not as the changes expect", pair[0], pair[1])
		}
		if delete(links, pair); change.After != nil {
			links[pair] = *change.After
		}
	}
	var after network.Design
	for _, link := range links {
		after.Links = append(after.Links, link)
	}
	sortLinks(after.Links)
	return after, nil
}

func sortLinks(links []network.Link) {
	slices.SortFunc(links, func(a, b network.Link) int {
		if order := strings.Compare(a.From, b.From); order != 0 {
			return order
		}
		return strings.Compare(a.To, b.To)
	})
}
