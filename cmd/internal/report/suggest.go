package report

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// suggestByLinks finds likely renames where the old places are not known: a name
// that is gone and a new one, each the same distance from the same neighbour.
func suggestByLinks(before, after network.Design, changes []diff.Change) diff.Moves {
	type bearing struct {
		neighbour string
		length    network.Length
		isSwitch  bool
	}
	// bearings yields the ends of link that are not among the known names.
	bearings := func(link *network.Link, known map[string]bool, yield func(string, bearing)) {
		if !known[link.From] {
			yield(link.From, bearing{link.To, link.Length, false})
		}
		if !known[link.To] {
			yield(link.To, bearing{link.From, link.Length, link.Port != ""})
		}
	}
	oldNames, newNames := namesOf(before), namesOf(after)
	gone := map[bearing]string{}
	for _, change := range changes {
		if change.Action == diff.Remove {
			bearings(change.Before, newNames, func(name string, b bearing) { gone[b] = name })
		}
	}
	var moves diff.Moves
	paired := map[string]bool{}
	for _, change := range changes {
		if change.Action != diff.Add {
			continue
		}
		bearings(change.After, oldNames, func(name string, b bearing) {
			if old, found := gone[b]; found && !paired[old] && !paired[name] {
				paired[old], paired[name] = true, true
				moves = append(moves, diff.Move{From: old, To: name})
			}
		})
	}
	slices.SortFunc(moves, func(a, b diff.Move) int { return strings.Compare(a.From, b.From) })
	return moves
}

func namesOf(d network.Design) map[string]bool {
	names := make(map[string]bool, len(d.Links))
	for _, link := range d.Links {
		names[link.From], names[link.To] = true, true
	}
	return names
}
