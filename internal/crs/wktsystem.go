package crs

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
)

// The keywords of WKT 1, and then those of WKT 2.
var (
	geographicKeywords = []string{"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"}
	projectedKeywords  = []string{"PROJCS", "PROJCRS", "PROJECTEDCRS"}
	wrapperKeywords    = []string{"COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"}
	unitKeywords       = []string{"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"}
)

// parseWKT goes by what a definition says, and gives it a code only if the code
// means the same. It falls back on the definition's code where it cannot follow it.
func parseWKT(text string) (*System, error) {
	root, err := scanWKT(text)
	if err != nil {
		return nil, err
	}
	var transformation *element
	for slices.Contains(wrapperKeywords, root.keyword) && len(root.children) > 0 {
		transformation = cmp.Or(root.child("ABRIDGEDTRANSFORMATION"), transformation)
		root = root.children[0]
	}
	s := &System{text: text, name: root.text(0), area: world, angular: slices.Contains(geographicKeywords, root.keyword)}
	base, coded := root, &System{}
	if !s.angular {
		base = root.child(geographicKeywords...)
	}
	if code := root.code(); code != 0 {
		coded = EPSG().System(code)
	}
	g, gridRead := readGrid(root, base)
	d, datumRead := readDatum(base, transformation, coded)
	if gridRead && datumRead {
		s.grid, s.datum = g, d
		if coded.Same(s) {
			return coded, nil
		}
		if listed := EPSG().identify(d, g); listed != nil {
			return listed, nil
		}
		if plain := EPSG().identify(d, WGS84().grid); plain != nil {
			s.area = plain.area
		}
		if s.prepare().sound() {
			return s, nil
		}
	}
	if coded.Known() || coded.name != "" {
		return coded, nil
	}
	return &System{text: text, name: s.name, angular: s.angular}, nil
}

// sound is false for parameters that make no map, such as a cone that touches the equator.
func (s *System) sound() bool {
	return finite(s.project(s.datum.meridian+s.grid.lon, s.grid.lat))
}

// unitOf is the size in metres or radians of the unit that an element or its first axis gives, or else otherwise.
func unitOf(e *element, otherwise float64) float64 {
	if unit := cmp.Or(e.child(unitKeywords...), e.child("AXIS").child(unitKeywords...)); unit != nil {
		return unit.number(1)
	}
	return otherwise
}

// degreesIn converts a unit of angle, and mends the rounding with which WKT writes degrees and grads.
func degreesIn(unit float64) float64 {
	for _, exact := range []float64{1, 0.9} {
		if math.Abs(unit/degree-exact) < 1e-6 {
			return exact
		}
	}
	return unit / degree
}

// readDatum prefers the registry's shifts to the one that a definition gives only
// if the whole system has a code, as GDAL does.
func readDatum(base, transformation *element, coded *System) (datum, bool) {
	e := base.child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE")
	figure := e.child("SPHEROID", "ELLIPSOID")
	d := datum{ellipsoid: ellipsoidOf(float64(figure.number(1)*unitOf(figure, 1)), figure.number(2)), meridian: readMeridian(base)}
	if !(math.Abs(d.ellipsoid.radius-wgs84.radius) < 50_000 && math.Abs(d.ellipsoid.flattening-0.005) <= 0.005 && math.Abs(d.meridian) <= 180) {
		return d, false
	}
	stated, valid := readHelmert(e.child("TOWGS84"), transformation)
	registry := EPSG()
	listed := slices.DeleteFunc([]datum{
		registry.datum(e.code()), registry.datumNamed(e.text(0), d), registry.System(base.code()).datum, coded.datum, registry.datumNamed(base.text(0), d),
	}, func(listed datum) bool {
		return !listed.ellipsoid.near(d.ellipsoid) || stated != nil && listed.code != coded.datum.code && (len(listed.shifts) != 1 || listed.shifts[0].helmert != *stated)
	})
	if len(listed) > 0 { // ESRI has one name for a datum, whatever its meridian
		best := listed[max(0, slices.IndexFunc(listed, d.sameMeridian))]
		best.meridian = d.meridian
		return best, valid
	}
	if stated != nil {
		d.shifts = []shift{{helmert: *stated, area: world}}
	}
	return d, valid
}

// readMeridian takes WKT 1 to give degrees, as GDAL and ESRI do against the
// standard, except for the meridian of Paris in grads.
func readMeridian(base *element) float64 {
	meridian := base.child("PRIMEM", "PRIMEMERIDIAN")
	switch {
	case meridian == nil:
		return 0
	case base.keyword != "GEOGCS":
		return float64(meridian.number(1) * degreesIn(unitOf(meridian, unitOf(base, degree))))
	case math.Abs(meridian.number(1)-2.5969213) < 1e-6:
		return float64(meridian.number(1) * 0.9)
	}
	return meridian.number(1)
}

