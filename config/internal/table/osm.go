package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"github.com/spanform/spanform/config/internal/osmfile"
	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// The columns of an OpenStreetMap table that follow lon and lat. Then come the tags.
const (
	osmIDColumn    = 2
	firstTagColumn = 4
)

// tag is a cell of a row that has few of its table's many columns.
type tag struct {
	column int
	text   string
}

// Extracts holds decoded .osm.pbf files by their names.
type Extracts map[string]*osmfile.Extract

// IsOSM says whether the rows are OpenStreetMap's objects, with their tags for columns.
func (t *Table) IsOSM() bool { return t.tagged }

func (t *Table) parsePBF(data []byte) *Error {
	if extract := t.options.Extracts[t.Name]; extract != nil {
		again := *extract // with a count of its own for the limit on tracing
		return t.readOSM(&again, nil)
	}
	extract, err := osmfile.ReadPBF(data)
	if err == nil && t.options.Extracts != nil {
		t.options.Extracts[t.Name] = new(*extract)
	}
	return t.readOSM(extract, err)
}

func (t *Table) parseOSMText(data []byte) *Error {
	if err := t.decodeXML(data); err != nil {
		return err
	}
	return t.readOSM(osmfile.ReadXML(t.Source))
}

func (t *Table) readOSM(extract *osmfile.Extract, err error) *Error {
	if _, ok := errors.AsType[osmfile.Unsupported](err); ok {
		return errorf("Unsupported file format", "Cannot read %q: %v. Use a plain OpenStreetMap extract, such as `osmium time-filter -o plain.osm.pbf %[1]q` writes.", t.Name, err)
	} else if err != nil {
		return t.unreadable(t.Name, err)
	}
	r := osmReader{features: newFeatures(t, "object"), extract: extract, namedTags: map[string]bool{}}
	t.tagged, t.Columns = true, append(t.Columns, "id", "osm_type")
	t.numbers.surveyed = true // tags have many authors, so one says nothing of another's decimal mark
	for _, name := range t.options.Columns {
		if !slices.ContainsFunc(t.Columns, func(own string) bool { return fold(own) == fold(name) }) {
			r.namedTags[fold(name)] = true
		}
	}
	for i := range extract.Objects {
		if err := r.addObject(&extract.Objects[i]); err != nil {
			return err
		}
	}
	if t.Source == nil {
		t.listRows()
	}
	if len(t.Rows) == 0 && r.clipped > 0 {
		return errorf("Empty table", "%q lacks the nodes of its ways. Download it again with them: in Overpass, end the query with `(._;>;); out;`.", t.Name)
	}
	if err := r.finish(false); err != nil {
		return err
	}
	r.reportClipped()
	r.reportMisspeltTags()
	return nil
}

type osmReader struct {
	*features
	extract   *osmfile.Extract
	namedTags map[string]bool // folded

	clipped      int
	firstClipped string
}

func (r *osmReader) addObject(o *osmfile.Object) *Error {
	row := r.next(o.Offset)
	if r.Source == nil {
		row.line = row.Number
	}
	kind := o.Kind()
	if kind == shape.Area && r.readsLinks() {
		if o.Type != osm.TypeWay || o.Tags.Find("highway") == "" {
			return nil
		}
		kind = shape.Line // the edge of a square can be followed
	}
	g := geometry{lines: kind == shape.Line, areas: kind == shape.Area}
	if kind == shape.Point || r.needs(kind) {
		s, whole, err := r.extract.Trace(o, kind)
		if err != nil {
			return r.unreadable(r.Name, err)
		}
		if !whole && r.mayBeWanted(o, kind) {
			if r.clipped++; r.clipped == 1 {
				r.firstClipped = o.Name()
			}
		}
		if g = geometryOf(s, nil); s.Kind() == shape.None {
			return nil
		}
	}
	if admitted, err := r.admit(&row, g); !admitted {
		return err
	}
	tags := make([]tag, len(o.Tags))
	for i, pair := range o.Tags {
		if pair.Key == "id" || pair.Key == "osm_type" {
			pair.Key = "property " + pair.Key
		}
		column, err := r.columnFor(pair.Key)
		if err != nil {
			return err
		}
		tags[i] = tag{column, Trim(pair.Value)}
	}
	row.cells, row.tags = append(row.cells, o.Name(), string(o.Type)), &tags
	return r.add(row)
}

// mayBeWanted says whether an object is of the usual sort for the caller, or has a
// tag that the caller names. Nearly every extract cuts through some sea or forest.
func (r *osmReader) mayBeWanted(o *osmfile.Object, kind shape.Kind) bool {
	usual := kind == shape.Line || o.IsBuilding() || len(r.namedTags) == 0
	if r.options.Streets {
		usual = o.Tags.Find("highway") != ""
	}
	return usual || slices.ContainsFunc(o.Tags, func(tag osm.Tag) bool { return r.namedTags[fold(tag.Key)] })
}

func (r *osmReader) reportClipped() {
	switch {
	case r.clipped == 0:
	case r.readsLinks():
		r.warnf("Extract clipped", "%q lacks nodes of %s, such as %s, so only the stretches that it holds were read. If they matter, cut a wider extract, or one with complete ways.",
			r.Name, spell.Counted(r.clipped, "way"), r.firstClipped)
	default:
		r.warnf("Extract clipped", "%q holds only part of the outline of %s, such as %s, and such areas are left out. If they matter, cut a wider extract, or one with complete ways and multipolygons.",
			r.Name, spell.Counted(r.clipped, "area"), r.firstClipped)
	}
}

// reportMisspeltTags warns of a tag that an expression names and no object has,
// if some have one that is nearly the same.
func (r *osmReader) reportMisspeltTags() {
	const shortest = 6 // shorter tags, such as shop and stop, are often alike
	keys := make([]string, len(r.Columns))
	for i, name := range r.Columns {
		keys[i] = fold(name)
	}
	for _, name := range r.options.Columns {
		key := fold(name)
		if len(key) < shortest || slices.Contains(keys, key) {
			continue
		}
		if nearest, found := spell.Nearest(key, slices.Values(keys)); found && !strings.HasPrefix(nearest, key) {
			r.warnf("Unknown tag", "Nothing in %q has the tag %s, so it is blank in every row. Did you mean %s?",
				r.Name, spell.Quote(name), spell.Quote(r.Columns[slices.Index(keys, nearest)]))
		}
	}
}

// addBlankTag adds a column for a tag that no object has, or returns -1 if there are too many.
func (t *Table) addBlankTag(name string) int {
	column := len(t.Columns)
	if column >= maxColumns {
		return -1
	}
	t.Columns, t.index[fold(name)] = append(t.Columns, Trim(name)), []int{column}
	return column
}
