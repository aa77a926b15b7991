package config

import (
	"fmt"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// nameOf returns a row's name, or nothing after an error.
func (r *nodeReader) nameOf(f *field, row *table.Row) string {
	text, result := f.text(row)
	name := nameKey(text)
	switch fault := nameFault(name); {
	case !f.required(row, result):
	case name == "" && f.column >= 0:
		f.cellError(row, r.blankName(row, f.column))
	case fault != "":
		f.reject(row, spell.Quote(name)+" "+fault)
	default:
		return name
	}
	r.namesMissing = true
	return ""
}

// blankName offers a column of identifiers where there is one, since names made of row numbers shift as the table grows.
func (r *nodeReader) blankName(row *table.Row, column int) *table.Error {
	if r.identifier == nil {
		r.identifier = new(r.table.Identifier())
	}
	fault := r.table.Blank(row, column, `"site ${row_number}"`)
	if *r.identifier >= 0 {
		fault.Detail += fmt.Sprintf(" Or name them all by another column, with `name = %s`.", r.table.Reference(*r.identifier))
	}
	return fault
}

// namesOf gives the names that rows would have had, where that is no error.
func namesOf(f *field, rows []*table.Row) []string {
	if f == nil {
		return nil
	}
	quiet := *f
	quiet.loader = &loader{}
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i], _ = quiet.text(row)
	}
	return names
}
