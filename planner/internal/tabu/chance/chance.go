// Package chance draws random numbers that are the same on every processor.
package chance

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Source wraps the PCG generator with draws that use only integer arithmetic.
type Source struct{ pcg rand.PCG }

// New gives each stream of a seed its own sequence.
func New(seed, stream uint64) *Source {
	return &Source{*rand.NewPCG(Scramble(seed), Scramble(stream+1))}
}

// Seed draws the seed of other streams.
func (r *Source) Seed() uint64 { return r.pcg.Uint64() }

// Fork draws a source for another task.
func (r *Source) Fork() *Source { return New(r.pcg.Uint64(), r.pcg.Uint64()) }

// Below draws from 0 to n-1.
func (r *Source) Below(n int) int { return int((r.pcg.Uint64() >> 32) * uint64(n) >> 32) }

// Percent is true so many times in a hundred.
func (r *Source) Percent(chance int) bool { return r.Below(100) < chance }

// Exponential draws roughly -log2 of a uniform number, by joining the powers of
// two with straight lines. math.Log would differ between processors.
func (r *Source) Exponential() float64 {
	draw := r.pcg.Uint64() | 1
	zeros := bits.LeadingZeros64(draw)
	return float64(uint64(zeros+1)<<32-(draw<<zeros<<1>>32)) / (1 << 32)
}

// Shuffle puts a list in random order.
func Shuffle[T any](r *Source, list []T) {
	for i := len(list) - 1; i > 0; i-- {
		j := r.Below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// Scramble is the SplitMix64 finaliser: a fixed, well-spread key for a number.
func Scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Cooled falls geometrically from one value to another as a share of the work is done.
func Cooled(from, to, done float64) float64 {
	root := to / from
	// math.Pow would differ between processors.
	for range 12 {
		if root, done = math.Sqrt(root), done+done; done >= 1 {
			from, done = from*root, done-1
		}
	}
	return from
}
