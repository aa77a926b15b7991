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

// NewTrenches lists the trenches along streets that the changes dig. It is empty for a design alone.
func (r *Report) NewTrenches() []network.Trench {
	if !r.Compared || len(r.Design.Trenches) == 0 {
		return nil
	}
	var dug []network.Trench
	for _, change := range r.Changes.Links {
		if item := r.items[change.Link()]; item != nil {
			dug = append(dug, item.Dug...)
		}
	}
	return dug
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
		if !t.Idle && t.Length > 0 {
			add(t.Street, t.Length, 0)
		}
	}
	for _, t := range r.NewTrenches() {
		add(t.Street, 0, t.Length)
	}
	m.Streets = slices.SortedFunc(maps.Values(lines), func(a, b StreetLine) int {
		return cmp.Or(cmp.Compare(b.Dug, a.Dug), cmp.Compare(b.Trench, a.Trench), strings.Compare(a.Street, b.Street))
	})
}
