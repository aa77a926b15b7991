package network

import "math"

// The trigonometry here is written out because package math's is compiled with
// fused multiply-adds on some processors, which could move a length by a metre
// and so change a plan. Explicit conversions forbid that fusing.

const earthRadius = 6371008.8 // metres

// vector is a place in space: on the unit sphere, or in metres on the plane z = 0.
type vector = [3]float64

func vectorOf(p Point, geographic bool) vector {
	if !geographic {
		return vector{p.X, p.Y, 0}
	}
	sinLat, cosLat := sinCosDegrees(p.Y)
	sinLon, cosLon := sinCosDegrees(p.X)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

func metresBetween(a, b vector, geographic bool) float64 {
	if geographic {
		return float64(greatCircle(a, b))
	}
	return chord(a, b)
}

func chord(a, b vector) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
}

// greatCircle is the distance in metres between two points of the unit sphere.
func greatCircle(a, b vector) float64 {
	if half := chord(a, b) / 2; half < 0.71 {
		return 2 * earthRadius * arcsine(half)
	}
	antipode := vector{-b[0], -b[1], -b[2]}
	return 2 * earthRadius * (math.Pi/2 - arcsine(chord(a, antipode)/2))
}

// arcsine sums the Taylor series, for 0 ≤ x ≤ 0.71.
func arcsine(x float64) float64 {
	square, power, sum := float64(x*x), x, x
	for n := 1.0; ; n += 2 {
		power = float64(power*square) * n / (n + 1)
		next := sum + power/(n+2)
		if next == sum {
			return sum
		}
		sum = next
	}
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
