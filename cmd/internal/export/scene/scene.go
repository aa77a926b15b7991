// Package scene turns a report into the nodes and links that the map, the
// picture and the geographic formats all draw, with their colours and widths.
//
// Start with [New].
package scene

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/planner/network"
)

// Scene is the design of a report, and what its changes remove.
type Scene struct {
	Report *report.Report
	// Problem gives the places: the design's problem, else the prior's, else nil.
	Problem *network.Problem
	// OnGlobe says that positions and paths are in WGS 84, whatever the places are in.
	// If not, they are on the plane of the places.
	OnGlobe bool
	// Geographic says that the nodes' places are longitudes and latitudes.
	Geographic bool
	Nodes      []Node
	Links      []Link   // the design's in order, then the removed
	Changes    []int    // the links that change, in the order of the plan
	Trenches   []Trench // those that have a shape
	Layout     layout.Layout
	Names      wording.Names
	Scale      wording.Scale // rounds figures as the plan does

	index      map[string]int
	systems    map[frame]*crs.System
	own, drawn frame // of the places, and of the positions
}

// Node is a site, a switch or a junction.
type Node struct {
	Name       string
	IsSwitch   bool
	IsJunction bool
	Unused     Unused
	Value      *network.Price // of a site that may be left out
	Status     Status         // never Changed
	Place      *network.Point // as in Problem, or nil if unknown
	Position   *network.Point // see OnGlobe; nil if unknown
	Demand     *network.Load  // nil for a switch, or if unknown
	Root       int            // the switch that it leads to, or itself if there is none
	Colour     int            // of its switch, in Palette
	Touched    bool           // whether a change ends here
}

// Unused says why no link ends at a node, where the design chose so.
type Unused string

// The reasons.
const (
	LeftOut   Unused = "left out"   // a site that is not worth its cost
	Unbuilt   Unused = "not built"  // a switch on offer
	NotNeeded Unused = "not needed" // an idle switch, or a place such as a manhole
)

// Link is a link as it will be, or as it was if it is removed.
type Link struct {
	*network.Link
	Ends      [2]int          // the nodes From and To
	Path      []network.Point // its Route or Path as positions, or nil if it is drawn straight
	Status    Status
	Work      diff.Change   // unless it is kept; the parts of a splice share one
	Before    *network.Link // set if the status is Changed
	Trenches  []int         // those that it lies in, if they make up all of its way
	LoadKnown bool
	Capacity  network.Load // of its channels, or zero if unknown

	inStreets bool // every corner of its way has a place
}

// Look is the status that a link is drawn in. A part of a splice stands as it is,
// unless it gets other channels.
func (l Link) Look() Status {
	switch {
	case l.Status != Spliced:
		return l.Status
	case slices.Equal(l.Channels, l.Work.Before.Channels):
		return Kept
	}
	return Changed
}

// Badged lists the changes that a map marks with their sign. A splice shows as its junction,
// and along streets a new branch has one sign, on its first link.
func (s *Scene) Badged() []int {
	added := make([]bool, len(s.Nodes)) // by the node that the link starts from
	for _, link := range s.Links {
		added[link.Ends[0]] = added[link.Ends[0]] || link.Status == Added && s.DrawsTrenches()
	}
	return slices.DeleteFunc(slices.Clone(s.Changes), func(i int) bool {
		link := s.Links[i]
		return link.Look() == Kept || link.Status == Added && added[link.Ends[1]]
	})
}

// Outlay is that of the link's change. Of the parts of a splice, the first has it all.
func (s *Scene) Outlay(l Link) network.Outlay {
	if l.Status == Kept || l.Status == Spliced && l.Work.Into()[0] != l.Link {
		return network.Outlay{}
	}
	return s.Report.OutlayOf(l.Work)
}

// New collects and lays out a report's nodes and links.
func New(r *report.Report) *Scene {
	s := &Scene{Report: r, Scale: wording.ScaleFor(r), Names: wording.NamesFor(r), index: map[string]int{}, systems: map[frame]*crs.System{}}
	var current, prior *network.Problem
	if r.Prior != nil {
		prior = r.Prior.Problem
	}
	if r.Graph != nil {
		current = r.Graph.Problem()
		s.addProblem(current)
	}
	s.Problem = cmp.Or(current, prior)
	s.addLinks(current, prior)
	s.markJunctions()
	s.markUnused()
	s.markNodes()
	if prior != nil {
		s.recall(prior)
	}
	s.locate()
	s.addTrenches()
	s.arrange()
	return s
}

// Node finds a node of the scene by name.
func (s *Scene) Node(name string) int { return s.index[name] }

// HasChanges says whether any link is added, changed or removed.
func (s *Scene) HasChanges() bool { return len(s.Changes) > 0 }

