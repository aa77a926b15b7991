// Package linemap puts the corners and segments of a network on the flat map of package spatial.
package linemap

import (
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// Flat is the place of a corner.
func Flat(c network.Corner) spatial.Flat { return spatial.Flat{c.Place.X, c.Place.Y} }

// Index finds segments with places by their position in the list.
func Index(segments []network.Segment, geographic bool) *spatial.Segments {
	ends := make([][2]spatial.Flat, len(segments))
	for i, s := range segments {
		ends[i] = [2]spatial.Flat{Flat(s.From), Flat(s.To)}
	}
	return spatial.NewSegments(ends, geographic)
}

// Foot gives the point of a segment that is nearest to a corner, as a share of the way from its From, and how far that is.
func Foot(s network.Segment, c network.Corner, geographic bool) (share, metres float64) {
	return spatial.Foot(Flat(s.From), Flat(s.To), Flat(c), geographic)
}
