package config

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/planner/network"
)

var streetAttributes = slices.Concat([]string{"trench_per_km", "name", "from", "to", "km", "snap_m", "join_crossings"}, tableAttributes)

// labelColumns holds the usual headers of a street's name, the best first.
var labelColumns = []string{"name", "street", "street_name"}

// streetReader reads one streets block.
type streetReader struct {
	lineReader
	block                *block
	where, trench, label *field
	errorsBefore         int // those of other blocks
}

func (l *loader) decodeStreets(blocks, distances []*block) {
	if blocks = l.distinct(blocks); len(blocks) == 0 {
		l.dropStreetSettings()
		return
	}
	l.streetsBlock = &blocks[0].DefRange
	if len(distances) > 0 {
		l.errorf(&distances[0].DefRange, "Both distances and streets", "With the streets block at %s, every link follows the streets and has its route's length. "+
			"Remove one of the two blocks. A table with from, to and km can be read as streets, and a link block can fix one length.", lineOf(blocks[0].DefRange))
	}
	if l.problem.RouteFactor != 1 {
		l.warnf(l.networkBlock.rangeOf("route_factor"), "Argument without effect", "On streets, a link has the length of its route, so route_factor does not apply. Remove it.")
		l.problem.RouteFactor = 1
	}
	var drawn []drawnStreets
	for _, b := range blocks {
		a, _ := l.open(b, streetAttributes, nil)
		r := &streetReader{lineReader: lineReader{loader: l, subject: &b.DefRange}, block: b, errorsBefore: l.errors}
		if r.table = l.openTable(b, table.From, table.To, table.Km); r.table == nil {
			continue
		}
		r.where, r.trench, r.label = l.compile(a["where"], aTruth, r.table), l.attributeField(b, "trench_per_km", aPrice, r.table), r.labelField()
		l.checkUnreadAttributes(b, r.table, "trench_per_km")
		if !r.isDrawn() {
			r.readNamed()
		} else if lines := r.readDrawn(); len(lines) > 0 {
			drawn = append(drawn, drawnStreets{r, lines})
		}
	}
	l.joinStreets(drawn)
}

// dropStreetSettings leaves a network without streets as if it had none of their settings.
func (l *loader) dropStreetSettings() {
	p := &l.problem
	for _, setting := range []struct {
		name  string
		block attributes
		set   bool
	}{
		{"max_drop_km", l.networkBlock, p.MaxDrop > 0},
		{"junctions", l.networkBlock, l.junctionsStated},
		{"junction_cost", l.catalogBlock, p.Catalog.JunctionCost > 0},
	} {
		if setting.set && !l.namesMissing {
			l.warnf(setting.block.rangeOf(setting.name), "Argument without effect", "%s applies only to links that follow streets. Add a streets block, or remove it.", setting.name)
		}
	}
	p.MaxDrop, p.NoJunctions, p.Catalog.JunctionCost = 0, false, 0
}

func (r *streetReader) labelField() *field {
	if f := r.attributeField(r.block, "name", aText, r.table); f != nil {
		return f
	}
	for _, header := range labelColumns {
		if column := slices.IndexFunc(r.table.Columns, func(name string) bool { return strings.EqualFold(name, header) }); column >= 0 {
			return &field{loader: r.loader, name: "name", quantity: aText, table: r.table, column: column}
		}
	}
	return nil
}

// street gives what a row says of all its segments. A label that cannot be printed is dropped.
func (r *streetReader) street(row *table.Row) (trenchPerKm network.Price, label string) {
	trenchPerKm = r.problem.Catalog.TrenchPerKm
	if price, result := r.trench.number(row); result == present {
		trenchPerKm = network.PriceOf(price)
	}
	label, _ = r.label.text(row)
	if label = nameKey(label); nameFault(label) != "" {
		label = ""
	}
	return trenchPerKm, label
}

// reportNoStreets is for a block whose rows, of which some were kept, gave nothing.
func (r *streetReader) reportNoStreets(kept int, needed string) {
	switch t := r.table; {
	case r.errors > r.errorsBefore, r.failed() && (kept > 0 || r.namesMissing):
	case len(t.Rows) == 0:
		r.errorf(r.subject, "No streets", "%s has only a header. Add its rows, or remove this block.", t.Title())
	case kept == 0 && r.where == nil:
		r.errorf(r.subject, "No streets", `%s has no roads or paths. To follow other ways, choose them, as in where = row.railway != "".`, t.Title())
	case kept == 0:
		r.errorf(r.where.subject, "No streets", "This keeps no %s of %s. Loosen it, or remove the block.", t.Noun(), t.Title())
	default:
		r.errorf(r.subject, "No streets", "No %s of %s has %s. Check the file, or remove this block.", t.Noun(), t.Title(), needed)
	}
}
