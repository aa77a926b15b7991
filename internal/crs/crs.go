// Package crs converts coordinates between WGS 84 and the reference systems of
// GIS files: geographic ones, transverse Mercator, Lambert conformal conic,
// Mercator and Web Mercator. Start with [Parse].
//
// Results have the same bits on every processor. Coordinates are in the order of
// GIS files, whatever order a system's definition gives: x is the easting or the
// longitude.
//
// The parameters of the systems come from the EPSG Geodetic Parameter Dataset,
// which is owned by IOGP; see epsg/README.md.
package crs

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// System is a coordinate reference system. One that is not [System.Known] only
// has a name, and converts nothing.
type System struct {
	code int    // EPSG's, or zero
	text string // the definition, if there is no code
	name string
	// angular says that the coordinates are angles. It may be set for an unknown system.
	angular bool

	datum datum
	grid  grid
	area  Area

	projection projection // nil if the system is geographic
	origin     float64    // the projection's y at the grid's origin
	shifter    shifter
}

// ErrNotation is the error of [Parse] for text that is neither a code nor WKT.
var ErrNotation = errors.New(`it is neither a code such as "EPSG:2154" nor WKT`)

var (
	// codeNotation matches an authority and a code: plain, or in a URN or a URL of
	// the OGC. In a compound of two systems, it matches the first.
	codeNotation = regexp.MustCompile(`^(?:URN:(?:X-)?OGC:DEF:CRS(?::|,CRS:)|HTTPS?://(?:WWW\.)?OPENGIS\.NET/(?:DEF/CRS|GML/SRS)/)?` +
		`([A-Z]\w*?)(?:\.XML#|[:/](?:[\d.]*[:/])? ?)(\w+)(?:\+(?:EPSG:)?\d+|,CRS:.*)?$`)
	wktNotation = regexp.MustCompile(`^\w+\s*[\[(]`)

	// synonyms gives the EPSG codes of systems that go by other codes too.
	synonyms = map[string]int{
		"OGC:CRS84": 4326, "OGC:CRS84H": 4326, "OGC:84": 4326, "CRS:84": 4326, "OGC:CRS83": 4269, "OGC:CRS27": 4267,
		"EPSG:900913": 3857, "EPSG:3785": 3857, "EPSG:102100": 3857, "EPSG:102113": 3857, "ESRI:102100": 3857, "ESRI:102113": 3857,
	}
)

// Parse reads an EPSG code, alone or as in "EPSG:2154", a URN or a URL; or WKT in
// the dialects of the OGC, of ESRI and of ISO 19162. A system that is well written
// but not supported is no error: see [System.Known].
func Parse(text string) (*System, error) {
	text = strings.TrimSpace(text)
	if len(text) > maxWKTBytes {
		return nil, fmt.Errorf("it is longer than the limit of %d KB", maxWKTBytes>>10)
	}
	if wktNotation.MatchString(text) {
		return parseWKT(text)
	}
	authority, code := "EPSG", text
	if match := codeNotation.FindStringSubmatch(strings.ToUpper(text)); match != nil {
		authority, code = match[1], match[2]
	} else if strings.EqualFold(text, "CRS84") {
		return WGS84(), nil
	}
	if number, found := synonyms[authority+":"+code]; found {
		return EPSG().System(number), nil
	}
	if authority != "EPSG" {
		return Unknown(authority + ":" + code), nil
	}
	number, err := strconv.Atoi(code)
	if err != nil || number <= 0 {
		return nil, ErrNotation
	}
	return EPSG().System(number), nil
}

// WGS84 is longitude and latitude as GPS, GeoJSON and KML give them.
func WGS84() *System {
	s := &System{code: 4326, name: "WGS 84", area: world, grid: grid{method: geographic, unit: 1, scale: 1}, datum: datum{code: 6326, ellipsoid: wgs84}}
	return s.prepare()
}

// Unknown is a system of which nothing is known but the text that stands for it.
func Unknown(text string) *System { return &System{text: text} }

// prepare derives what conversions need from the datum, the grid and the area.
func (s *System) prepare() *System {
	s.angular = s.grid.method == geographic
	if s.projection = s.grid.projection(s.datum.ellipsoid); s.projection != nil {
		_, s.origin = s.projection.forward(0, radians(s.grid.lat))
	}
	s.shifter = newShifter(s)
	return s
}

// Known says whether the system's coordinates can be converted.
func (s *System) Known() bool { return s.grid.method != "" }

// Geographic says whether the coordinates are known to be a longitude and a latitude.
func (s *System) Geographic() bool { return s.angular }

