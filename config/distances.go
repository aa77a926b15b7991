package config

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/config/internal/drawn"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// distance is one listing of a pair, kept small since there can be millions.
type distance struct {
	other, metres int32
	source, row   int32 // indexes of the table, and of its row
	route         int32 // its index
}

// distanceReader gathers the distances of every table.
type distanceReader struct {
	lineReader // of the block being read
	tables     []*table.Table
	routes     []*network.Route // each from the lower number of its pair; the first is nil
	byNode     [][]distance     // under the lower number of the pair
	ignored    map[string]bool  // unknown names that need no report
	byCase     map[string]*node // by name in lower case; nil where that is not unique

	// Of the block being read.
	block       *block
	skipUnknown bool
	units       unitSurvey
}

// unitSample is the number of a table's lengths that show their unit.
const unitSample = 1000

func (l *loader) decodeDistances(blocks []*block) {
	if len(blocks) == 0 {
		return
	}
	r := distanceReader{byNode: make([][]distance, len(l.declared)), routes: []*network.Route{nil}}
	for _, b := range blocks {
		a, _ := l.open(b, slices.Concat([]string{"exclusive", "skip_unknown", "from", "to", "km", "snap_m"}, tableAttributes), nil)
		l.problem.Exclusive = l.truth(a["exclusive"]) || l.problem.Exclusive
		r.lineReader = lineReader{loader: l, subject: &b.DefRange}
		r.block, r.skipUnknown, r.units = b, l.truth(a["skip_unknown"]), unitSurvey{}
		if snap, set := l.number(a["snap_m"], aSnap); set {
			r.snap = &snap
		}
		if r.table = l.openTable(b, table.From, table.To, table.Km); r.table == nil {
			continue
		}
		r.tables = append(r.tables, r.table)
		if len(r.table.Rows) == 0 {
			l.warnf(&b.DefRange, "No rows", "This block gives no distances: %s has only a header.", r.table.Title())
		}
		if r.isMatrix() {
			r.readMatrix()
		} else {
			r.readList()
		}
		r.readLines()
	}
	r.merge()
}

func (r *distanceReader) readList() {
	b, t := r.block, r.table
	a, exported := attributes(b.body.Attributes), findExportedRows(t)
	where := r.compile(a["where"], aTruth, t)
	from, to := r.endFields(b)
	var km *field
	if from != nil || to != nil {
		km = r.fieldOrColumn(b, table.Km, aLength, t)
	}
	if (from == nil) != (to == nil) || km == nil && !t.HasShapes() {
		if !r.namesMissing {
			r.errorf(&b.DefRange, "No distance columns", "%s needs the columns from, to and km, or lines, or the names of sites and switches on both edges, with a cell in the corner. %s "+
				"Otherwise name the columns, as in km = row.metres / 1000.", t.Title(), t.Describe())
		}
		return
	}
	kept := 0
	for i := range t.Rows {
		if row := &t.Rows[i]; !exported.isNoLink(row) && keeps(where, row) {
			if kept++; !r.takes(i, from, to) {
				r.readRow(i, from, to, km)
			}
		}
	}
	if kept == 0 || kept > len(r.unnamed) {
		r.checkLengths(km, &r.units, "It was read as kilometres. To correct that, add this line to the block:")
	} else if a["km"] != nil {
		r.refuseKm(a.rangeOf("km"))
	}
}

// readRow reads a row that names its ends. With no km, its line gives the length.
func (r *distanceReader) readRow(index int, from, to, km *field) {
	row := &r.table.Rows[index]
	a, z := r.end(from, row), r.end(to, row)
	if a == nil || z == nil {
		return
	}
	length, result := km.number(row)
	switch {
	case a == z && (km == nil || length > 0):
		r.warnf(r.table.Range(row), "Same node at both ends", "%s has %s at both ends, and was left out. Correct one of them, or remove it.", r.table.At(row), spell.Quote(a.name))
	case km == nil:
		r.listRoute(a, z, r.trace(row, a, z, "Draw one, or leave the "+r.table.Noun()+" out with where."), index)
	case result == present:
		r.list(a, z, length, index)
	}
}

func (r *distanceReader) readLines() {
	for _, link := range r.match(!r.skipUnknown) {
		r.listRoute(link.from, link.to, link.route, link.rows[0])
	}
}

func (r *distanceReader) end(f *field, row *table.Row) *node {
	name, result := f.text(row)
	if !f.required(row, result) {
		return nil
	}
	return r.find(name, row, f.column)
}

