package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// Subject is a kind of input.
type Subject string

// The subjects, in the order that [Problems] lists them.
const (
	Demand   Subject = "demand"
	Value    Subject = "value"
	Site     Subject = "site"
	Switch   Subject = "switch"
	Place    Subject = "place"
	Port     Subject = "port"    // its value is the capacity
	Channel  Subject = "channel" // its value is the capacity
	Price    Subject = "price"
	Rule     Subject = "rule"
	Limit    Subject = "limit" // max_reach_km, max_hops, max_children or max_links
	Distance Subject = "distance"
	Street   Subject = "street"  // its value is the length of the segments that differ
	Setting  Subject = "setting" // route_factor, max_link_km, max_drop_km, max_channels, junctions, exclusive, coordinates, or a channel's available
	Label    Subject = "label"   // a name, currency, unit or crs, which changes no cost
)

var subjects = []Subject{Demand, Value, Site, Switch, Place, Port, Channel, Price, Rule, Limit, Distance, Street, Setting, Label}

// InputChange is one difference between two problems.
type InputChange struct {
	Subject Subject
	Action  Action
	// Name says which input it is, such as "Matane" or "OC-3 adm_cost".
	Name string
	// Before and After are its exact values as text, or empty where it has none.
	// Of a drawn line they give only the length and the number of points.
	Before, After string
}

// Problems compares two problems, whatever their order. The ports, prices,
// rules and distances that come or go with a node or channel are not listed.
// Nor is a CRS that only one side knows, since the same inputs may be stored without it.
// Streets are summed up by name, and their new prices by amount.
func Problems(before, after *network.Problem) []InputChange {
	c := &comparison{oneSided: map[string]bool{}, geographic: [2]bool{before.Geographic, after.Geographic}}
	c.sites(before.Sites, after.Sites)
	c.switches(before.Switches, after.Switches)
	c.catalog(&before.Catalog, &after.Catalog)
	c.rules(before.Rules, after.Rules)
	c.distances(before.Distances, after.Distances)
	c.streets(before.Streets, after.Streets, after.Geographic)
	c.limits("", before.Limits, after.Limits)
	c.settings(before, after)
	actions := []Action{Modify, Add, Remove}
	slices.SortStableFunc(c.changes, func(a, b InputChange) int {
		return cmp.Or(slices.Index(subjects, a.Subject)-slices.Index(subjects, b.Subject),
			slices.Index(actions, a.Action)-slices.Index(actions, b.Action))
	})
	return c.changes
}

type comparison struct {
	changes    []InputChange
	oneSided   map[string]bool // nodes added or removed
	geographic [2]bool         // before and after
}

func (c *comparison) add(subject Subject, name, value string) {
	c.changes = append(c.changes, InputChange{subject, Add, name, "", value})
}

func (c *comparison) remove(subject Subject, name, value string) {
	c.changes = append(c.changes, InputChange{subject, Remove, name, value, ""})
}

func (c *comparison) compare(subject Subject, name, before, after string) {
	if before != after {
		c.changes = append(c.changes, InputChange{subject, Modify, name, before, after})
	}
}

func bySiteName(a, b *network.Site) int     { return strings.Compare(a.Name, b.Name) }
func bySwitchName(a, b *network.Switch) int { return strings.Compare(a.Name, b.Name) }

func (c *comparison) sites(before, after []network.Site) {
	for old, now := range align(before, after, bySiteName) {
		switch {
		case old == nil:
			c.oneSided[now.Name] = true
			c.add(Site, now.Name, now.Demand.String())
		case now == nil:
			c.oneSided[old.Name] = true
			c.remove(Site, old.Name, old.Demand.String())
		default:
			c.compare(Demand, now.Name, old.Demand.String(), now.Demand.String())
			c.place(now.Name, old.Place, now.Place)
			c.limits(now.Name, old.Limits, now.Limits)
			compareOptional(c, Value, now.Name, old.Value, now.Value)
		}
	}
}

