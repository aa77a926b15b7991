package crs

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestElementaryFunctionsAgreeWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x, y := 20*random.Float64()-10, 20*random.Float64()-10
		sin, cos := sinCos(x)
		sinh, cosh := sinhCosh(x)
		for name, pair := range map[string][2]float64{
			"sin": {sin, math.Sin(x)}, "cos": {cos, math.Cos(x)}, "sinh": {sinh, math.Sinh(x)}, "cosh": {cosh, math.Cosh(x)},
			"atan2": {atan2(y, x), math.Atan2(y, x)}, "log": {log(math.Exp(x)), x},
			"asinh": {asinh(x), math.Asinh(x)}, "atanh": {atanh(x / 11), math.Atanh(x / 11)},
		} {
			if !(math.Abs(pair[0]-pair[1]) <= 5e-15*max(1, math.Abs(pair[1]))) {
				t.Fatalf("%s at %v, %v is %v, want %v", name, x, y, pair[0], pair[1])
			}
		}
	}
}
