package proof

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// measure is a sum along the way from a site to its switch, which a rule limits.
type measure struct {
	rule  string
	limit func(site int) int64    // noWay if there is none
	least []network.Length        // for each site, in any design; noWay if it cannot be served
	step  func(pair [2]int) int64 // the least that a link adds
	write func(int64) string      // with its unit
	bare  func(int64) string      // as the attribute has it
}

func limitOf[T ~int | ~int64](limit *T) int64 {
	if limit == nil {
		return int64(noWay)
	}
	return int64(*limit)
}

// relays says whether a link may end at a node.
func (c *checker) relays(node int) bool {
	if s := c.g.Switch(node); s != nil {
		return limitOf(s.MaxLinks) > 0
	}
	return limitOf(c.g.Limits(node).MaxChildren) > 0
}

// checkLimits compares each site's limits with the best way that it could have.
func (c *checker) checkLimits() {
	if !c.g.Problem().HasRules() {
		return
	}
	reach := measure{
		rule: "max_reach_km", limit: func(site int) int64 { return limitOf(c.g.Limits(site).MaxReach) },
		step:  func(pair [2]int) int64 { return int64(c.span(pair)) },
		write: func(n int64) string { return network.Length(n).String() + " km" }, bare: func(n int64) string { return network.Length(n).String() },
	}
	hops := measure{
		rule: "max_hops", limit: func(site int) int64 { return limitOf(c.g.Limits(site).MaxHops) },
		step:  func([2]int) int64 { return 1 },
		write: func(n int64) string { return spell.Counted(int(n), "hop") }, bare: func(n int64) string { return fmt.Sprint(n) },
	}
	limited := func(m measure) bool {
		return slices.ContainsFunc(c.whole.sites, func(site int) bool { return m.limit(site) < int64(noWay) })
	}
	allRelay := !slices.ContainsFunc(slices.Concat(c.whole.sites, c.whole.switches), func(node int) bool { return !c.relays(node) })
	if !limited(reach) && !limited(hops) && allRelay {
		return
	}
	if c.on != nil {
		reach.least = c.reachOnStreets()
		hops.least = c.hopsOnStreets(reach.least)
	} else if hops.least = c.hopsOverLinks(); limited(reach) {
		reach.least = c.reachOverLinks(reach.limit)
	}
	// A site that is cut off has its cause already.
	sites := only(c.whole.sites, func(site int) bool { return len(c.islands[c.islandOf[site]].switches) > 0 })
	c.unservable(only(sites, func(site int) bool { return hops.least[site] == noWay }), alike, c.describeDeadEnd)
	sites = only(sites, func(site int) bool { return hops.least[site] < noWay })
	if limited(reach) {
		c.checkMeasure(reach, sites, "move a switch closer")
	}
	if limited(hops) {
		c.checkMeasure(hops, sites, "allow longer or more direct links")
	}
}

func (c *checker) checkMeasure(m measure, sites []int, fix string) {
	c.measures = append(c.measures, m)
	excess := func(site int) int64 { return int64(m.least[site]) - m.limit(site) }
	c.unservable(only(sites, func(site int) bool { return excess(site) > 0 }), excess, func(site int) Cause {
		least := int64(m.least[site])
		cause := c.at(LimitTooTight, site, "Site %q is at least %s from any switch, above %s = %s. Raise it to %s or more, or %s.",
			c.g.Name(site), m.write(least), m.rule, m.bare(m.limit(site)), m.bare(least), fix)
		if _, optional := c.g.Value(site); !optional {
			cause.Message += " To let the plan leave it out, give it a value."
		}
		return cause.under(m.rule)
	})
}

