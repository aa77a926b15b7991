package crs

import "math"

// method is a kind of projection, spelled as in the table of systems.
type method string

const (
	geographic         method = "geographic"
	transverseMercator method = "tm"
	lambertConic       method = "lcc"
	mercator           method = "mercator"
	webMercator        method = "web"
)

// grid says how coordinates follow from longitude and latitude on a datum.
// Angles are in degrees, and lengths in metres.
type grid struct {
	method method
	// unit is one unit of the coordinates: in degrees if they are geographic, else in metres.
	unit     float64
	lat, lon float64 // of the origin, from the datum's prime meridian
	// scale is negative for a grid that counts west and south.
	scale float64
	// parallels are where the scale holds, the southern first. A transverse Mercator has none.
	parallels         [2]float64
	easting, northing float64 // of the origin
}

// near says whether two grids differ by no more than the rounding of their parameters.
func (g grid) near(h grid) bool {
	within := func(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
	return g.method == h.method && within(g.unit/h.unit, 1, 1e-8) && within(g.scale, h.scale, 1e-8) &&
		within(g.lat, h.lat, 1e-7) && within(g.lon, h.lon, 1e-7) &&
		within(g.parallels[0], h.parallels[0], 1e-7) && within(g.parallels[1], h.parallels[1], 1e-7) &&
		within(g.easting, h.easting, 0.01) && within(g.northing, h.northing, 0.01)
}

// A projection maps longitude from the central meridian and latitude, both in
// radians, to metres, before a grid's scale and origin apply. It gives NaN for
// what is off its map.
type projection interface {
	forward(lon, lat float64) (x, y float64)
	inverse(x, y float64) (lon, lat float64)
}

func (g grid) projection(e ellipsoid) projection {
	switch g.method {
	case transverseMercator:
		return newTransverse(e)
	case lambertConic:
		return newCone(e, radians(g.parallels[0]), radians(g.parallels[1]))
	case mercator:
		return cylinder{e, e.parallel(radians(g.parallels[0]))}
	case webMercator:
		return cylinder{ellipsoid{radius: e.radius}, e.radius}
	}
	return nil
}

// cylinder is the Mercator projection.
type cylinder struct {
	ellipsoid ellipsoid
	radius    float64
}

func (c cylinder) forward(lon, lat float64) (x, y float64) {
	return float64(c.radius * lon), float64(c.radius * c.ellipsoid.isometric(lat))
}

// inverse lets a map run on past the 180th meridian, as maps of the Pacific do.
func (c cylinder) inverse(x, y float64) (lon, lat float64) {
	if hypot(x, y) > 3*math.Pi*c.radius {
		return math.NaN(), math.NaN()
	}
	return x / c.radius, c.ellipsoid.latitude(y / c.radius)
}

// cone is Lambert's conformal conic projection, with its apex at 0, 0.
type cone struct {
	ellipsoid ellipsoid
	opening   float64 // the share of a turn that the unrolled cone takes; negative in the south
	equator   float64 // its distance from the apex, with the sign of opening
}

func newCone(e ellipsoid, first, second float64) cone {
	opening, _ := sinCos(first)
	if second-first > 1e-9 {
		opening = log(e.parallel(first)/e.parallel(second)) / (e.isometric(second) - e.isometric(first))
	}
	return cone{e, opening, e.parallel(first) * exp(float64(opening*e.isometric(first))) / opening}
}

func (c cone) forward(lon, lat float64) (x, y float64) {
	radius := c.equator / exp(float64(c.opening*c.ellipsoid.isometric(lat)))
	sin, cos := sinCos(float64(c.opening * lon))
	return float64(radius * sin), float64(-radius * cos)
}

func (c cone) inverse(x, y float64) (lon, lat float64) {
	x, y = x/c.equator, y/c.equator
	if lon = atan2(x, -y) / c.opening; math.Abs(lon) > math.Pi+1e-9 {
		return math.NaN(), math.NaN()
	}
	return lon, c.ellipsoid.latitude(-log(hypot(x, y)) / c.opening)
}

// transverse is the transverse Mercator projection, by Krüger's series to the
// fourth power of the third flattening.
type transverse struct {
	ellipsoid        ellipsoid
	radius           float64 // of the circle as long as a meridian
	toGrid, toSphere series
}

// transverseReach is how far from the central meridian the series are used, in radii.
const transverseReach = 1.5

func newTransverse(e ellipsoid) *transverse {
	n := e.thirdFlattening()
	return &transverse{
		ellipsoid: e,
		radius:    e.radius / (1 + n) * polynomial(square(n), 1, 1./4, 1./64),
		toGrid: series{
			polynomial(n, 0, 1./2, -2./3, 5./16, 41./180),
			polynomial(n, 0, 0, 13./48, -3./5, 557./1440),
			polynomial(n, 0, 0, 0, 61./240, -103./140),
			polynomial(n, 0, 0, 0, 0, 49561./161280),
		},
		toSphere: series{
			polynomial(n, 0, -1./2, 2./3, -37./96, 1./360),
			polynomial(n, 0, 0, -1./48, -1./15, 437./1440),
			polynomial(n, 0, 0, 0, -17./480, 37./840),
			polynomial(n, 0, 0, 0, 0, -4397./161280),
		},
	}
}

func (t *transverse) forward(lon, lat float64) (x, y float64) {
	sin, cos := sinCos(lon)
	sinh, cosh := sinhCosh(t.ellipsoid.isometric(lat))
	across := atanh(sin / cosh)
	if math.Abs(across) > transverseReach {
		return math.NaN(), math.NaN()
	}
	along, across := t.toGrid.add(atan2(sinh, cos), across)
	return float64(t.radius * across), float64(t.radius * along)
}

func (t *transverse) inverse(x, y float64) (lon, lat float64) {
	if math.Abs(x) > transverseReach*t.radius || math.Abs(y) > math.Pi*t.radius {
		return math.NaN(), math.NaN()
	}
	along, across := t.toSphere.add(y/t.radius, x/t.radius)
	sin, cos := sinCos(along)
	sinh, _ := sinhCosh(across)
	return atan2(sinh, cos), t.ellipsoid.latitude(asinh(sin / max(hypot(sinh, cos), 1e-15)))
}
