package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// span is the least length of the link between two nodes. It is noWay if there is none.
func (c *checker) span(pair [2]int) network.Length {
	if length, known := c.g.Length(pair[0], pair[1]); known {
		return length
	}
	if c.on == nil {
		return noWay
	}
	return c.streets.between(pair[0], pair[1])
}

// spreadListed extends the way to a node by the links that have a listed length.
func (c *checker) spreadListed(f *flood, node int) {
	for other := range c.g.Listed(node) {
		if length, barrier := c.g.Barrier(node, other); barrier == network.NoBarrier {
			f.extend(node, other, length)
		}
	}
}

// reachOnStreets gives the shortest way from each site to a switch that takes links.
func (c *checker) reachOnStreets() []network.Length {
	f := c.streets.from(only(c.whole.switches, c.relays)...)
	for v := range f.settled {
		if c.streets.spread(f, v); v < c.g.NodeCount() && c.relays(v) {
			c.spreadListed(f, v)
		}
	}
	return slices.Clone(f.length[:c.g.SiteCount()])
}

// hopsOnStreets gives the fewest links of max_link_km that cover each site's reach.
func (c *checker) hopsOnStreets(reach []network.Length) []network.Length {
	longest := cmp.Or(c.g.Problem().MaxLinkLength, noWay)
	anyRelays := slices.ContainsFunc(c.whole.sites, c.relays)
	hops := make([]network.Length, len(reach))
	for site, length := range reach {
		if hops[site] = max(1, (length+longest-1)/longest); length == noWay || hops[site] > 1 && !anyRelays {
			hops[site] = noWay
		}
	}
	return hops
}

// hopsOverLinks gives the fewest hops from each site to a switch, off streets.
func (c *checker) hopsOverLinks() []network.Length {
	hops, unvisited := slices.Repeat([]network.Length{noWay}, c.g.NodeCount()), newNodePool(c.g)
	nodes := slices.Clone(c.whole.switches)
	for _, node := range nodes {
		unvisited.remove(node)
		hops[node] = 0
	}
	for next := 0; next < len(nodes); next++ {
		if known := len(nodes); c.relays(nodes[next]) {
			nodes = unvisited.takeLinkable(nodes[next], nodes)
			for _, site := range nodes[known:] {
				hops[site] = hops[nodes[next]] + 1
			}
		}
	}
	return hops[:c.g.SiteCount()]
}

// mostPairs bounds the work of reachOverLinks, which is exact up to about 3,000 sites
// that may all be linked.
const mostPairs = 5_000_000

// reachOverLinks gives a length that no way from each site to a switch is below, off
// streets. It is the shortest way itself, unless that is dear to find or clearly within the limit.
func (c *checker) reachOverLinks(limit func(site int) int64) []network.Length {
	least, direct := c.straightReach(limit)
	if direct {
		return least
	}
	f, unsettled, pairs := newFlood(c.g.NodeCount()), newNodePool(c.g), 0
	for _, node := range c.whole.switches {
		f.start(node)
	}
	for node := range f.settled {
		if unsettled.remove(node); node < len(least) {
			least[node] = f.length[node]
		}
		if !c.relays(node) {
			continue
		}
		unsettled.candidates(node, func(other int) {
			if length, barrier := c.g.Barrier(node, other); barrier == network.NoBarrier {
				f.extend(node, other, length)
			}
			pairs++
		})
		if pairs > mostPairs {
			break
		}
	}
	return least
}

// straightReach bounds each site's reach by the straight line to the nearest switch or
// listed length. It is true if every site is within its limit by a direct link.
func (c *checker) straightReach(limit func(site int) int64) (least []network.Length, direct bool) {
	p, exits, switches := c.g.Problem(), newNodePool(c.g), newNodePool(c.g)
	for site := range c.g.SiteCount() {
		if switches.remove(site); !c.isListed(site) {
			exits.remove(site)
		}
	}
	least, direct = make([]network.Length, c.g.SiteCount()), true
	for site := range least {
		direct = direct && (limit(site) == int64(noWay) || slices.ContainsFunc(switches.nearest(site), func(node int) bool {
			length, barrier := c.g.Barrier(site, node)
			return barrier == network.NoBarrier && c.relays(node) && int64(length) <= limit(site)
		}))
		if nearest := exits.nearest(site); !c.isListed(site) && len(nearest) > 0 && !p.Exclusive {
			// Each link of a way may be rounded down by half a metre.
			length, _ := c.g.Length(site, nearest[0])
			links := min(limitOf(c.g.Limits(site).MaxHops), int64(len(least)))
			least[site] = max(0, length-1-network.Length(math.Ceil(float64(links)/2)))
		}
	}
	return least, direct
}

// isListed says whether a node has a link with a listed length.
func (c *checker) isListed(node int) bool {
	for range c.g.Listed(node) {
		return true
	}
	return false
}
