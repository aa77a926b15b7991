package narrow

import (
	"math/bits"
	"slices"
)

// state says how the edges taken so far connect the vertices of a scope. It has a byte for each
// vertex, with a bit for each one that it is connected to, itself included. The byte is zero
// if the vertex is not in use.
type state uint64

func (s state) at(place int) uint8 { return uint8(s >> (8 * place)) }

// spread has a byte of 1 for each bit of a byte.
var spread = func() (spread [256]state) {
	for set := range spread {
		for place := range 8 {
			spread[set] |= state(set>>place&1) << (8 * place)
		}
	}
	return spread
}()

// connect joins a set of vertices. It is false if that closes a cycle.
func (s state) connect(set uint8) (state, bool) {
	var all uint8
	for left := set; left != 0; left &= left - 1 {
		if all&left&-left != 0 {
			return 0, false
		}
		all |= s.at(bits.TrailingZeros8(left)) | left&-left
	}
	return s | spread[all]*state(all), true
}

// appendSets lists the connected sets.
func (s state) appendSets(sets []uint8) []uint8 {
	for place := 0; s>>(8*place) != 0 && place < 8; place++ {
		if set := s.at(place); bits.TrailingZeros8(set) == place {
			sets = append(sets, set)
		}
	}
	return sets
}

// table is the cheapest way to each state, for a part of the graph.
type table struct {
	scope []int32
	rows  []row
}

type row struct {
	state state
	cost  int64
	part  int32
}

// part is a set of edges: the union of two others, or with no left one the edge right. Part 0 is empty.
type part struct{ left, right int32 }

func (s *Solver) appendEdges(edges []int32, whole int32) []int32 {
	for stack := []int32{whole}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p := s.parts[at]; p.left != 0 {
			stack = append(stack, p.left, p.right)
		} else if at != 0 {
			edges = append(edges, p.right)
		}
	}
	return edges
}

func (s *Solver) newPart(p part) int32 {
	s.parts = append(s.parts, p)
	return int32(len(s.parts) - 1)
}

func (s *Solver) tableOf(e Edge, number int32) *table {
	return &table{e.Ends[:], []row{{}, {0x0303, e.Cost, s.newPart(part{right: number})}}}
}

// keep adds a row unless its state has one that is no dearer, and gives its place or else -1.
func (s *Solver) keep(t *table, r row) int {
	const mostScanned = 16
	at := -1
	if len(t.rows) < mostScanned {
		at = slices.IndexFunc(t.rows, func(other row) bool { return other.state == r.state })
	} else if found, known := s.index[r.state]; known {
		at = int(found)
	}
	if at >= 0 {
		if t.rows[at].cost <= r.cost {
			return -1
		}
		t.rows[at] = r
		return at
	}
	if t.rows = append(t.rows, r); len(t.rows) == mostScanned {
		s.index = map[state]int32{}
		for i, r := range t.rows {
			s.index[r.state] = int32(i)
		}
	} else if len(t.rows) > mostScanned {
		s.index[r.state] = int32(len(t.rows) - 1)
	}
	return len(t.rows) - 1
}

func (s *Solver) joinAll(tables []*table) *table {
	slices.SortStableFunc(tables, func(a, b *table) int { return len(a.rows) - len(b.rows) })
	whole := tables[0]
	for _, t := range tables[1:] {
		whole = s.join(whole, t)
	}
	return whole
}

// join takes each row of one table with each of another.
func (s *Solver) join(a, b *table) *table {
	t := &table{scope: slices.Clip(a.scope)}
	var places [8]int
	for i, v := range b.scope {
		if places[i] = slices.Index(t.scope, v); places[i] < 0 {
			places[i], t.scope = len(t.scope), append(t.scope, v)
		}
	}
	var parts []part
	var room [8]uint8
	for _, right := range b.rows {
		sets := right.state.appendSets(room[:0])
		for i, set := range sets {
			for sets[i] = 0; set != 0; set &= set - 1 {
				sets[i] |= 1 << places[bits.TrailingZeros8(set)]
			}
		}
		for _, left := range a.rows {
			joined, fits := left.state, true
			for i := 0; fits && i < len(sets); i++ {
				joined, fits = joined.connect(sets[i])
			}
			if !fits {
				continue
			}
			if at := s.keep(t, row{state: joined, cost: left.cost + right.cost}); at == len(parts) {
				parts = append(parts, part{left.part, right.part})
			} else if at >= 0 {
				parts[at] = part{left.part, right.part}
			}
		}
	}
	for i, p := range parts {
		if t.rows[i].part = p.left + p.right; p.left != 0 && p.right != 0 {
			t.rows[i].part = s.newPart(p)
		}
	}
	return t
}

// forget takes a vertex out of a table. If it is a terminal or in use, it must lead on to another.
func (s *Solver) forget(from *table, v int32) *table {
	place := slices.Index(from.scope, v)
	t := &table{scope: slices.Concat(from.scope[:place], from.scope[place+1:])}
	var room [8]uint8
	for _, r := range from.rows {
		if set := r.state.at(place); set == 1<<place || set == 0 && s.terminal[v] {
			continue
		}
		var rest state
		for _, set := range r.state.appendSets(room[:0]) {
			set = set&(1<<place-1) | set>>(place+1)<<place
			if bits.OnesCount8(set) > 1 || !s.terminal[t.scope[bits.TrailingZeros8(set)]] { // a terminal leads on anyway
				rest |= spread[set] * state(set)
			}
		}
		s.keep(t, row{rest, r.cost, r.part})
	}
	return t
}
