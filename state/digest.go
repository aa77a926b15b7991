package state

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"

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
	streetsAddition     = addition{"streets", 2}
	dropAddition        = addition{"max drop", 2}
	junctionsAddition   = addition{"junctions", 2}
	limitsAddition      = addition{"limits", 2}
	valueAddition       = addition{"value", 2}
	maxLinksAddition    = addition{"max links", 2}
	buildAddition       = addition{"build", 2}
	pathAddition        = addition{"path", 2}
	trenchesAddition    = addition{"trenches", 2}
	frameAddition       = addition{"frame", 2}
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

func (d *digest) real(value float64) { d.whole(int64(bitsOf(value))) }

func bitsOf(value float64) uint64 {
	if value == 0 {
		value = 0 // not minus zero
	}
	return math.Float64bits(value)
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

// optional hashes a number that may be unset.
func optional[T ~int | ~int64](d *digest, value *T) {
	d.flag(value != nil)
	if value != nil {
		d.whole(int64(*value))
	}
}

// corner and segment are called for every street, so each fills the buffer once.
func (d *digest) corner(c network.Corner) {
	_, _ = d.buffer.Write(cornerBytes(d.buffer.AvailableBuffer(), c))
}

func (d *digest) segment(s network.Segment) {
	bytes := cornerBytes(cornerBytes(d.buffer.AvailableBuffer(), s.From), s.To)
	bytes = binary.AppendVarint(binary.AppendVarint(bytes, int64(s.Length)), int64(s.TrenchPerKm))
	_, _ = d.buffer.Write(append(binary.AppendVarint(bytes, int64(len(s.Street))), s.Street...))
}

func cornerBytes(bytes []byte, c network.Corner) []byte {
	bytes = append(binary.AppendVarint(bytes, int64(len(c.Name))), c.Name...)
	return binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(bytes, bitsOf(c.Place.X)), bitsOf(c.Place.Y))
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
	design := inDesignOrder(s.Design)
	d.text(s.Fingerprint)
	d.count(len(design.Links))
	for _, link := range design.Links {
		d.text(link.From, link.To, link.Port)
		d.whole(int64(link.Length), int64(link.Cost))
		d.mix(link.Channels)
		if link.Route != nil {
			d.addition(routeAddition)
			d.route(link.Route)
		}
		if len(link.Path) > 0 {
			d.addition(pathAddition)
			d.count(len(link.Path))
			for _, corner := range link.Path {
				d.corner(corner)
			}
		}
	}
	d.shared(design)
}

// shared hashes what belongs to no one link.
func (d *digest) shared(design network.Design) {
	if design.Geographic || design.CRS != "" {
		d.addition(frameAddition, design.CRS)
		d.flag(design.Geographic)
	}
	for _, j := range design.Junctions {
		d.addition(junctionsAddition, j.Name)
		d.corner(j.At)
		d.whole(int64(j.Cost))
	}
	if len(design.Trenches) > 0 {
		d.addition(trenchesAddition)
		d.count(len(design.Trenches))
	}
	for _, t := range design.Trenches {
		d.segment(t.Segment)
		d.flag(t.Idle, t.AsDug)
	}
	for _, b := range design.Builds {
		d.addition(buildAddition, b.Switch, b.Port)
		d.whole(int64(b.Cost))
		d.flag(b.Idle)
	}
}
