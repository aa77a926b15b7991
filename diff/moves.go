package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// Move gives a site, a switch or a named corner a new name.
type Move struct{ From, To string }

// Moves is a set of renames, which may be chained.
type Moves []Move

// Resolve returns the moves that take effect on a design and its problem, which
// may be nil. Each leads from a name in use to the end of its chain, and they
// are in order of From. A move does nothing if its From is not in use, if the
// name it leads to is taken, if its chain is a cycle, or if it starts from a junction
// that is named after its place.
func (m Moves) Resolve(d network.Design, p *network.Problem) Moves {
	if len(m) == 0 {
		return nil
	}
	used := namesInUse(d, p)
	next := make(map[string]string, len(m))
	for _, move := range m {
		next[move.From] = move.To
	}
	for _, j := range d.Junctions {
		if j.At.Placed() {
			delete(next, j.Name)
		}
	}
	type chain struct {
		Move
		steps int
	}
	var chains []chain
	for from := range next {
		if used[from] {
			if to, steps := follow(next, from); steps <= len(next) {
				chains = append(chains, chain{Move{from, to}, steps})
			}
		}
	}
	// Of several names that lead to one, the most recent gets it.
	slices.SortFunc(chains, func(a, b chain) int { return cmp.Or(a.steps-b.steps, strings.Compare(a.From, b.From)) })
	var resolved Moves
	for _, c := range chains {
		if !used[c.To] {
			used[c.To] = true
			resolved = append(resolved, c.Move)
		}
	}
	resolved.sort()
	return resolved
}

// follow walks a chain to its end. On a cycle, steps exceeds len(next).
func follow(next map[string]string, name string) (end string, steps int) {
	for ; steps <= len(next); steps++ {
		to, moved := next[name]
		if !moved {
			break
		}
		name = to
	}
	return name, steps
}

func namesInUse(d network.Design, p *network.Problem) map[string]bool {
	used := make(map[string]bool, len(d.Links))
	for _, link := range d.Links {
		used[link.From], used[link.To] = true, true
	}
	useCorners := func(s network.Segment) {
		if !s.Placed() {
			used[s.From.Name], used[s.To.Name] = true, true
		}
	}
	for _, t := range d.Trenches {
		useCorners(t.Segment)
	}
	for _, b := range d.Builds {
		used[b.Switch] = true
	}
	if p != nil {
		for _, s := range p.Streets {
			useCorners(s)
		}
		for _, site := range p.Sites {
			used[site.Name] = true
		}
		for _, s := range p.Switches {
			used[s.Name] = true
		}
	}
	delete(used, "") // of a corner with a place
	return used
}

func (m Moves) sort() {
	slices.SortFunc(m, func(a, b Move) int { return strings.Compare(a.From, b.From) })
}

// Rename applies the moves that [Moves.Resolve] gives to a design and its
// problem, which may be nil. It changes neither, but the results share memory
// with them.
func (m Moves) Rename(d network.Design, p *network.Problem) (network.Design, *network.Problem) {
	names := renaming{}
	for _, move := range m.Resolve(d, p) {
		names[move.From] = move.To
	}
	if len(names) == 0 {
		return d, p
	}
	if p != nil {
		p = names.problem(*p)
	}
	return names.design(d), p
}

// SuggestMoves finds likely renames: a site or switch that only before has, at
// the very place of one that only after has.
func SuggestMoves(before, after *network.Problem) Moves {
	type spot struct {
		place    network.Point
		isSwitch bool
	}
	gone, come := map[spot][]string{}, map[spot][]string{}
	note := func(names map[spot][]string, name string, place *network.Point, isSwitch bool) {
		if place != nil {
			at := spot{*place, isSwitch}
			names[at] = append(names[at], name)
		}
	}
	for old, now := range align(before.Sites, after.Sites, bySiteName) {
		if now == nil {
			note(gone, old.Name, old.Place, false)
		} else if old == nil {
			note(come, now.Name, now.Place, false)
		}
	}
	for old, now := range align(before.Switches, after.Switches, bySwitchName) {
		if now == nil {
			note(gone, old.Name, old.Place, true)
		} else if old == nil {
			note(come, now.Name, now.Place, true)
		}
	}
	var moves Moves
	for at, names := range gone {
		for i := range min(len(names), len(come[at])) {
			moves = append(moves, Move{names[i], come[at][i]})
		}
	}
	moves.sort()
	return moves
}
