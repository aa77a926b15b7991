package config

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// LinkRow is a link from a table: one row, or a stretch of the lines of some rows.
type LinkRow struct {
	// From and To are in the order written, and may be the same. Each is a node of the
	// configuration or, on streets, a junction named as by [network.Corner.JunctionName].
	From, To string
	Port     string          // of the end that is a switch, or empty
	Length   *network.Length // nil if the row gives none
	// Channels is the mix in a channels column, such as "1×OC-12 + 2×OC-3". It is
	// nil for any other text.
	Channels network.Mix
	Range    hcl.Range
	// Route is the line that the link was drawn along, from From, or nil. Length is its length.
	// At an end that is a junction with a place, it has that place.
	Route *network.Route
	// Via names the corners between the ends, from From, on streets from a table. It is
	// nil if the row leaves them open, and empty if one street joins the ends.
	Via []string
}

// LinkTable is what a table says of a network that stands.
type LinkTable struct {
	Rows []LinkRow
	// DistancesBlock is the HCL that would give the configuration the rows' lengths.
	DistancesBlock string
}

// ReadLinks is [Config.ReadLinkTable] for a table that needs no expressions.
func (c *Config) ReadLinks(path string, options TableOptions) ([]LinkRow, hcl.Diagnostics) {
	links, diags := c.ReadLinkTable(path, LinkOptions{TableOptions: options})
	return links.Rows, diags
}

// ReadLinkTable reads links in any format that a block can read, as described in
// docs/importing.md. A row names its ends, which must be in the configuration, or
// has a line that is matched to them. The file joins Files and Inputs. There are
// no rows after errors.
func (c *Config) ReadLinkTable(path string, options LinkOptions) (LinkTable, hcl.Diagnostics) {
	r := linkReader{lineReader: lineReader{loader: &loader{Config: c}, snap: options.SnapM}, unreadChannels: map[string]bool{}}
	var links LinkTable
	if b := r.expressions(options); !r.failed() && r.open(path, options, b) && r.findColumns(b) {
		links.Rows = r.readRows()
		if expression := r.settleUnit(links.Rows); expression != "" {
			options.Km = expression
		}
		links.DistancesBlock = options.distancesBlock(path)
	}
	if r.failed() {
		links = LinkTable{}
	}
	diags := r.sorted()
	for _, diag := range diags {
		if diag.Subject != nil && diag.Subject.Filename == "" { // the block of the options
			diag.Subject = nil
		}
	}
	return links, diags
}

// drawnRouteColumn is where an export marks the links whose lines are their routes.
const drawnRouteColumn = "drawn_route"

type linkReader struct {
	lineReader
	where, from, to, port, km, channels, drawnRoute, via *field
	exported                                             exportedRows

	units          unitSurvey
	unreadChannels map[string]bool // the texts that have been reported
	corners        map[string]bool // of the tables of streets, once asked for
}

func (r *linkReader) open(path string, o LinkOptions, b *block) bool {
	if o.SnapM != nil && aSnap.fault(*o.SnapM) != "" {
		r.errorf(nil, "Invalid snap_m", "The value of -snap-m %s.", aSnap.fault(*o.SnapM))
		return false
	}
	data, err := r.readInput(path, table.MaxBytes)
	if err != nil {
		r.unreadable(nil, path, path, err)
		return false
	}
	r.table = r.parseTable(&r.reporter, nil, path, data, table.Options{
		Sheet: o.Sheet, Layer: o.Layer, CRS: o.CRS, Decimal: o.Decimal, Encoding: o.Encoding, Delimiter: o.Delimiter, HeaderRow: o.HeaderRow,
		Roles: []table.Role{table.From, table.To, table.Port, table.Km}, Columns: columnsNamedIn(b), ReadFile: r.readInput,
		HasDefaultCRS: r.frame.usual != nil, Flags: true,
	})
	return r.table != nil
}

