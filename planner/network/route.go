package network

import (
	"maps"
	"math"
	"slices"
)

// Route is the line that a link was drawn along. It says what its points mean, so
// that it keeps its length and shape whatever becomes of the problem's places.
// It must not change once it is in use.
type Route struct {
	Geographic bool    // as in [Problem]
	CRS        string  // likewise
	Points     []Point // two or more
}

// Length measures the line. No route factor applies to it.
func (r *Route) Length() Length { return Length(math.Round(r.metres())) }

// metres adds the segments from both ends inwards, so that it gives the same bits in either direction.
func (r *Route) metres() (sum float64) {
	segment := func(i int) float64 {
		return metresBetween(vectorOf(r.Points[i], r.Geographic), vectorOf(r.Points[i+1], r.Geographic), r.Geographic)
	}
	for first, last := 0, len(r.Points)-2; first <= last; first, last = first+1, last-1 {
		if first == last {
			return sum + segment(first)
		}
		sum += segment(first) + segment(last)
	}
	return sum
}

// Reversed is the same line from its other end, and nil for nil.
func (r *Route) Reversed() *Route {
	if r == nil {
		return nil
	}
	reversed := *r
	reversed.Points = slices.Clone(r.Points)
	slices.Reverse(reversed.Points)
	return &reversed
}

// Equal says whether two routes, which may be nil, are the same from the same end.
func (r *Route) Equal(other *Route) bool {
	return r == other || r != nil && other != nil && r.Geographic == other.Geographic && r.CRS == other.CRS && slices.Equal(r.Points, other.Points)
}

func (r *Route) valid() bool {
	stray := func(p Point) bool { return !validPlace(&p, r.Geographic) }
	return len(r.Points) >= 2 && !slices.ContainsFunc(r.Points, stray) && r.metres() <= float64(MaxLength)
}

// WithRoutes returns the graph in which each of the links that has a Route has its
// drawn length and shape, whatever the problem says of that pair's length. Links
// with an unknown end are ignored, and so are all on streets.
func (g *Graph) WithRoutes(links []Link) *Graph {
	drawn := g
	for _, link := range links {
		if link.Route == nil || g.problem.OnStreets() {
			continue
		}
		from, fromKnown := g.nodes[link.From]
		to, toKnown := g.nodes[link.To]
		if !fromKnown || !toKnown || from == to || link.Route.Equal(g.route(from, to)) || !link.Route.valid() {
			continue
		}
		if drawn == g {
			drawn = new(*g)
			drawn.listed, drawn.routes = slices.Clone(g.listed), maps.Clone(g.routes)
		}
		drawn.setRoute(from, to, link.Route)
		for _, ends := range [...][2]int{{from, to}, {to, from}} {
			drawn.listed[ends[0]] = slices.Clone(drawn.listed[ends[0]])
			entry := drawn.entry(ends[0], ends[1])
			entry.unlisted, entry.metres = entry.unlisted || entry.metres == noLength, int32(link.Route.Length())
		}
	}
	return drawn
}

func (g *Graph) setRoute(from, to int, r *Route) {
	if to < from {
		from, to, r = to, from, r.Reversed()
	}
	g.routes[[2]int{from, to}] = r
}

// route is the line drawn from one node to another, or nil.
func (g *Graph) route(from, to int) *Route {
	if to < from {
		return g.routes[[2]int{to, from}].Reversed()
	}
	return g.routes[[2]int{from, to}]
}