// describeDeadEnd is for a site whose every way ends at a node that takes no links.
func (c *checker) describeDeadEnd(site int) Cause {
	part := c.islands[c.islandOf[site]]
	if !slices.ContainsFunc(part.switches, c.relays) {
		return c.at(LimitTooTight, part.switches[0], "Site %q can reach only %s, where max_links = 0. Raise max_links, or add a switch.",
			c.g.Name(site), c.names(part.switches)).under("max_links")
	}
	leaves := only(part.sites, func(other int) bool { return other != site && !c.relays(other) })
	if len(leaves) == 0 {
		closed := only(part.switches, func(node int) bool { return !c.relays(node) })
		if len(closed) > 0 {
			return c.at(LimitTooTight, closed[0], "Site %q has no way to a switch but to %s, where max_links = 0. Raise max_links, or allow another link.",
				c.g.Name(site), c.names(closed)).under("max_links")
		}
		leaves = []int{site}
	}
	return c.at(LimitTooTight, leaves[0], "Site %q cannot be linked straight to a switch that takes links, and each way through other sites meets one with max_children = 0, "+
		"such as %q. Raise max_children, or allow the direct link.", c.g.Name(site), c.g.Name(leaves[0])).under("max_children")
}

// hasJunctions says whether one link may fan out to many sites.
func (c *checker) hasJunctions() bool { return c.on != nil && !c.g.Problem().NoJunctions }

// checkLinkCounts says whether max_links leaves some sites too few links, and reports it.
func (c *checker) checkLinkCounts(part island, record func(Cause)) bool {
	var links int64
	var carried network.Load
	limited := -1
	for _, node := range part.switches {
		s := c.g.Switch(node)
		if s.MaxLinks != nil && limited < 0 {
			limited = node
		}
		links = min(links+limitOf(s.MaxLinks), int64(noWay))
		carried += min(c.carriedBy(s), network.Unlimited-carried)
	}
	if limited < 0 || links == 0 { // no link at all is a dead end
		return false
	}
	needed := only(part.sites, c.isNeeded)
	if part.demand > carried && len(needed) > 1 {
		record(c.at(LimitTooTight, limited, "Sites %s need %s, but the links that max_links allows at %s carry at most %s, as each ends on one port. "+
			"Raise max_links, or add larger ports or channels.", c.names(needed), c.amount(part.demand), c.names(part.switches), c.amount(carried)).under("max_links"))
		return true
	}
	if each, why := c.branchSize(part.sites, int64(len(needed))); links < int64(len(needed)) && links*each < int64(len(needed)) {
		record(c.at(LimitTooTight, limited, "There are %s to serve from %s, but max_links allows %s there, and each serves at most %s with %s. Raise one of these limits.",
			spell.Counted(len(needed), "site"), c.names(part.switches), spell.Counted(int(links), "link"), spell.Counted(int(each), "site"), why).under("max_links"))
		return true
	}
	return false
}

// carriedBy is the most demand that the links of a switch can bring to its ports.
func (c *checker) carriedBy(s *network.Switch) (total network.Load) {
	var ports []network.Load
	for _, port := range s.Ports {
		ports = append(ports, port.Capacity)
	}
	slices.Sort(ports)
	links := limitOf(s.MaxLinks)
	for _, capacity := range ports[len(ports)-int(min(links, int64(len(ports)))):] {
		total += min(capacity, network.Unlimited-total)
	}
	if each := max(0, c.g.Problem().Catalog.MaxLinkLoad()); s.MaxLinks != nil && links > 0 && each <= total/network.Load(links) {
		return each * network.Load(links)
	}
	return total
}

// branchSize is the most sites that one branch holds under the loosest limits of some
// sites, up to enough, and names those limits.
func (c *checker) branchSize(sites []int, enough int64) (size int64, limits string) {
	if c.hasJunctions() {
		return enough, ""
	}
	var children, hops int64
	for _, site := range sites {
		own := c.g.Limits(site)
		children, hops = max(children, limitOf(own.MaxChildren)), max(hops, limitOf(own.MaxHops))
	}
	for level, width := int64(0), int64(1); level < hops && width > 0 && size < enough; level++ {
		size, width = size+width, min(width*min(children, enough), enough)
	}
	switch {
	case children == 0:
		return size, "max_children = 0"
	case hops == 1:
		return size, "max_hops = 1"
	}
	return size, fmt.Sprintf("max_children = %d and max_hops = %d", children, hops)
}