func (r *linkReader) findColumns(b *block) bool {
	t, a := r.table, b.body.Attributes
	r.exported, r.where = findExportedRows(t), r.compile(a["where"], aTruth, t)
	if r.from, r.to = r.endFields(b); !t.HasShapes() || a["from"] != nil || a["to"] != nil {
		r.require(r.from, "from")
		r.require(r.to, "to")
	}
	if r.port = r.fieldOrColumn(b, table.Port, aText, t); r.from != nil {
		r.km = r.fieldOrColumn(b, table.Km, aLength, t)
	} else if a["km"] != nil && !r.failed() {
		r.refuseKm(a["km"].SrcRange.Ptr())
	}
	r.channels, r.drawnRoute = r.textField(b, "channels"), r.compile(a[drawnRouteColumn], aTruth, t)
	if slices.ContainsFunc(r.current().Streets, func(s network.Segment) bool { return !s.Placed() }) {
		r.via = r.textField(b, "via")
	} else if a["via"] != nil {
		r.errorf(a["via"].SrcRange.Ptr(), "Unsupported argument", "Only streets from a table with from, to and km have corners with names. Remove -via.")
	}
	if column := max(t.Lookalike("length"), t.Lookalike("distance")); r.km == nil && r.from != nil && r.drawnRoute == nil && column >= 0 && !r.current().OnStreets() {
		r.warnf(nil, "Column not read", "The column %s of %s is not read, so rings are broken by the lengths in the configuration. "+
			"To use it, turn it into kilometres. For metres, that is %s.", spell.Quote(t.Columns[column]), t.Title(), r.setting("km", lengthExpression(t, column, " / 1000")))
	}
	if !r.failed() && len(t.Rows) == 0 {
		r.errorf(nil, "Empty table", "%s has a header but no links.", t.Title())
	}
	return !r.failed()
}

// textField is the option of a name, else the column of that name, else nil.
func (r *linkReader) textField(b *block, name string) *field {
	f := r.compile(b.body.Attributes[name], aText, r.table)
	if column, _ := r.table.Column(name); f == nil && column >= 0 {
		return &field{loader: r.loader, name: name, table: r.table, column: column}
	}
	return f
}

func (r *linkReader) require(f *field, name string) {
	if f == nil {
		err := r.table.Missing(name)
		r.errorf(nil, err.Summary, "%s To name the column, use %s.", err.Detail, r.setting(name, "row.COLUMN"))
	}
}

func (r *linkReader) readRows() []LinkRow {
	var links []LinkRow
	for i := range r.table.Rows {
		row := &r.table.Rows[i]
		if !r.exported.isNoLink(row) && !r.exported.isRemoved(row) && keeps(r.where, row) && !r.takes(i, r.from, r.to) {
			links = append(links, r.read(row))
		}
	}
	if len(links)+len(r.unnamed) == 0 && !r.failed() {
		r.errorf(nil, "No rows", "%s has %s %ss, and none is kept as a link. Check the file, and any -where.", r.table.Title(), spell.Count(len(r.table.Rows)), r.table.Noun())
	}
	for _, link := range r.match(true) {
		links = append(links, r.readDrawn(link))
	}
	if len(links) == 0 && !r.failed() {
		r.errorf(nil, "No links", "No line of %s runs from one site or switch to another. If the lines end far from them, name the file's coordinate system with -crs.", r.table.Title())
	}
	return links
}

func (r *linkReader) read(row *table.Row) LinkRow {
	link := LinkRow{Range: *r.table.Range(row), Channels: r.readChannels(row)}
	km, measured := 0.0, absent
	if !r.km.isBlank(row) {
		km, measured = r.km.number(row)
	}
	from, to := r.end(row, r.from), r.end(row, r.to)
	if from == nil || to == nil {
		return link
	}
	link.From, link.To, link.Port = from.name, to.name, r.portOf(from, to, row)
	if link.Via = r.readVia(row, from, to); link.From != link.To && link.Via == nil && r.keepsLine(row) {
		link.setRoute(r.trace(row, from, to, "A workbook has no room for a long one, so import another format, or use -drawn-route=false."))
	} else if measured == present {
		link.Length = new(network.Km(km))
		r.units.compare(km, r.lengthBetween(from, to))
	}
	return link
}

func (link *LinkRow) setRoute(route *network.Route) {
	if link.Route = route; route != nil {
		link.Length = new(route.Length())
	}
}

// keepsLine says whether a row that names its ends runs along its line. On drawn
// streets it does, unless an export says that the line only stands for the link.
func (r *linkReader) keepsLine(row *table.Row) bool {
	if r.drawnRoute != nil {
		keep, _ := r.drawnRoute.truth(row)
		return keep
	}
	if r.exported.drawnRoute >= 0 || !r.hasDrawnStreets() {
		return r.exported.isDrawn(row)
	}
	s, err := r.table.Shape(row)
	return err != nil || len(s.Lines) > 0
}

