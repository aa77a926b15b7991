package state

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// The verifier sees one design, and has to take its word for what stood before it.
// These checks hold that against the design before, under its new names.

func standing(before *Snapshot, moves diff.Moves, next network.Design) network.Design {
	if before == nil {
		return network.Design{}
	}
	renamed, _ := before.leadingTo(next, moves)
	return renamed
}

// checkInstalled fails if a link of d claims channels as installed that before lacks.
// Each part of a spliced link has those of the whole.
func checkInstalled(before, d network.Design) error {
	if !slices.ContainsFunc(d.Links, func(link network.Link) bool { return len(link.Installed) > 0 }) {
		return nil
	}
	for _, match := range network.Match(before, d) {
		var stood network.Mix
		if match.Before != nil {
			stood = match.Before.Channels
		}
		for _, link := range match.After {
			if lacking := link.Installed.Without(stood); len(lacking) > 0 {
				return fmt.Errorf("the link from %q to %q counts on %d x %q as installed, which the design before it lacks",
					link.From, link.To, lacking[0].Count, lacking[0].Channel)
			}
		}
	}
	return nil
}

// checkDug fails if d, a design of g's problem, has a trench as dug or idle that before lacks.
func checkDug(g *network.Graph, before, d network.Design) error {
	// The bill knows a trench however it is divided, and lists the new ones that links
	// run in. So each trench in question gets a link of its own.
	probe := network.Design{Trenches: slices.Clone(d.Trenches), Geographic: d.Geographic}
	for i, t := range d.Trenches {
		if probe.Trenches[i].Idle = false; t.AsDug || t.Idle {
			probe.Links = append(probe.Links, network.Link{From: strconv.Itoa(i), Path: []network.Corner{t.From, t.To}})
		}
	}
	if len(probe.Links) == 0 {
		return nil
	}
	for _, item := range g.Bill(network.Design{Trenches: before.Trenches}, probe).Items {
		if len(item.Dug) > 0 {
			return fmt.Errorf("it counts on the trench from %s to %s as dug, which the design before it lacks",
				appendCorner(nil, item.Dug[0].From), appendCorner(nil, item.Dug[0].To))
		}
	}
	return nil
}

// checkBuilt fails if d, a design of g's problem, has an idle switch or port that before lacks.
func checkBuilt(g *network.Graph, before, d network.Design) error {
	built := g.Builds(before)
	for _, b := range d.Builds {
		if _, found := slices.BinarySearchFunc(built, b, network.Build.Compare); b.Idle && !found {
			return fmt.Errorf("it counts on the switch %q, or a port of it, as built, which the design before it lacks", b.Switch)
		}
	}
	return nil
}
