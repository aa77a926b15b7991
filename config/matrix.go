package config

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// isMatrix says whether the header holds names of nodes instead of the columns of a list.
func (r *distanceReader) isMatrix() bool {
	a, t := r.block.body.Attributes, r.table
	if a["from"] != nil || a["to"] != nil || a["km"] != nil || hasColumn(t, table.From) && hasColumn(t, table.To) || t.HasShapes() {
		return false
	}
	// A name in the corner alone shows that a row of data was taken for the header.
	return slices.ContainsFunc(t.Columns[1:], func(name string) bool { return r.heading(name) != nil })
}

// heading finds the node that a header names, in any case if that leaves no doubt.
func (r *distanceReader) heading(name string) *node {
	if n := r.nodes[nameKey(name)]; n != nil {
		return n
	}
	if r.byCase == nil {
		r.byCase = make(map[string]*node, len(r.nodes))
		for key, n := range r.nodes {
			if _, taken := r.byCase[strings.ToLower(key)]; taken {
				n = nil
			}
			r.byCase[strings.ToLower(key)] = n
		}
	}
	return r.byCase[strings.ToLower(nameKey(name))]
}

// edge finds the column of names: of those that no node heads, the one that
// names the most nodes, or else the first.
func (r *distanceReader) edge() int {
	t := r.table
	best, most := 0, 0
	for column, name := range t.Columns {
		if r.heading(name) != nil {
			continue
		}
		known := map[*node]bool{}
		for i := range t.Rows {
			if n := r.nodes[t.Rows[i].Cell(column)]; n != nil {
				known[n] = true
			}
		}
		if len(known) > most {
			best, most = column, len(known)
		}
		if most*2 > len(t.Rows) {
			break
		}
	}
	return best
}

var otherUnit = regexp.MustCompile(`(?i)\b(m|met(re|er)s|mi|miles|ft|feet)\b`)

// noLength is for a cell that leaves its pair to the coordinates.
func noLength(cell string) bool {
	switch cell {
	case "", "-", "–", "—", "NA", "N/A", "n/a", "#N/A":
		return true
	}
	return false
}

func (r *distanceReader) readMatrix() {
	t := r.table
	if where := attributes(r.block.body.Attributes).rangeOf("where"); where != nil {
		r.errorf(where, "Unsupported argument", "%s is a matrix, and where applies only to a list of from, to and km.", t.Title())
	}
	edge := r.edge()
	heads := make([]*node, len(t.Columns))
	for column, name := range t.Columns {
		if column == edge {
			continue
		}
		if heads[column] = r.heading(name); heads[column] == nil && (name != "" || column > edge) && t.HoldsNumbers(column) {
			r.find(name, t.Header(), column) // to report it; a column of remarks is no fault
		}
	}
	t.DisallowWhere()
	km := field{loader: r.loader, name: "km", quantity: aLength, table: t}
	for i := range t.Rows {
		row := &t.Rows[i]
		from := r.find(row.Cell(edge), row, edge)
		for column, to := range heads[:min(len(heads), row.Width())] {
			if cell := row.Cell(column); from == nil || to == nil || to == from || noLength(cell) {
				continue
			}
			km.column = column
			if length, result := km.number(row); result == present {
				r.list(from, to, length, i)
			}
		}
	}
	if unit := r.units.unit(); unit != nil && !t.StatesKm(edge) {
		r.warnf(&r.block.DefRange, "Lengths look like "+unit.name, "%s was read as kilometres, but fits the distances between the ends only if it is in %s. "+
			"Convert each cell, as cell%s, and write km in the corner.", t.Title(), unit.name, unit.operator)
	} else if otherUnit.MatchString(t.Columns[edge]) {
		r.warnf(&r.block.DefRange, "Unit guessed", "%s was read as kilometres, but its corner says %s. Convert it if need be, and write km there.", t.Title(), spell.Quote(t.Columns[edge]))
	}
}
