package config

import (
	"math"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// maxDistortion is how far from the ground's a grid's lengths may be for a network to stay on it.
const maxDistortion = 0.005

// frame is the one system that all the places of a problem are brought into.
type frame struct {
	// system is nil for a plane of which nothing is known.
	system *crs.System
	// usual is the system of x and y that have no other, or nil.
	usual *crs.System
	// small says that all places could be degrees, whatever they are.
	small bool
}

// source is the nodes whose places were read in one system.
type source struct {
	system *crs.System // nil for x and y with none
	nodes  []*node
}

// example is a node to show in messages: from a table if possible, as that can be converted.
func (s *source) example() *node {
	return s.nodes[max(0, slices.IndexFunc(s.nodes, func(n *node) bool { return n.origin.table != nil }))]
}

// sources groups the nodes that have places. That with no system is apart, and may be nil.
func (l *loader) sources() (declared []*source, bare *source) {
	wgs84 := crs.WGS84()
	bySystem := map[*crs.System]*source{}
	for _, n := range l.declared {
		if n.place == nil {
			continue
		}
		system := n.system
		if system == nil && n.geographic {
			system = wgs84
		}
		s := bySystem[system]
		if s == nil {
			if s = (&source{system: system}); system == nil {
				bare = s
			} else if at := slices.IndexFunc(declared, func(other *source) bool { return other.system.Same(system) }); at < 0 {
				declared = append(declared, s)
			} else if s = declared[at]; system.ID() < s.system.ID() { // whichever block comes first
				s.system = system
			}
			bySystem[system] = s
		}
		s.nodes = append(s.nodes, n)
	}
	return declared, bare
}

// settleFrame leaves a network that is wholly in one grid of true metres on that
// plane, and takes any other with known systems to WGS 84.
func (l *loader) settleFrame() {
	sources, bare := l.sources()
	if len(sources) == 0 {
		l.frame.small = bare == nil || !slices.ContainsFunc(bare.nodes, func(n *node) bool { return !couldBeDegrees(n.place.X, n.place.Y) })
		return
	}
	first, alone := sources[0], len(sources) == 1
	if bare != nil && (!alone || first.system.Geographic()) {
		l.reportBare(bare, sources)
		return
	}
	if alone && !first.system.Geographic() && l.frame.usual == nil {
		l.frame.usual = first.system
	}
	if bare != nil {
		first.nodes = append(first.nodes, bare.nodes...)
	}
	for _, s := range sources {
		l.checkSystem(s, sources)
	}
	switch {
	case alone && !first.system.Known():
		l.frame.system, l.problem.Geographic = first.system, first.system.Geographic()
	case alone && hasTrueMetres(first):
		l.frame.system, l.problem.CRS = first.system, first.system.ID()
	default:
		l.frame.system, l.problem.Geographic = crs.WGS84(), true
		for _, s := range sources {
			l.convertNodes(s)
		}
		if bare != nil {
			n := bare.nodes[0]
			l.warnf(n.origin.subject(), "Coordinate system guessed", "%s (%s) has x and y with no system. They were taken to be in %s, like the others, whose units are not metres on the ground. "+
				"To confirm that, give crs in the network block.", spell.Quote(n.name), n.origin, first.system)
		}
	}
}

// hasTrueMetres tries a lattice over the rectangle that holds the nodes, where their links run too.
func hasTrueMetres(s *source) bool {
	const steps = 4
	low, high := *s.nodes[0].place, *s.nodes[0].place
	for _, n := range s.nodes {
		low = network.Point{X: min(low.X, n.place.X), Y: min(low.Y, n.place.Y)}
		high = network.Point{X: max(high.X, n.place.X), Y: max(high.Y, n.place.Y)}
	}
	along := func(low, high float64, step int) float64 { return low + float64((high-low)*float64(step)/steps) }
	for i := range steps + 1 {
		for j := range steps + 1 {
			if s.system.Distortion(along(low.X, high.X, i), along(low.Y, high.Y, j)) > maxDistortion {
				return false
			}
		}
	}
	return true
}

func (l *loader) convertNodes(s *source) {
	if !s.system.Known() {
		return // which was reported
	}
	convert := conversion(s.system, l.frame.system)
	for _, n := range s.nodes {
		if place, ok := convert(n.place.X, n.place.Y); ok {
			*n.place = place
		} else if !l.skips("Place off the map") {
			l.errorf(n.origin.subject(), "Place off the map", "%s (%s) is at x %s, y %s, which is no place on the Earth in %s. Correct the coordinates, or the system.",
				spell.Quote(n.name), n.origin, numeral(n.place.X), numeral(n.place.Y), s.system)
		}
	}
}

func unchanged(x, y float64) (network.Point, bool) { return network.Point{X: x, Y: y}, true }

// conversion is between two systems that are known or the same. It rounds what it
// moves to a millimetre or less, which keeps stored places short.
func conversion(from, to *crs.System) func(x, y float64) (network.Point, bool) {
	if from.Same(to) {
		return unchanged
	}
	steps := 1e3
	if to.Geographic() {
		steps = 1e9
	}
	return func(x, y float64) (network.Point, bool) {
		lon, lat, there := from.ToWGS84(x, y)
		newX, newY, back := to.FromWGS84(lon, lat)
		if newX != x || newY != y {
			newX, newY = math.Round(newX*steps)/steps, math.Round(newY*steps)/steps
		}
		return network.Point{X: newX, Y: newY}, there && back
	}
}

// intoFrame returns what takes the points of a table's shapes to where the nodes'
// places are, and says whether a point is a place at all. It returns nil after
// errors. The subject is nil for a table that a command names.
func (l *loader) intoFrame(t *table.Table, subject *hcl.Range) func(x, y float64) (network.Point, bool) {
	from, valid := l.tableSystem(t, subject)
	if !valid {
		return nil
	}
	to := l.frame.system
	sample, degrees := sampleShapes(t, to == nil)
	if from == nil && degrees && (to != nil || !l.frame.small) {
		from = crs.WGS84()
	} else if from == nil {
		from = l.frame.usual
	}
	switch {
	case from == nil && to == nil:
		return unchanged
	case from == nil:
		l.errorf(subject, "Mixed coordinates", "%s has x and y in no declared system, but the sites are in %s. Give its system with %s.", t.Title(), to, crsSetting(subject == nil))
	case to == nil && from.Distortion(sample.X, sample.Y) <= maxDistortion:
		return unchanged
	case to == nil:
		l.errorf(subject, "Mixed coordinates", `%s is in %s, but the sites have x and y in no declared system. Give theirs in the network block, as in crs = "EPSG:2154".`, t.Title(), from)
	case from.Same(to) || from.Known() && to.Known():
		return conversion(from, to)
	case !from.Known():
		l.errorf(subject, unknownSystem, "%s is in %s, which is not supported, so it cannot be used with sites in %s. %s", t.Title(), from, to, convertAdvice(t, from, t.CRS() == "" || !t.IsGeometry(0)))
	default:
		l.errorf(subject, unknownSystem, "The sites are in %s, which is not supported, so they cannot be used with %s, which is in %s. Convert it, as with:\n\n  %s",
			to, t.Title(), from, ogr2ogr(t, nil, to))
	}
	return nil
}

// sampleShapes returns a point of a table's shapes, and whether they seem to be in
// degrees. Small numbers are as likely on a plane with no system, where it takes
// more: all must be small, and in a column of WKT finer than centimetres.
func sampleShapes(t *table.Table, plane bool) (sample network.Point, degrees bool) {
	small, large, fine := 0, 0, t.IsGeometry(0) && t.IsGeometry(1)
	for i := range t.Rows {
		s, _ := t.Shape(&t.Rows[i]) // reported where it is used
		for p := range s.Vertices {
			if sample = (network.Point{X: p[0], Y: p[1]}); couldBeDegrees(p[0], p[1]) {
				small++
			} else {
				large++
			}
			fine = fine || math.Round(p[0]*100)/100 != p[0] || math.Round(p[1]*100)/100 != p[1]
		}
	}
	if plane {
		return sample, small > 0 && large == 0 && fine
	}
	return sample, small >= large
}
