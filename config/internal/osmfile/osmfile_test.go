package osmfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/spanform/spanform/config/internal/shape"
)

const (
	sampleXML = `<?xml version="1.0"?><osm version="0.6"><bounds minlat="0"/>
<node id="1" lon="0" lat="0"><tag k="created_by" v="x"/></node><node id="2" lon="2" lat="0"/><node id="3" lon="2" lat="2"/>
<node id="4" lon="-0.0000001" lat="2"><tag k="name" v="Mât"/></node>
<node id="5" lon="5" lat="5" action="delete"><tag k="name" v="gone"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="building" v="yes"/></way>
<way id="2"><nd ref="1"/><nd ref="2"/><nd ref="9"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="highway" v="yes"/></way>
<way id="3"><nd ref="1"/><nd ref="2"/><nd ref="3"/></way><way id="4"><nd ref="1"/><nd ref="3"/></way>
<relation id="1"><member type="way" ref="3"/><member type="node" ref="2"/><member type="way" ref="4"/><tag k="type" v="multipolygon"/></relation>
<relation id="2"><member type="way" ref="3"/><tag k="type" v="multipolygon"/></relation>
<relation id="3"><member type="way" ref="3"/><tag k="type" v="yes"/></relation>
<node id="4" lon="-0.0000001" lat="2"><tag k="name" v="Mât"/></node>
</osm>`

	sampleText = `node/4 [{name Mât}] {[[-1e-07 2]] [] []} true
way/1 [{building yes}] {[] [] [[[0 0] [2 0] [2 2] [0 0]]]} true
way/2 [{highway yes}] {[] [[[0 0] [2 0]] [[2 2] [-1e-07 2] [0 0]]] []} false
relation/1 [{type multipolygon}] {[] [] [[[0 0] [2 0] [2 2]] [[0 0] [2 2]]]} true
relation/2 [{type multipolygon}] {[] [] []} false
`
)

func words(e *Extract, err error) string {
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	for _, o := range e.Objects {
		s, whole, err := e.Trace(&o, o.Kind())
		if err != nil {
			return err.Error()
		}
		fmt.Fprintln(&text, o.Name(), o.Tags, s, whole)
	}
	return text.String()
}

func nested(number protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), slices.Concat(parts...))
}

func scalar(number protowire.Number, value uint64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), value)
}

// small packs numbers below 128.
func small(number protowire.Number, values ...byte) []byte { return nested(number, values) }

func deltas(number protowire.Number, values ...int64) []byte {
	var data []byte
	last := int64(0)
	for _, value := range values {
		data, last = protowire.AppendVarint(data, protowire.EncodeZigZag(value-last)), value
	}
	return nested(number, data)
}