// readHelmert reads the shift of WKT 1 or of WKT 2. It returns nil if there is none, or only a grid of corrections.
func readHelmert(toWGS84, transformation *element) (h *helmert, valid bool) {
	var p [7]float64
	method := FoldName(transformation.child("METHOD").text(0))
	switch frame := strings.HasPrefix(method, "coordinateframe"); {
	case toWGS84 != nil:
		for i := range min(len(p), len(toWGS84.values)) {
			p[i] = toWGS84.number(i)
		}
	case frame || strings.HasPrefix(method, "positionvector") || strings.HasPrefix(method, "geocentrictranslation"):
		names := []string{"xaxistranslation", "yaxistranslation", "zaxistranslation", "xaxisrotation", "yaxisrotation", "zaxisrotation", "scaledifference"}
		for _, parameter := range transformation.all("PARAMETER") {
			switch i, value := slices.Index(names, FoldName(parameter.text(0))), parameter.number(1); {
			case i == 6:
				p[i] = float64((value - 1) * 1e6)
			case i >= 3 && frame:
				p[i] = -value
			case i >= 0:
				p[i] = value
			}
		}
	default:
		return nil, true
	}
	return &helmert{vector(p[:3]), [3]float64(p[3:6]), p[6]}, !slices.ContainsFunc(p[:], func(value float64) bool { return !(math.Abs(value) < 10_000) })
}

const southOrientated = "transversemercatorsouthorientated"

// methods holds the folded names of the projections in all three dialects.
var methods = map[string]method{
	"transversemercator": transverseMercator, "gausskruger": transverseMercator, "transversemercatorcomplex": transverseMercator, southOrientated: transverseMercator,
	"lambertconformalconic": lambertConic, "lambertconformalconic1sp": lambertConic, "lambertconformalconic2sp": lambertConic,
	"lambertconicconformal1sp": lambertConic, "lambertconicconformal2sp": lambertConic,
	"mercator": mercator, "mercator1sp": mercator, "mercator2sp": mercator, "mercatorvarianta": mercator, "mercatorvariantb": mercator,
	"mercatorauxiliarysphere": webMercator, "popularvisualisationpseudomercator": webMercator,
}

// WKT 1 has no method for Web Mercator. It is a Mercator that its name, or a note for PROJ, gives away.
var (
	webMercatorName = regexp.MustCompile(`pseudomercator|webmercator|popularvisuali|google`)
	webMercatorNote = regexp.MustCompile(`\+a=6378137(\.0)? \+b=6378137\b`)
)

func readGrid(root, base *element) (g grid, valid bool) {
	angle := degreesIn(unitOf(base, degree))
	turned, valid := readAxes(root)
	if root == base {
		derived := root.child("DERIVINGCONVERSION", "EXTENSION") != nil || strings.EqualFold(root.child("CS").text(0), "Cartesian")
		return grid{method: geographic, unit: angle, scale: 1}, valid && !turned && !derived && angle > 0 && angle < 60
	}
	conversion := cmp.Or(root.child("CONVERSION"), root)
	name := FoldName(conversion.child("PROJECTION", "METHOD").text(0))
	g = grid{method: methods[name], unit: unitOf(root, 1), scale: 1}
	if !valid || g.method == "" || !slices.Contains(projectedKeywords, root.keyword) || !g.readParameters(conversion, angle) {
		return g, false
	}
	if g.method == mercator && (webMercatorName.MatchString(FoldName(root.text(0))) || webMercatorNote.MatchString(root.child("EXTENSION").text(1))) {
		g.method = webMercator
	}
	if name == southOrientated {
		g.scale = -g.scale
	} else if turned {
		g.scale, g.easting, g.northing = -g.scale, -g.easting, -g.northing
	}
	return g, g.unit > 1e-4 && g.unit < 1e4 && math.Abs(g.scale) > 0.1 && math.Abs(g.scale) < 10 && finite(g.easting, g.northing) &&
		math.Abs(g.lon) <= 360 && math.Abs(g.lat) <= 90 && g.parallels[0] > -90 && g.parallels[1] < 90 &&
		(g.method != webMercator || g.parallels == [2]float64{})
}

// readAxes accepts east and north in either order, and west then south, which is turned.
func readAxes(root *element) (turned, valid bool) {
	axes := root.all("AXIS")
	if len(axes) < 2 {
		return false, true
	}
	directions := strings.ToLower(axes[0].text(1) + " " + axes[1].text(1))
	turned = directions == "west south"
	return turned, turned || directions == "east north" || directions == "north east"
}

// readParameters fails for a parameter that it does not know, as that might change the map.
func (g *grid) readParameters(conversion *element, angle float64) bool {
	var parallels []float64
	for _, parameter := range conversion.all("PARAMETER") {
		value := parameter.number(1)
		degrees, metres := float64(value*degreesIn(unitOf(parameter, radians(angle)))), float64(value*unitOf(parameter, g.unit))
		switch FoldName(parameter.text(0)) {
		case "latitudeoforigin", "latitudeofnaturalorigin", "latitudeoffalseorigin":
			g.lat = degrees
		case "centralmeridian", "longitudeoforigin", "longitudeofnaturalorigin", "longitudeoffalseorigin":
			g.lon = degrees
		case "standardparallel1", "standardparallel2", "latitudeof1ststandardparallel", "latitudeof2ndstandardparallel":
			parallels = append(parallels, degrees)
		case "scalefactor", "scalefactoratnaturalorigin":
			g.scale = float64(value * unitOf(parameter, 1))
		case "falseeasting", "eastingatfalseorigin":
			g.easting = metres
		case "falsenorthing", "northingatfalseorigin":
			g.northing = metres
		default:
			if value != 0 { // such as ESRI's Auxiliary_Sphere_Type
				return false
			}
		}
	}
	switch {
	case g.method == transverseMercator:
	case parallels != nil:
		g.parallels = [2]float64{slices.Min(parallels), slices.Max(parallels)}
	default:
		g.parallels = [2]float64{g.lat, g.lat}
	}
	if g.method == mercator {
		g.lat = 0
	}
	return true
}
