package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

const (
	mercatorRadius = 6378137.0 // metres, as street tiles have it
	maxLatitude    = 89.9      // the poles are infinitely far

	// WorldWidth is the length of the equator in a [Geographic] layout.
	WorldWidth = 2 * math.Pi * mercatorRadius
)

// Longitude brings degrees east into the range from -180 to 180.
func Longitude(degrees float64) float64 { return math.Remainder(degrees, 360) }

// mercator projects onto a map that runs for 360 degrees east from west.
func mercator(west float64) func(network.Point) Point {
	return func(place network.Point) Point {
		longitude := Longitude(place.X)
		if longitude < west {
			longitude += 360
		}
		latitude := max(-maxLatitude, min(maxLatitude, place.Y))
		return Point{longitude / 360 * WorldWidth, -mercatorRadius * math.Asinh(math.Tan(latitude*math.Pi/180))}
	}
}

// westEdge chooses where to cut the globe open: in the gap between nodes that
// the fewest links cross, and of those the widest. It returns the longitude of
// the first node east of that gap.
func westEdge(n Network) float64 {
	type event struct {
		longitude float64
		opens     int // links that start here going east, less those that end
	}
	var events []event
	for _, place := range n.Places {
		if place != nil {
			events = append(events, event{Longitude(place.X), 0})
		}
	}
	crossing := 0 // links across the gap at hand, which is first that at 180 degrees
	for _, link := range n.Links {
		a, b := n.Places[link[0]], n.Places[link[1]]
		if a == nil || b == nil {
			continue
		}
		west, east := min(Longitude(a.X), Longitude(b.X)), max(Longitude(a.X), Longitude(b.X))
		if east-west > 180 {
			west, east = east, west
			crossing++
		}
		events = append(events, event{west, 1}, event{east, -1})
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.longitude, b.longitude) })

	edge, fewest, widest := events[0].longitude, math.MaxInt, 0.0
	previous := events[len(events)-1].longitude - 360
	for _, e := range events {
		if gap := e.longitude - previous; gap > 0 && (crossing < fewest || crossing == fewest && gap > widest) {
			edge, fewest, widest = e.longitude, crossing, gap
		}
		crossing, previous = crossing+e.opens, e.longitude
	}
	return edge
}
