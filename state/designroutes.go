package state

import (
	"errors"
	"fmt"

	"github.com/spanform/spanform/planner/network"
)

// appendRoutes writes a section for each coordinate system that routes are drawn in.
// So a long WKT is written once, and a new price leaves the routes alone:
//
//	routes in x y of "EPSG:2154"
//	"Alder" -- "Birch": 652000 6862000, 652410.25 6862310.5, 653000 6862400
//
// It takes the links in the order of their lines. A route starts from the first name,
// whichever way its link runs.
func appendRoutes(text []byte, links []network.Link) []byte {
	sections := map[string][]byte{}
	for _, link := range links {
		if link.Route == nil {
			continue
		}
		ends, route := link.Pair(), link.Route
		if ends[0] != link.From {
			route = route.Reversed()
		}
		heading := routesHeading + frameText(route.Geographic, route.CRS)
		line, separator := appendEnds(sections[heading], ends), ""
		for _, point := range route.Points {
			line, separator = appendPoint(append(line, separator...), point), ", "
		}
		sections[heading] = append(line, '\n')
	}
	return appendSections(text, sections)
}

func (r *designReader) routes(heading *scanner) func(*scanner) {
	geographic, crs := heading.frame()
	return func(s *scanner) {
		link, ends := r.link(s, "route")
		route := &network.Route{Geographic: geographic, CRS: crs}
		for more := true; more && s.err == nil; more = s.accept(",") {
			route.Points = append(route.Points, s.point(geographic))
		}
		switch s.expectEnd(); {
		case s.err != nil:
		case len(route.Points) < 2:
			s.fail(errors.New("a route needs two points or more"))
		case link.Route != nil:
			s.fail(fmt.Errorf("the link between %q and %q has a route already", ends[0], ends[1]))
		case link.From == ends[0]:
			link.Route = route
		default:
			link.Route = route.Reversed()
		}
	}
}