// ByChange says whether colour should show the changes, not the switches. It
// does not in a first plan, where every link would have the same colour.
func (s *Scene) ByChange() bool { return s.HasChanges() && s.Report.Prior != nil }

// Guessed says whether a node is on a map though its place is unknown.
func (s *Scene) Guessed(node int) bool {
	return s.Nodes[node].Position == nil && s.Layout.Kind != layout.Tree
}

func (s *Scene) addProblem(p *network.Problem) {
	for _, sw := range p.Switches {
		s.Nodes = append(s.Nodes, Node{Name: sw.Name, IsSwitch: true, Place: sw.Place})
	}
	for i, site := range p.Sites {
		s.Nodes = append(s.Nodes, Node{Name: site.Name, Place: site.Place, Demand: &p.Sites[i].Demand, Value: site.Value})
	}
	slices.SortFunc(s.Nodes, func(a, b Node) int { return cmp.Compare(a.Name, b.Name) })
	for i, node := range s.Nodes {
		s.index[node.Name] = i
	}
}

func (s *Scene) addLinks(current, prior *network.Problem) {
	links := s.Report.Design.Links
	from := make(map[string]int, len(links))
	for i := range links {
		from[links[i].From] = i
		s.addLink(&links[i], Kept, current)
	}
	for _, change := range s.Report.Steps() {
		link := from[change.Link().From]
		switch change.Action {
		case diff.Add:
			s.Links[link].Status = Added
		case diff.Modify:
			s.Links[link].Status, s.Links[link].Before = Changed, change.Before
		case diff.Remove:
			link = len(s.Links)
			s.addLink(change.Before, Removed, prior)
		case diff.Splice:
			for _, part := range slices.Backward(change.Into()) {
				link = from[part.From]
				s.Links[link].Status, s.Links[link].Work = Spliced, change.Change
			}
		}
		s.Links[link].Work = change.Change
		s.Changes = append(s.Changes, link)
	}
}

// addLink adds a link of the problem p, which is nil if unknown, and any end of
// it that is not yet there.
func (s *Scene) addLink(link *network.Link, status Status, p *network.Problem) {
	added := Link{Link: link, Status: status, LoadKnown: p != nil}
	for i, end := range []Node{{Name: link.From}, {Name: link.To, IsSwitch: link.Port != ""}} {
		if _, known := s.index[end.Name]; !known {
			if status == Removed {
				end.Status = Removed
			}
			s.index[end.Name] = len(s.Nodes)
			s.Nodes = append(s.Nodes, end)
		}
		added.Ends[i] = s.index[end.Name]
	}
	if p = cmp.Or(p, s.Problem); p != nil {
		added.Capacity = p.Catalog.Capacity(link.Channels)
	}
	s.Links = append(s.Links, added)
}

func (s *Scene) markJunctions() {
	for _, j := range s.Report.Design.Junctions {
		s.Nodes[s.index[j.Name]].IsJunction = true
	}
	for _, change := range s.Report.Changes.Junctions {
		if node := &s.Nodes[s.index[change.Name]]; node.Status == Removed {
			node.IsJunction = true
		}
	}
}

func (s *Scene) markUnused() {
	r := s.Report
	used := make([]bool, len(s.Nodes))
	for _, link := range s.Links[:len(r.Design.Links)] {
		used[link.Ends[0]], used[link.Ends[1]] = true, true
	}
	for i := range s.Nodes {
		switch node := &s.Nodes[i]; {
		case used[i]:
		case node.IsSwitch && r.Unbuilt(node.Name, ""):
			node.Unused = Unbuilt
		case node.Value != nil:
			node.Unused = NotNeeded
		}
	}
	for _, build := range r.Design.Builds {
		if node, known := s.index[build.Switch]; known && !used[node] {
			s.Nodes[node].Unused = NotNeeded
		}
	}
	for _, name := range r.Unserved {
		s.Nodes[s.index[name]].Unused = LeftOut
	}
}

// markNodes finds the nodes that changes touch, and those that are new.
func (s *Scene) markNodes() {
	prior := s.Report.Prior
	if prior == nil {
		if s.Report.Compared {
			for i, node := range s.Nodes {
				if node.Unused == "" {
					s.Nodes[i].Status = Added
				}
			}
		}
		return
	}
	old := make(map[string]bool, len(prior.Design.Links))
	for _, link := range prior.Design.Links {
		old[link.From], old[link.To] = true, true
	}
	if prior.Problem != nil {
		for _, sw := range prior.Problem.Switches {
			old[sw.Name] = true
		}
	}
	for _, step := range s.Report.SwitchSteps() {
		old[step.Switch] = !step.Builds
	}
	for _, link := range s.Links {
		for _, end := range link.Ends {
			node := &s.Nodes[end]
			node.Touched = node.Touched || link.Look() != Kept
			if link.Status != Kept && !old[node.Name] {
				node.Status = Added
			}
		}
	}
}
