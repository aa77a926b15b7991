package config

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// tableAttributes is what every block that reads a table takes.
var tableAttributes = []string{"file", "where", "sheet", "layer", "crs", "decimal", "encoding", "delimiter", "header_row"}

// openTable reads the table of a block, in which the roles will be looked for.
// It returns nil after errors.
func (l *loader) openTable(b *block, roles ...table.Role) *table.Table {
	a := attributes(b.body.Attributes)
	options := table.Options{Roles: roles, Columns: columnsNamedIn(b), Areas: l.truth(a["areas"]), ReadFile: l.readFile, HasDefaultCRS: l.frame.usual != nil}
	options.Streets, options.Extracts = b.kind == "streets", l.extracts
	valid := !l.missing(b, "file")
	for _, setting := range []struct {
		name  string
		value *string
	}{
		{"sheet", &options.Sheet}, {"layer", &options.Layer},
		{"decimal", &options.Decimal}, {"encoding", &options.Encoding}, {"delimiter", &options.Delimiter},
	} {
		var result outcome
		*setting.value, result = l.text(a[setting.name])
		valid = valid && result != invalid
	}
	_, stated, system := l.statedSystem(a["crs"])
	options.CRS, valid = stated, valid && system != invalid
	headerRow, result := l.compile(a["header_row"], wholeFrom(1, 1e6), nil).number(nil)
	options.HeaderRow = int(headerRow)
	name, named := l.requiredText(a["file"])
	if !valid || !named || result == invalid {
		return nil
	}
	data, err := l.readFile(name, table.MaxBytes)
	if err != nil {
		l.unreadable(a.rangeOf("file"), name, l.resolve(name), err)
		return nil
	}
	return l.parseTable(&l.reporter, a.rangeOf("file"), name, data, options)
}

// parseTable returns nil after errors, and otherwise adds the table to Files.
func (c *Config) parseTable(r *reporter, subject *hcl.Range, name string, data []byte, options table.Options) *table.Table {
	t, err := table.Parse(name, data, options)
	if err != nil {
		r.tableError(subject, err)
		return nil
	}
	for _, warning := range t.Warnings {
		r.warnf(subject, warning.Summary, "%s", warning.Detail)
	}
	c.Files[t.SourceName()] = &hcl.File{Bytes: t.Source}
	return t
}

func columnsNamedIn(b *block) []string {
	var names []string
	for _, attribute := range b.body.Attributes {
		names = append(names, eval.Columns(attribute.Expr)...)
	}
	for _, inner := range b.body.Blocks {
		names = append(names, columnsNamedIn(&block{body: inner.Body})...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// attributeField is an attribute for the rows of t, or nil. The table may be nil.
func (l *loader) attributeField(b *block, name string, q quantity, t *table.Table) *field {
	f := l.compile(b.body.Attributes[name], q, t)
	if f.quotesColumn() {
		return l.brokenField()
	}
	return f
}

// fieldOrColumn is the attribute named for a role, else the column of t that
// plays it, else nil. The table may be nil.
func (l *loader) fieldOrColumn(b *block, role table.Role, q quantity, t *table.Table) *field {
	if b.body.Attributes[string(role)] != nil || t == nil {
		return l.attributeField(b, string(role), q, t)
	}
	column, err := t.Find(role)
	switch {
	case err != nil:
		l.tableError(&b.DefRange, err)
		return l.brokenField()
	case column < 0:
		return nil
	}
	return &field{loader: l, name: string(role), quantity: q, table: t, column: column}
}

// quotesColumn reports the slip of writing name = "town" for name = row.town.
func (f *field) quotesColumn() bool {
	if f == nil || f.table == nil || f.constant.Type() != cty.String || f.constant.IsNull() || !f.constant.IsKnown() {
		return false
	}
	text := f.constant.AsString()
	column := slices.IndexFunc(f.table.Columns, func(name string) bool { return name != "" && strings.EqualFold(name, text) })
	if column < 0 || f.loader.nodes[nameKey(text)] != nil {
		return false
	}
	f.loader.errorf(f.subject, "Invalid "+f.name, "This gives every row the text %s. To read the column, write %s = %s.",
		spell.Quote(text), f.name, f.table.Reference(column))
	return true
}

// checkUnit warns of a column that is taken for kilometres but does not say so.
func (r *reporter) checkUnit(t *table.Table, column int, subject *hcl.Range) {
	if !t.StatesKm(column) {
		r.warnf(subject, "Unit guessed", "The column %q of %s was read as kilometres. To confirm that, name it km.", t.Columns[column], t.Title())
	}
}

// keeps evaluates a where attribute, which may be nil.
func keeps(where *field, row *table.Row) bool {
	if where == nil {
		return true
	}
	keep, result := where.truth(row)
	if !where.required(row, result) {
		where.loader.namesMissing = true
	}
	return keep
}
