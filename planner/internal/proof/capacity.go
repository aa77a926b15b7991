package proof

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// checkCapacity compares demand with the ports that it can reach: in the whole
// network, then in each group of islands that share switches, then in each
// island. A shortfall is reported at the widest of those scopes only.
func (c *checker) checkCapacity() {
	whole := c.whole
	if whole.demand > whole.capacity {
		c.proved(c.at(TooLittleCapacity, whole.switches[0],
			"The sites need %s in all, but the ports take only %s. Add at least %s of port capacity, or lower the demands.",
			c.amount(whole.demand), c.amount(whole.capacity), c.amount(whole.demand-whole.capacity)))
		return
	}
	if c.checkLinkCounts(whole, c.proved) {
		return
	}
	for _, group := range c.islandGroups() {
		if c.reportShortfall(c.merge(group)) || len(group) == 1 {
			continue
		}
		for _, part := range group {
			c.reportShortfall(part)
		}
	}
}

// islandGroups puts together the islands that compete for a switch.
func (c *checker) islandGroups() [][]island {
	sets := disjoint.New(c.g.NodeCount())
	for _, part := range c.islands {
		for _, s := range part.switches {
			sets.Join(part.sites[0], s)
		}
	}
	var groups [][]island
	groupOf := map[int]int{}
	for _, part := range c.islands {
		if len(part.switches) == 0 {
			continue
		}
		leader := sets.Find(part.sites[0])
		if leader == part.sites[0] {
			groupOf[leader] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[leader]] = append(groups[groupOf[leader]], part)
	}
	return groups
}

func (c *checker) merge(parts []island) island {
	var nodes []int
	for _, part := range parts {
		nodes = append(append(nodes, part.sites...), part.switches...)
	}
	slices.Sort(nodes)
	var merged island
	for _, node := range slices.Compact(nodes) {
		merged.add(c, node)
	}
	return merged
}

func (c *checker) reportShortfall(part island) bool {
	needed := only(part.sites, c.isNeeded)
	// A lone site is reported as too big instead.
	if part.demand <= part.capacity || len(needed) == 1 {
		return c.checkLinkCounts(part, c.provedByWays)
	}
	c.provedByWays(c.at(TooLittleCapacity, part.switches[0],
		"Sites %s need %s, but can reach only %s, whose ports take %s. "+
			"Add at least %s of port capacity there, or allow a link towards another switch.",
		c.names(needed), c.amount(part.demand), c.names(part.switches), c.amount(part.capacity),
		c.amount(part.demand-part.capacity)))
	return true
}

func (c *checker) checkSiteSizes() {
	limit := func(site int) string { return c.branchLimit(c.g.Demand(site), c.portWithinReach(site)) }
	describe := func(site int) Cause {
		return c.at(SiteTooBig, site, "Site %q needs %s, but %s, or split the site in two.", c.g.Name(site), c.amount(c.g.Demand(site)), limit(site))
	}
	tooBig := only(c.whole.sites, func(site int) bool { return limit(site) != "" })
	for _, site := range only(tooBig, c.isNeeded) {
		c.provedTooBig(c.g.Demand(site), c.whole.largestPort, describe(site))
	}
	c.leftOut(tooBig, alike, describe)
}

// provedTooBig records a demand that no branch within reach carries. Other ways
// could lead to a port as large as largestPort.
func (c *checker) provedTooBig(demand, largestPort network.Load, cause Cause) {
	if c.branchLimit(demand, largestPort) != "" {
		c.proved(cause)
	} else {
		c.provedByWays(cause)
	}
}

// portWithinReach is the largest port that a site could end on. Where there is
// none, that is another cause, and this is unlimited.
func (c *checker) portWithinReach(site int) network.Load {
	if c.islands == nil || len(c.islands[c.islandOf[site]].switches) == 0 {
		return network.Unlimited
	}
	return c.islands[c.islandOf[site]].largestPort
}

// branchLimit says why one branch cannot carry demand and what would help, or
// is empty if it can.
func (c *checker) branchLimit(demand, largestPort network.Load) string {
	catalog := &c.g.Problem().Catalog
	switch most := catalog.MaxLinkLoad(); {
	case demand > largestPort:
		return fmt.Sprintf("the largest port within reach takes %s, and a branch ends on one port. Add a larger port",
			c.amount(largestPort))
	case demand > most:
		return fmt.Sprintf("one link carries at most %s with max_channels = %d. Raise max_channels, add a larger channel",
			c.amount(most), catalog.MaxChannels)
	}
	return ""
}
