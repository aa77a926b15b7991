package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Role is a column's meaning, spelled as the attribute that it is the default for.
type Role string

// The roles.
const (
	Name     Role = "name"
	Lat      Role = "lat"
	Lon      Role = "lon"
	X        Role = "x"
	Y        Role = "y"
	Demand   Role = "demand"
	MuxCost  Role = "mux_cost"
	Capacity Role = "capacity"
	Count    Role = "count"
	From     Role = "from"
	To       Role = "to"
	Km       Role = "km"
	Port     Role = "port"
	Geometry Role = "geometry" // only a hint for finding the header; see [Table.PointColumn]
)

// headings holds the usual headers of each role, folded, the best first.
var headings = map[Role][]string{
	Name: {"name", "sitename", "nodename", "switchname", "stationname", "placename", "site", "node", "switch", "station",
		"nom", "nombre", "nome", "siteid", "nodeid", "switchid", "id", "city", "town", "place"},
	Lat:      {"lat", "latitude", "latdd", "latdeg", "latitudedd", "latitudedeg", "decimallatitude", "gpslat", "gpslatitude", "latitud", "breitengrad"},
	Lon:      {"lon", "longitude", "lng", "long", "londd", "longdd", "londeg", "longitudedd", "longitudedeg", "decimallongitude", "gpslon", "gpslongitude", "longitud", "langengrad"},
	X:        {"x", "easting", "eastings", "xm", "eastingm", "xcoord", "xcoordinate", "coordx", "pointx", "utmx", "utmeasting", "east"},
	Y:        {"y", "northing", "northings", "ym", "northingm", "ycoord", "ycoordinate", "coordy", "pointy", "utmy", "utmnorthing", "north"},
	Demand:   {"demand"},
	MuxCost:  {"muxcost"},
	Capacity: {"capacity", "portcapacity"},
	Count:    {"count", "portcount"},
	From:     {"from", "fromnode", "fromsite", "nodea", "sitea", "aend", "source", "origin", "start"},
	To:       {"to", "tonode", "tosite", "nodez", "nodeb", "siteb", "sitez", "zend", "bend", "target", "destination", "end"},
	Km:       {"km", "lengthkm", "distancekm", "distkm", "routekm", "kilometres", "kilometers", "length", "distance"},
	Port:     {"port", "portname"},
	Geometry: {"wkt", "geometry", "geom", "thegeom", "location", "point"},
}

// units holds, for the roles whose unit is fixed, how a header may state it.
var units = map[Role][]string{
	X:  {"m", "metres", "meters", "utm"},
	Y:  {"m", "metres", "meters", "utm"},
	Km: {"km", "kilometres", "kilometers"},
}

// heading is a header cell, taken apart and folded.
type heading struct {
	whole string
	stem  string // the last part of a path such as nodes/0/name, without its unit
	unit  string // what stood in brackets
	depth int    // of the path
}

func parseHeading(cell string) heading {
	h := heading{whole: fold(cell)}
	if at := strings.IndexAny(cell, "(["); at > 0 {
		cell, h.unit = cell[:at], fold(cell[at:])
	}
	if h.depth = strings.Count(cell, "/"); h.depth < 2 { // "cost/km" is no path
		h.stem, h.depth = fold(cell), 0
	} else {
		h.stem = fold(cell[strings.LastIndexByte(cell, '/')+1:])
	}
	return h
}

// rank says how well a header fits the role: the lower the better, and -1 for not at all.
func (r Role) rank(h heading) int {
	const step = 1000 // above any depth that matters
	if at := slices.Index(headings[r], h.whole); at >= 0 {
		return at * step
	}
	at := slices.Index(headings[r], h.stem)
	allowed, fixed := units[r]
	switch {
	case at < 0, fixed && h.unit != "" && !slices.Contains(allowed, h.unit):
		return -1
	case (r == Lat || r == Lon) && strings.HasPrefix(h.unit, "rad"):
		return -1 // such values need converting
	}
	return at*step + 1 + h.depth
}

// fold keeps only the letters and digits of a column's name, in lower case and
// without Latin accents.
func fold(name string) string {
	folded := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) && r > 0x36f {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
	if folded == "" {
		return Trim(name)
	}
	return folded
}