// find returns the node that a cell names. It reports a name that is unknown,
// unless that is by the user's choice. The column may be -1.
func (r *distanceReader) find(name string, row *table.Row, column int) *node {
	if n := r.nodes[name]; n != nil {
		return n
	}
	if n := r.nodes[nameKey(name)]; n != nil {
		return n
	}
	n, name := r.namedInObject(name)
	key := nameKey(name)
	if key == "" && column >= 0 {
		r.errorf(r.table.Range(row), "Blank cell", "%s is blank. Name a site or switch there.", r.table.AtCell(row, column))
		return nil
	}
	if n != nil || r.skipUnknown || r.namesMissing {
		return n
	}
	if r.ignored == nil {
		r.ignored = map[string]bool{}
		for _, names := range r.leftOut {
			for _, name := range names() {
				r.ignored[nameKey(name)] = true
			}
		}
	}
	if r.ignored[key] || r.skips("Unknown site") {
		return nil
	}
	r.ignored[key] = true // one report for each name
	r.errorf(r.table.Range(row), "Unknown site", "%s: %s If the table covers more than this network, add skip_unknown = true to its block.%s",
		atCell(r.table, row, column), r.unknownNode(name), r.byLinesHint())
	return nil
}

func (r *distanceReader) list(a, b *node, km float64, row int) {
	if a == b {
		return
	}
	if r.units.compared < unitSample && a.place != nil && b.place != nil {
		r.units.compare(km, r.straight(*a.place, *b.place))
	}
	r.file(a, b, distance{metres: int32(network.Km(km))}, row)
}

// listRoute takes a route from a, or nil after errors.
func (r *distanceReader) listRoute(a, b *node, route *network.Route, row int) {
	if route == nil {
		return
	}
	if a.number > b.number {
		route = route.Reversed()
	}
	r.routes = append(r.routes, route)
	r.file(a, b, distance{metres: int32(route.Length()), route: int32(len(r.routes) - 1)}, row)
}

func (r *distanceReader) file(a, b *node, d distance, row int) {
	a.measured, b.measured = true, true
	low, high := min(a.number, b.number), max(a.number, b.number)
	d.other, d.source, d.row = int32(high), int32(len(r.tables)-1), int32(row)
	r.byNode[low] = append(r.byNode[low], d)
}

// compare puts first, of the listings of a pair, the shortest; and of those, one that is drawn.
func (r *distanceReader) compare(a, b distance) int {
	if a.other != b.other {
		return int(a.other - b.other)
	}
	order := cmp.Or(cmp.Compare(a.metres, b.metres), cmp.Compare(min(b.route, 1), min(a.route, 1)))
	if order == 0 && a.route > 0 {
		order = drawn.Compare(r.routes[a.route].Points, r.routes[b.route].Points)
	}
	return cmp.Or(order, cmp.Compare(a.source, b.source), cmp.Compare(a.row, b.row))
}

// merge puts each pair in the problem once, in order.
func (r *distanceReader) merge() {
	count := 0
	for low, list := range r.byNode {
		slices.SortFunc(list, r.compare)
		kept := list[:0]
		for _, d := range list {
			if last := len(kept) - 1; last < 0 || kept[last].other != d.other {
				kept = append(kept, d)
			} else if kept[last].metres != d.metres {
				r.reportLonger(r.declared[low], kept[last], d)
			}
		}
		r.byNode[low], count = kept, count+len(kept)
	}
	r.problem.Distances = slices.Grow(r.problem.Distances, count)
	for low, list := range r.byNode {
		for _, d := range list {
			pair := network.Pair{r.declared[low].name, r.declared[d.other].name}
			r.problem.Distances = append(r.problem.Distances, network.Distance{Between: pair, Length: network.Length(d.metres), Route: r.routes[d.route]})
		}
	}
}

func (r *distanceReader) reportLonger(from *node, shorter, longer distance) {
	const summary = "Two routes between one pair"
	if r.skips(summary) {
		return
	}
	at := func(d distance) origin {
		return origin{table: r.tables[d.source], row: &r.tables[d.source].Rows[d.row]}
	}
	r.warnf(at(longer).subject(), summary, "From %s to %s is %v km at %s, but %v km at %s. The shorter is used, whichever way the link runs. To choose, leave one out.",
		spell.Quote(from.name), spell.Quote(r.declared[shorter.other].name), network.Length(shorter.metres), at(shorter), network.Length(longer.metres), at(longer))
}
