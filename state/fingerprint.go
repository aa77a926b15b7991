package state

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Fingerprint identifies a problem, whatever the order of its slices. It is the
// same on every machine and in every release. It leaves out the CRS, which
// changes no length.
func Fingerprint(p *network.Problem) string {
	// Design files hold fingerprints, so these bytes never change. A field that
	// is added to the model goes in problemAdditions.
	p = canonical(p)
	d := newDigest()
	d.text(p.Name, p.Currency, p.DemandUnit)
	d.flag(p.Geographic, p.Exclusive)
	d.real(p.RouteFactor)
	d.whole(int64(p.MaxLinkLength))
	d.catalog(p.Catalog)
	d.count(len(p.Sites))
	for _, site := range p.Sites {
		d.text(site.Name)
		d.place(site.Place)
		d.whole(int64(site.Demand))
	}
	d.count(len(p.Switches))
	for _, s := range p.Switches {
		d.switchNode(s)
	}
	d.count(len(p.Distances))
	for _, distance := range p.Distances {
		d.text(distance.Between[:]...)
		d.whole(int64(distance.Length))
	}
	d.count(len(p.Rules))
	for _, rule := range p.Rules {
		d.text(rule.Between[:]...)
		d.flag(rule.Require, rule.Forbid, rule.Length != nil)
		if rule.Length != nil {
			d.whole(int64(*rule.Length))
		}
	}
	d.problemAdditions(p)
	if p.OnStreets() {
		d.addition(streetsAddition, streetsDigest(p.Streets))
	}
	return d.sum()
}

// problemAdditions hashes what the first version of the formats had no room for, but
// for the streets, which are too many to hash just to learn a version.
func (d *digest) problemAdditions(p *network.Problem) {
	for _, channel := range p.Catalog.Channels {
		if channel.Unavailable {
			d.addition(unavailableAddition, channel.Name)
		}
	}
	for _, distance := range p.Distances {
		if distance.Route != nil {
			d.addition(routeAddition, distance.Between[:]...)
			d.route(distance.Route)
		}
	}
	if p.MaxDrop != 0 {
		d.addition(dropAddition)
		d.whole(int64(p.MaxDrop))
	}
	if p.NoJunctions || p.Catalog.JunctionCost != 0 {
		d.addition(junctionsAddition)
		d.flag(p.NoJunctions)
		d.whole(int64(p.Catalog.JunctionCost))
	}
	d.limits("", p.Limits)
	for _, site := range p.Sites {
		d.limits(site.Name, site.Limits)
		if site.Value != nil {
			d.addition(valueAddition, site.Name)
			d.whole(int64(*site.Value))
		}
	}
	for _, s := range p.Switches {
		if s.MaxLinks != nil {
			d.addition(maxLinksAddition, s.Name)
			d.count(*s.MaxLinks)
		}
		d.buildCost(s.Name, "", s.BuildCost)
		for _, port := range s.Ports {
			d.buildCost(s.Name, port.Name, port.BuildCost)
		}
	}
}

func (d *digest) limits(site string, l network.Limits) {
	if l != (network.Limits{}) {
		d.addition(limitsAddition, site)
		optional(d, l.MaxReach)
		optional(d, l.MaxHops)
		optional(d, l.MaxChildren)
	}
}

func (d *digest) buildCost(hub, port string, cost network.Price) {
	if cost != 0 {
		d.addition(buildAddition, hub, port)
		d.whole(int64(cost))
	}
}

// streetsDigest identifies streets that are in canonical order.
func streetsDigest(streets []network.Segment) string {
	d := newDigest()
	for _, s := range streets {
		d.segment(s)
	}
	return d.sum()
}

// problemVersion is the oldest version of the formats that can hold p.
func problemVersion(p *network.Problem) int {
	d := newDigest()
	if p != nil {
		d.problemAdditions(p)
	}
	if p != nil && p.OnStreets() {
		d.addition(streetsAddition)
	}
	return d.version
}

// canonical is a sorted copy of p. It shares p's distances and streets, which
// can be millions, if they are in order already.
func canonical(p *network.Problem) *network.Problem {
	c := *p
	if c.RouteFactor == 0 {
		c.RouteFactor = 1
	}
	c.Catalog.Channels = slices.Clone(p.Catalog.Channels)
	c.Sites, c.Switches, c.Rules = slices.Clone(p.Sites), slices.Clone(p.Switches), slices.Clone(p.Rules)
	for i, s := range c.Switches {
		c.Switches[i].Ports = slices.Clone(s.Ports)
	}
	c.Distances, c.Streets = nil, nil
	shared := inOrder(p.Distances)
	if !shared {
		c.Distances = slices.Clone(p.Distances)
	}
	if c.Sort(); shared {
		c.Distances = p.Distances
	}
	c.Streets = p.TidyStreets()
	return &c
}

func inOrder(distances []network.Distance) bool {
	for i, d := range distances {
		if d.Between[0] > d.Between[1] || i > 0 && distances[i-1].Between.Compare(d.Between) > 0 {
			return false
		}
	}
	return true
}

func (d *digest) catalog(c network.Catalog) {
	d.text(c.Name)
	d.whole(int64(c.TrenchPerKm), int64(c.MaxChannels))
	d.count(len(c.Channels))
	for _, channel := range c.Channels {
		d.text(channel.Name)
		d.whole(int64(channel.Capacity), int64(channel.CostPerKm), int64(channel.ADMCost), int64(channel.PortCost))
	}
}

func (d *digest) switchNode(s network.Switch) {
	d.text(s.Name)
	d.place(s.Place)
	d.whole(int64(s.MuxCost))
	d.count(len(s.Ports))
	for _, port := range s.Ports {
		d.text(port.Name)
		d.whole(int64(port.Capacity))
	}
}
