package state

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// appendStreets writes what a design has on streets. It takes the links in the order
// of their lines. Each path is a [way] that states its own trenches, so that cutting
// or repricing one rewrites only the lines of the links that run in it:
//
//	corners in lon lat
//
//	junctions, cost 300
//	"j47.14,9.52"
//
//	paths
//	"Alder" -- "j47.14,9.52": 9.5204 47.1401, 12 m at 25000, 9.5204 47.14, 31 m at 40000 along "High Street"
//
//	idle trenches
//	9.52 47.14, 75 m at 40000, 9.519 47.14
func appendStreets(text []byte, d network.Design, links []network.Link) []byte {
	if d.Geographic || d.CRS != "" {
		text = append(text, "\n"+cornersHeading+frameText(d.Geographic, d.CRS)+"\n"...)
	}
	text = appendJunctions(text, d)
	trenches := make(map[network.Ends]*network.Trench, len(d.Trenches))
	var idle []network.Trench
	for i, t := range d.Trenches {
		if trenches[t.Ends()] = &d.Trenches[i]; t.Idle {
			idle = append(idle, t)
		}
	}
	var paths, idleWays []byte
	for _, link := range links {
		if len(link.Path) > 0 {
			paths = appendPath(paths, link, trenches, d.Geographic)
		}
	}
	for w := range chains(idle) {
		idleWays = append(appendWay(idleWays, w, nil), '\n')
	}
	text = appendSections(text, map[string][]byte{pathsHeading: paths})
	return appendSections(text, map[string][]byte{idleHeading: idleWays})
}

func appendJunctions(text []byte, d network.Design) []byte {
	sections := map[string][]byte{}
	for _, j := range d.Junctions {
		heading := junctionsHeading + ", cost " + j.Cost.String()
		line := appendName(sections[heading], j.Name)
		if j.At != cornerNamed(j.Name, d.Geographic) {
			line = appendCorner(append(line, " at "...), j.At)
		}
		sections[heading] = append(line, '\n')
	}
	return appendSections(text, sections)
}

// appendPath starts from the first name, whichever way the link runs.
func appendPath(text []byte, link network.Link, trenches map[network.Ends]*network.Trench, geographic bool) []byte {
	ends, w := link.Pair(), way{corners: slices.Clone(link.Path)}
	if ends[0] != link.From {
		slices.Reverse(w.corners)
	}
	for i, corner := range w.corners[1:] {
		w.trenches = append(w.trenches, trenches[network.EndsOf(w.corners[i], corner)])
	}
	return append(appendWay(appendEnds(text, ends), w, impliedEnds(ends, geographic)), '\n')
}

func impliedEnds(names [2]string, geographic bool) *network.Ends {
	return &network.Ends{cornerNamed(names[0], geographic), cornerNamed(names[1], geographic)}
}

// cornerNamed undoes [network.Corner.JunctionName]. The file leaves out a corner that
// this gives.
func cornerNamed(name string, geographic bool) network.Corner {
	if coordinates, found := strings.CutPrefix(name, "j"); found {
		first, second, _ := strings.Cut(coordinates, ",")
		if geographic {
			first, second = second, first
		}
		x, _ := strconv.ParseFloat(first, 64) // a name that has no numbers fails the comparison
		y, _ := strconv.ParseFloat(second, 64)
		corner := network.Corner{Place: network.Point{X: x, Y: y}}
		if inRange(corner.Place, geographic) && corner.JunctionName(geographic) == name {
			return corner
		}
	}
	return network.Corner{Name: name}
}

func (r *designReader) corners(heading *scanner) func(*scanner) {
	if r.hasFrame {
		heading.fail(errors.New("the corners have a coordinate system already"))
	}
	r.design.Geographic, r.design.CRS = heading.frame()
	r.hasFrame = true
	return func(s *scanner) { s.expected(fmt.Sprintf("a heading, such as %q,", pathsHeading)) }
}

func (r *designReader) junctions(heading *scanner) func(*scanner) {
	cost := heading.cost()
	return func(s *scanner) {
		j := network.Junction{Name: s.name(), Cost: cost}
		if j.At = cornerNamed(j.Name, r.design.Geographic); s.accept("at") {
			j.At = s.corner(r.design.Geographic)
		}
		if line, listed := r.listedJunctions[j.Name]; listed {
			s.fail(fmt.Errorf("line %d lists the junction %q already", line, j.Name))
		}
		if r.linkFrom(j.Name) == nil {
			s.fail(fmt.Errorf("no link leads from the junction %q to a switch", j.Name))
		}
		r.count(s, cost)
		r.listedJunctions[j.Name], r.design.Junctions = r.line, append(r.design.Junctions, j)
	}
}

func (r *designReader) paths(*scanner) func(*scanner) {
	return func(s *scanner) {
		link, ends := r.link(s, "path")
		path := r.way(s, impliedEnds(ends, r.design.Geographic), false)
		switch {
		case s.err != nil:
			return
		case link.Path != nil:
			s.fail(fmt.Errorf("the link between %q and %q has a path already", ends[0], ends[1]))
		case link.From != ends[0]:
			slices.Reverse(path)
		}
		link.Path = path
	}
}

func (r *designReader) idleTrenches(*scanner) func(*scanner) {
	return func(s *scanner) { r.way(s, nil, true) }
}

// listedTrench is where a trench is in the design, and in the file.
type listedTrench struct{ index, line int }

// way reads corners, and records the trenches between them. The paths are read first,
// so a trench that one runs in is not idle, wherever else it is listed.
func (r *designReader) way(s *scanner, implied *network.Ends, idle bool) []network.Corner {
	reader := wayReader{r.design.Geographic, r.scratch[:0]}
	corners := reader.read(s, implied)
	r.scratch = reader.trenches
	if len(reader.trenches) < len(corners)-1 {
		s.fail(errors.New(`two corners have no trench between them, such as "12 m"`))
	}
	for _, t := range reader.trenches {
		first, listed := r.listedTrenches[t.Ends()]
		switch {
		case s.err != nil:
		case t.From == t.To:
			s.fail(fmt.Errorf("a trench starts and ends at %s", appendCorner(nil, t.From)))
		case !listed:
			t.Idle = idle
			r.count(s, trenchCostAtMost(t.Segment))
			r.listedTrenches[t.Ends()], r.design.Trenches = listedTrench{len(r.design.Trenches), r.line}, append(r.design.Trenches, t)
		case r.design.Trenches[first.index].Segment != t.Segment || r.design.Trenches[first.index].AsDug != t.AsDug:
			s.fail(fmt.Errorf("the trench from %s to %s is not as line %d gives it", appendCorner(nil, t.From), appendCorner(nil, t.To), first.line))
		}
	}
	return corners
}

// trenchCostAtMost bounds [network.TrenchCost] for any price and length, which could overflow it.
func trenchCostAtMost(s network.Segment) network.Cost {
	cents := float64(s.TrenchPerKm.Cost()+1) * float64(s.Length) / float64(network.Km(1))
	return network.Cost(min(cents, 2*float64(maxDesignCost))) + 1
}
