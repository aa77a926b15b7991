package partition

import "math"

// The library's Exp and Log differ between processors in their last bits. These do
// not, and are good to a few millionths.

// exp treats arguments beyond ±100 as ±100, so that products of its results stay finite.
func exp(x float64) float64 {
	if math.Abs(x) > 100 {
		x = math.Copysign(100, x)
	}
	x = float64(x * math.Log2E)
	whole := int64(x+1023.5) - 1023
	r := float64((x - float64(whole)) * math.Ln2)
	square := float64(r * r)
	series := 1 + r + float64(square*(1.0/2+float64(r*(1.0/6)))) + float64(float64(square*square)*(1.0/24+float64(r*(1.0/120))))
	return float64(series * math.Float64frombits(uint64(whole+1023)<<52))
}

// log takes a positive number.
func log(x float64) float64 {
	fraction, power := math.Frexp(float64(x * math.Sqrt2))
	fraction = float64(fraction * math.Sqrt2)
	z := (fraction - 1) / (fraction + 1)
	square := float64(z * z)
	return float64(2*z*(1+float64(square*(1.0/3+float64(square*(1.0/5+float64(square*(1.0/7)))))))) + float64(float64(power-1)*math.Ln2)
}