// limits compares those of a site, or of the network, whose owner is empty.
func (c *comparison) limits(owner string, before, after network.Limits) {
	if before == after {
		return
	}
	if owner != "" {
		owner += " "
	}
	compareOptional(c, Limit, owner+"max_reach_km", before.MaxReach, after.MaxReach)
	compareOptional(c, Limit, owner+"max_hops", before.MaxHops, after.MaxHops)
	compareOptional(c, Limit, owner+"max_children", before.MaxChildren, after.MaxChildren)
}

// compareOptional compares an input that is nil where it is not set.
func compareOptional[T comparable](c *comparison, subject Subject, name string, before, after *T) {
	switch {
	case before == after:
	case before == nil:
		c.add(subject, name, fmt.Sprint(*after))
	case after == nil:
		c.remove(subject, name, fmt.Sprint(*before))
	case *before != *after:
		c.compare(subject, name, fmt.Sprint(*before), fmt.Sprint(*after))
	}
}

func (c *comparison) place(name string, before, after *network.Point) {
	if before != after && (before == nil || after == nil || *before != *after) {
		c.compare(Place, name, placeText(before, c.geographic[0]), placeText(after, c.geographic[1]))
	}
}

func placeText(p *network.Point, geographic bool) string {
	switch {
	case p == nil:
		return "none"
	case geographic:
		return "lat " + floatText(p.Y) + " lon " + floatText(p.X)
	}
	return "x " + floatText(p.X) + " y " + floatText(p.Y)
}

func floatText(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }

func (c *comparison) switches(before, after []network.Switch) {
	for old, now := range align(before, after, bySwitchName) {
		switch {
		case old == nil:
			c.oneSided[now.Name] = true
			c.add(Switch, now.Name, "")
		case now == nil:
			c.oneSided[old.Name] = true
			c.remove(Switch, old.Name, "")
		default:
			c.place(now.Name, old.Place, now.Place)
			c.compare(Price, now.Name+" mux_cost", old.MuxCost.String(), now.MuxCost.String())
			c.compare(Price, now.Name+" build_cost", old.BuildCost.String(), now.BuildCost.String())
			compareOptional(c, Limit, now.Name+" max_links", old.MaxLinks, now.MaxLinks)
			c.ports(now.Name, old.Ports, now.Ports)
		}
	}
}

func (c *comparison) ports(owner string, before, after []network.Port) {
	for old, now := range align(before, after, func(a, b *network.Port) int { return strings.Compare(a.Name, b.Name) }) {
		switch {
		case old == nil:
			c.add(Port, owner+" "+now.Name, now.Capacity.String())
		case now == nil:
			c.remove(Port, owner+" "+old.Name, old.Capacity.String())
		default:
			c.compare(Port, owner+" "+now.Name, old.Capacity.String(), now.Capacity.String())
			c.compare(Price, owner+" "+now.Name+" build_cost", old.BuildCost.String(), now.BuildCost.String())
		}
	}
}

func (c *comparison) catalog(before, after *network.Catalog) {
	c.compare(Price, "trench_per_km", before.TrenchPerKm.String(), after.TrenchPerKm.String())
	c.compare(Price, "junction_cost", before.JunctionCost.String(), after.JunctionCost.String())
	byName := func(a, b *network.Channel) int { return strings.Compare(a.Name, b.Name) }
	for old, now := range align(before.Channels, after.Channels, byName) {
		switch {
		case old == nil:
			c.add(Channel, now.Name, now.Capacity.String())
		case now == nil:
			c.remove(Channel, old.Name, old.Capacity.String())
		default:
			c.compare(Channel, now.Name, old.Capacity.String(), now.Capacity.String())
			c.compare(Price, now.Name+" cost_per_km", old.CostPerKm.String(), now.CostPerKm.String())
			c.compare(Price, now.Name+" adm_cost", old.ADMCost.String(), now.ADMCost.String())
			c.compare(Price, now.Name+" port_cost", old.PortCost.String(), now.PortCost.String())
			c.compare(Setting, now.Name+" available", strconv.FormatBool(!old.Unavailable), strconv.FormatBool(!now.Unavailable))
		}
	}
}

