package config

import (
	"slices"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// readNamed reads a table whose rows are segments between named corners.
func (r *streetReader) readNamed() {
	b, t := r.block, r.table
	from, to, km := r.fieldOrColumn(b, table.From, aText, t), r.fieldOrColumn(b, table.To, aText, t), r.fieldOrColumn(b, table.Km, aLength, t)
	if from == nil || to == nil || km == nil {
		r.errorf(r.subject, "No street columns", "%s needs lines, or the columns from, to and km. %s Otherwise name the columns, as in km = row.metres / 1000.", t.Title(), t.Describe())
		return
	}
	for _, name := range [...]string{"snap_m", "join_crossings"} {
		if place := attributes(b.body.Attributes).rangeOf(name); place != nil {
			r.warnf(place, "Argument without effect", "The rows of %s meet where they name the same corner, so %s does not apply. Remove it.", t.Title(), name)
		}
	}
	streets := slices.Grow(r.problem.Streets, len(t.Rows))
	var units unitSurvey
	kept := 0
	for i := range t.Rows {
		row := &t.Rows[i]
		if !keeps(r.where, row) {
			continue
		}
		kept++
		s := network.Segment{}
		var a, z *node
		s.From, a = r.namedCorner(from, row)
		s.To, z = r.namedCorner(to, row)
		length, result := km.number(row)
		s.Length = network.Km(length)
		s.TrenchPerKm, s.Street = r.street(row)
		if !km.required(row, result) || s.From.Name == "" || s.To.Name == "" || s.From == s.To {
			continue
		}
		if units.compared < unitSample && a != nil && z != nil && a.place != nil && z.place != nil {
			units.compare(length, r.straight(*a.place, *z.place))
		}
		streets = append(streets, s)
	}
	if len(streets) == len(r.problem.Streets) {
		r.reportNoStreets(kept, "two different ends")
	}
	r.problem.Streets = streets
	r.checkLengths(km, &units, "It was read as kilometres. To correct that, add this line to the block:")
}

// namedCorner also gives the site or switch of that name, if any. The name is empty after errors.
func (r *streetReader) namedCorner(f *field, row *table.Row) (network.Corner, *node) {
	text, result := f.text(row)
	if !f.required(row, result) {
		return network.Corner{}, nil
	}
	n, name := r.namedInObject(text)
	if name = nameKey(name); n == nil {
		n = r.nodes[name]
	}
	switch fault := nameFault(name); {
	case n != nil:
		n.measured, r.namedOnStreets = true, true
		return network.Corner{Name: n.name}, n
	case name == "" && f.column >= 0:
		f.cellError(row, r.table.Blank(row, f.column, ""))
	case fault != "":
		f.reject(row, spell.Quote(name)+" "+fault)
	default:
		return network.Corner{Name: name}, nil
	}
	return network.Corner{}, nil
}

// checkNamedStreets reports tables of streets that, being all there is, touch no node.
func (l *loader) checkNamedStreets() {
	streets := l.problem.Streets
	if l.namedOnStreets || len(streets) == 0 || len(l.declared) == 0 || slices.ContainsFunc(streets, network.Segment.Placed) {
		return
	}
	l.errorf(l.streetsBlock, "Streets reach no site", "No row of the streets names a site or switch: they have names such as %s, and the sites and switches such as %s. "+
		"A table of streets has no places, so give each site and switch a row that joins it to a corner.", spell.Quote(streets[0].From.Name), spell.Quote(l.declared[0].name))
}
