package network

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/spanform/spanform/internal/spatial"
)

// pathCheck follows the paths of a design through its trenches.
type pathCheck struct {
	*Graph
	design Design
	index  trenchIndex
	used   []bool // for each trench
}

func (g *Graph) newPathCheck(d Design) pathCheck {
	return pathCheck{g, d, indexTrenches(d.Trenches), make([]bool, len(d.Trenches))}
}

// measure gives the length of a link between two nodes, or says why it has none.
func (c pathCheck) measure(link Link, from, to int) (length Length, problem string) {
	switch {
	case link.Route != nil && (!link.Route.valid() || c.problem.OnStreets()):
		return 0, "is drawn along something that is not a line"
	case link.Path == nil && max(from, to) < c.NodeCount():
		if length, known := c.Length(from, to); known {
			return length, ""
		}
		fallthrough
	case len(link.Path) == 0:
		return 0, "has no length"
	case !c.problem.OnStreets():
		return 0, "follows streets, and there are none"
	case !c.isAt(from, link.Path[0]) || !c.isAt(to, link.Path[len(link.Path)-1]):
		return 0, "has a path that does not join its ends"
	}
	for i := 1; i < len(link.Path); i++ {
		at, dug := c.index.between(link.Path[i-1], link.Path[i])
		if !dug {
			return 0, fmt.Sprintf("leaves the trenches at %s", c.describe(link.Path[i-1]))
		}
		c.used[at], length = true, length+c.design.Trenches[at].Length
	}
	return length, ""
}

func (c pathCheck) isAt(node int, corner Corner) bool {
	switch {
	case node >= c.NodeCount():
		return c.design.Junctions[node-c.NodeCount()].At == corner
	case !corner.Placed():
		return corner.Name == c.Name(node)
	}
	return c.placed[node] && corner == CornerAt(*c.Place(node), c.problem.Geographic)
}

func (c pathCheck) describe(corner Corner) string {
	if corner.Placed() {
		return corner.JunctionName(c.problem.Geographic)[1:]
	}
	return fmt.Sprintf("%q", corner.Name)
}

// groundFaults checks the trenches and junctions against the problem, once every link is measured.
func (c pathCheck) groundFaults() (faults []Fault) {
	d := c.design
	if len(d.Trenches)+len(d.Junctions) == 0 {
		return nil
	}
	fault := func(kind FaultKind, format string, args ...any) {
		faults = append(faults, Fault{Kind: kind, Message: fmt.Sprintf(format, args...)})
	}
	offer := c.newStreetOffer(d)
	for i, t := range d.Trenches {
		problem := ""
		switch {
		case t.From.Compare(t.To) >= 0 || i > 0 && d.Trenches[i-1].Ends().Compare(t.Ends()) >= 0:
			problem = "is out of order, or listed twice"
		case !t.Length.valid() || !t.TrenchPerKm.valid():
			problem = "has a length or a price that is out of range"
		case t.Idle == c.used[i]:
			problem = "must be idle if no link runs in it, and only then"
		case !t.AsDug && !t.Idle && !offer.gives(t.Segment):
			problem = "is no street or drop of that length and price"
		}
		if problem != "" {
			fault(Mispriced, "the trench from %s to %s %s", c.describe(t.From), c.describe(t.To), problem)
		}
	}
	for _, j := range d.Junctions {
		switch price := c.problem.Catalog.JunctionCost.Cost(); {
		case j.Name != j.At.JunctionName(c.problem.Geographic) || j.At.Placed() && !offer.hasCorner(j.At) && !offer.places[j.At]:
			fault(Malformed, "the junction %q is not at a corner of that name", j.Name)
		case j.Cost != price:
			fault(Mispriced, "the junction %q costs %v, not %v", j.Name, price, j.Cost)
		case c.problem.NoJunctions:
			faults = append(faults, Fault{RuleBroken, fmt.Sprintf("there is a junction at %s, where none are allowed", c.describe(j.At)), "junctions"})
		}
	}
	return faults
}

// streetOffer says which trenches a problem offers.
type streetOffer struct {
	*Graph
	places  map[Corner]bool // of the sites and switches
	trusted map[Corner]bool // the ends of the trenches that are taken as dug
}

// streetIndex holds the streets that count, in order, and finds those with places.
type streetIndex struct {
	all, placed []Segment
	near        *spatial.Segments
}

func indexStreetsOnce(p *Problem) func() streetIndex {
	return sync.OnceValue(func() streetIndex {
		x := streetIndex{all: p.TidyStreets()}
		x.placed = x.all[:sort.Search(len(x.all), func(i int) bool { return !x.all[i].Placed() })]
		ends := make([][2]spatial.Flat, len(x.placed))
		for i, s := range x.placed {
			ends[i] = [2]spatial.Flat{flat(s.From), flat(s.To)}
		}
		x.near = spatial.NewSegments(ends, p.Geographic)
		return x
	})
}

func (g *Graph) newStreetOffer(d Design) streetOffer {
	o := streetOffer{g, make(map[Corner]bool, len(g.placed)), map[Corner]bool{}}
	for node, placed := range g.placed {
		if placed {
			o.places[CornerAt(*g.Place(node), g.problem.Geographic)] = true
		}
	}
	for _, t := range d.Trenches {
		if t.AsDug {
			o.trusted[t.From], o.trusted[t.To] = true, true
		}
	}
	return o
}

func (o streetOffer) gives(s Segment) bool {
	streets := o.streets().all
	at, found := slices.BinarySearchFunc(streets, s, func(a, b Segment) int { return Ends{a.From, a.To}.Compare(Ends{b.From, b.To}) })
	switch {
	case found && streets[at].Length == s.Length && streets[at].TrenchPerKm == s.TrenchPerKm:
		return true
	case s.Placed():
		return o.isDrop(s, s.From, s.To) || o.isDrop(s, s.To, s.From) || o.isPart(s)
	}
	// A node that a table names has its place too, at no distance.
	node, known := o.nodes[s.To.Name]
	return known && s.Length == 0 && o.placed[node] && s.From == CornerAt(*o.Place(node), o.problem.Geographic)
}

// isPart says whether s lies along a street. A corner on a street is a whole number of
// metres from its From, so that the parts add up however it is divided.
func (o streetOffer) isPart(s Segment) (found bool) {
	x := o.streets()
	x.near.Within(flat(s.From), spatial.OnSegment, func(hit spatial.Hit) {
		street := x.placed[hit.Segment]
		share, metres := footOn(street.Ends(), s.To, o.problem.Geographic)
		length := math.Abs(math.Round(share*float64(street.Length)) - math.Round(hit.Share*float64(street.Length)))
		found = found || metres <= spatial.OnSegment && Length(length) == s.Length && street.TrenchPerKm == s.TrenchPerKm
	})
	return found
}

func (o streetOffer) isDrop(s Segment, place, foot Corner) bool {
	p := o.problem
	line := Route{Geographic: p.Geographic, Points: []Point{place.Place, foot.Place}}
	return o.places[place] && s.TrenchPerKm == p.Catalog.TrenchPerKm && s.Length == line.Length() &&
		(p.MaxDrop == 0 || s.Length <= p.MaxDrop) && o.hasCorner(foot)
}

// hasCorner says whether a place is on a street, or on a trench that is taken as dug.
func (o streetOffer) hasCorner(c Corner) bool {
	_, found := o.streets().near.Nearest(flat(c), spatial.OnSegment, nil)
	return found || o.trusted[c]
}
