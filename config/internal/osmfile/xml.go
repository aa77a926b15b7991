package osmfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/osm"

	"github.com/spanform/spanform/config/internal/record"
)

// ReadXML reads the text of an .osm file, in UTF-8, whose attributes the
// caller has bounded. Unlike osmxml, it leaves out what an editor has marked
// as deleted, and takes no missing coordinate for 0.
func ReadXML(text []byte) (*Extract, error) {
	r := xmlReader{Extract: &Extract{}, text: text, decoder: xml.NewDecoder(bytes.NewReader(text))}
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := r.children(func(root element) error {
		if root.Name.Local != "osm" {
			return Unsupported(fmt.Sprintf("its XML starts with <%.40s> and not with <osm>", root.Name.Local))
		}
		return r.children(r.readObject)
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.Contains(syntax.Msg, "EOF") {
		return nil, record.ErrCut
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	r.index()
	return r.Extract, nil
}

type xmlReader struct {
	*Extract
	text    []byte
	decoder *xml.Decoder
}

type element struct {
	xml.StartElement
	offset int
}

func (e element) attribute(name string) string {
	for _, attribute := range e.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (e element) id(name string) (int64, error) {
	id, err := strconv.ParseInt(e.attribute(name), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("a <%s> has no whole number as its %s", e.Name.Local, name)
	}
	return id, nil
}

func (e element) position() (p position, valid bool) {
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(e.attribute("lon")), 64)
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(e.attribute("lat")), 64)
	if lonErr == nil && latErr == nil && math.Abs(lon) <= 180 && math.Abs(lat) <= 90 {
		return position{int32(math.Round(lon * perDegree)), int32(math.Round(lat * perDegree))}, true
	}
	return p, false
}

// children calls read at the start of each child of the open element, which it
// must read to its end.
func (r *xmlReader) children(read func(element) error) error {
	for {
		offset := int(r.decoder.InputOffset())
		token, err := r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = read(element{token, offset})
		case xml.EndElement:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// skip reads to the end of the open element.
func (r *xmlReader) skip(nesting int) error {
	if err := record.Check(nesting, record.MaxNesting, "levels of nesting"); err != nil {
		return err
	}
	return r.children(func(element) error { return r.skip(nesting + 1) })
}

func (r *xmlReader) readObject(e element) (err error) {
	o := Object{Type: osm.Type(e.Name.Local), Offset: e.offset}
	if o.Type == "remark" {
		return r.readRemark()
	}
	if o.Type != osm.TypeNode && o.Type != osm.TypeWay && o.Type != osm.TypeRelation || e.attribute("action") == "delete" || e.attribute("visible") == "false" {
		return r.skip(0)
	}
	if o.ID, err = e.id("id"); err != nil {
		return err
	}
	if o.Type == osm.TypeNode {
		if o.place, o.placed = e.position(); !o.placed {
			return offTheEarth(o.ID)
		}
	}
	err = r.children(func(child element) error {
		if err := r.readPart(&o, child); err != nil {
			return err
		}
		return r.skip(0)
	})
	if err != nil {
		return err
	}
	return r.add(&o)
}

// readRemark refuses the part of an answer that Overpass gives when it runs out of time.
func (r *xmlReader) readRemark() error {
	start := r.decoder.InputOffset()
	err := r.skip(0)
	remark, _, _ := bytes.Cut(r.text[start:r.decoder.InputOffset()], []byte("</"))
	if err == nil && bytes.Contains(remark, []byte("error")) {
		return fmt.Errorf("its server gave up with %.200q", bytes.TrimSpace(remark))
	}
	return err
}

func (r *xmlReader) readPart(o *Object, part element) error {
	switch name := part.Name.Local; {
	case name == "tag":
		return r.addTag(o, part.attribute("k"), part.attribute("v"))
	case name == "center" && o.Type != osm.TypeNode:
		o.place, o.placed = part.position()
	case name == "nd" && o.Type == osm.TypeWay, name == "member" && o.Type == osm.TypeRelation && part.attribute("type") == "way":
		id, err := part.id("ref")
		if p, given := part.position(); err == nil && given && name == "nd" { // as Overpass can write
			err = r.addNode(id, p)
		}
		if err != nil {
			return err
		}
		return r.addChild(o, id)
	}
	return nil
}