func framed(kind string, blob []byte) []byte {
	header := append(nested(1, []byte(kind)), scalar(3, uint64(len(blob)))...)
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func raw(block []byte) []byte { return nested(1, block) }

func zipped(block []byte) []byte {
	var data bytes.Buffer
	writer, _ := zlib.NewWriterLevel(&data, zlib.BestSpeed)
	_, _ = writer.Write(block)
	_ = writer.Close()
	return nested(3, data.Bytes())
}

func pbf(feature string, blob []byte) []byte {
	return append(framed("OSMHeader", raw(nested(4, []byte(feature)))), framed("OSMData", blob)...)
}

// sampleBlock holds what sampleXML does, with latitudes counted from 1 degree.
func sampleBlock() []byte {
	const name, mast, building, highway, yes, kind, multipolygon = 1, 2, 3, 4, 5, 6, 7
	var table []byte
	for _, text := range []string{"", "name", "Mât", "building", "highway", "yes", "type", "multipolygon"} {
		table = append(table, nested(1, []byte(text))...)
	}
	return slices.Concat(nested(1, table),
		nested(2, nested(2, deltas(1, 2, 3, 4), deltas(8, -1e7, 1e7, 1e7), deltas(9, 2e7, 2e7, -1), small(10, 0, 0, name, mast, 0))),
		nested(2, nested(1, scalar(1, protowire.EncodeZigZag(1)), scalar(8, protowire.EncodeZigZag(-1e7)), scalar(9, 0))),
		nested(2,
			nested(3, scalar(1, 1), small(2, building), small(3, yes), deltas(8, 1, 2, 3, 1)),
			nested(3, scalar(1, 2), small(2, highway), small(3, yes), deltas(8, 1, 2, 9, 3, 4, 1)),
			nested(3, scalar(1, 3), deltas(8, 1, 2, 3)), nested(3, scalar(1, 4), deltas(8, 1, 3))),
		nested(2,
			nested(4, scalar(1, 1), small(2, kind), small(3, multipolygon), deltas(9, 3, 2, 4), small(10, 1, 0, 1)),
			nested(4, scalar(1, 2), small(2, kind), small(3, multipolygon), deltas(9, 3), small(10, 1))),
		scalar(19, 1e9))
}

func TestBothFormsReadAlike(t *testing.T) {
	for name, got := range map[string]string{
		"XML":    words(ReadXML([]byte(sampleXML))),
		"raw":    words(ReadPBF(pbf("DenseNodes", raw(sampleBlock())))),
		"zipped": words(ReadPBF(pbf("DenseNodes", zipped(sampleBlock())))),
	} {
		if got != sampleText {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestOtherFormsAndRefusals(t *testing.T) {
	fromXML := func(text string) string { return words(ReadXML([]byte(text))) }
	fromBlob := func(blob []byte) string { return words(ReadPBF(pbf("DenseNodes", blob))) }
	whole := pbf("DenseNodes", zipped(sampleBlock()))
	const tag = `<tag k="a" v="b"/>`
	for want, got := range map[string]string{
		"way/1 [{a b}] {[[3 4]] [] []} true":         fromXML(`<osm><way id="1"><center lon="3" lat="4"/><nd ref="1"/>` + tag + `</way></osm>`),
		"way/1 [{a b}] {[] [[[1 2] [3 4]]] []} true": fromXML(`<osm><way id="1"><nd ref="1" lon="1" lat="2"/><nd ref="2" lon="3" lat="4"/>` + tag + `</way></osm>`),
		"{[] [] [[[1 2] [3 4] [1 2]]]} true":         fromXML(`<osm><way id="1"><nd ref="1" lon="1" lat="2"/><nd ref="2" lon="3" lat="4"/><tag k="building" v="shed"/></way></osm>`),
		"node 7 has no latitude":                     fromXML(`<osm><node id="7" lon="3"/></osm>`),
		"gave up with \"runtime error":               fromXML(`<osm><remark> runtime error: Query timed out </remark></osm>`),
		"starts with <osmChange>":                    fromXML(`<osmChange/>`),
		"200 levels":                                 fromXML("<osm>" + strings.Repeat("<a>", 300)),
		"is cut short":                               fromXML(strings.TrimSuffix(sampleXML, "</osm>")),
		"cut short":                                  words(ReadPBF(whole[:len(whole)-1])),
		"history":                                    words(ReadPBF(pbf("HistoricalInformation", raw(nil)))),
		"another method":                             fromBlob(nested(7, []byte("zstd"))),
		"32 MB in one block":                         fromBlob(zipped(make([]byte, maxBlockBytes+1))),
		"is not well formed":                         fromBlob(raw(nested(2, nested(2, deltas(1, 1, 2), deltas(8, 1), deltas(9, 1, 2))))),
		"not well formed":                            fromBlob(raw(nested(2, nested(3, small(2, 9), small(3, 9))))),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func checkOnEarth(t *testing.T, e *Extract, err error) {
	if err != nil {
		return
	}
	for _, o := range e.Objects {
		s, whole, _ := e.Trace(&o, o.Kind())
		if whole && s.Kind() != o.Kind() || !whole && s.Kind() == shape.Area {
			t.Errorf("%s is of kind %d, but traces as %v, whole: %v", o.Name(), o.Kind(), s, whole)
		}
		for p := range s.Vertices {
			if max(p[0], -p[0]) > 180 || max(p[1], -p[1]) > 90 {
				t.Errorf("%s passes %v", o.Name(), p)
			}
		}
	}
}

// The data is read as a file, and as a block, which spares the fuzzer the framing.
func FuzzPBF(f *testing.F) {
	f.Add(sampleBlock())
	f.Add(pbf("DenseNodes", zipped(sampleBlock())))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, file := range [][]byte{data, pbf("DenseNodes", raw(data))} {
			e, err := ReadPBF(file)
			checkOnEarth(t, e, err)
		}
	})
}

func FuzzXML(f *testing.F) {
	f.Add([]byte(sampleXML))
	f.Add([]byte(`<osm><way id="1"><center lon="3" lat="4"/><nd ref="1" lon="1" lat="2"/><tag k="a" v="b"/></way><remark>error</remark></osm>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		e, err := ReadXML(data)
		checkOnEarth(t, e, err)
	})
}
