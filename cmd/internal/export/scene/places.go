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

func frameOfDesign(d network.Design) frame { return frame{d.Geographic, d.CRS} }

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
	// With no problem, only routes along streets tell where anything is.
	if s.own = frameOfDesign(s.Report.Design); s.Problem != nil {
		s.own = frameOf(s.Problem)
	}
	s.drawn, s.Geographic = s.own, s.own.geographic
	if s.OnGlobe = s.system(s.own) != nil; s.OnGlobe {
		s.drawn = globe
	}
	for i := range s.Links {
		switch link := &s.Links[i]; {
		case link.Link.Path != nil:
			s.follow(link)
		case link.Route != nil && s.Problem != nil:
			link.Path = s.convertAll(link.Route.Points, s.orOwn(frame{link.Route.Geographic, link.Route.CRS}), s.drawn)
		}
	}
	for i, node := range s.Nodes {
		s.Nodes[i].Position = s.convert(node.Place, s.own, s.drawn)
	}
}

// orOwn takes a plane with no system to be that of the places.
func (s *Scene) orOwn(f frame) frame {
	if f == (frame{}) && !s.own.geographic {
		return s.own
	}
	return f
}

// follow gives a link on streets its path, and a place to any end that lacks one.
func (s *Scene) follow(link *Link) {
	corners, from := link.Link.Path, frameOfDesign(s.Report.Design)
	if link.Status == Removed {
		from = frameOfDesign(s.Report.Prior.Design)
	}
	for i, corner := range [...]network.Corner{corners[0], corners[len(corners)-1]} {
		if node := &s.Nodes[link.Ends[i]]; node.Place == nil && corner.Placed() {
			node.Place = s.convert(&corner.Place, s.orOwn(from), s.own)
		}
	}
	link.Path = s.positions(corners, from)
	link.inStreets = len(link.Path) == len(corners)
}

// positions converts those of the corners that have a place. It is nil unless they make a line.
func (s *Scene) positions(corners []network.Corner, from frame) []network.Point {
	places := make([]network.Point, 0, len(corners))
	for _, corner := range corners {
		if corner.Placed() {
			places = append(places, corner.Place)
		}
	}
	if len(places) < 2 {
		return nil
	}
	return s.convertAll(places, s.orOwn(from), s.drawn)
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
