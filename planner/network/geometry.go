package network

import (
	"math"

	"github.com/spanform/spanform/internal/sphere"
)

// The trigonometry here is written out because package math's is compiled with
// fused multiply-adds on some processors, which could move a length by a metre
// and so change a plan. Explicit conversions forbid that fusing.

const earthRadius = sphere.EarthRadius

// vector is a place in space: on the unit sphere, or in metres on the plane z = 0.
type vector = [3]float64

func vectorOf(p Point, geographic bool) vector {
	if !geographic {
		return vector{p.X, p.Y, 0}
	}
	return sphere.Vector(p.X, p.Y)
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
