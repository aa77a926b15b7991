package tree

import (
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/network"
)

// passing lists, for each vertex, the routes that pass it without stopping.
type passing struct {
	first []int32
	pool  []Pass
	free  int32
}

// Pass is a route at a vertex inside it.
type Pass struct {
	Route  *plot.Route
	Offset int64 // metres from the route's From
	Arcs   int32 // likewise
	next   int32
}

func newPassing(vertices int) passing {
	return passing{first: make([]int32, vertices), pool: make([]Pass, 1)} // zero ends a list
}

func (p *passing) copyFrom(other *passing) {
	copy(p.first, other.first)
	p.pool, p.free = append(p.pool[:0], other.pool...), other.free
}

func (p *passing) add(v int32, pass Pass) {
	at := p.free
	if at == 0 {
		at, p.pool = int32(len(p.pool)), append(p.pool, Pass{})
	}
	pass.next, p.free = p.first[v], p.pool[at].next
	p.pool[at], p.first[v] = pass, at
}

func (p *passing) remove(v int32, route *plot.Route) {
	from := &p.first[v]
	for p.pool[*from].Route != route {
		from = &p.pool[*from].next
	}
	at := *from
	*from = p.pool[at].next
	p.pool[at], p.free = Pass{next: p.free}, at
}

// FirstPass starts the list of the routes that pass a vertex. It is nil if none does, and
// holds only until the tree changes.
func (t *Tree) FirstPass(v int32) *Pass { return t.pass(t.passes.first[v]) }

// NextPass goes on with that list.
func (t *Tree) NextPass(p *Pass) *Pass { return t.pass(p.next) }

func (t *Tree) pass(at int32) *Pass {
	if at == 0 {
		return nil
	}
	return &t.passes.pool[at]
}

// Owner is the lower end of a route that is in the tree.
func (t *Tree) Owner(r *plot.Route) int32 {
	if t.Shapes[r.From].Route == r {
		return r.From
	}
	return r.To
}

// Below is the length of a route from its owner up to where it passes.
func (p *Pass) Below(owner int32) int64 {
	if owner == p.Route.From {
		return p.Offset
	}
	return p.Route.Length - p.Offset
}

// lay puts a route into its trenches, or with a count of -1 takes it out.
func (t *Tree) lay(r *plot.Route, count int32) {
	if r.Arcs != nil || r.Cable != none {
		t.laid = append(t.laid, laying{r, count})
		t.relay(r, count)
	}
}

func (t *Tree) relay(r *plot.Route, count int32) {
	var offset int64
	for i, a := range r.Arcs {
		edge, uses := &t.Plot.Edges[a.Edge()], &t.Uses[a.Edge()]
		if *uses == 0 {
			t.Cost += edge.Trench
		}
		if *uses += count; *uses == 0 {
			t.Cost -= edge.Trench
		}
		switch at := edge.Ends[a&1]; {
		case i == 0:
		case count > 0:
			t.passes.add(at, Pass{Route: r, Offset: offset, Arcs: int32(i)})
		default:
			t.passes.remove(at, r)
		}
		offset += edge.Length
	}
	t.Work += 2 * int64(len(r.Arcs))
	if r.Cable == none {
		return
	}
	cable, parts := &t.Plot.Cables[r.Cable], &t.parts[r.Cable]
	if *parts += count; *parts == max(0, count) {
		if t.Cost -= network.Cost(count) * cable.Credit; !cable.Spare {
			t.Removed -= count
		}
	}
}

// Stands says whether a cable is in the tree, whole or spliced.
func (t *Tree) Stands(cable int32) bool { return t.parts[cable] > 0 }
