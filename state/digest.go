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

// digest hashes values so that no two sequences of them give the same bytes.
type digest struct {
	hash   hash.Hash
	buffer *bufio.Writer // never fails, since a hash does not
	// version is the oldest version of the formats that can hold all that was hashed.
	version int
}

const digestPrefix = "sha256:"

func newDigest() *digest {
	h := sha256.New()
	return &digest{h, bufio.NewWriter(h), 1}
}

func (d *digest) sum() string {
	_ = d.buffer.Flush()
	return digestPrefix + hex.EncodeToString(d.hash.Sum(nil))
}

// addition is something that came with a later version of the formats. It is
// hashed only where it is in use, so that all else keeps its digest and version.
type addition struct {
	kind    string
	version int
}

var (
	routeAddition       = addition{"route", 2}
	unavailableAddition = addition{"unavailable", 2}
	installedAddition   = addition{"installed", 2}
)

// addition opens one use of an addition.
func (d *digest) addition(a addition, owner ...string) {
	d.version = max(d.version, a.version)
	d.whole(-1) // which no count or flag is
	d.text(a.kind)
	d.text(owner...)
}

func (d *digest) whole(values ...int64) {
	for _, value := range values {
		_, _ = d.buffer.Write(binary.AppendVarint(d.buffer.AvailableBuffer(), value))
	}
}

func (d *digest) count(n int) { d.whole(int64(n)) }

func (d *digest) text(values ...string) {
	for _, value := range values {
		d.count(len(value))
		_, _ = d.buffer.WriteString(value)
	}
}

func (d *digest) flag(values ...bool) {
	for _, value := range values {
		if value {
			d.whole(1)
		} else {
			d.whole(0)
		}
	}
}

func (d *digest) real(value float64) {
	if value == 0 {
		value = 0 // not minus zero
	}
	d.whole(int64(math.Float64bits(value)))
}

func (d *digest) place(place *network.Point) {
	d.flag(place != nil)
	if place != nil {
		d.real(place.X)
		d.real(place.Y)
	}
}

func (d *digest) route(r *network.Route) {
	d.flag(r.Geographic)
	d.text(r.CRS)
	d.count(len(r.Points))
	for _, point := range r.Points {
		d.real(point.X)
		d.real(point.Y)
	}
}

func (d *digest) mix(mix network.Mix) {
	d.count(len(mix))
	for _, part := range mix {
		d.text(part.Channel)
		d.count(part.Count)
	}
}

// snapshot hashes what the design file says: everything but the loads, and which
// channels stood before.
func (d *digest) snapshot(s Snapshot) {
	d.text(s.Fingerprint)
	d.count(len(s.Design.Links))
	for _, link := range slices.SortedFunc(slices.Values(s.Design.Links), bySite) {
		d.text(link.From, link.To, link.Port)
		d.whole(int64(link.Length), int64(link.Cost))
		d.mix(link.Channels)
		if link.Route != nil {
			d.addition(routeAddition)
			d.route(link.Route)
		}
	}
}
