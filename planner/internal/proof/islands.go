package proof

import (
	"fmt"
	"slices"
	"sync"

	"github.com/spanform/spanform/planner/network"
)

// island is a set of sites that allowed links connect without passing through
// a switch, with the switches that any of them may be linked to.
type island struct {
	sites, switches       []int // in order
	demand                network.Load
	capacity, largestPort network.Load
}

func (i *island) add(c *checker, node int) {
	s := c.g.Switch(node)
	if s == nil {
		i.sites = append(i.sites, node)
		i.demand += c.demand(node)
		return
	}
	i.switches = append(i.switches, node)
	for _, port := range s.Ports {
		i.capacity += min(port.Capacity, network.Unlimited-i.capacity)
		i.largestPort = max(i.largestPort, port.Capacity)
	}
}

// findIslands lists the islands in order of their first site, and gives the
// island of each site.
func (c *checker) findIslands() (islands []island, islandOf []int) {
	if c.on != nil {
		return c.findStreetIslands()
	}
	g := c.g
	islandOf = slices.Repeat([]int{-1}, g.SiteCount())
	unvisited := newNodePool(g)
	for first := range islandOf {
		if islandOf[first] >= 0 {
			continue
		}
		unvisited.remove(first)
		nodes := []int{first}
		for next := 0; next < len(nodes); next++ {
			if nodes[next] < g.SiteCount() {
				nodes = unvisited.takeLinkable(nodes[next], nodes)
			}
		}
		slices.Sort(nodes)
		var found island
		for _, node := range nodes {
			found.add(c, node)
		}
		for _, site := range found.sites {
			islandOf[site] = len(islands)
		}
		for _, s := range found.switches {
			unvisited.restore(s)
		}
		islands = append(islands, found)
	}
	return islands, islandOf
}

// checkReach reports the islands that have no switch.
func (c *checker) checkReach() {
	if c.on != nil {
		c.checkStranded()
		return
	}
	connected := sync.OnceValue(c.connectedNodes)
	describe := func(sites []int) Cause {
		subject := "Site "
		if len(sites) > 1 {
			subject = "Sites "
		}
		return c.at(CutOff, sites[0], "%s cannot reach any switch. %s", subject+c.names(sites), c.wayOut(c.islands[c.islandOf[sites[0]]], connected()))
	}
	var stranded []int
	for _, part := range c.islands {
		if len(part.switches) > 0 {
			continue
		}
		if needed := only(part.sites, c.isNeeded); len(needed) > 0 {
			c.proved(describe(needed))
		}
		stranded = append(stranded, part.sites...)
	}
	c.leftOut(stranded, alike, func(site int) Cause { return describe([]int{site}) })
}

// connectedNodes holds the switches and the sites that can reach one.
func (c *checker) connectedNodes() *nodePool {
	pool := newNodePool(c.g)
	for site, at := range c.islandOf {
		if len(c.islands[at].switches) == 0 {
			pool.remove(site)
		}
	}
	return pool
}

// wayOut describes the shortest link found that would connect an island, and
// what bars it.
func (c *checker) wayOut(part island, connected *nodePool) string {
	var shortest [2]int
	least := network.Length(-1)
	for _, site := range part.sites {
		for _, other := range connected.nearest(site) {
			if length, _ := c.g.Length(site, other); least < 0 || length < least {
				shortest, least = [2]int{site, other}, length
			}
		}
	}
	if least < 0 {
		return "No length is known from there to a switch or to a site that reaches one. " +
			"Give coordinates to both, or list a distance."
	}
	reason, fix := c.barrier(shortest)
	return fmt.Sprintf("The nearest way out, from %q to %q, %s. %s.", c.g.Name(shortest[0]), c.g.Name(shortest[1]), reason, fix)
}

// barrier says what bars a link with a site at one end, and how to lift that.
// Both are empty if nothing does.
func (c *checker) barrier(pair [2]int) (reason, fix string) {
	switch length, barrier := c.g.Barrier(pair[0], pair[1]); barrier {
	case network.Forbidden:
		return "is forbidden", "Remove that rule, or allow another link"
	case network.NoLength:
		if c.on != nil {
			break // it follows the streets
		}
		return "has no length", "Give it a length_km, or coordinates to both ends"
	case network.NotListed:
		return "is not in the distance table, which is exclusive", "Add it to the table, or give it a length_km"
	case network.TooLong:
		return fmt.Sprintf("is %v km long, above max_link_km = %v", length, c.g.Problem().MaxLinkLength),
			"Raise max_link_km, or add a site on the way"
	}
	return "", ""
}
