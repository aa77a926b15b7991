package state

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Fingerprint identifies a problem, whatever the order of its slices. It is the
// same on every machine and in every release.
func Fingerprint(p *network.Problem) string {
	// Design files hold fingerprints, so these bytes never change. A field that
	// is added to the model goes at the end, and only when it is set.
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
	return d.sum()
}

// canonical is a sorted copy of p. It shares p's distances, which can be
// millions, if they are in order already.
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
	if !inOrder(p.Distances) {
		c.Distances = slices.Clone(p.Distances)
		c.Sort()
		return &c
	}
	c.Distances = nil
	c.Sort()
	c.Distances = p.Distances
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

// digest hashes values so that no two sequences of them give the same bytes.
type digest struct {
	hash   hash.Hash
	buffer *bufio.Writer // never fails, since a hash does not
}

const digestPrefix = "sha256:"

func newDigest() digest {
	h := sha256.New()
	return digest{h, bufio.NewWriter(h)}
}

func (d digest) sum() string {
	_ = d.buffer.Flush()
	return digestPrefix + hex.EncodeToString(d.hash.Sum(nil))
}

func (d digest) whole(values ...int64) {
	for _, value := range values {
		_, _ = d.buffer.Write(binary.AppendVarint(d.buffer.AvailableBuffer(), value))
	}
}

func (d digest) count(n int) { d.whole(int64(n)) }

func (d digest) text(values ...string) {
	for _, value := range values {
		d.count(len(value))
		_, _ = d.buffer.WriteString(value)
	}
}

func (d digest) flag(values ...bool) {
	for _, value := range values {
		if value {
			d.whole(1)
		} else {
			d.whole(0)
		}
	}
}

func (d digest) real(value float64) {
	if value == 0 {
		value = 0 // not minus zero
	}
	d.whole(int64(math.Float64bits(value)))
}

func (d digest) place(place *network.Point) {
	d.flag(place != nil)
	if place != nil {
		d.real(place.X)
		d.real(place.Y)
	}
}

func (d digest) catalog(c network.Catalog) {
	d.text(c.Name)
	d.whole(int64(c.TrenchPerKm), int64(c.MaxChannels))
	d.count(len(c.Channels))
	for _, channel := range c.Channels {
		d.text(channel.Name)
		d.whole(int64(channel.Capacity), int64(channel.CostPerKm), int64(channel.ADMCost), int64(channel.PortCost))
	}
}

func (d digest) switchNode(s network.Switch) {
	d.text(s.Name)
	d.place(s.Place)
	d.whole(int64(s.MuxCost))
	d.count(len(s.Ports))
	for _, port := range s.Ports {
		d.text(port.Name)
		d.whole(int64(port.Capacity))
	}
}

// snapshot hashes what the design file says: everything but the loads.
func (d digest) snapshot(s Snapshot) {
	d.text(s.Fingerprint)
	d.count(len(s.Design.Links))
	for _, link := range slices.SortedFunc(slices.Values(s.Design.Links), bySite) {
		d.text(link.From, link.To, link.Port)
		d.whole(int64(link.Length), int64(link.Cost))
		d.count(len(link.Channels))
		for _, part := range link.Channels {
			d.text(part.Channel)
			d.count(part.Count)
		}
	}
}
