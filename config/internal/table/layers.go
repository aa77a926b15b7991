package table

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// fitsKind says whether the caller can use a layer of one kind of shape, or of any if that is shape.None.
func (t *Table) fitsKind(kind shape.Kind) bool {
	if t.readsLinks() {
		return kind == shape.Line || kind == shape.None
	}
	return kind == shape.Point || kind == shape.None || kind == shape.Area && t.options.Areas
}

// chooseLayer takes the layer that was asked for, else the only one, else the
// only one that fits.
func (t *Table) chooseLayer(names []string, fits func(layer int) bool) (int, *Error) {
	if wanted := t.options.Layer; wanted != "" {
		at := slices.Index(names, wanted)
		if at < 0 {
			at = slices.IndexFunc(names, func(name string) bool { return sameName(name, wanted) })
		}
		if at < 0 {
			return 0, t.unknownLayer(names)
		}
		t.layer = names[at]
		return at, nil
	}
	if len(names) == 1 {
		return 0, nil
	}
	var fitting []int
	for at := range names {
		if fits(at) {
			fitting = append(fitting, at)
		}
	}
	if t.readsLinks() && !t.options.Streets { // an export has other lines beside its links
		if at := slices.Index(names, "links"); at >= 0 && slices.Contains(names, "trenches") {
			fitting = []int{at}
		}
	}
	if len(fitting) != 1 {
		example := names[append(fitting, 0)[0]]
		return 0, errorf("Several layers", "%q has the layers %s. Choose one, as in %s.", t.Name, spell.List(names), t.setting("layer", example))
	}
	if t.layer = names[fitting[0]]; !t.readsLinks() || t.layer != "links" { // as an export names it
		t.warnf("Layer guessed", "%q has the layers %s. Only %s fits, so it was read. Confirm that with %s.",
			t.Name, spell.List(names), spell.Quote(t.layer), t.setting("layer", t.layer))
	}
	return fitting[0], nil
}

func sameName(a, b string) bool { return strings.EqualFold(Trim(a), Trim(b)) }

func (t *Table) unknownLayer(names []string) *Error {
	wanted := t.options.Layer
	if len(names) == 0 {
		return errorf("Unknown layer", "%q has no layers. Remove %s.", t.Name, t.setting("layer", wanted))
	}
	return errorf("Unknown layer", "%q has no layer %s.%s Its layers are %s.", t.Name, spell.Quote(wanted), spell.Suggest(wanted, slices.Values(names)), spell.List(names))
}

// layerReader visits the features of a layer until it is told to stop.
type layerReader func(visit func(number int, feature record.Feature) bool) error

// readLayer makes the table from a layer whose features all have the same columns.
// The layer's coordinate system must be set; lacking words how it would be declared.
func (t *Table) readLayer(columns []string, spatial bool, read layerReader, lacking string) *Error {
	f := newFeatures(t, "feature")
	if t.numbers.typed = true; !spatial {
		t.spatial, t.Columns = false, nil
	}
	for _, name := range columns {
		t.Columns = append(t.Columns, Trim(name))
	}
	var failure *Error
	err := read(func(number int, feature record.Feature) bool {
		failure = f.addRecord(number, feature)
		return failure == nil
	})
	switch {
	case failure != nil:
		return failure
	case err != nil:
		return t.unreadable(t.Name, err)
	}
	if t.listRows(); !spatial {
		return nil
	}
	definition := t.CRS() + t.CRSDefinition()
	planar := f.largeX || f.largeY || planarSystem.MatchString(definition)
	if err := f.finish(planar); err != nil || definition != "" || planar && t.options.HasDefaultCRS {
		return err
	}
	reading, example := "longitudes and latitudes", "EPSG:4326"
	if planar {
		reading, example = "metres on a plane", "EPSG:2154"
	}
	t.warnf("Coordinate system guessed", "%s %s, so its coordinates were read as %s. Name its system, as in %s.", t.Title(), lacking, reading, t.setting("crs", example))
	return nil
}

var planarSystem = regexp.MustCompile(`(?i)(PROJCS|PROJCRS|LOCAL_CS|ENGCRS)\s*\[`)

func (f *features) addRecord(number int, feature record.Feature) *Error {
	if f.count++; number > maxRows {
		return f.tooLarge(maxRows, "features")
	}
	row := Row{Number: number, line: number}
	if f.spatial {
		if admitted, err := f.admit(&row, geometryOf(feature.Shape, feature.Fault)); !admitted {
			return err
		}
	}
	f.appendValues(&row, feature.Values)
	return f.add(row)
}

// appendValues adds cells to a row, and remembers the real numbers among them that look ambiguous.
func (t *Table) appendValues(row *Row, values []record.Value) {
	row.cells = slices.Grow(row.cells, len(values))
	for _, value := range values {
		if value.Number && notationOf(value.Text).ambiguous {
			t.numbers.exact[[2]int{row.Number, len(row.cells)}] = true
		}
		row.cells = append(row.cells, Trim(value.Text))
	}
}

// unreadable words the error of a reader of a binary format.
func (t *Table) unreadable(name string, err error) *Error {
	if limit, ok := errors.AsType[*record.TooLarge](err); ok {
		return t.tooLarge(limit.Limit, limit.What)
	}
	if errors.Is(err, record.ErrCut) {
		return errorf("Unreadable table", "%q is cut short, as by a copy or a download that did not finish. Copy it again from its source.", name)
	}
	return errorf("Unreadable table", "%q is damaged (%s). Copy or export it again from its source.", name, printable(err.Error()))
}

// printable keeps a file's own bytes, in another library's error, from reaching a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, fmt.Sprintf("%.300s", text))
}

// readBeside reads a file that goes with the table. It returns nil if there is none.
func (t *Table) readBeside(name string, limit int) ([]byte, error) {
	if t.options.ReadFile == nil {
		return nil, nil
	}
	data, err := t.options.ReadFile(name, limit)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}
