package crs

import "math"

// ellipsoid is the figure of the Earth. Angles are in radians.
type ellipsoid struct {
	radius     float64 // at the equator, in metres
	flattening float64
}

var wgs84 = ellipsoidOf(6378137, 298.257223563)

// ellipsoidOf takes an inverse flattening of zero for a sphere.
func ellipsoidOf(radius, inverseFlattening float64) ellipsoid {
	if inverseFlattening == 0 {
		return ellipsoid{radius, 0}
	}
	return ellipsoid{radius, 1 / inverseFlattening}
}

// near says whether both axes are the same to a few centimetres.
func (e ellipsoid) near(other ellipsoid) bool {
	return math.Abs(e.radius-other.radius) < 0.05 && math.Abs(e.flattening-other.flattening) < 1e-8
}

func (e ellipsoid) eccentricitySquared() float64 { return float64(e.flattening * (2 - e.flattening)) }

func (e ellipsoid) thirdFlattening() float64 { return e.flattening / (2 - e.flattening) }

// normal is the radius of curvature across the meridian, given the latitude's sine.
func (e ellipsoid) normal(sin float64) float64 {
	return e.radius / math.Sqrt(1-float64(e.eccentricitySquared()*square(sin)))
}

// parallel is the radius of a circle of latitude.
func (e ellipsoid) parallel(lat float64) float64 {
	sin, cos := sinCos(lat)
	return float64(e.normal(sin) * cos)
}

// isometric gives the latitude that, with the longitude, maps the ellipsoid
// conformally. At the poles it is large but finite.
func (e ellipsoid) isometric(lat float64) float64 {
	sin, cos := sinCos(lat)
	eccentricity := math.Sqrt(e.eccentricitySquared())
	return asinh(sin/max(cos, 1e-15)) - float64(eccentricity*atanh(float64(eccentricity*sin)))
}

// latitude undoes isometric.
func (e ellipsoid) latitude(isometric float64) float64 {
	n := e.thirdFlattening()
	sinh, _ := sinhCosh(isometric)
	lat, _ := series{
		polynomial(n, 0, 2, -2./3, -2, 116./45),
		polynomial(n, 0, 0, 7./3, -8./5, -227./45),
		polynomial(n, 0, 0, 0, 56./15, -136./35),
		polynomial(n, 0, 0, 0, 0, 4279./630),
	}.add(atan2(sinh, 1), 0)
	return lat
}

// vector is in metres from the centre of the Earth.
type vector [3]float64

func (v vector) distance(w vector) float64 { return hypot(hypot(v[0]-w[0], v[1]-w[1]), v[2]-w[2]) }

func (e ellipsoid) geocentric(lon, lat float64) vector {
	sinLat, cosLat := sinCos(lat)
	sinLon, cosLon := sinCos(lon)
	normal := e.normal(sinLat)
	return vector{float64(normal * cosLat * cosLon), float64(normal * cosLat * sinLon), float64(normal * (1 - e.eccentricitySquared()) * sinLat)}
}

// geographic undoes geocentric by Bowring's formula, for a point near the surface.
func (e ellipsoid) geographic(v vector) (lon, lat float64) {
	p, ratio := hypot(v[0], v[1]), 1-e.flattening
	reach := hypot(p*ratio, v[2])
	sin, cos, offset := v[2]/reach, p*ratio/reach, e.eccentricitySquared()*e.radius
	return atan2(v[1], v[0]), atan2(v[2]+float64(offset/ratio*sin*sin*sin), p-float64(offset*cos*cos*cos))
}

// series holds the coefficients of sin 2z, sin 4z, sin 6z and sin 8z.
type series [4]float64

// add returns z plus the series, for the complex number z = re + i·im.
func (s series) add(re, im float64) (float64, float64) {
	sin1, cos1 := sinCos(re + re)
	sinh1, cosh1 := sinhCosh(im + im)
	sin, cos, sinh, cosh := sin1, cos1, sinh1, cosh1
	for _, coefficient := range s {
		re += float64(coefficient * sin * cosh)
		im += float64(coefficient * cos * sinh)
		sin, cos = float64(sin*cos1)+float64(cos*sin1), float64(cos*cos1)-float64(sin*sin1)
		sinh, cosh = float64(sinh*cosh1)+float64(cosh*sinh1), float64(cosh*cosh1)+float64(sinh*sinh1)
	}
	return re, im
}
