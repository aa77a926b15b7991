package config

import (
	"fmt"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// checkPlaces warns of coordinates that are valid but probably wrong.
func (l *loader) checkPlaces() {
	placed := slices.DeleteFunc(slices.Clone(l.declared), func(n *node) bool { return n.place == nil })
	if len(placed) < 2 {
		return
	}
	s := survey{geographic: l.problem.Geographic}
	if !s.geographic && looksLikeDegrees(placed) {
		l.warnf(placed[0].origin.subject(), "Coordinates look like degrees",
			"x and y are metres, but every x is within ±180 and every y within ±90, with several decimals. "+
				"If they are degrees, use lon and lat; for a table, add lon = row.x and lat = row.y to its block.")
		return
	}
	if s.geographic && l.checkSwappedTables(placed) {
		return
	}
	s.measure(placed)
	for _, n := range placed {
		l.checkPlace(n, &s)
	}
	l.checkLimitUnits(&s)
}

func looksLikeDegrees(nodes []*node) bool {
	fine := 0
	for _, n := range nodes {
		if math.Abs(n.place.X) > 180 || math.Abs(n.place.Y) > 90 {
			return false
		}
		if n.place.X != math.Round(n.place.X) || n.place.Y != math.Round(n.place.Y) {
			fine++
		}
	}
	return fine*2 > len(nodes)
}

// survey is where most of some nodes lie.
type survey struct {
	geographic bool
	centre     [3]float64
	spread     float64 // in km: the distance from the centre that holds most nodes
	count      int
}

// position is in km, through the Earth if places are geographic.
func (s *survey) position(p network.Point) [3]float64 {
	if !s.geographic {
		return [3]float64{p.X / 1000, p.Y / 1000}
	}
	const radius = 6371
	sinLat, cosLat := math.Sincos(p.Y * math.Pi / 180)
	sinLon, cosLon := math.Sincos(p.X * math.Pi / 180)
	return [3]float64{radius * cosLat * cosLon, radius * cosLat * sinLon, radius * sinLat}
}

func (s *survey) distance(p network.Point) float64 {
	v := s.position(p)
	x, y, z := v[0]-s.centre[0], v[1]-s.centre[1], v[2]-s.centre[2]
	return math.Sqrt(x*x + y*y + z*z)
}

// measure uses medians of an even sample, so that strays do not count.
func (s *survey) measure(nodes []*node) {
	var sample []network.Point
	for i := 0; i < len(nodes); i += 1 + len(nodes)/2000 {
		sample = append(sample, *nodes[i].place)
	}
	quantile := func(share float64, of func(network.Point) float64) float64 {
		values := make([]float64, len(sample))
		for i, p := range sample {
			values[i] = of(p)
		}
		slices.Sort(values)
		return values[int(share*float64(len(values)-1))]
	}
	for axis := range s.centre {
		s.centre[axis] = quantile(0.5, func(p network.Point) float64 { return s.position(p)[axis] })
	}
	s.spread, s.count = quantile(0.8, s.distance), len(nodes)
}

// isFar is for a place well outside the spread, and not within a day's drive.
func (s *survey) isFar(p network.Point) bool { return s.distance(p) > max(10*s.spread, 300) }

// fitsSwapped is for a far place that would be near with its coordinates exchanged.
func (s *survey) fitsSwapped(p network.Point) bool {
	swapped := network.Point{X: p.Y, Y: p.X}
	return (!s.geographic || math.Abs(p.X) <= 90) && s.distance(p) > max(4*s.spread, 300) &&
		s.distance(swapped) <= max(2*s.spread, s.distance(p)/10)
}

// checkSwappedTables compares the sites as a whole with the switches.
func (l *loader) checkSwappedTables(placed []*node) (warned bool) {
	sites := slices.DeleteFunc(slices.Clone(placed), func(n *node) bool { return n.isSwitch })
	switches := slices.DeleteFunc(slices.Clone(placed), func(n *node) bool { return !n.isSwitch })
	if len(sites) == 0 || len(switches) == 0 {
		return false
	}
	s := survey{geographic: true}
	s.measure(sites)
	if slices.ContainsFunc(switches, func(n *node) bool { return !s.fitsSwapped(*n.place) }) {
		return false
	}
	suspect := sites[0]
	if sites[0].system != nil && switches[0].system == nil { // a declared system is more to be trusted than typed degrees
		suspect = switches[0]
	}
	l.warnf(suspect.origin.subject(), "Coordinates look swapped",
		"The sites are far from the switches, but would be near them with latitude and longitude swapped in one or the other. The site %s is at %s, and the switch %s at %s.",
		spell.Quote(sites[0].name), s.words(*sites[0].place), spell.Quote(switches[0].name), s.words(*switches[0].place))
	return true
}

func (s *survey) words(p network.Point) string {
	p = network.CornerAt(p, s.geographic).Place // a centimetre is enough to find it
	if s.geographic {
		return fmt.Sprintf("latitude %s, longitude %s", numeral(p.Y), numeral(p.X))
	}
	return fmt.Sprintf("x %s, y %s", numeral(p.X), numeral(p.Y))
}

func (l *loader) checkPlace(n *node, s *survey) {
	p := *n.place
	var summary, remark string
	switch {
	case p == network.Point{} && (s.geographic || s.count > 2 && s.isFar(p)):
		summary, remark = "Place at 0, 0", "which usually stands for a missing position"
	case s.count < 3:
		return
	case s.geographic && s.fitsSwapped(p):
		summary, remark = "Coordinates look swapped", "far from the others, but would be among them with latitude and longitude swapped"
	case s.isFar(p):
		summary, remark = "Place far from the others", "far from most of the network. Check its digits and signs"
	default:
		return
	}
	l.warnf(n.origin.subject(), summary, "%s (%s) is at %s, %s.", spell.Quote(n.name), n.origin, s.words(p), remark)
}
