package proof

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// A drop is suspicious beyond longDrop, unless max_drop_km says what is meant. So is one
// that passes over a stray piece of street to go longDetour farther.
const (
	longDrop   network.Length = 200
	longDetour network.Length = 50
)

// isDug says whether a trench leads to a node, or to its place.
func (c *checker) isDug(node int) bool {
	dug := func(a ground.Arc) bool { return c.on.Edges[a.Edge()].Dug }
	return slices.ContainsFunc(c.on.Arcs(int32(node)), func(a ground.Arc) bool {
		return dug(a) || c.on.Edges[a.Edge()].Length == 0 && slices.ContainsFunc(c.on.Arcs(c.on.Head(a)), dug)
	})
}

func (c *checker) detour(node int) network.Length {
	return c.on.Drops[node].Length - c.on.Drops[node].Nearest
}

// checkDrops warns of drops that suggest a wrong place or a gap in the streets. One that
// is dug is no longer in question.
func (c *checker) checkDrops() {
	if c.on == nil {
		return
	}
	var skipping, detouring, long []int
	for node, drop := range c.on.Drops {
		switch isSite := node < c.g.SiteCount(); {
		case !drop.Made || isSite && !c.wanted(node) || c.isDug(node):
		case !isSite && c.detour(node) > 1: // a metre may be rounding
			skipping = append(skipping, node)
		case c.detour(node) > longDetour:
			detouring = append(detouring, node)
		case drop.Length > longDrop && c.g.Problem().MaxDrop == 0:
			long = append(long, node)
		}
	}
	c.checkStraySwitches(detouring)
	c.warnOfDrops(skipping, func(node int, drop ground.Drop) Cause {
		return c.at(StraySwitch, node, "Switch %q has a drop of %v km, as the street %v km from it is a stray piece. %s.",
			c.g.Name(node), drop.Length, drop.Nearest, joinStreets)
	})
	c.warnOfDrops(detouring, func(node int, drop ground.Drop) Cause {
		return c.at(LongDrop, node, "Site %q has a drop of %v km, as the street %v km from it leads to no switch. %s.",
			c.g.Name(node), drop.Length, drop.Nearest, joinStreets)
	})
	c.warnOfDrops(long, func(node int, drop ground.Drop) Cause {
		return c.at(LongDrop, node, "%q is %v km from its street, and the drop is a straight line over whatever lies between. "+
			"Check its coordinates, add the street that is missing, or set max_drop_km to the longest drop that you accept.", c.g.Name(node), drop.Length)
	})
}

func (c *checker) warnOfDrops(nodes []int, describe func(node int, drop ground.Drop) Cause) {
	if len(nodes) > 0 {
		c.warn(c.forAll(nodes, func(node int) int64 { return int64(c.on.Drops[node].Length) },
			func(node int) Cause { return describe(node, c.on.Drops[node]) }))
	}
}

// checkStraySwitches warns of the switches whose streets lead to no site, or mostly to
// sites that have come a long way for want of a switch on their own street.
func (c *checker) checkStraySwitches(detouring []int) {
	sites, strangers := map[int]int{}, map[int]int{} // by part
	for site := range c.g.SiteCount() {
		sites[c.streets.parts.Find(site)]++
	}
	for _, site := range detouring {
		strangers[c.streets.parts.Find(site)]++
	}
	stray := only(c.whole.switches, func(node int) bool {
		part := c.streets.parts.Find(node)
		return c.absenceOf(node) == present && !c.isListed(node) && !c.isDug(node) && (sites[part] == 0 || strangers[part] > max(1, sites[part]/2))
	})
	if len(stray) == 0 {
		return
	}
	c.warn(c.forAll(stray, alike, func(node int) Cause {
		problem := "leads to no site"
		if part := c.streets.parts.Find(node); sites[part] > 0 {
			problem = "is far from most of its sites, and does not meet the streets that they are on"
		}
		return c.at(StraySwitch, node, "Switch %q is on a piece of street that %s. Check where the switch is, and whether a street is missing there.", c.g.Name(node), problem)
	}))
}
