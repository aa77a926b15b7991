package state

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/spanform/spanform/planner/network"
)

// The design file has a section of routes for each coordinate system that they are
// drawn in. So a long WKT is written once, and a new price leaves the routes alone:
//
//	routes in x y of "EPSG:2154"
//	"Alder" -- "Birch": 652000 6862000, 652410.25 6862310.5, 653000 6862400
const routesHeading = "routes in "

// maxCoordinate is the largest that the model allows on a plane.
const maxCoordinate = 1e12

// appendRoutes takes the links in the order of their lines. A route starts from the
// first name, whichever way its link runs.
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
		heading := headingOf(route)
		line := appendName(append(appendName(sections[heading], ends[0]), " -- "...), ends[1])
		separator := ": "
		for _, point := range route.Points {
			line = appendCoordinate(append(line, separator...), point.X)
			line = appendCoordinate(append(line, ' '), point.Y)
			separator = ", "
		}
		sections[heading] = append(line, '\n')
	}
	for _, heading := range slices.Sorted(maps.Keys(sections)) {
		text = fmt.Appendf(text, "\n%s\n%s", heading, sections[heading])
	}
	return text
}

func headingOf(route *network.Route) string {
	heading := routesHeading + "x y"
	if route.Geographic {
		heading = routesHeading + "lon lat"
	}
	if route.CRS != "" {
		heading += " of " + string(appendName(nil, route.CRS))
	}
	return heading
}

// appendCoordinate writes the fewest digits that read back as the same number.
func appendCoordinate(text []byte, value float64) []byte {
	if value == 0 {
		value = 0 // not minus zero
	}
	return strconv.AppendFloat(text, value, 'f', -1, 64)
}

// decodeRoutes reads one section, and gives the links of d their routes.
func decodeRoutes(heading numberedLine, lines []numberedLine, d network.Design) error {
	s := scanner{rest: heading.text}
	s.expect(routesHeading)
	system := network.Route{Geographic: s.accept("lon lat")}
	if !system.Geographic && !s.accept("x y") {
		s.expected(`"lon lat" or "x y"`)
	}
	if s.accept("of") {
		system.CRS = s.name()
	}
	if s.rest != "" {
		s.expected("the end of the line")
	}
	if s.err != nil {
		return heading.fault(s.err)
	}
	for _, line := range lines {
		ends, route, err := decodeRoute(line.text, system)
		if err == nil {
			err = attachRoute(d, ends, route)
		}
		if err != nil {
			return line.fault(err)
		}
	}
	return nil
}

// decodeRoute adds the points of one line to a route that has only its system.
func decodeRoute(text string, route network.Route) ([2]string, *network.Route, error) {
	s := scanner{rest: text}
	var ends [2]string
	ends[0] = s.name()
	s.expect("--")
	ends[1] = s.name()
	s.expect(":")
	for more := true; more && s.err == nil; more = s.accept(",") {
		point := network.Point{X: s.coordinate(), Y: s.coordinate()}
		if x, y := math.Abs(point.X), math.Abs(point.Y); max(x, y) > maxCoordinate || route.Geographic && (x > 360 || y > 90) {
			s.fail(fmt.Errorf("the point %v %v is out of range", point.X, point.Y))
		}
		route.Points = append(route.Points, point)
	}
	switch {
	case s.rest != "":
		s.expected("the end of the line")
	case len(route.Points) < 2:
		s.fail(errors.New("a route needs two points or more"))
	}
	return ends, &route, s.err
}

// attachRoute takes a route that starts from the first of the ends.
func attachRoute(d network.Design, ends [2]string, route *network.Route) error {
	for i, from := range ends {
		at, found := slices.BinarySearchFunc(d.Links, network.Link{From: from}, bySite)
		if !found || d.Links[at].To != ends[1-i] {
			continue
		}
		if d.Links[at].Route != nil {
			return fmt.Errorf("the link between %q and %q has a route already", ends[0], ends[1])
		}
		if i == 1 {
			route = route.Reversed()
		}
		d.Links[at].Route = route
		return nil
	}
	return fmt.Errorf("there is no link between %q and %q for this route", ends[0], ends[1])
}
