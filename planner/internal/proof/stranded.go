package proof

import (
	"fmt"
	"slices"
)

// A node is off the streets in one of these ways.
type absence int

const (
	present    absence = iota
	unplaced           // it has no place, and no table names it
	unnamed            // the streets have no places, and their table does not name it
	beyondDrop         // its drop would be too long
	absences
)

func (c *checker) absenceOf(node int) absence {
	switch drop := c.on.Drops[node]; {
	case drop.Made || c.on.Named(node):
		return present
	case drop.Length > 0:
		return beyondDrop
	case c.g.Place(node) == nil:
		return unplaced
	case !c.on.Placed():
		return unnamed
	}
	return present // it made no drop as no street has a switch
}

// describeAbsence words a cause for a node that is not present.
func (c *checker) describeAbsence(kind string, node int) Cause {
	subject := fmt.Sprintf("Site %q", c.g.Name(node))
	if c.g.Switch(node) != nil {
		subject = fmt.Sprintf("Switch %q", c.g.Name(node))
	}
	switch drop, most := c.on.Drops[node], c.g.Problem().MaxDrop; {
	case !c.on.Placed():
		return c.at(kind, node, "%s is not in the table of streets. Add a row that leads to it, or check how its name is spelled there.", subject)
	case c.absenceOf(node) == unplaced:
		return c.at(kind, node, "%s has no coordinates, and no table of streets names it. Give it coordinates, or a link with a length_km.", subject)
	case drop.Nearest < drop.Length && drop.Nearest <= most:
		return c.at(kind, node, "%s is %v km from the nearest street that leads to a switch, above max_drop_km = %v. "+
			"The street %v km from it leads to none. %s, or raise max_drop_km.", subject, drop.Length, most, drop.Nearest, joinStreets).under("max_drop_km")
	default:
		return c.at(kind, node, "%s is %v km from the nearest street that it could use, above max_drop_km = %v. "+
			"Check its coordinates, add a street, or raise max_drop_km.", subject, drop.Length, most).under("max_drop_km")
	}
}

const joinStreets = "Join that street to the others: check the streets block's where, snap_m and join_crossings"

// checkStranded is checkReach on streets.
func (c *checker) checkStranded() {
	var connected, stranded []int
	for site, at := range c.islandOf {
		if len(c.islands[at].switches) > 0 {
			connected = append(connected, site)
		} else if c.wanted(site) {
			stranded = append(stranded, site)
		}
	}
	if c.checkAbsentSwitches(len(connected) == 0 && slices.ContainsFunc(stranded, c.isNeeded)) || len(stranded) == 0 {
		return
	}
	out := c.streets.nearest(append(connected, c.whole.switches...))
	var absent [absences][]int
	var apart, far []int
	for _, site := range stranded {
		switch why := c.absenceOf(site); {
		case out.length[site] < noWay:
			far = append(far, site)
		case why == present:
			apart = append(apart, site)
		default:
			absent[why] = append(absent[why], site)
		}
	}
	for _, sites := range absent {
		c.unservable(sites, func(site int) int64 { return int64(c.on.Drops[site].Length) }, func(site int) Cause {
			return c.withBarredLink(c.describeAbsence(CutOff, site), site)
		})
	}
	c.unservable(apart, alike, func(site int) Cause {
		return c.withBarredLink(c.at(CutOff, site, "Site %q cannot reach any switch, as no street leads from it to one. "+
			"Add the street that is missing, or a switch on its side of the gap.", c.g.Name(site)), site)
	})
	c.unservable(far, func(site int) int64 { return -int64(out.length[site]) }, func(site int) Cause {
		return c.at(CutOff, site, "Site %q cannot reach any switch. The nearest way out, to %q, is %v km along the streets, above max_link_km = %v. "+
			"Raise max_link_km, or add a site on the way.",
			c.g.Name(site), c.g.Name(int(out.source[site])), out.length[site], c.g.Problem().MaxLinkLength).under("max_link_km")
	})
}

// withBarredLink adds why a link with a length of its own does not help a site.
func (c *checker) withBarredLink(cause Cause, site int) Cause {
	for other := range c.g.Listed(site) {
		if reason, _ := c.barrier([2]int{site, other}); reason != "" {
			cause.Message += fmt.Sprintf(" Its link to %q %s.", c.g.Name(other), reason)
			break
		}
	}
	return cause
}

// checkAbsentSwitches warns of the switches that no link can end at. If the sites are
// stranded and every switch is such, that is the proof, and it returns true.
func (c *checker) checkAbsentSwitches(stranded bool) bool {
	absent := only(c.whole.switches, func(node int) bool {
		return c.absenceOf(node) != present && !c.isListed(node) && !c.isDug(node)
	})
	if len(absent) == 0 {
		return false
	}
	isProof := stranded && len(absent) == len(c.whole.switches)
	cause := c.forAll(absent, alike, func(node int) Cause {
		cause := c.describeAbsence(StraySwitch, node)
		cause.Message += " Until then no link can end there."
		return cause
	})
	if isProof {
		c.provedByWays(cause)
	} else {
		c.warn(cause)
	}
	return isProof
}
