package view

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// trenchesOf lists the trenches of a design that one of its links runs in.
func trenchesOf(d network.Design, link *network.Link) (along []network.Trench) {
	for i := 1; i < len(link.Path); i++ {
		ends := network.EndsOf(link.Path[i-1], link.Path[i])
		if at, found := slices.BinarySearchFunc(d.Trenches, ends, func(t network.Trench, ends network.Ends) int { return t.Ends().Compare(ends) }); found {
			along = append(along, d.Trenches[at])
		}
	}
	return along
}

// streetsOf names the streets that a link follows, in order.
func (e explanation) streetsOf(link *network.Link) (names []string) {
	for _, t := range trenchesOf(e.report.Design, link) {
		if t.Street != "" && t.Length > 0 {
			names = append(names, t.Street)
		}
	}
	return slices.Compact(names)
}

// along words a link's way in a table's cell, by its streets or else by its corners.
func (e explanation) along(link *network.Link) string {
	const most = 4
	names, lead := e.streetsOf(link), "along "
	if len(names) == 0 {
		names, lead = linkJSON(link, false).Via, "via "
	}
	if len(names) == 0 {
		return ""
	}
	if len(names) > most {
		names = slices.Concat(names[:most-2], []string{"…", names[len(names)-1]})
	}
	return lead + strings.Join(names, ", ")
}

// sharedTrench measures and prices the trenches of the own link that others run in too.
func (e explanation) sharedTrench() (length network.Length, cost network.Cost) {
	own := map[network.Ends]network.Segment{}
	for _, t := range trenchesOf(e.report.Design, e.own) {
		own[t.Ends()] = t.Segment
	}
	var shared []network.Segment
	for _, link := range e.report.Design.Links {
		for i := 1; i < len(link.Path) && link.From != e.name; i++ {
			ends := network.EndsOf(link.Path[i-1], link.Path[i])
			if s, found := own[ends]; found {
				shared, length = append(shared, s), length+s.Length
				delete(own, ends)
			}
		}
	}
	return length, network.TrenchCost(shared...)
}
