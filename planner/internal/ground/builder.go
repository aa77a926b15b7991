package ground

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// builder numbers a layout.
type builder struct {
	*Ground
	layout *layout
	edgeOf map[pair]int32
	// cutsDug marks the vertices inside a dug trench. Each divides one at most, and none is
	// the end of another, so that trenches that overlap stay apart and Draft gives them back.
	cutsDug []bool
	// namesClash says that a node has a name like that of a junction at a place.
	namesClash bool
}

// pair is two vertices, the lower first.
type pair uint64

func pairOf(a, b int32) pair { return pair(min(a, b))<<32 | pair(max(a, b)) }

func newBuilder(l *layout, built network.Design) *builder {
	count, edges := l.graph.NodeCount(), len(l.named)+len(l.lines)+2*len(l.drops)
	b := &builder{layout: l, edgeOf: make(map[pair]int32, edges), Ground: &Ground{
		Graph: l.graph, Vertices: make([]Vertex, count, count+edges), Edges: make([]Edge, 0, edges),
		vertexAt: newCornerMap[int32](edges), divided: map[pair][]Arc{}, placed: l.streets > 0,
	}}
	for node := range count {
		b.namesClash = b.namesClash || strings.HasPrefix(l.graph.Name(node), "j") && strings.Contains(l.graph.Name(node), ",")
	}
	along := b.numberCorners(built.Junctions)
	moves := b.findMoves(built.Links)
	b.placeNodes()
	b.cutsDug = make([]bool, len(b.Vertices))
	for i, d := range l.dug {
		b.addDug(d, int32(-2-i))
	}
	for _, s := range l.named {
		b.offer(b.vertex(s.From), b.vertex(s.To), s, noLine)
	}
	for i, vertices := range along[:l.streets] {
		s, done := l.lines[i].Segment, network.Length(0)
		for j := 1; j < len(vertices); j++ {
			upTo := offset(l.lines[i].corner(j).share, l.lines[i].Length)
			s.Length, done = upTo-done, upTo
			b.offer(vertices[j-1], vertices[j], s, int32(i))
		}
	}
	for _, s := range l.drops {
		b.offer(b.vertex(s.From), b.vertex(s.To), s, noLine)
	}
	for _, ends := range moves {
		if e := &b.Edges[b.edge(b.vertex(ends[0]), b.vertex(ends[1]))]; !e.Dug {
			*e = Edge{Ends: e.Ends, Dug: true, asDug: true, line: noLine}
		}
	}
	return b
}

// numberCorners gives a vertex to every corner but the places of nodes, and lists those along each line.
func (b *builder) numberCorners(junctions []network.Junction) [][]int32 {
	l := b.layout
	for _, s := range l.named {
		b.vertex(s.From)
		b.vertex(s.To)
	}
	along := make([][]int32, len(l.lines))
	for i, s := range l.lines {
		along[i] = make([]int32, len(s.cuts)+2)
		for j := range along[i] {
			c, next := s.corner(j), int32(len(b.Vertices))
			along[i][j] = b.vertex(c.corner)
			b.Vertices[along[i][j]].foot = c.foot && along[i][j] == next
		}
	}
	for _, d := range l.dug {
		if !d.To.Placed() {
			b.vertex(d.To)
		}
		if !d.From.Placed() {
			b.vertex(d.From)
		}
	}
	for _, j := range junctions {
		b.vertex(j.At)
	}
	return along
}

// vertex finds or adds the vertex of a corner.
func (b *builder) vertex(c network.Corner) int32 {
	v, known := b.vertexAt.find(c)
	if known {
		return v
	}
	p, node, isNode := b.Graph.Problem(), 0, false
	if !c.Placed() || b.namesClash {
		node, isNode = b.Graph.Node(c.JunctionName(p.Geographic))
	}
	if isNode && !c.Placed() {
		v, b.Vertices[node].Corner = int32(node), c
	} else {
		v, b.Vertices = int32(len(b.Vertices)), append(b.Vertices, Vertex{Corner: c, CanJoin: !isNode && !p.NoJunctions})
	}
	b.vertexAt.set(c, v)
	return v
}

