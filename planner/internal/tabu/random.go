package tabu

import (
	"math/bits"
	"math/rand/v2"
)

// random wraps the PCG generator with draws that use only integer arithmetic.
type random struct{ pcg rand.PCG }

// newRandom gives each stream of a seed its own sequence.
func newRandom(seed, stream uint64) *random {
	return &random{*rand.NewPCG(scramble(seed), scramble(stream+1))}
}

func (r *random) fork() *random { return newRandom(r.pcg.Uint64(), r.pcg.Uint64()) }

// below draws from 0 to n-1.
func (r *random) below(n int) int { return int((r.pcg.Uint64() >> 32) * uint64(n) >> 32) }

func (r *random) percent(chance int) bool { return r.below(100) < chance }

// exponential draws roughly -log2 of a uniform number, by joining the powers of
// two with straight lines. math.Log would differ between processors.
func (r *random) exponential() float64 {
	draw := r.pcg.Uint64() | 1
	zeros := bits.LeadingZeros64(draw)
	return float64(uint64(zeros+1)<<32-(draw<<zeros<<1>>32)) / (1 << 32)
}

func shuffle[T any](r *random, list []T) {
	for i := len(list) - 1; i > 0; i-- {
		j := r.below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// scramble is the SplitMix64 finaliser: a fixed, well-spread key for a number.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
