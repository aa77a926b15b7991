package ground

import (
	"math"

	"github.com/spanform/spanform/planner/network"
)

// cornerMap is a map by corner. Places are hashed by their bits, which is several times
// faster than hashing the struct.
type cornerMap[V any] struct {
	placed map[[2]uint64]V
	named  map[string]V
}

func newCornerMap[V any](size int) cornerMap[V] {
	return cornerMap[V]{make(map[[2]uint64]V, size), map[string]V{}}
}

// bitsOf adds zero, which turns a negative zero into the zero that it equals.
func bitsOf(p network.Point) [2]uint64 {
	return [2]uint64{math.Float64bits(p.X + 0), math.Float64bits(p.Y + 0)}
}

func (m cornerMap[V]) find(c network.Corner) (value V, found bool) {
	if c.Placed() {
		value, found = m.placed[bitsOf(c.Place)]
	} else {
		value, found = m.named[c.Name]
	}
	return value, found
}

func (m cornerMap[V]) get(c network.Corner) V {
	value, _ := m.find(c)
	return value
}

func (m cornerMap[V]) set(c network.Corner, value V) {
	if c.Placed() {
		m.placed[bitsOf(c.Place)] = value
	} else {
		m.named[c.Name] = value
	}
}

func (m cornerMap[V]) len() int { return len(m.placed) + len(m.named) }