// Anchored says whether the datum's place on the Earth is known. If not, its
// longitudes and latitudes are taken for those of WGS 84, as GDAL takes them,
// which can be some hundred metres off. Datums on WGS 84's ellipsoid count as
// anchored, since nearly all of them are within a metre or two of it.
func (s *System) Anchored() bool { return len(s.shifter.shifts) > 0 || s.datum.ellipsoid.near(wgs84) }

// Area is where the system is meant to be used.
func (s *System) Area() Area { return s.area }

// ID is text that [Parse] reads back: "EPSG:2154" if there is a code, else the definition.
func (s *System) ID() string {
	if s.code != 0 {
		return "EPSG:" + strconv.Itoa(s.code)
	}
	return s.text
}

// Name is what the system calls itself. It may be empty.
func (s *System) Name() string { return s.name }

// String names the system for a message, on one line.
func (s *System) String() string {
	switch {
	case s.code == 0 && s.name == "":
		return fmt.Sprintf("%.80q", s.text)
	case s.code == 0:
		return fmt.Sprintf("%.80q", s.name)
	case s.name == "":
		return s.ID()
	}
	return s.ID() + " (" + s.name + ")"
}

// Same says whether coordinates mean the same in both systems.
func (s *System) Same(other *System) bool {
	return s.ID() == other.ID() || s.Known() && other.Known() && s.datum.same(other.datum) && s.grid.near(other.grid)
}

// ToWGS84 gives the longitude, from -180 to 180, and the latitude of a point. It
// fails for coordinates that are no place on the Earth.
func (s *System) ToWGS84(x, y float64) (lon, lat float64, ok bool) {
	if !s.Known() {
		return 0, 0, false
	}
	if lon, lat = s.unproject(x, y); !finite(lon, lat) || math.Abs(lat) > 90 {
		return 0, 0, false
	}
	chosen := s.shifter.choose(func(i int) bool {
		if s.angular {
			return s.shifter.shifts[i].area.Contains(lon, lat, 0)
		}
		return s.shifter.boxes[i].contains(x, y)
	})
	if s.moves(chosen) {
		lon, lat = chosen.apply(1, s.datum.ellipsoid, wgs84, lon, lat)
	}
	return lon, lat, true
}

// FromWGS84 undoes [System.ToWGS84]. It fails for a place that the system cannot show.
func (s *System) FromWGS84(lon, lat float64) (x, y float64, ok bool) {
	if !s.Known() || !finite(lon, lat) || math.Abs(lat) > 90 {
		return 0, 0, false
	}
	lon = wrap(lon)
	if chosen := s.shifter.choose(func(i int) bool { return s.shifter.shifts[i].area.Contains(lon, lat, 0) }); s.moves(chosen) {
		lon, lat = chosen.apply(-1, wgs84, s.datum.ellipsoid, lon, lat)
	}
	if x, y = s.project(lon, lat); !finite(x, y) {
		return 0, 0, false
	}
	return x, y, true
}

// moves is false for a datum that coincides with WGS 84, whose degrees keep every bit.
func (s *System) moves(chosen *shift) bool {
	return chosen != nil && (chosen.helmert != helmert{} || !s.datum.ellipsoid.near(wgs84))
}

// Distortion is the share by which a short distance at a point, read as metres,
// differs from that on the ground, in the worse of the two axes' directions.
// It is infinite where there is no such distance.
func (s *System) Distortion(x, y float64) float64 {
	if s.projection == nil {
		return math.Inf(1)
	}
	const step = 100
	ground := func(x, y float64) vector {
		lon, lat := s.unproject(x, y)
		return s.datum.ellipsoid.geocentric(radians(lon), radians(lat))
	}
	here := ground(x, y)
	worst := max(math.Abs(step/here.distance(ground(x+step, y))-1), math.Abs(step/here.distance(ground(x, y+step))-1))
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return worst
}

// project takes degrees from Greenwich on the system's own datum.
func (s *System) project(lon, lat float64) (x, y float64) {
	g := &s.grid
	lon = wrap(lon - s.datum.meridian - g.lon)
	if s.angular {
		return lon / g.unit, lat / g.unit
	}
	x, y = s.projection.forward(radians(lon), radians(lat))
	return (g.easting + float64(g.scale*x)) / g.unit, (g.northing + float64(g.scale*(y-s.origin))) / g.unit
}

func (s *System) unproject(x, y float64) (lon, lat float64) {
	g := &s.grid
	lon, lat = float64(x*g.unit), float64(y*g.unit)
	if !s.angular {
		lon, lat = s.projection.inverse((lon-g.easting)/g.scale, (lat-g.northing)/g.scale+s.origin)
		lon, lat = lon/degree, lat/degree
	} else if math.Abs(lon) > 360 {
		return math.NaN(), math.NaN()
	}
	return wrap(lon + g.lon + s.datum.meridian), lat
}

func finite(x, y float64) bool { return math.Abs(x)+math.Abs(y) < math.Inf(1) }
