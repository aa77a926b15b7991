package scene

import (
	"maps"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Street is a line of the streets that were read, used or not.
type Street struct {
	Name string          // may be empty
	Path []network.Point // as positions
}

// Trench is a stretch of one street in which the same links lie from end to end.
type Trench struct {
	Street
	Length network.Length
	Cost   network.Cost
	// Status is Added if it is to be dug, Changed if it stands and gets new cable, and
	// else Kept. It is Idle if it has no Links.
	Status Status
	Links  []int // the heaviest first
	// Channels, Load and Capacity add up those of the links.
	Channels       network.Mix
	Load, Capacity network.Load
}

// Streets joins the problem's segments into lines. Those from a table have no shape,
// and are left out.
func (s *Scene) Streets() []Street {
	if s.Problem == nil {
		return nil
	}
	var streets []Street
	segments := s.Problem.Streets
	for _, c := range chains(len(segments), func(i int) (*network.Segment, string) { return &segments[i], segments[i].Street }) {
		if path := s.positions(c.corners, frameOf(s.Problem)); path != nil {
			streets = append(streets, Street{segments[c.segments[0]].Street, path})
		}
	}
	return streets
}

// addTrenches joins the design's trenches into stretches, and tells each link its own.
func (s *Scene) addTrenches() {
	d := s.Report.Design
	if len(d.Trenches) == 0 {
		return
	}
	index := make(map[network.Ends]int, len(d.Trenches))
	for i, t := range d.Trenches {
		index[t.Ends()] = i
	}
	dug, inside := make([]bool, len(d.Trenches)), make([][]int, len(d.Trenches))
	for _, change := range s.Report.Changes.Links {
		for _, t := range s.Report.DugFor(change) {
			dug[index[t.Ends()]] = true
		}
	}
	for i, link := range d.Links {
		for step := 1; step < len(link.Path); step++ {
			if t, found := index[network.EndsOf(link.Path[step-1], link.Path[step])]; found {
				inside[t] = append(inside[t], i)
			}
		}
	}
	type class struct {
		street string
		dug    bool
		links  uint64 // a hash
	}
	classes := make([]class, len(d.Trenches))
	for i, t := range d.Trenches {
		classes[i] = class{t.Street, dug[i], 0}
		for _, link := range inside[i] {
			classes[i].links = (classes[i].links + uint64(link) + 1) * 0x9e3779b97f4a7c15
		}
	}
	for _, c := range chains(len(d.Trenches), func(i int) (*network.Segment, class) { return &d.Trenches[i].Segment, classes[i] }) {
		first := c.segments[0]
		t := Trench{Street: Street{d.Trenches[first].Street, s.positions(c.corners, frameOfDesign(d))}, Links: inside[first]}
		segments := make([]network.Segment, len(c.segments))
		for i, at := range c.segments {
			segments[i], t.Length = d.Trenches[at].Segment, t.Length+d.Trenches[at].Length
		}
		if t.Cost = network.TrenchCost(segments...); t.Path != nil {
			s.addTrench(t, dug[first])
		}
	}
}

// addTrench completes a trench from its links.
func (s *Scene) addTrench(t Trench, dug bool) {
	slices.SortStableFunc(t.Links, func(a, b int) int { return int(s.Links[b].Load - s.Links[a].Load) })
	counts := map[string]int{}
	for _, i := range t.Links {
		link := &s.Links[i]
		t.Load, t.Capacity = t.Load+link.Load, t.Capacity+link.Capacity
		for _, part := range link.Channels {
			counts[part.Channel] += part.Count
		}
		if link.Look() != Kept {
			t.Status = Changed
		}
		if link.inStreets {
			link.Trenches = append(link.Trenches, len(s.Trenches))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		t.Channels = append(t.Channels, network.ChannelCount{Channel: name, Count: counts[name]})
	}
	if dug {
		t.Status = Added
	} else if len(t.Links) == 0 {
		t.Status = Idle
	}
	s.Trenches = append(s.Trenches, t)
}

// Head is the node whose switch and colour a trench takes.
func (s *Scene) Head(t Trench) Node {
	if len(t.Links) == 0 {
		return Node{Colour: noSwitchColour}
	}
	return s.Nodes[s.Links[t.Links[0]].Ends[0]]
}

// DrawsTrenches says whether a drawing shows trenches in place of the links in them.
func (s *Scene) DrawsTrenches() bool { return len(s.Trenches) > 0 && s.Layout.IsMap() }
