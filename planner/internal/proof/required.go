package proof

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// tiedGroup is a set of sites that required links keep in one branch.
type tiedGroup struct {
	island        // its switch, if any, is the one that a required link ends at
	link   [2]int // one of the required links
}

// checkRequired reports the required links that no design can hold.
func (c *checker) checkRequired() {
	required, sites := c.g.Required(), c.g.SiteCount()
	tied := disjoint.New(sites)
	var intoSwitches [][2]int
	for _, pair := range required {
		a, b := c.g.Name(pair[0]), c.g.Name(pair[1])
		if reason, fix := c.barrier(pair); reason != "" {
			c.proved(c.atPair(RequiredBarred, pair, "The required link between %q and %q %s. %s, or stop requiring it.", a, b, reason, fix))
		}
		c.checkRequiredWay(pair)
		switch {
		case pair[0] >= sites:
			c.proved(c.atPair(RequiredJoin, pair,
				"The link between %q and %q is required, but both are switches, and switches are never linked. Remove the rule.", a, b))
		case pair[1] >= sites:
			intoSwitches = append(intoSwitches, pair)
		case !tied.Join(pair[0], pair[1]):
			c.reportCycle(pair)
		}
	}
	groups := c.tiedGroups(required, tied)
	for _, pair := range intoSwitches {
		c.anchor(groups[tied.Find(pair[0])], pair)
	}
	c.checkTiedDemand(groups)
	if !slices.ContainsFunc(c.Proofs, func(cause Cause) bool { return cause.Kind == RequiredCycle || cause.Kind == RequiredJoin }) {
		c.checkTiedLimits(required, groups)
	}
}

// checkRequiredWay reports a required link that would follow the streets, and cannot.
func (c *checker) checkRequiredWay(pair [2]int) {
	if _, barrier := c.g.Barrier(pair[0], pair[1]); c.on == nil || barrier != network.NoLength {
		return
	}
	a, b := c.g.Name(pair[0]), c.g.Name(pair[1])
	if c.streets.parts.Find(pair[0]) != c.streets.parts.Find(pair[1]) {
		c.provedByWays(c.atPair(RequiredBarred, pair, "The link between %q and %q is required, but no street leads from one to the other. "+
			"Add a street, give the link a length_km, or stop requiring it.", a, b))
	} else if most := c.g.Problem().MaxLinkLength; most > 0 && c.span(pair) > most {
		c.provedByWays(c.atPair(RequiredBarred, pair, "The required link between %q and %q is at least %v km along the streets, above max_link_km = %v. "+
			"Raise max_link_km, or stop requiring it.", a, b, c.span(pair), most).under("max_link_km"))
	}
}

func (c *checker) reportCycle(pair [2]int) {
	c.proved(c.atPair(RequiredCycle, pair,
		"The required link between %q and %q closes a cycle, as other required links join them already. "+
			"A design is a tree: stop requiring one link of the cycle.", c.g.Name(pair[0]), c.g.Name(pair[1])))
}

// tiedGroups gives each group at its first site, and nil for the other sites.
func (c *checker) tiedGroups(required [][2]int, tied disjoint.Sets) []*tiedGroup {
	groups := make([]*tiedGroup, c.g.SiteCount())
	for _, pair := range required {
		if pair[0] < len(groups) && groups[tied.Find(pair[0])] == nil {
			groups[tied.Find(pair[0])] = &tiedGroup{link: pair}
		}
	}
	for site := range groups {
		if group := groups[tied.Find(site)]; group != nil {
			group.add(c, site)
		}
	}
	return groups
}

// anchor ties a group to the switch of a required link.
func (c *checker) anchor(group *tiedGroup, pair [2]int) {
	switch {
	case len(group.switches) == 0:
		group.add(c, pair[1])
		group.link = pair
	case group.switches[0] == pair[1]:
		c.reportCycle(pair)
	default:
		c.proved(c.atPair(RequiredJoin, pair,
			"Required links join switches %q and %q through %s, but a site has one route to one switch. Stop requiring one of them.",
			c.g.Name(group.switches[0]), c.g.Name(pair[1]), c.names(group.sites)))
	}
}

// checkTiedDemand compares each group with the most that a branch can carry,
// and the groups tied to a switch with all of its ports.
func (c *checker) checkTiedDemand(groups []*tiedGroup) {
	const tooMuchTied = "Required links tie %s %s, with a demand of %s, but %s, or require fewer links."
	anchored := make([][]*tiedGroup, c.g.NodeCount())
	for _, group := range groups {
		if group == nil {
			continue
		}
		reachable, largest, where := c.portWithinReach(group.sites[0]), c.whole.largestPort, "into one branch"
		tooBigAlone := func(site int) bool { return c.branchLimit(c.g.Demand(site), c.portWithinReach(site)) != "" }
		if len(group.switches) > 0 {
			reachable, largest, where = group.largestPort, group.largestPort, "to "+c.names(group.switches)
		}
		warnedAlone := func(site int) bool { return c.offerLimit(c.g.Demand(site)) != "" }
		if limit := c.offerLimit(group.demand); limit != "" && !slices.ContainsFunc(group.sites, warnedAlone) {
			c.warn(c.atPair(NeedsUnavailable, group.link, tooMuchTied, c.names(group.sites), where, c.amount(group.demand), limit))
		}
		switch limit := c.branchLimit(group.demand, reachable); {
		case slices.ContainsFunc(group.sites, tooBigAlone):
		case limit != "":
			c.provedTooBig(group.demand, largest, c.atPair(RequiredTooBig, group.link, tooMuchTied, c.names(group.sites), where, c.amount(group.demand), limit))
		case len(group.switches) > 0:
			anchored[group.switches[0]] = append(anchored[group.switches[0]], group)
		}
	}
	for node, tied := range anchored {
		var demand network.Load
		for _, group := range tied {
			demand += group.demand
		}
		if len(tied) > 0 && demand > tied[0].capacity {
			c.proved(c.atPair(RequiredTooBig, tied[0].link,
				"Required links tie a demand of %s to %q, whose ports take %s. Add port capacity there, or require fewer links.",
				c.amount(demand), c.g.Name(node), c.amount(tied[0].capacity)))
		}
	}
}
