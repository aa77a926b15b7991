package config

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// distance is one listing of a pair, kept small since there can be millions.
type distance struct {
	other, metres int32
	source, row   int32 // indexes of the table, and of its row
}

// distanceReader gathers the distances of every table.
type distanceReader struct {
	*loader
	tables  []*table.Table
	byNode  [][]distance     // under the lower number of the pair
	ignored map[string]bool  // unknown names that need no report
	byCase  map[string]*node // by name in lower case; nil where that is not unique

	// Of the block being read.
	block       *block
	table       *table.Table
	skipUnknown bool
}

func (l *loader) decodeDistances(blocks []*block) {
	if len(blocks) == 0 {
		return
	}
	r := distanceReader{loader: l, byNode: make([][]distance, len(l.declared))}
	for _, b := range blocks {
		a, _ := l.open(b, slices.Concat([]string{"exclusive", "skip_unknown", "from", "to", "km"}, tableAttributes), nil)
		l.problem.Exclusive = l.truth(a["exclusive"]) || l.problem.Exclusive
		r.block, r.skipUnknown = b, l.truth(a["skip_unknown"])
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
	}
	r.merge()
}

func (r *distanceReader) readList() {
	b, t := r.block, r.table
	where := r.compile(b.body.Attributes["where"], aTruth, t)
	from, to, km := r.fieldOrColumn(b, table.From, aText, t), r.fieldOrColumn(b, table.To, aText, t), r.fieldOrColumn(b, table.Km, aLength, t)
	if from == nil || to == nil || km == nil {
		if !r.namesMissing {
			r.errorf(&b.DefRange, "No distance columns", "%s needs the columns from, to and km, or the names of sites and switches on both edges, with a cell in the corner. %s "+
				"Otherwise name the columns, as in km = row.metres / 1000.", t.Title(), t.Describe())
		}
		return
	}
	if b.body.Attributes["km"] == nil && km.column >= 0 {
		r.checkUnit(t, km.column, &b.DefRange)
	}
	for i := range t.Rows {
		row := &t.Rows[i]
		if !keeps(where, row) {
			continue
		}
		a, z := r.end(from, row), r.end(to, row)
		if a == nil || z == nil {
			continue
		}
		length, result := km.number(row)
		if result == present && a == z && length > 0 {
			r.errorf(t.Range(row), "Same node at both ends", "%s has %s at both ends. Correct one of them.", t.At(row), spell.Quote(a.name))
		} else if result == present {
			r.list(a, z, length, i)
		}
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
	key := nameKey(name)
	if key == "" && column >= 0 {
		r.errorf(r.table.Range(row), "Blank cell", "%s is blank. Name a site or switch there.", r.table.AtCell(row, column))
		return nil
	}
	if n := r.nodes[key]; n != nil || r.skipUnknown || r.namesMissing {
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
	place := r.table.At(row)
	if column >= 0 {
		place = r.table.AtCell(row, column)
	}
	r.errorf(r.table.Range(row), "Unknown site", "%s: %s If the table covers more than this network, add skip_unknown = true to its block.", place, r.unknownNode(name))
	return nil
}

func (r *distanceReader) list(a, b *node, km float64, row int) {
	if a == b {
		return
	}
	a.measured, b.measured = true, true
	low, high := min(a.number, b.number), max(a.number, b.number)
	r.byNode[low] = append(r.byNode[low], distance{int32(high), int32(network.Km(km)), int32(len(r.tables) - 1), int32(row)})
}

// merge puts each pair in the problem once, in order.
func (r *distanceReader) merge() {
	count := 0
	for low, list := range r.byNode {
		slices.SortFunc(list, func(a, b distance) int {
			if a.other != b.other {
				return int(a.other - b.other)
			}
			return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.row, b.row))
		})
		kept := list[:0]
		for _, d := range list {
			if last := len(kept) - 1; last < 0 || kept[last].other != d.other {
				kept = append(kept, d)
			} else if kept[last].metres != d.metres {
				r.conflict(r.declared[low], kept[last], d)
			}
		}
		r.byNode[low], count = kept, count+len(kept)
	}
	r.problem.Distances = slices.Grow(r.problem.Distances, count)
	for low, list := range r.byNode {
		for _, d := range list {
			pair := network.Pair{r.declared[low].name, r.declared[d.other].name}
			r.problem.Distances = append(r.problem.Distances, network.Distance{Between: pair, Length: network.Length(d.metres)})
		}
	}
}

func (r *distanceReader) conflict(from *node, first, second distance) {
	if r.skips("Conflicting distances") {
		return
	}
	at := func(d distance) origin {
		return origin{table: r.tables[d.source], row: &r.tables[d.source].Rows[d.row]}
	}
	r.errorf(at(second).subject(), "Conflicting distances", "From %s to %s is %v km at %s, but %v km at %s. A link has one length, whichever way it runs; keep one.",
		spell.Quote(from.name), spell.Quote(r.declared[first.other].name), network.Length(first.metres), at(first), network.Length(second.metres), at(second))
}
