package drawn

import (
	"cmp"
	"slices"
)

// cutter gathers the links and strays of one chain after another.
type cutter struct {
	*Matcher
	links  []Link
	strays []Stray
	cuts   int
}

func (c *cutter) cut(whole chain) {
	vertices := c.mark(whole.vertices)
	if whole.closed {
		start := nearestStop(vertices)
		if start < 0 {
			c.stray(Ring, vertices[0])
			return
		}
		vertices = slices.Concat(vertices[start:], vertices[:start+1])
	}
	stops := c.stops(vertices)
	first, last := vertices[0], vertices[len(vertices)-1]
	for _, end := range []vertex{first, last} {
		if end.node < 0 && end.branch {
			c.stray(Branch, end)
		} else if end.node < 0 {
			c.stray(LooseEnd, end)
		}
	}
	if len(stops) == 1 && first.node >= 0 && last.node >= 0 {
		c.stray(Loop, first)
	}
	for i := 1; i < len(stops); i++ {
		c.link(vertices[stops[i-1] : stops[i]+1])
	}
}

// mark gives each vertex its node, and adds one for each node passed on the way.
func (c *cutter) mark(vertices []vertex) []vertex {
	marked := make([]vertex, 0, len(vertices))
	for i, v := range vertices {
		if !v.starts && c.cuts <= MaxCuts {
			for _, p := range c.passes(vertices[i-1].Point, v.Point) {
				marked = append(marked, vertex{Point: c.round(c.places[p.node]), stroke: v.stroke, node: p.node, metres: p.metres})
				c.cuts++
			}
		}
		if node, metres := c.nodes.nearest(c.vector(v.Point)); metres <= touch || v.isEnd && metres <= c.snap {
			v.node, v.metres = node, metres
		}
		marked = append(marked, v)
	}
	return marked
}

// nearestStop is the vertex that is nearest to its node, or -1 if none has one.
func nearestStop(vertices []vertex) int {
	best := -1
	for i, v := range vertices {
		if v.node >= 0 && (best < 0 || v.metres < vertices[best].metres) {
			best = i
		}
	}
	return best
}

// stops lists the vertices at which a chain is cut. For as long as it stays near
// one node, it stops only once, where it is nearest.
func (c *cutter) stops(vertices []vertex) []int {
	var stops []int
	staying := -1 // the node of the last stop, until the chain leaves it
	for i, v := range vertices {
		switch last := len(stops) - 1; {
		case v.node < 0:
			if staying >= 0 && distance(c.vector(v.Point), c.nodes.at[staying]) > max(c.snap, touch) {
				staying = -1
			}
		case v.node != staying:
			stops, staying = append(stops, i), v.node
		case v.metres < vertices[stops[last]].metres:
			stops[last] = i
		}
	}
	return stops
}

// link records the stretch from one stop to the next.
func (c *cutter) link(stretch []vertex) {
	link := Link{From: stretch[0].node, To: stretch[len(stretch)-1].node}
	if link.From == link.To {
		c.stray(Loop, stretch[1])
		return
	}
	// The gap at a joint belongs to neither of the links that end there.
	if stretch[1].starts {
		stretch = stretch[1:]
	}
	if last := len(stretch) - 1; last > 0 && stretch[last].starts {
		stretch = stretch[:last]
	}
	if len(stretch) == 1 {
		return // two lines meet, but their ends are nearer to different nodes
	}
	link.Points = atLeastTwo(c.mend(pointsOf(stretch)))
	for i, v := range stretch {
		if i == 0 || v.starts {
			link.Lines = append(link.Lines, v.stroke.lines...)
		}
	}
	slices.Sort(link.Lines)
	if link.Lines = slices.Compact(link.Lines); link.To < link.From {
		link.From, link.To = link.To, link.From
		slices.Reverse(link.Points)
	}
	c.links = append(c.links, link)
}

func (c *cutter) sort() {
	slices.SortStableFunc(c.links, func(a, b Link) int { return cmp.Or(a.From-b.From, a.To-b.To, Compare(a.Points, b.Points)) })
	slices.SortStableFunc(c.strays, func(a, b Stray) int { return comparePoints(a.At, b.At) })
	c.strays = slices.CompactFunc(c.strays, func(a, b Stray) bool { return a.At == b.At && a.Fault == b.Fault })
}

func (c *cutter) stray(fault Fault, v vertex) {
	node, metres := c.nodes.nearest(c.vector(v.Point))
	c.strays = append(c.strays, Stray{fault, v.Point, v.stroke.lines[0], node, metres})
}
