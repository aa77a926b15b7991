package network

import (
	"cmp"
	"slices"
	"strings"
)

// Problem is everything that decides which designs are valid and what they
// cost. The order of its slices means nothing.
type Problem struct {
	// Name, Currency and DemandUnit are labels only.
	Name, Currency, DemandUnit string

	// Geographic says that places are longitudes and latitudes, not metres on a plane.
	Geographic bool
	// CRS names the grid that places on a plane are in, such as "EPSG:2154", or gives
	// it as WKT. It is empty if that is not known, and changes no length.
	CRS string
	// RouteFactor multiplies lengths that come from places. Zero means 1.
	RouteFactor float64
	// MaxLinkLength bars longer links. Zero means no limit.
	MaxLinkLength Length

	Catalog  Catalog
	Sites    []Site
	Switches []Switch

	// Distances overrides the places, for the pairs that it lists once each.
	Distances []Distance
	// Exclusive allows only the pairs that Distances or a rule gives a length.
	Exclusive bool
	// Rules holds at most one rule for each pair.
	Rules []LinkRule

	// Streets, if there are any, are what every link follows. They exclude Distances,
	// and RouteFactor does not apply. Of two with the same ends, the cheaper counts.
	Streets []Segment
	// MaxDrop is the longest drop from a place to its street. Zero means no limit.
	MaxDrop Length
	// NoJunctions lets links meet only at sites and switches.
	NoJunctions bool

	// Limits holds for each site that has no limit of its own.
	Limits Limits
}

// Point is a place: longitude X and latitude Y in degrees if the problem is
// geographic, else metres.
type Point struct{ X, Y float64 }

// Site is a node with a demand. Sites and switches share one namespace.
type Site struct {
	Name   string
	Place  *Point // nil if only listed lengths reach it
	Demand Load
	Limits Limits
	// Value lets a design leave the site out, at this loss. Nil means that it must be served.
	Value *Price
}

// Switch is a node where branches end.
type Switch struct {
	Name    string
	Place   *Point // nil if only listed lengths reach it
	MuxCost Price  // for each link that ends here
	Ports   []Port

	BuildCost Price // paid only if a link ends here
	MaxLinks  *int  // the most links that end here; nil means no limit
}

// Port takes any number of links whose loads together fit its capacity, which
// may be [Unlimited].
type Port struct {
	Name      string
	Capacity  Load
	BuildCost Price // paid only if a link ends on it
}

// Pair is the two ends of a link. It identifies the link when made by [PairOf].
type Pair [2]string

// PairOf puts the two names in byte order.
func PairOf(a, b string) Pair {
	if b < a {
		return Pair{b, a}
	}
	return Pair{a, b}
}

// Compare orders pairs by their first name, then their second.
func (p Pair) Compare(other Pair) int {
	if order := strings.Compare(p[0], other[0]); order != 0 {
		return order
	}
	return strings.Compare(p[1], other[1])
}

// Distance is the length of the route between two nodes.
type Distance struct {
	Between Pair
	Length  Length
	// Route is the line that was drawn from Between[0], or nil. Length is its length.
	Route *Route
}

// LinkRule fixes the length of one link, or requires or forbids it.
type LinkRule struct {
	Between Pair
	Length  *Length // nil leaves it to the distances or the places
	Require bool
	Forbid  bool
}

// Sort puts the problem in its canonical order, in place, so that problems that
// mean the same are equal field by field.
func (p *Problem) Sort() {
	slices.SortFunc(p.Catalog.Channels, func(a, b Channel) int {
		return cmp.Or(cmp.Compare(a.Capacity, b.Capacity), strings.Compare(a.Name, b.Name))
	})
	slices.SortFunc(p.Sites, func(a, b Site) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(p.Switches, func(a, b Switch) int { return strings.Compare(a.Name, b.Name) })
	for _, s := range p.Switches {
		slices.SortFunc(s.Ports, func(a, b Port) int { return strings.Compare(a.Name, b.Name) })
	}
	for i, d := range p.Distances {
		if d.Between[1] < d.Between[0] {
			p.Distances[i].Between, p.Distances[i].Route = PairOf(d.Between[0], d.Between[1]), d.Route.Reversed()
		}
	}
	slices.SortFunc(p.Distances, func(a, b Distance) int { return a.Between.Compare(b.Between) })
	for i, r := range p.Rules {
		p.Rules[i].Between = PairOf(r.Between[0], r.Between[1])
	}
	slices.SortFunc(p.Rules, func(a, b LinkRule) int { return a.Between.Compare(b.Between) })
	p.Streets = tidyStreets(p.Streets)
}

// TidyStreets gives the streets as [Problem.Sort] leaves them, those with places first. It
// copies them only if they are not so already, and the list must not be changed.
func (p *Problem) TidyStreets() []Segment {
	for i := range p.Streets {
		s := &p.Streets[i]
		if s.From.Compare(s.To) > 0 || i > 0 && (Ends{p.Streets[i-1].From, p.Streets[i-1].To}).Compare(Ends{s.From, s.To}) >= 0 {
			return tidyStreets(slices.Clone(p.Streets))
		}
	}
	return p.Streets
}

// tidyStreets puts segments in order, in place, and keeps the one that counts for each two corners.
func tidyStreets(streets []Segment) []Segment {
	for i, s := range streets {
		if s.To.Compare(s.From) < 0 {
			streets[i].From, streets[i].To = s.To, s.From
		}
	}
	slices.SortFunc(streets, func(a, b Segment) int {
		if order := a.From.Compare(b.From); order != 0 { // most differ here, which is far quicker to see
			return order
		}
		return a.Compare(b)
	})
	return slices.CompactFunc(streets, func(a, b Segment) bool { return a.From == b.From && a.To == b.To })
}