// readDrawn gives a link the port and the channels of its rows, where those agree.
func (r *linkReader) readDrawn(d drawnLink) LinkRow {
	first := &r.table.Rows[d.rows[0]]
	link := LinkRow{From: d.from.name, To: d.to.name, Range: *r.table.Range(first)}
	link.setRoute(d.route)
	var portsDiffer, channelsDiffer bool
	for _, index := range d.rows {
		row := &r.table.Rows[index]
		if port := r.portOf(d.from, d.to, row); port != "" {
			link.Port, portsDiffer = port, portsDiffer || link.Port != "" && link.Port != port
		}
		if mix := r.readChannels(row); mix != nil {
			link.Channels, channelsDiffer = mix, channelsDiffer || link.Channels != nil && !slices.Equal(link.Channels, mix)
		}
	}
	const differ = "The lines that make the link from %s to %s, such as %s, name different %s. Give them the same."
	if portsDiffer {
		link.Port = ""
		r.warnf(&link.Range, "Lines disagree", differ, spell.Quote(link.From), spell.Quote(link.To), r.table.At(first), "ports, so one is chosen for it")
	}
	if channelsDiffer {
		link.Channels = nil
		r.warnf(&link.Range, "Lines disagree", differ, spell.Quote(link.From), spell.Quote(link.To), r.table.At(first), "channels, so it gets the cheapest")
	}
	return link
}

// lengthBetween is the configuration's length, or zero. On streets it takes a search.
func (r *linkReader) lengthBetween(from, to *node) network.Length {
	if r.Graph == nil || from == to || r.Problem.OnStreets() {
		return 0
	}
	a, _ := r.Graph.Node(from.name)
	b, _ := r.Graph.Node(to.name)
	length, _ := r.Graph.Length(a, b)
	return length
}

// settleUnit converts lengths that are plainly not kilometres. If a block would
// need an expression to read the column as it was read here, it returns that.
func (r *linkReader) settleUnit(links []LinkRow) string {
	if r.km == nil || r.km.column < 0 || !slices.ContainsFunc(links, func(link LinkRow) bool { return link.Route == nil }) {
		return ""
	}
	operator := ""
	if unit := r.checkLengths(r.km, &r.units, "It was read so. To confirm that, use:"); unit != nil {
		operator = unit.operator
		for _, link := range links {
			if link.Length != nil && link.Route == nil {
				*link.Length = network.Km(float64(*link.Length) / 1000 * unit.km)
			}
		}
	}
	if expression := lengthExpression(r.table, r.km.column, operator); expression != r.table.Reference(r.km.column) {
		return expression
	}
	return ""
}

// spellings gives the keys of what a cell may name, the likeliest first.
func spellings(cell string) []string {
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && strings.IndexAny(rest, "=+-@'\t\r") == 0 {
		return []string{nameKey(rest), nameKey(cell)}
	}
	return []string{nameKey(cell)}
}

func (r *linkReader) end(row *table.Row, f *field) *node {
	text, result := f.text(row)
	if !f.required(row, result) {
		return nil
	}
	for _, key := range spellings(text) {
		if n := r.nodes[key]; n != nil {
			return n
		} else if n := r.junction(key); n != nil {
			return n
		}
	}
	n, name := r.namedInObject(text)
	switch {
	case n != nil:
	case f.isBlank(row):
		r.tableError(r.table.Range(row), r.table.Blank(row, f.column, ""))
	case !r.skips("Unknown site"):
		r.errorf(r.table.Range(row), "Unknown site", "%s: %s Every end of a link must be in the configuration, or its row left out with -where.%s",
			atCell(r.table, row, f.column), r.unknownNode(name), r.byLinesHint())
	}
	return n
}

// portOf is empty unless the row names a port, and just one end is a switch.
func (r *linkReader) portOf(from, to *node, row *table.Row) string {
	if from.isSwitch == to.isSwitch {
		return ""
	}
	if from.isSwitch {
		to = from
	}
	cell, _ := r.port.text(row)
	if cell == "" {
		return ""
	}
	for _, key := range spellings(cell) {
		if at := slices.IndexFunc(to.ports, func(p port) bool { return nameKey(p.Name) == key }); at >= 0 {
			return to.ports[at].Name
		}
	}
	if !r.skips("Unknown port") {
		names := make([]string, len(to.ports))
		for i, p := range to.ports {
			names[i] = p.Name
		}
		r.errorf(r.table.Range(row), "Unknown port", "%s: the switch %s has no port %s.%s It has %s.",
			atCell(r.table, row, r.port.column), spell.Quote(to.name), spell.Quote(cell), spell.Suggest(cell, slices.Values(names)), spell.List(names))
	}
	return ""
}
