package scene

import (
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/planner/network"
)

// frame says what coordinates mean, as a problem and a route do.
type frame struct {
	geographic bool
	crs        string
}

var globe = frame{geographic: true}

func frameOf(p *network.Problem) frame { return frame{p.Geographic, p.CRS} }

// system is nil for a plane whose place on the Earth is not known.
func (s *Scene) system(f frame) *crs.System {
	system, seen := s.systems[f]
	if !seen {
		if f.geographic {
			system = crs.WGS84()
		} else if parsed, err := crs.Parse(f.crs); err == nil && parsed.Known() && !parsed.Geographic() {
			system = parsed
		}
		s.systems[f] = system
	}
	return system
}

// convert returns nil if the place is, or if the frames cannot be related. A plane
// with no system is taken to be the same as any other plane.
func (s *Scene) convert(place *network.Point, from, to frame) *network.Point {
	if place == nil || from == to {
		return place
	}
	source, target := s.system(from), s.system(to)
	if source == nil || target == nil {
		if from.geographic || to.geographic {
			return nil
		}
		return place
	}
	lon, lat, there := source.ToWGS84(place.X, place.Y)
	x, y, back := target.FromWGS84(lon, lat)
	if !there || !back {
		return nil
	}
	return &network.Point{X: x, Y: y}
}

// locate sets OnGlobe, and the nodes' positions and the links' paths that follow from it.
func (s *Scene) locate() {
	if s.Problem == nil {
		return
	}
	own := frameOf(s.Problem)
	drawn := own
	if s.OnGlobe = s.system(own) != nil; s.OnGlobe {
		drawn = globe
	}
	for i, node := range s.Nodes {
		s.Nodes[i].Position = s.convert(node.Place, own, drawn)
	}
	for i, link := range s.Links {
		if link.Route == nil {
			continue
		}
		from := frame{link.Route.Geographic, link.Route.CRS}
		if from == (frame{}) && !own.geographic {
			from = own
		}
		s.Links[i].Path = s.convertAll(link.Route.Points, from, drawn)
	}
}

// convertAll returns nil unless every point can be converted.
func (s *Scene) convertAll(points []network.Point, from, to frame) []network.Point {
	converted := make([]network.Point, len(points))
	for i := range points {
		point := s.convert(&points[i], from, to)
		if point == nil {
			return nil
		}
		converted[i] = *point
	}
	return converted
}

// recall takes from the prior problem the places that only it can know.
func (s *Scene) recall(prior *network.Problem) {
	place := func(name string, at *network.Point) {
		if node, known := s.index[name]; known && (s.Nodes[node].Status == Removed || s.Problem == prior) {
			s.Nodes[node].Place = s.convert(at, frameOf(prior), frameOf(s.Problem))
		}
	}
	for _, site := range prior.Sites {
		place(site.Name, site.Place)
	}
	for _, sw := range prior.Switches {
		place(sw.Name, sw.Place)
	}
}
