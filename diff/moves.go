package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// Move gives a site or a switch a new name.
type Move struct{ From, To string }

// Moves is a set of renames, which may be chained.
type Moves []Move

// Resolve returns the moves that take effect on a design and its problem, which
// may be nil. Each leads from a name in use to the end of its chain, and they
// are in order of From. A move does nothing if its From is not in use, if the
// name it leads to is taken, or if its chain is a cycle.
func (m Moves) Resolve(d network.Design, p *network.Problem) Moves {
	if len(m) == 0 {
		return nil
	}
	used := namesInUse(d, p)
	next := make(map[string]string, len(m))
	for _, move := range m {
		next[move.From] = move.To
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
	if p != nil {
		for _, site := range p.Sites {
			used[site.Name] = true
		}
		for _, s := range p.Switches {
			used[s.Name] = true
		}
	}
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
	links := slices.Clone(d.Links)
	for i := range links {
		names.apply(&links[i].From, &links[i].To)
	}
	sortLinks(links)
	if p != nil {
		p = names.problem(*p)
	}
	return network.Design{Links: links}, p
}

// renaming maps old names to new ones.
type renaming map[string]string

func (r renaming) apply(names ...*string) {
	for _, name := range names {
		if to, moved := r[*name]; moved {
			*name = to
		}
	}
}

func (r renaming) problem(p network.Problem) *network.Problem {
	p.Catalog.Channels = slices.Clone(p.Catalog.Channels)
	p.Sites, p.Switches = slices.Clone(p.Sites), slices.Clone(p.Switches)
	p.Distances, p.Rules = slices.Clone(p.Distances), slices.Clone(p.Rules)
	for i := range p.Sites {
		r.apply(&p.Sites[i].Name)
	}
	for i := range p.Switches {
		r.apply(&p.Switches[i].Name)
		p.Switches[i].Ports = slices.Clone(p.Switches[i].Ports)
	}
	for i := range p.Distances {
		r.apply(&p.Distances[i].Between[0], &p.Distances[i].Between[1])
	}
	for i := range p.Rules {
		r.apply(&p.Rules[i].Between[0], &p.Rules[i].Between[1])
	}
	p.Sort()
	return &p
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
