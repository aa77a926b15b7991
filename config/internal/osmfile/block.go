package osmfile

import (
	"cmp"
	"math"
	"strings"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/spanform/spanform/config/internal/record"
)

// maxStrings bounds the table of one block, which usually serves 8,000 objects.
const maxStrings = 1_000_000

// The fields that nodes, ways and relations have in common, and then their own.
const (
	idField, keysField, valuesField = 1, 2, 3

	latField, lonField, denseTagsField  = 8, 9, 10
	refsField, wayLatField, wayLonField = 8, 9, 10
	membersField, memberTypesField      = 9, 10
)

// block reads a PrimitiveBlock.
type block struct {
	*Extract
	strings []string
	// In billionths of a degree.
	granularity, latOffset, lonOffset int64
}

func (e *Extract) readBlock(data []byte) error {
	const stringsField, groupField, granularityField, latOffsetField, lonOffsetField = 1, 2, 17, 19, 20
	b := block{Extract: e, granularity: 100}
	err := eachField(data, func(number int, f field) error {
		switch number {
		case stringsField:
			return eachField(f.bytes, func(_ int, text field) error {
				b.strings = append(b.strings, strings.ToValidUTF8(string(text.bytes), "\ufffd"))
				return record.Check(len(b.strings), maxStrings, "strings in one block")
			})
		case granularityField:
			b.granularity = int64(f.number)
		case latOffsetField:
			b.latOffset = int64(f.number)
		case lonOffsetField:
			b.lonOffset = int64(f.number)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return eachField(data, func(number int, f field) error {
		if number != groupField {
			return nil
		}
		return eachField(f.bytes, b.readPrimitive)
	})
}

func (b *block) readPrimitive(kind int, f field) error {
	const node, denseNodes, way, relation = 1, 2, 3, 4
	if kind > relation {
		return nil
	}
	m, err := parseMessage(f.bytes)
	if err != nil {
		return err
	}
	o := Object{ID: int64(m[idField].number)}
	switch kind {
	case denseNodes:
		return b.readDenseNodes(&m)
	case node:
		o.Type, o.ID, o.placed = osm.TypeNode, protowire.DecodeZigZag(m[idField].number), true
		o.place, err = b.position(o.ID, protowire.DecodeZigZag(m[lonField].number), protowire.DecodeZigZag(m[latField].number))
	case way:
		o.Type, err = osm.TypeWay, b.readWayNodes(&o, &m)
	case relation:
		o.Type, err = osm.TypeRelation, b.readMembers(&o, &m)
	}
	keys, values := m[keysField].packed(), m[valuesField].packed()
	for err == nil && keys.more() {
		err = b.tag(&o, keys.next(), values.next())
	}
	if err := cmp.Or(err, allEnded(&keys, &values)); err != nil {
		return err
	}
	return b.add(&o)
}

func (b *block) position(id, lon, lat int64) (position, error) {
	const billionthsPerStep = 1e9 / perDegree
	x := math.Round(float64(b.lonOffset+b.granularity*lon) / billionthsPerStep)
	y := math.Round(float64(b.latOffset+b.granularity*lat) / billionthsPerStep)
	if math.Abs(x) > 180*perDegree || math.Abs(y) > 90*perDegree {
		return position{}, offTheEarth(id)
	}
	return position{int32(x), int32(y)}, nil
}

func (b *block) tag(o *Object, key, value uint64) error {
	if max(key, value) >= uint64(len(b.strings)) {
		return errMalformed
	}
	return b.addTag(o, b.strings[key], b.strings[value])
}

func (b *block) readDenseNodes(m *message) (err error) {
	ids, lats, lons, tags := m[idField].packed(), m[latField].packed(), m[lonField].packed(), m[denseTagsField].packed()
	for err == nil && ids.more() {
		o := Object{Type: osm.TypeNode, ID: ids.nextSum(), placed: true}
		o.place, err = b.position(o.ID, lons.nextSum(), lats.nextSum())
		for err == nil && tags.more() {
			key := tags.next()
			if key == 0 {
				break
			}
			err = b.tag(&o, key, tags.next())
		}
		if err == nil {
			err = b.add(&o)
		}
	}
	return cmp.Or(err, allEnded(&ids, &lats, &lons, &tags))
}

func (b *block) readWayNodes(o *Object, m *message) (err error) {
	refs, lats, lons := m[refsField].packed(), m[wayLatField].packed(), m[wayLonField].packed()
	for err == nil && refs.more() {
		id := refs.nextSum()
		if err = b.addChild(o, id); err != nil || !lats.more() {
			continue
		}
		// A way may carry its nodes' places, with one out of range for a node that is missing.
		if p, missing := b.position(id, lons.nextSum(), lats.nextSum()); missing == nil {
			err = b.addNode(id, p)
		}
	}
	return cmp.Or(err, allEnded(&refs, &lats, &lons))
}

func (b *block) readMembers(o *Object, m *message) (err error) {
	const wayMember = 1
	ids, types := m[membersField].packed(), m[memberTypesField].packed()
	for err == nil && ids.more() {
		if id := ids.nextSum(); types.next() == wayMember {
			err = b.addChild(o, id)
		}
	}
	return cmp.Or(err, allEnded(&ids, &types))
}
