// Package tree holds one design of a plot while a search changes it. It keeps loads, shared
// trenches and the objective up to date, and can undo any change.
//
// A part that is cut off stays in the tree as a loose piece, until it is hung somewhere else.
package tree

import (
	"maps"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/network"
)

const none = plot.None

// Tree is a forest over the vertices of a plot.
type Tree struct {
	Plot *plot.Plot
	// Flows and Shapes are for each vertex, and are only to be read.
	Flows  []Flow
	Shapes []Shape
	// Uses counts the links in each edge.
	Uses []int32
	Totals
	// Work counts the steps taken along the tree. A search adds its own.
	Work int64

	ports   []portState
	barred  []bool
	weights Weights
	parts   []int32 // of each cable, that are in the tree
	passes  passing
	tariffs map[tariffKey]plot.Tariff
	journal
}

// Flow is what a change of load reads and writes on its way to the switch.
type Flow struct {
	Parent int32 // none at a switch, and at the top of a loose piece
	saved  uint32
	Load   network.Load
	// The price of the link to the parent holds for the loads above Above and up to Top.
	Above, Top    network.Load
	Cost, Penalty network.Cost
}

// Shape is how a vertex stands in the tree.
type Shape struct {
	Route *plot.Route // to the parent
	Port  int32
	// The children are a list from First along Next.
	First, Next, previous int32
	Children              int32
	saved                 uint32
	Present               bool
	// Slack is the way up that the limits of the sites here and below still allow.
	Slack plot.Way
}

// Totals sum the tree up.
type Totals struct {
	Cost    network.Cost // the objective, but for a constant
	Penalty network.Cost // for overloads; zero only if there are none
	Missing int32        // the sites that must be served and are not present
	Removed int32        // the cables that are not present
}

type portState struct {
	load  network.Load
	links int32 // at a port; one more while it is held open
	inUse int32 // at a switch's first port: how many of its ports have links
}

// New makes the tree that has only the switches.
func New(p *plot.Plot) *Tree {
	count := len(p.Vertices)
	t := &Tree{
		Plot: p, Flows: make([]Flow, count), Shapes: make([]Shape, count), Uses: make([]int32, len(p.Edges)),
		ports: make([]portState, len(p.Ports)), barred: make([]bool, len(p.Ports)), weights: make(Weights, len(p.Ports)+1), parts: make([]int32, len(p.Cables)),
		passes: newPassing(count), tariffs: map[tariffKey]plot.Tariff{},
	}
	for v, vertex := range p.Vertices {
		t.Flows[v].Parent = none
		t.Shapes[v] = Shape{Port: none, First: none, Present: vertex.Kind == plot.Outlet}
		if vertex.Must {
			t.Missing++
		}
	}
	for _, cable := range p.Cables {
		if !cable.Spare {
			t.Removed++
		}
	}
	return t
}

// CopyFrom makes t the same design as another tree of its plot, with nothing to undo.
func (t *Tree) CopyFrom(other *Tree) {
	copy(t.Flows, other.Flows)
	copy(t.Shapes, other.Shapes)
	copy(t.Uses, other.Uses)
	copy(t.ports, other.ports)
	copy(t.weights, other.weights)
	copy(t.parts, other.parts)
	t.passes.copyFrom(&other.passes)
	t.Totals, t.epoch = other.Totals, max(t.epoch, other.epoch)
	t.Forget()
}

// Clone is a tree of its own with the same design.
func (t *Tree) Clone() *Tree {
	c := New(t.Plot)
	c.CopyFrom(t)
	c.tariffs = maps.Clone(t.tariffs)
	return c
}

// Links lists the link of each vertex that has one.
func (t *Tree) Links(links []plot.Link) []plot.Link {
	links = links[:0]
	for v := range int32(len(t.Flows)) {
		if t.Flows[v].Parent != none {
			links = append(links, t.Link(v))
		}
	}
	t.Work += int64(len(t.Flows) / 4)
	return links
}

// Link is that from a vertex to its parent.
func (t *Tree) Link(v int32) plot.Link {
	return plot.Link{From: v, To: t.Flows[v].Parent, Port: t.Shapes[v].Port, Route: t.Shapes[v].Route}
}

// Top is the switch that a present vertex leads to, or the top of its loose piece.
func (t *Tree) Top(v int32) int32 {
	for t.Flows[v].Parent != none {
		v = t.Flows[v].Parent
		t.Work++
	}
	return v
}

// IsLoose says whether a vertex is the top of a loose piece.
func (t *Tree) IsLoose(v int32) bool {
	return t.Shapes[v].Present && t.Flows[v].Parent == none && t.Plot.Vertices[v].Kind != plot.Outlet
}

// IsJunction says whether a present vertex is one.
func (t *Tree) IsJunction(v int32) bool { return t.Plot.Vertices[v].Kind == plot.Corner }

// AppendChildren lists those of a vertex.
func (t *Tree) AppendChildren(list []int32, v int32) []int32 {
	for c := t.Shapes[v].First; c != none; c = t.Shapes[c].Next {
		list = append(list, c)
	}
	return list
}

// AppendSubtree lists a vertex and then all that are below it, each after its parent.
func (t *Tree) AppendSubtree(list []int32, v int32) []int32 {
	for at := v; ; {
		if list = append(list, at); t.Shapes[at].First != none {
			at = t.Shapes[at].First
			continue
		}
		for at != v && t.Shapes[at].Next == none {
			at = t.Flows[at].Parent
		}
		if at == v {
			return list
		}
		at = t.Shapes[at].Next
	}
}