// findMoves ties each node that moved a little to the ends of its built links. The tie
// is from its place, or from its name where a street or trench could join the two places.
func (b *builder) findMoves(links []network.Link) (ties []network.Ends) {
	l := b.layout
	for _, link := range links {
		if len(link.Path) == 0 {
			continue
		}
		for i, end := range [...]network.Corner{link.Path[0], link.Path[len(link.Path)-1]} {
			name := [...]string{link.From, link.To}[i]
			node, known := b.Graph.Node(name)
			if !known || !end.Placed() {
				continue
			}
			from, placed := l.placeOf(node)
			if !placed || from == end || l.metres(from, end) > mostMoved {
				continue
			}
			if _, onLine := b.vertexAt.find(from); onLine || l.dugCorners.get(from) {
				from = network.Corner{Name: name}
				b.vertex(from)
			}
			ties = append(ties, network.Ends{from, end})
		}
	}
	return ties
}

// placeNodes gives each node a corner: that of its name if a table has it, and else that of its place.
func (b *builder) placeNodes() {
	l := b.layout
	anyPlaces := l.streets > 0 || len(l.dugCorners.placed) > 0
	for node := range b.Graph.NodeCount() {
		name := network.Corner{Name: b.Graph.Name(node)}
		_, listed := b.vertexAt.find(name)
		place, placed := l.placeOf(node)
		if !placed || !anyPlaces {
			b.vertex(name)
			continue
		}
		if !listed {
			b.Vertices[node].Corner = place
		}
		_, taken := b.vertexAt.find(place)
		if !listed && !taken && l.places.get(place) == 1 {
			b.vertexAt.set(place, int32(node))
			continue
		}
		shared := b.vertex(place)
		b.Vertices[shared].CanJoin = b.Vertices[shared].CanJoin && taken
		b.edge(int32(node), shared)
	}
}

// edge finds or adds the edge between two vertices.
func (b *builder) edge(from, to int32) int32 {
	e, known := b.edgeOf[pairOf(from, to)]
	if !known {
		e, b.Edges = int32(len(b.Edges)), append(b.Edges, Edge{Ends: [2]int32{from, to}, line: noLine})
		b.edgeOf[pairOf(from, to)] = e
	}
	return e
}

// offer adds an edge like s, unless a dug or a cheaper one joins the vertices.
func (b *builder) offer(from, to int32, s network.Segment, line int32) {
	if b.divided[pairOf(from, to)] != nil {
		return
	}
	count := int32(len(b.Edges))
	e := b.edge(from, to)
	s.From, s.To = b.Vertices[from].Corner, b.Vertices[to].Corner
	if edge := &b.Edges[e]; e == count || !edge.Dug && s.Compare(b.segment(e)) < 0 {
		edge.Length, edge.TrenchPerKm, edge.Street, edge.line = s.Length, s.TrenchPerKm, s.Street, line
	}
}

func (g *Ground) segment(edge int32) network.Segment {
	e := g.Edges[edge]
	return network.Segment{From: g.Vertices[e.Ends[0]].Corner, To: g.Vertices[e.Ends[1]].Corner, Length: e.Length, TrenchPerKm: e.TrenchPerKm, Street: e.Street}
}

// addDug adds the edges of a trench, which the new corners of its line divide.
func (b *builder) addDug(d dugTrench, id int32) {
	var arcs []Arc
	first, last, inside := cut{corner: d.From}, cut{corner: d.To, share: 1}, []cut(nil)
	if d.line != noLine {
		first, last, inside = b.layout.between(d.line, d.From, d.To)
	}
	start, end := b.vertex(first.corner), b.vertex(last.corner)
	at, done := start, network.Length(0)
	step := func(to int32, upTo network.Length) {
		e := b.edge(at, to)
		b.Edges[e] = Edge{Ends: [2]int32{at, to}, Length: upTo - done, TrenchPerKm: d.TrenchPerKm, Street: d.Street, Dug: true, asDug: d.asDug, line: id}
		arcs, at, done = append(arcs, Arc(2*e)), to, upTo
	}
	for _, c := range inside {
		v := b.vertex(c.corner)
		if b.cutsDug[v] || b.layout.dugCorners.get(c.corner) || last.share == first.share {
			continue
		}
		b.cutsDug[v] = true
		if whole := b.layout.lines[d.line].Length; d.asDug {
			step(v, offset((c.share-first.share)/(last.share-first.share), d.Length))
		} else {
			step(v, offset(c.share, whole)-offset(first.share, whole))
		}
	}
	if step(end, d.Length); len(arcs) > 1 {
		b.divided[pairOf(start, end)] = slices.Clone(arcs)
	}
	b.Vertices[start].foot, b.Vertices[end].foot = false, false
}
