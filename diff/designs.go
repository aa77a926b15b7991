package diff

import (
	"cmp"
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
	// Splice cuts a link at new junctions. All its parts stay installed.
	Splice Action = "splice"
)

// Change is one link on both sides of a comparison. Before is nil for [Add], and
// After for [Remove] and [Splice]. All links point into the designs compared.
type Change struct {
	Action        Action
	Before, After *network.Link

	parts *[]*network.Link // of a splice; a pointer keeps changes comparable
}

// Link is the link as it will be, or as it was if it is removed or spliced.
func (c Change) Link() *network.Link {
	if c.After != nil {
		return c.After
	}
	return c.Before
}

// Into lists what the newer design has of the link: the parts of a [Splice], in order
// from Before.From, and else After, if there is one.
func (c Change) Into() []*network.Link {
	switch {
	case c.parts != nil:
		return *c.parts
	case c.After != nil:
		return []*network.Link{c.After}
	}
	return nil
}

// Cost is what the change adds to the cost of the design's links.
func (c Change) Cost() network.Cost {
	var cost network.Cost
	for _, link := range c.Into() {
		cost += link.Cost
	}
	if c.Before != nil {
		cost -= c.Before.Cost
	}
	return cost
}

// Changes is everything that differs between two designs. Both lists of links are in
// order of [network.Link.Pair], and the others in the order of a design's.
type Changes struct {
	// Links are added, removed, spliced, or changed in channels, length, drawn route, cost
	// or port. One that takes other streets between the same ends is removed, then added.
	Links []Change
	// Traffic holds the links that differ only in load, direction, or the corners that are
	// noted along the same path. They need no work, and do not count as changes.
	Traffic []Change

	Junctions []JunctionChange
	Switches  []SwitchChange
	// Shared is the newer design without its links. It is nil if the older one has just
	// the same junctions, trenches and builds, at the same prices.
	Shared *network.Design
}

// Designs compares two designs, whose links it pairs by [network.Match].
// [network.Link.Installed] is no difference: it tells of a link's past.
func Designs(before, after network.Design) Changes {
	changes := Changes{Junctions: junctionChanges(before.Junctions, after.Junctions), Switches: switchChanges(before, after)}
	for _, match := range network.Match(before, after) {
		switch old, into := match.Before, match.After; {
		case len(into) == 0:
			changes.Links = append(changes.Links, Change{Action: Remove, Before: old})
		case len(into) > 1:
			changes.Links = append(changes.Links, Change{Action: Splice, Before: old, parts: new(into)})
		case old == nil:
			changes.Links = append(changes.Links, Change{Action: Add, After: into[0]})
		case !sameEquipment(old, into[0]):
			changes.Links = append(changes.Links, Change{Action: Modify, Before: old, After: into[0]})
		case old.Load != into[0].Load || old.From != into[0].From || !slices.Equal(old.Path, into[0].Path):
			changes.Traffic = append(changes.Traffic, Change{Action: Modify, Before: old, After: into[0]})
		}
	}
	slices.SortFunc(changes.Links, byPair)
	slices.SortFunc(changes.Traffic, byPair)
	if !sameButForLinks(before, after) {
		changes.Shared = new(after)
		changes.Shared.Links = nil
	}
	return changes
}

// byPair puts an [Add] after any other change of its pair.
func byPair(a, b Change) int {
	if order := a.Link().Pair().Compare(b.Link().Pair()); order != 0 {
		return order
	}
	return strings.Compare(string(b.Action), string(a.Action))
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
	all := slices.Concat(c.Links, c.Traffic)
	for _, change := range all {
		if old := change.Before; old != nil {
			if link, present := links[old.Pair()]; !present || !sameEquipment(&link, old) {
				return network.Design{}, unexpected(old)
			}
			delete(links, old.Pair())
		}
	}
	for _, change := range all {
		for _, link := range change.Into() {
			if _, present := links[link.Pair()]; present {
				return network.Design{}, unexpected(link)
			}
			links[link.Pair()] = *link
		}
	}
	after := *cmp.Or(c.Shared, &before)
	after.Links = nil
	for _, link := range links {
		after.Links = append(after.Links, link)
	}
	sortLinks(after.Links)
	return after, nil
}

func unexpected(link *network.Link) error {
	return fmt.Errorf("diff: the link between %q and %q is not as the changes expect", link.Pair()[0], link.Pair()[1])
}

func sortLinks(links []network.Link) {
	slices.SortFunc(links, func(a, b network.Link) int {
		if order := strings.Compare(a.From, b.From); order != 0 {
			return order
		}
		return strings.Compare(a.To, b.To)
	})
}
