package config

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// checkLimitUnits warns of a limit that is far beyond the whole network as kilometres, and would fit it as metres.
func (l *loader) checkLimitUnits(s *survey) {
	const leastKm, leastRatio = 50, 50
	check := func(name string, limit network.Length) {
		if km := float64(limit) / float64(network.Km(1)); km >= leastKm && km >= leastRatio*s.spread && s.spread > 0 {
			l.warnf(l.networkBlock.rangeOf(name), "Limit looks like metres", "%s is in kilometres, and %v km is far beyond the whole network. For %[2]v m, write %v.",
				name, limit, limit/1000)
		}
	}
	check("max_drop_km", l.problem.MaxDrop)
	if reach := l.problem.Limits.MaxReach; reach != nil {
		check("max_reach_km", *reach)
	}
}

// checkStreetPrices warns where no metre of a route has a price, since any route is then as good as another.
func (l *loader) checkStreetPrices() {
	p := &l.problem
	if p.OnStreets() && p.Catalog.TrenchPerKm == 0 &&
		!slices.ContainsFunc(p.Streets, func(s network.Segment) bool { return s.TrenchPerKm > 0 }) &&
		!slices.ContainsFunc(p.Catalog.Channels, func(c network.Channel) bool { return c.CostPerKm > 0 }) {
		l.warnf(l.streetsBlock, "Routes have no price", "Digging and cable are both free, so the plan has no reason to keep routes short. "+
			"Give the catalog a trench_per_km, or its channels a cost_per_km.")
	}
}
