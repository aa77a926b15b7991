package export

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/planner/network"
)

func pointOf(s *scene.Scene, position network.Point) orb.Point {
	if !s.OnGlobe {
		return orb.Point{position.X, position.Y}
	}
	return orb.Point{tidy(layout.Longitude(position.X)), tidy(position.Y)}
}

// tidy drops the noise that arithmetic leaves in degrees, below a millimetre.
func tidy(degrees float64) float64 { return math.Round(degrees*1e9) / 1e9 }

// lineOf joins two or more positions.
func lineOf(s *scene.Scene, positions []network.Point) orb.Geometry {
	line := make(orb.LineString, len(positions))
	for i, position := range positions {
		line[i] = pointOf(s, position)
	}
	if !s.OnGlobe {
		return line
	}
	parts := cutAtTheMeridian(line)
	if len(parts) == 1 {
		return parts[0]
	}
	return parts
}

// cutAtTheMeridian takes each step the short way round, and cuts the line where it
// crosses the 180th meridian, as section 3.1.9 of RFC 7946 asks.
func cutAtTheMeridian(line orb.LineString) (parts orb.MultiLineString) {
	part := orb.LineString{line[0]}
	for _, b := range line[1:] {
		a := part[len(part)-1]
		switch edge := math.Copysign(180, a.Lon()); {
		case math.Abs(a.Lon()-b.Lon()) <= 180:
		case a.Lon() == edge:
			if len(part) > 1 {
				parts = append(parts, part)
			}
			part = orb.LineString{{-edge, a.Lat()}}
		case b.Lon() == -edge:
			b[0] = edge
		default:
			share := (edge - a.Lon()) / (b.Lon() + 2*edge - a.Lon())
			latitude := tidy(a.Lat() + float64(share*(b.Lat()-a.Lat())))
			parts, part = append(parts, append(part, orb.Point{edge, latitude})), orb.LineString{{-edge, latitude}}
		}
		part = append(part, b)
	}
	return append(parts, part)
}
