package proof

import (
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/internal/spell"
)

// checkTiedLimits compares the trees that required links form, which must have no
// cycle and one switch at most, with the limits of their nodes.
func (c *checker) checkTiedLimits(required [][2]int, groups []*tiedGroup) {
	if len(required) == 0 || !c.g.Problem().HasRules() {
		return
	}
	degree, roots := make([]int64, c.g.NodeCount()), slices.Clone(c.whole.switches)
	for _, pair := range required {
		degree[pair[0]]++
		degree[pair[1]]++
	}
	groups = slices.DeleteFunc(slices.Clone(groups), func(group *tiedGroup) bool { return group == nil })
	for _, group := range groups {
		if len(group.switches) == 0 {
			roots = append(roots, group.sites[0])
		}
	}
	c.checkTiedChildren(degree, groups)
	parents := slices.Repeat([]int{forest.None}, c.g.NodeCount())
	for i, far := range forest.Orient(len(parents), required, roots...) {
		parents[far] = required[i][0] + required[i][1] - far
	}
	trees := forest.New(parents)
	for _, m := range c.measures {
		c.checkTiedMeasure(m, trees, groups)
	}
}

// fewestLinks is how many links a node needs for so many sites that hang from it.
func (c *checker) fewestLinks(sites int64) int64 {
	if c.hasJunctions() {
		return min(sites, 1)
	}
	return sites
}

func (c *checker) checkTiedChildren(degree []int64, groups []*tiedGroup) {
	for _, node := range c.whole.switches {
		if most := limitOf(c.g.Switch(node).MaxLinks); c.fewestLinks(degree[node]) > most {
			c.proved(c.at(LimitTooTight, node, "Switch %q has %s, above its max_links = %d. Raise it, or require fewer links.",
				c.g.Name(node), spell.Counted(int(degree[node]), "required link"), most).under("max_links"))
		}
	}
	most := func(site int) int64 { return limitOf(c.g.Limits(site).MaxChildren) }
	for _, group := range groups {
		crowded := only(group.sites, func(site int) bool { return c.fewestLinks(degree[site]-1) > most(site) })
		for _, site := range crowded {
			c.proved(c.at(LimitTooTight, site, "Site %q has %s, and only one can lead to its switch, but its max_children = %d. Raise it, or require fewer links.",
				c.g.Name(site), spell.Counted(int(degree[site]), "required link"), most(site)).under("max_children"))
		}
		canLead := func(site int) bool { return c.fewestLinks(degree[site]) <= most(site) }
		if len(crowded) == 0 && len(group.switches) == 0 && !slices.ContainsFunc(group.sites, canLead) {
			c.proved(c.at(LimitTooTight, group.sites[0], "Required links tie %s together, but max_children lets none of them have the others behind it. "+
				"Raise it for one of them, or require fewer links.", c.names(group.sites)).under("max_children"))
		}
	}
}

// checkTiedMeasure reports the groups that pass a limit, whichever of their sites is nearest to the switch.
func (c *checker) checkTiedMeasure(m measure, trees *forest.Forest, groups []*tiedGroup) {
	up := make([]int64, c.g.SiteCount()) // what the link to its parent adds
	for site := range up {
		if parent := trees.Parent(site); parent != forest.None {
			up[site] = m.step([2]int{site, parent})
		}
	}
	sum := slices.Clone(up)
	for _, node := range trees.TopDown() {
		if parent := trees.Parent(node); parent != forest.None && parent < len(sum) {
			sum[node] = min(sum[node]+sum[parent], int64(noWay))
		}
	}
	room := roomAt(m, trees, up)
	for _, group := range groups {
		if slices.ContainsFunc(group.sites, func(site int) bool {
			return int64(m.least[site]) > m.limit(site) || m.least[site] == noWay || up[site] == int64(noWay)
		}) {
			continue // which is a cause already
		}
		if len(group.switches) == 0 {
			if !slices.ContainsFunc(group.sites, func(site int) bool { return int64(m.least[site]) <= room[site] }) {
				c.provedByWays(c.atPair(LimitTooTight, group.link, "Required links tie %s together, and whichever of them leads to the switch, another is beyond its %s. "+
					"Raise that limit, or require fewer links.", c.names(group.sites), m.rule).under(m.rule))
			}
		} else if beyond := only(group.sites, func(site int) bool { return sum[site] > m.limit(site) }); len(beyond) > 0 {
			c.provedByWays(c.forAll(beyond, func(site int) int64 { return sum[site] - m.limit(site) }, func(site int) Cause {
				return c.at(LimitTooTight, site, "Required links put site %q at least %s from %s, above %s = %s. Raise it, or require fewer links.",
					c.g.Name(site), m.write(sum[site]), c.names(group.switches), m.rule, m.bare(m.limit(site))).under(m.rule)
			}))
		}
	}
}

// roomAt gives the most that each site may be from its switch if the rest of its tree hangs from it.
func roomAt(m measure, trees *forest.Forest, up []int64) []int64 {
	room, second := make([]int64, len(up)), make([]int64, len(up)) // the two tightest of a site and its neighbours' sides
	for site := range room {
		room[site], second[site] = m.limit(site), int64(noWay)
	}
	tighten := func(site int, to int64) {
		to = max(to, -1)
		room[site], second[site] = min(room[site], to), min(second[site], max(room[site], to))
	}
	below := only(trees.TopDown(), func(node int) bool { return trees.Parent(node) != forest.None && trees.Parent(node) < len(up) })
	for _, site := range slices.Backward(below) {
		tighten(trees.Parent(site), room[site]-up[site])
	}
	for _, site := range below {
		parent := trees.Parent(site)
		rest := room[parent]
		if rest == max(room[site]-up[site], -1) {
			rest = second[parent]
		}
		tighten(site, rest-up[site])
	}
	return room
}
