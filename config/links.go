package config

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// TableOptions settles what a table leaves open, as the attributes of the same
// names do in a block. The zero value detects everything.
type TableOptions struct {
	Sheet     string
	Decimal   string // "." or ","
	Encoding  string
	Delimiter string
	HeaderRow int // from 1
}

// LinkRow is one row of a table of links.
type LinkRow struct {
	From, To string          // nodes of the configuration, in the order written
	Port     string          // of the end that is a switch, or empty
	Length   *network.Length // nil if the row gives none
	// Channels is the mix in a channels column as exports write it, such as
	// "1×OC-12 + 2×OC-3". It is nil for any other text.
	Channels network.Mix
	Range    hcl.Range
}

// ReadLinks reads a table with the columns from and to, and optionally port and
// km, in any format that a block can read. Each name must be in the
// configuration; an apostrophe that keeps one from being taken for a formula is
// dropped. The file joins Files and Inputs. There are no rows after errors.
func (c *Config) ReadLinks(path string, options TableOptions) ([]LinkRow, hcl.Diagnostics) {
	r := linkReader{loader: &loader{Config: c}}
	data, err := c.readInput(path, table.MaxBytes)
	if err != nil {
		r.unreadable(nil, path, path, err)
		return nil, r.sorted()
	}
	r.table = c.parseTable(&r.reporter, nil, path, data, table.Options{
		Sheet: options.Sheet, Decimal: options.Decimal, Encoding: options.Encoding, Delimiter: options.Delimiter,
		HeaderRow: options.HeaderRow, Roles: []table.Role{table.From, table.To, table.Port, table.Km}, Flags: true,
	})
	if r.table == nil || !r.findColumns() {
		return nil, r.sorted()
	}
	links := make([]LinkRow, len(r.table.Rows))
	for i := range links {
		links[i] = r.read(&r.table.Rows[i])
	}
	if r.failed() {
		links = nil
	}
	return links, r.sorted()
}

type linkReader struct {
	*loader
	table                        *table.Table
	from, to, port, km, channels int // columns, or -1
}

func (r *linkReader) findColumns() bool {
	t := r.table
	find := func(role table.Role, required bool) int {
		column, err := t.Find(role)
		if err == nil && column < 0 && required {
			err = t.Missing(string(role))
		}
		if err != nil {
			r.tableError(nil, err)
		}
		return column
	}
	r.from, r.to, r.port, r.km = find(table.From, true), find(table.To, true), find(table.Port, false), find(table.Km, false)
	r.channels, _ = t.Column("channels") // only a hint, so never an error
	if r.km >= 0 {
		r.checkUnit(t, r.km, nil)
	} else if column := max(t.Lookalike("length"), t.Lookalike("distance")); column >= 0 {
		r.warnf(nil, "Column not read", "The column %s of %s is not read, so rings are broken by the lengths in the configuration. To use it, give it in kilometres under the header km.",
			spell.Quote(t.Columns[column]), t.Title())
	}
	if !r.failed() && len(t.Rows) == 0 {
		r.errorf(nil, "Empty table", "%s has a header but no links.", t.Title())
	}
	return !r.failed()
}

func (r *linkReader) read(row *table.Row) LinkRow {
	link := LinkRow{Range: *r.table.Range(row)}
	if r.km >= 0 && row.Cell(r.km) != "" {
		f := field{loader: r.loader, name: "km", quantity: aLength, table: r.table, column: r.km}
		km, _ := f.number(row)
		link.Length = new(network.Km(km))
	}
	if r.channels >= 0 {
		link.Channels = parseMix(row.Cell(r.channels))
	}
	from, to := r.end(row, r.from), r.end(row, r.to)
	if from == nil || to == nil {
		return link
	}
	link.From, link.To = from.name, to.name
	if from.isSwitch {
		from, to = to, from
	}
	switch {
	case from == to:
		r.errorf(&link.Range, "Same node at both ends", "%s has %s at both ends. Correct one of them.", r.table.At(row), spell.Quote(from.name))
	case r.port >= 0 && row.Cell(r.port) != "" && to.isSwitch && !from.isSwitch:
		link.Port = r.portOf(to, row)
	}
	return link
}

var mixPart = regexp.MustCompile(`(?:^| \+ )([1-9]\d{0,8})×`)

func parseMix(text string) network.Mix {
	parts := mixPart.FindAllStringSubmatchIndex(text, maxChannelKinds)
	if len(parts) == 0 || parts[0][0] > 0 {
		return nil
	}
	mix := make(network.Mix, len(parts))
	for i, part := range slices.Backward(parts) {
		count, _ := strconv.Atoi(text[part[2]:part[3]])
		mix[i], text = network.ChannelCount{Channel: text[part[1]:], Count: count}, text[:part[0]]
	}
	slices.SortFunc(mix, func(a, b network.ChannelCount) int { return strings.Compare(a.Channel, b.Channel) })
	return mix
}

// spellings gives the keys of what a cell may name, the likeliest first.
func spellings(cell string) []string {
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && strings.IndexAny(rest, "=+-@'\t\r") == 0 {
		return []string{nameKey(rest), nameKey(cell)}
	}
	return []string{nameKey(cell)}
}

func (r *linkReader) end(row *table.Row, column int) *node {
	cell := row.Cell(column)
	for _, key := range spellings(cell) {
		if n := r.nodes[key]; n != nil {
			return n
		}
	}
	if cell == "" {
		r.tableError(r.table.Range(row), r.table.Blank(row, column, ""))
	} else if !r.skips("Unknown site") {
		r.errorf(r.table.Range(row), "Unknown site", "%s: %s Every end of a link must be in the configuration.", r.table.AtCell(row, column), r.unknownNode(cell))
	}
	return nil
}

func (r *linkReader) portOf(n *node, row *table.Row) string {
	cell := row.Cell(r.port)
	for _, key := range spellings(cell) {
		if at := slices.IndexFunc(n.ports, func(p port) bool { return nameKey(p.Name) == key }); at >= 0 {
			return n.ports[at].Name
		}
	}
	if !r.skips("Unknown port") {
		names := make([]string, len(n.ports))
		for i, p := range n.ports {
			names[i] = p.Name
		}
		r.errorf(r.table.Range(row), "Unknown port", "%s: the switch %s has no port %s.%s It has %s.",
			r.table.AtCell(row, r.port), spell.Quote(n.name), spell.Quote(cell), spell.Suggest(cell, slices.Values(names)), spell.List(names))
	}
	return ""
}
