package proof

import (
	"fmt"
	"slices"
	"sync"

	"github.com/spanform/spanform/planner/network"
)

// checkOffer warns of the sites that channels on offer cannot carry.
func (c *checker) checkOffer() {
	if c.g.Problem().Catalog.MaxNewLinkLoad() < 0 && slices.Contains(c.needed, true) {
		c.warn(c.at(NeedsUnavailable, -1, "Every channel has available = false, so no link can be built or enlarged, "+
			"and every site must be served by what is installed. Add a channel that can be ordered."))
	}
	for site := range c.g.SiteCount() {
		if limit := c.offerLimit(c.demand(site)); limit != "" {
			c.warn(c.at(NeedsUnavailable, site, "Site %q needs %s, but %s, or split the site in two.", c.g.Name(site), c.amount(c.g.Demand(site)), limit))
		}
	}
}

// offerLimit says that only channels which cannot be ordered carry demand, and
// what would help. It is empty if a new link can carry it, if no link can, or if
// nothing is on offer, which is said once for all sites.
func (c *checker) offerLimit(demand network.Load) string {
	catalog := &c.g.Problem().Catalog
	most := catalog.MaxNewLinkLoad()
	if most < 0 || demand <= most || demand > catalog.MaxLinkLoad() {
		return ""
	}
	return fmt.Sprintf("a new link carries at most %s with max_channels = %d, as the larger channels have available = false. "+
		"Unless they are installed all the way to a switch, raise max_channels, make a larger channel available",
		c.amount(most), catalog.MaxChannels)
}

// Given settles the findings for the design that stands, which is nil if there is none,
// and whose trenches the ground had. It proves a need of channels that cannot be ordered
// where they are not installed.
func (f Findings) Given(g *network.Graph, built *network.Design) (proofs, warnings []Cause) {
	proofs = slices.Concat(f.Proofs, f.UnlessDug)
	reached := sync.OnceValue(func() map[string]bool { return reachedByUnavailable(g, *built) })
	for _, cause := range f.Warnings {
		switch {
		case cause.Kind != NeedsUnavailable:
			warnings = append(warnings, cause)
		case built == nil:
			proofs = append(proofs, cause)
		case cause.Node == "" || reached()[cause.Node]:
			warnings = append(warnings, cause)
		default:
			cause.Message += "\n\nIn the applied design, they do not lead from this site to a switch."
			proofs = append(proofs, cause)
		}
	}
	return proofs, warnings
}

// reachedByUnavailable finds the sites with a way to a switch on which every link
// has a channel that cannot be ordered.
func reachedByUnavailable(g *network.Graph, built network.Design) map[string]bool {
	unavailable, reached := map[string]bool{}, map[string]bool{}
	for _, channel := range g.Problem().Catalog.Channels {
		unavailable[channel.Name] = channel.Unavailable
	}
	isJunction := map[string]bool{}
	for _, j := range built.Junctions {
		isJunction[j.Name] = true
	}
	next := map[string][]string{}
	for _, link := range built.Links {
		if slices.ContainsFunc(link.Channels, func(part network.ChannelCount) bool { return unavailable[part.Channel] }) {
			next[link.From], next[link.To] = append(next[link.From], link.To), append(next[link.To], link.From)
		}
	}
	var queue []string
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		queue, reached[g.Name(node)] = append(queue, g.Name(node)), true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, name := range next[queue[0]] {
			if _, known := g.Node(name); !reached[name] && (known || isJunction[name]) {
				queue, reached[name] = append(queue, name), true
			}
		}
	}
	return reached
}
