package diff

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// JunctionChange is a junction that is added or removed.
type JunctionChange struct {
	Action Action
	network.Junction
}

// SwitchChange is a switch or port with a price for building it that comes into use,
// which is an [Add], or goes out of use, which is a [Remove].
type SwitchChange struct {
	Action Action
	network.Build
	// Reused marks an Add of one that was built before, and so costs no spend.
	Reused bool
}

func junctionChanges(before, after []network.Junction) (changes []JunctionChange) {
	for old, now := range align(before, after, func(a, b *network.Junction) int { return strings.Compare(a.Name, b.Name) }) {
		if old == nil {
			changes = append(changes, JunctionChange{Add, *now})
		} else if now == nil {
			changes = append(changes, JunctionChange{Remove, *old})
		}
	}
	return changes
}

// switchChanges tells use from the links, since a switch that only gains or loses its
// price is no change.
func switchChanges(before, after network.Design) (changes []SwitchChange) {
	if len(before.Builds)+len(after.Builds) == 0 {
		return nil
	}
	wasUsed, isUsed := inUse(before), inUse(after)
	for old, now := range align(before.Builds, after.Builds, func(a, b *network.Build) int { return a.Compare(*b) }) {
		build := now
		if now == nil {
			build = old
		}
		switch place := [2]string{build.Switch, build.Port}; {
		case isUsed[place] && !wasUsed[place]:
			changes = append(changes, SwitchChange{Add, *build, old != nil})
		case wasUsed[place] && !isUsed[place]:
			changes = append(changes, SwitchChange{Remove, *build, false})
		}
	}
	return changes
}

// inUse holds each switch that a link ends on, both with that port and with none.
func inUse(d network.Design) map[[2]string]bool {
	used := map[[2]string]bool{}
	for _, link := range d.Links {
		if link.Port != "" {
			used[[2]string{link.To, ""}], used[[2]string{link.To, link.Port}] = true, true
		}
	}
	return used
}

func sameButForLinks(a, b network.Design) bool {
	return a.Geographic == b.Geographic && a.CRS == b.CRS &&
		slices.Equal(a.Junctions, b.Junctions) && slices.Equal(a.Trenches, b.Trenches) && slices.Equal(a.Builds, b.Builds)
}