func comparePairs(a, b network.Pair) int {
	return network.PairOf(a[0], a[1]).Compare(network.PairOf(b[0], b[1]))
}

// pair records an input about two nodes. Its value is empty where it is absent.
func (c *comparison) pair(subject Subject, between network.Pair, before, after string) {
	if c.oneSided[between[0]] || c.oneSided[between[1]] {
		return
	}
	between = network.PairOf(between[0], between[1])
	switch name := between[0] + " — " + between[1]; {
	case before == "":
		c.add(subject, name, after)
	case after == "":
		c.remove(subject, name, before)
	default:
		c.compare(subject, name, before, after)
	}
}

func (c *comparison) rules(before, after []network.LinkRule) {
	for old, now := range align(before, after, func(a, b *network.LinkRule) int { return comparePairs(a.Between, b.Between) }) {
		c.pair(Rule, cmp.Or(now, old).Between, ruleText(old), ruleText(now))
	}
}

func ruleText(rule *network.LinkRule) string {
	if rule == nil {
		return ""
	}
	var parts []string
	if rule.Require {
		parts = append(parts, "required")
	}
	if rule.Forbid {
		parts = append(parts, "forbidden")
	}
	if rule.Length != nil {
		parts = append(parts, rule.Length.String()+" km")
	}
	return cmp.Or(strings.Join(parts, ", "), "no effect")
}

func (c *comparison) distances(before, after []network.Distance) {
	for old, now := range align(before, after, func(a, b *network.Distance) int { return comparePairs(a.Between, b.Between) }) {
		if old != nil && now != nil && old.Length == now.Length && sameRoute(old.Route, now.Route, old.Between != now.Between) {
			continue
		}
		was, is := distanceText(old), distanceText(now)
		if was == is {
			is += ", redrawn"
		}
		c.pair(Distance, cmp.Or(now, old).Between, was, is)
	}
}

func distanceText(d *network.Distance) string {
	switch {
	case d == nil:
		return ""
	case d.Route == nil:
		return d.Length.String() + " km"
	}
	return d.Length.String() + " km along " + strconv.Itoa(len(d.Route.Points)) + " points"
}

func (c *comparison) settings(before, after *network.Problem) {
	limit := func(text string) string {
		if text == "0" {
			return "unlimited"
		}
		return text
	}
	coordinates := map[bool]string{true: "lat and lon", false: "x and y"}
	c.compare(Setting, "coordinates", coordinates[before.Geographic], coordinates[after.Geographic])
	c.compare(Setting, "route_factor", floatText(cmp.Or(before.RouteFactor, 1)), floatText(cmp.Or(after.RouteFactor, 1)))
	c.compare(Setting, "max_link_km", limit(before.MaxLinkLength.String()), limit(after.MaxLinkLength.String()))
	c.compare(Setting, "max_channels", limit(strconv.Itoa(before.Catalog.MaxChannels)), limit(strconv.Itoa(after.Catalog.MaxChannels)))
	c.compare(Setting, "max_drop_km", limit(before.MaxDrop.String()), limit(after.MaxDrop.String()))
	c.compare(Setting, "junctions", strconv.FormatBool(!before.NoJunctions), strconv.FormatBool(!after.NoJunctions))
	c.compare(Setting, "exclusive", strconv.FormatBool(before.Exclusive), strconv.FormatBool(after.Exclusive))
	c.compare(Label, "network", before.Name, after.Name)
	c.compare(Label, "catalog", before.Catalog.Name, after.Catalog.Name)
	c.compare(Label, "currency", before.Currency, after.Currency)
	c.compare(Label, "demand_unit", before.DemandUnit, after.DemandUnit)
	if before.CRS != "" && after.CRS != "" {
		c.compare(Label, "crs", before.CRS, after.CRS)
	}
}
