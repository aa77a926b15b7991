package proof

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// checkOffer warns of the sites that channels on offer cannot carry.
func (c *checker) checkOffer() {
	if c.g.Problem().Catalog.MaxNewLinkLoad() < 0 && slices.Contains(c.needed, true) {
		c.atNode(NeedsUnavailable, -1, "Every channel has available = false, so no link can be built or enlarged, "+
			"and every site must be served by what is installed. Add a channel that can be ordered.")
	}
	for site := range c.g.SiteCount() {
		if limit := c.offerLimit(c.demand(site)); limit != "" {
			c.atNode(NeedsUnavailable, site, "Site %q needs %s, but %s, or split the site in two.", c.g.Name(site), c.amount(c.g.Demand(site)), limit)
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
