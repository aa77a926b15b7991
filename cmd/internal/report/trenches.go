package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// StreetLine is the trench in the streets of one name. That with no name takes in the drops.
type StreetLine struct {
	Street      string
	Trench, Dug network.Length // in use, and new
}

// findDug notes only the new trenches, for changes whose prices are not known.
func (r *Report) findDug(before network.Design) {
	if len(r.Design.Trenches) == 0 {
		return
	}
	// What is dug does not depend on the problem, so the emptiest one will do.
	empty, err := network.NewGraph(&network.Problem{Catalog: network.Catalog{Channels: []network.Channel{{Name: "any", Capacity: 1}}}})
	if err != nil {
		return
	}
	r.items = map[*network.Link]*network.BillItem{}
	for _, item := range empty.Bill(before, r.Design).Items {
		if len(item.Dug) > 0 {
			r.items[item.After[0]] = &network.BillItem{Dug: item.Dug}
		}
	}
}

// DugFor lists the new trenches along streets that a change pays for, in order along
// its link. Each belongs to the heaviest link in it.
func (r *Report) DugFor(change diff.Change) []network.Trench {
	if item := r.items[change.Link()]; item != nil {
		return item.Dug
	}
	return nil
}

// DugLength is that of [Report.DugFor], or of a new link that follows no street.
func (r *Report) DugLength(change diff.Change) (length network.Length) {
	if change.Action == diff.Add && change.After.Path == nil {
		return change.After.Length
	}
	for _, t := range r.DugFor(change) {
		length += t.Length
	}
	return length
}

func (m *Materials) addTrenches(r *Report) {
	for _, link := range r.Design.Links {
		if link.Path == nil {
			m.Trench += link.Length
		}
	}
	for _, change := range r.Changes.Links {
		if change.Action == diff.Add && change.After.Path == nil {
			m.Dug += change.After.Length
		}
	}
	lines := map[string]StreetLine{}
	add := func(street string, trench, dug network.Length) {
		lines[street] = StreetLine{street, lines[street].Trench + trench, lines[street].Dug + dug}
		m.Trench, m.Dug = m.Trench+trench, m.Dug+dug
	}
	for _, t := range r.Design.Trenches {
		if t.Idle {
			m.Idle += t.Length
		} else if t.Length > 0 {
			add(t.Street, t.Length, 0)
		}
	}
	for _, change := range r.Changes.Links {
		for _, t := range r.DugFor(change) {
			add(t.Street, 0, t.Length)
		}
	}
	m.Streets = slices.SortedFunc(maps.Values(lines), func(a, b StreetLine) int {
		return cmp.Or(cmp.Compare(b.Dug, a.Dug), cmp.Compare(b.Trench, a.Trench), strings.Compare(a.Street, b.Street))
	})
}
