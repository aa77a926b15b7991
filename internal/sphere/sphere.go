// Package sphere places points on the globe, with the same bits on every processor.
//
// The trigonometry is written out because package math's is compiled with fused
// multiply-adds on some processors. Explicit conversions forbid that fusing.
package sphere

import "math"

// EarthRadius is the mean radius, in metres.
const EarthRadius = 6371008.8

// Vector is the point of the unit sphere at a longitude and a latitude, in degrees.
func Vector(lon, lat float64) [3]float64 {
	sinLat, cosLat := sinCosDegrees(lat)
	sinLon, cosLon := sinCosDegrees(lon)
	return [3]float64{float64(cosLat * cosLon), float64(cosLat * sinLon), sinLat}
}

// Cos is the cosine of an angle in degrees.
func Cos(degrees float64) float64 {
	_, cos := sinCosDegrees(degrees)
	return cos
}

func sinCosDegrees(degrees float64) (sin, cos float64) {
	quarters := math.Round(degrees / 90)
	x := float64((degrees - float64(quarters*90)) * (math.Pi / 180))
	square := float64(x * x)
	sin, cos = 1, 1
	for n := 18.0; n > 0; n -= 2 {
		sin = 1 - float64(sin*square)/(n*(n+1))
		cos = 1 - float64(cos*square)/(n*(n-1))
	}
	sin = float64(sin * x)
	for range int(quarters) & 3 {
		sin, cos = cos, -sin
	}
	return sin, cos
}
