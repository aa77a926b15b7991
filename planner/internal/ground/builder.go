package ground

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// builder numbers a layout.
type builder struct {
	*Ground
	layout *layout
	edgeOf map[[2]int32]int32 // by its ends, the lower first
}

func newBuilder(l *layout, built network.Design) *builder {
	count := l.graph.NodeCount()
	b := &builder{
		Ground: &Ground{Graph: l.graph, Vertices: make([]Vertex, count), vertexAt: make(map[network.Corner]int32, count+len(l.named)+len(l.lines))},
		layout: l, edgeOf: make(map[[2]int32]int32, len(l.named)+len(l.lines)+len(l.drops)),
	}
	for _, s := range l.named {
		b.offer(s, false)
	}
	for i := range l.lines {
		s := &l.lines[i]
		corners := s.corners()
		for j, c := range corners {
			_, known := b.vertexAt[c.corner]
			b.Vertices[b.vertex(c.corner)].foot = c.foot && !known
			if j > 0 && i < l.streets {
				before := corners[j-1]
				b.offer(network.Segment{
					From: before.corner, To: c.corner, Length: offset(c.share, s.Length) - offset(before.share, s.Length),
					TrenchPerKm: s.TrenchPerKm, Street: s.Street,
				}, false)
			}
		}
	}
	for _, j := range built.Junctions {
		b.vertex(j.At)
	}
	b.placeNodes()
	for _, s := range l.drops {
		b.offer(s, true)
	}
	for _, d := range l.dug {
		b.markDug(d)
	}
	b.followMoves(built.Links)
	return b
}

// vertex finds or adds the vertex of a corner.
func (b *builder) vertex(c network.Corner) int32 {
	v, known := b.vertexAt[c]
	if known {
		return v
	}
	p := b.Graph.Problem()
	node, isNode := b.Graph.Node(c.JunctionName(p.Geographic))
	if isNode && !c.Placed() {
		v, b.Vertices[node].Corner = int32(node), c
	} else {
		v, b.Vertices = int32(len(b.Vertices)), append(b.Vertices, Vertex{Corner: c, CanJoin: !isNode && !p.NoJunctions})
	}
	b.vertexAt[c] = v
	return v
}

// placeNodes gives each node a corner: that of its name if a table has it, and else that of its place.
func (b *builder) placeNodes() {
	for node := range b.Graph.NodeCount() {
		name := network.Corner{Name: b.Graph.Name(node)}
		_, listed := b.vertexAt[name]
		place, placed := b.layout.placeOf(node)
		if !placed || b.layout.streets == 0 && !slices.ContainsFunc(b.layout.dug[:min(1, len(b.layout.dug))], dugTrench.Placed) {
			b.vertex(name)
			continue
		}
		if !listed {
			b.Vertices[node].Corner = place
		}
		_, taken := b.vertexAt[place]
		if !listed && !taken && b.layout.places[place] == 1 {
			b.vertexAt[place] = int32(node)
			continue
		}
		shared := b.vertex(place)
		b.Vertices[shared].CanJoin = b.Vertices[shared].CanJoin && taken
		b.Edges[b.edge(int32(node), shared)].drop = true
	}
}

// edge finds or adds the edge between two vertices.
func (b *builder) edge(from, to int32) int32 {
	key := [2]int32{min(from, to), max(from, to)}
	e, known := b.edgeOf[key]
	if !known {
		e, b.Edges = int32(len(b.Edges)), append(b.Edges, Edge{Ends: [2]int32{from, to}})
		b.edgeOf[key] = e
	}
	return e
}

func (b *builder) find(from, to network.Corner) *Edge {
	v, w := b.vertex(from), b.vertex(to)
	if e, known := b.edgeOf[[2]int32{min(v, w), max(v, w)}]; known {
		return &b.Edges[e]
	}
	return nil
}

// offer adds a segment, unless a cheaper one joins its corners.
func (b *builder) offer(s network.Segment, drop bool) {
	count := int32(len(b.Edges))
	if e := b.edge(b.vertex(s.From), b.vertex(s.To)); e == count || s.Compare(b.segment(e)) < 0 {
		edge := &b.Edges[e]
		edge.Length, edge.TrenchPerKm, edge.Street, edge.drop = s.Length, s.TrenchPerKm, s.Street, drop
	}
}

func (g *Ground) segment(edge int32) network.Segment {
	e := g.Edges[edge]
	return network.Segment{From: g.Vertices[e.Ends[0]].Corner, To: g.Vertices[e.Ends[1]].Corner, Length: e.Length, TrenchPerKm: e.TrenchPerKm, Street: e.Street}
}

// markDug marks the edges along a trench. They have today's prices where the problem
// offers them. They keep the trench's length, so that no link changes because a street
// is redrawn farther on; but a table's length is a correction.
func (b *builder) markDug(d dugTrench) {
	along := []cut{{corner: d.From}, {corner: d.To, share: 1}}
	if d.line != noLine {
		along = b.layout.lines[d.line].corners()
		from := slices.IndexFunc(along, func(c cut) bool { return c.corner == d.From })
		to := slices.IndexFunc(along, func(c cut) bool { return c.corner == d.To })
		along = along[min(from, to) : max(from, to)+1]
	}
	var offered network.Length
	whole := true
	for i := 1; i < len(along); i++ {
		if e := b.find(along[i-1].corner, along[i].corner); e != nil {
			offered += e.Length
		} else {
			whole = false
		}
	}
	first, last := along[0].share, along[len(along)-1].share
	var done network.Length
	for i := 1; i < len(along); i++ {
		upTo := d.Length
		if i < len(along)-1 && last > first {
			upTo = offset((along[i].share-first)/(last-first), d.Length)
		}
		e := b.find(along[i-1].corner, along[i].corner)
		switch {
		case e == nil:
			e = &b.Edges[b.edge(b.vertex(along[i-1].corner), b.vertex(along[i].corner))]
			e.Length, e.TrenchPerKm, e.Street, e.asDug = upTo-done, d.TrenchPerKm, d.Street, true
		case d.Placed() && !e.Dug && !(whole && offered == d.Length) && e.Length != upTo-done:
			e.Length, e.asDug = upTo-done, true
		}
		e.Dug, done = true, upTo
	}
	b.Vertices[b.vertex(d.From)].foot, b.Vertices[b.vertex(d.To)].foot = false, false
}

// mostMoved is how far in metres a node may move on the map and still be where its links end.
const mostMoved = 50

// followMoves ties each node that moved a little to the ends of its built links.
func (b *builder) followMoves(links []network.Link) {
	for _, link := range links {
		if len(link.Path) == 0 {
			continue
		}
		for i, end := range [...]network.Corner{link.Path[0], link.Path[len(link.Path)-1]} {
			node, known := b.Graph.Node([...]string{link.From, link.To}[i])
			if !known || !end.Placed() {
				continue
			}
			place, placed := b.layout.placeOf(node)
			if !placed || place == end {
				continue
			}
			if moved := (network.Route{Geographic: b.layout.geographic, Points: []network.Point{place.Place, end.Place}}); moved.Length() <= mostMoved {
				if e := &b.Edges[b.edge(b.vertex(place), b.vertex(end))]; !e.Dug {
					e.Length, e.Dug, e.asDug, e.drop = 0, true, true, true
				}
			}
		}
	}
}
