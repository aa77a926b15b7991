package crs

import "math"

// The elementary functions are written out because package math's differ in
// their last bits between processors, which could move a length by a metre and
// so change a plan. Throughout the package, an explicit conversion around a
// product forbids fusing it with the addition that follows.

const degree = math.Pi / 180

func radians(degrees float64) float64 { return float64(degrees * degree) }

func square(x float64) float64 { return float64(x * x) }

func hypot(x, y float64) float64 { return math.Sqrt(square(x) + square(y)) }

// polynomial takes its coefficients from the constant term up.
func polynomial(x float64, coefficients ...float64) (sum float64) {
	for i := len(coefficients) - 1; i >= 0; i-- {
		sum = float64(sum*x) + coefficients[i]
	}
	return sum
}

// sinCos is for angles of a few turns at most.
func sinCos(angle float64) (sin, cos float64) {
	quarters := math.Round(angle / (math.Pi / 2))
	x := angle - float64(quarters*(math.Pi/2))
	sin = float64(x * polynomial(-square(x), 1, 1./6, 1./120, 1./5040, 1./362880, 1./39916800, 1./6227020800, 1./1307674368000))
	cos = polynomial(-square(x), 1, 1./2, 1./24, 1./720, 1./40320, 1./3628800, 1./479001600, 1./87178291200, 1./20922789888000)
	switch quarters - float64(4*math.Floor(quarters/4)) {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// oddSeries sums the series of atanh(x) if sign is 1, and of atan(x) if it is -1, for |x| ≤ 0.2.
func oddSeries(x, sign float64) float64 {
	return float64(x * polynomial(sign*square(x), 1, 1./3, 1./5, 1./7, 1./9, 1./11, 1./13, 1./15, 1./17, 1./19, 1./21))
}

func atan2(y, x float64) float64 {
	switch {
	case x < 0:
		return math.Copysign(math.Pi, y) - atan2(y, -x)
	case y == 0:
		return 0
	}
	for range 3 { // each halves the angle
		x += hypot(x, y)
	}
	return float64(8 * oddSeries(y/x, -1))
}

func log(x float64) float64 {
	if !(x > 0) {
		return math.NaN()
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	return float64(2*oddSeries((fraction-1)/(fraction+1), 1)) + float64(float64(exponent)*math.Ln2)
}

func exp(x float64) float64 {
	if !(math.Abs(x) < 700) {
		return math.NaN()
	}
	doublings := math.Round(x / math.Ln2)
	rest := polynomial(x-float64(doublings*math.Ln2),
		1, 1, 1./2, 1./6, 1./24, 1./120, 1./720, 1./5040, 1./40320, 1./362880, 1./3628800, 1./39916800, 1./479001600, 1./6227020800)
	return math.Ldexp(rest, int(doublings))
}

func sinhCosh(x float64) (sinh, cosh float64) {
	e := exp(x)
	return float64((e - 1/e) / 2), float64((e + 1/e) / 2)
}

func asinh(x float64) float64 { return math.Copysign(log(math.Abs(x)+hypot(x, 1)), x) }

func atanh(x float64) float64 { return float64(log((1+x)/(1-x)) / 2) }
