package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

const maxNodes = 1_000_000

// node is a site or a switch as declared.
type node struct {
	name       string
	origin     origin
	isSwitch   bool
	isJunction bool // only as the end of a link that is imported
	place      *network.Point
	geographic bool // as read, like system
	system     *crs.System
	demand     network.Load
	limits     network.Limits
	value      *network.Price
	muxCost    network.Price
	buildCost  network.Price
	maxLinks   *int
	ports      []port

	number int // in order of name
	// measured says that something gives it a length, or would but for an error.
	measured bool
}

// nodeReader makes nodes from a block: one, or one for each row of its table.
type nodeReader struct {
	*loader
	block    *block
	table    *table.Table
	isSwitch bool
	misspelt bool // whether the block holds something unexpected
	// identifier is a column that could give the names, or -1. It is found when first needed.
	identifier *int

	stated                       *crs.System // by the block's crs
	place                        placeReader
	demand, value                *field
	limits                       limitReader
	muxCost, buildCost, maxLinks *field
	portReaders                  []portReader
}

func (l *loader) decodeNodes(blocks map[string][]*block) {
	for _, b := range slices.Concat(blocks["switch"], blocks["site"]) {
		r := l.newNodeReader(b)
		if !r.isSwitch {
			l.missing(b, "demand")
		}
		r.compileFields(unknownKind)
		r.read(b.name, nil)
	}
	kind := l.kindOfPlaces()
	for _, b := range slices.Concat(l.distinct(blocks["switches"]), l.distinct(blocks["sites"])) {
		l.newNodeReader(b).readTable(kind)
	}
	l.indexNodes()
	l.checkRepeats()
	l.settleFrame()
	l.listNodes()
}

func (l *loader) newNodeReader(b *block) *nodeReader {
	r := &nodeReader{loader: l, block: b, isSwitch: strings.HasPrefix(b.kind, "switch")}
	names, kinds := slices.Concat([]string{"demand", "lat", "lon", "x", "y", "value"}, limitAttributes), map[string]bool(nil)
	if r.isSwitch {
		names, kinds = []string{"mux_cost", "lat", "lon", "x", "y", "build_cost", "max_links"}, map[string]bool{"port": true}
	}
	if b.kind == "sites" || b.kind == "switches" {
		names = slices.Concat([]string{"name", "areas"}, names, tableAttributes)
	}
	before := l.errors
	_, ports := l.open(b, names, kinds)
	r.misspelt = l.errors > before
	for _, port := range l.distinct(ports) {
		r.portReaders = append(r.portReaders, portReader{block: port})
	}
	return r
}

func (r *nodeReader) compileFields(kind placeKind) {
	before := r.errors
	r.compilePlace(kind)
	r.place.broken = r.errors > before || r.misspelt
	if r.isSwitch {
		r.muxCost = r.fieldOrColumn(r.block, table.MuxCost, aPrice, r.table)
		r.buildCost, r.maxLinks = r.attributeField(r.block, "build_cost", aPrice, r.table), r.attributeField(r.block, "max_links", aLinkCount, r.table)
		r.compilePorts()
		r.checkUnreadColumns()
		r.checkUnreadAttributes(r.block, r.table, "build_cost", "max_links")
	} else {
		r.demand = r.fieldOrColumn(r.block, table.Demand, aLoad, r.table)
		r.value, r.limits = r.attributeField(r.block, "value", aPrice, r.table), r.compileLimits(r.block, r.table)
		r.checkUnreadAttributes(r.block, r.table, limitAttributes...)
	}
}

func (r *nodeReader) readTable(kind placeKind) {
	b := r.block
	t := r.openTable(b, table.Name, table.Lat, table.Lon, table.X, table.Y, table.Demand, table.MuxCost, table.Capacity, table.Geometry)
	if t == nil {
		r.namesMissing = true
		return
	}
	r.table = t
	r.stated, _, _ = r.statedSystem(b.body.Attributes["crs"])
	r.compileFields(kind)
	where, name := r.compile(b.body.Attributes["where"], aTruth, t), r.fieldOrColumn(b, table.Name, aText, t)
	if name == nil {
		r.errorf(&b.DefRange, "No name column", "%s has no column of names. %s Otherwise add a line to this block, such as:\n\n  name = \"%s ${row_number}\"",
			t.Title(), t.Describe(), strings.Map(plainRune, b.name))
	}
	if r.demand == nil && !r.isSwitch {
		r.reportNoDemand()
	}
	r.declared = slices.Grow(r.declared, min(len(t.Rows), maxNodes))
	var left []*table.Row
	for i := range t.Rows {
		row := &t.Rows[i]
		if !keeps(where, row) {
			left = append(left, row)
			continue
		}
		if len(r.declared) >= maxNodes {
			r.errorf(&b.DefRange, "Too many sites", "%s takes the network past the limit of %s sites and switches. Narrow it with where.", t.At(row), spell.Count(maxNodes))
			r.namesMissing = true
			return
		}
		r.read(r.nameOf(name, row), row)
	}
	r.leftOut = append(r.leftOut, func() []string { return namesOf(name, left) })
	if len(left) == len(t.Rows) && !r.failed() {
		r.warnf(&b.DefRange, "No rows", "This block gives no %s: %s has %s rows, and none is kept.", b.kind, t.Title(), spell.Count(len(t.Rows)))
	}
}

func (r *nodeReader) reportNoDemand() {
	t := r.table
	if column := t.Lookalike("demand"); column >= 0 {
		r.errorf(&r.block.DefRange, "No demand column", "%s has no column named demand. If %s holds it, in the unit of the capacities, add this line to the block:\n\n  demand = %s",
			t.Title(), spell.Quote(t.Columns[column]), t.Reference(column))
		return
	}
	r.errorf(&r.block.DefRange, "No demand column", "%s has no demand column.%s %s Otherwise add a line to this block: an expression such as demand = row.homes * 0.5, "+
		"or the same for every site:\n\n  demand = 1", t.Title(), spell.Suggest("demand", slices.Values(t.Columns)), t.Describe())
}

// plainRune drops what would need escaping in an HCL string.
func plainRune(r rune) rune {
	if strings.ContainsRune(`"\$%`, r) {
		return -1
	}
	return r
}

// read adds a node. Without a name it only checks the other fields.
func (r *nodeReader) read(name string, row *table.Row) {
	n := &node{name: name, origin: origin{r.block, r.table, row}, isSwitch: r.isSwitch}
	before := r.errors
	n.place, n.geographic, n.system = r.place.read(row), r.place.geographic, r.place.system
	n.measured = n.place != nil || r.place.broken || r.errors > before
	if r.isSwitch {
		n.muxCost, n.buildCost, n.maxLinks = r.muxCost.price(row), r.buildCost.price(row), ifSet(r.maxLinks, row, whole)
		n.ports = r.readPorts(n)
	} else {
		demand, result := r.demand.number(row)
		r.demand.required(row, result)
		n.demand, n.value, n.limits = network.Units(demand), ifSet(r.value, row, network.PriceOf), r.limits.read(row)
	}
	if name == "" {
		return
	}
	r.declared = append(r.declared, n)
}

// indexNodes makes the nodes findable by name. Of those that share one, the first wins.
func (l *loader) indexNodes() {
	l.nodes = make(map[string]*node, len(l.declared))
	for _, n := range slices.Backward(l.declared) {
		l.nodes[nameKey(n.name)] = n
	}
}

// listNodes numbers the nodes and puts them in the problem.
func (l *loader) listNodes() {
	p := &l.problem
	slices.SortFunc(l.declared, func(a, b *node) int { return strings.Compare(a.name, b.name) })
	p.Sites = make([]network.Site, 0, len(l.declared))
	for i, n := range l.declared {
		if n.number = i; !n.isSwitch {
			p.Sites = append(p.Sites, network.Site{Name: n.name, Place: n.place, Demand: n.demand, Limits: n.limits, Value: n.value})
			continue
		}
		ports := make([]network.Port, len(n.ports))
		for i, port := range n.ports {
			ports[i] = port.Port
		}
		p.Switches = append(p.Switches, network.Switch{Name: n.name, Place: n.place, MuxCost: n.muxCost, Ports: ports, BuildCost: n.buildCost, MaxLinks: n.maxLinks})
	}
	if len(p.Sites) == 0 && !l.namesMissing {
		l.errorf(nil, "No sites", "The configuration has no site. Add a site block, or a sites block that reads a table.")
	}
	if len(p.Switches) == 0 && !l.namesMissing {
		l.errorf(nil, "No switch", "The configuration has no switch for the sites to reach. Add one, such as:\n\n%s", l.exampleSwitch())
	}
}

// exampleSwitch is a block for a switch at the place of a site.
func (l *loader) exampleSwitch() string {
	place := "    lat = 48.45\n    lon = -68.52\n"
	if at := slices.IndexFunc(l.declared, func(n *node) bool { return n.place != nil }); at >= 0 {
		p := l.declared[at].place
		if place = fmt.Sprintf("    x = %s\n    y = %s\n", numeral(p.X), numeral(p.Y)); l.problem.Geographic {
			place = fmt.Sprintf("    lat = %s\n    lon = %s\n", numeral(p.Y), numeral(p.X))
		}
	}
	return "  switch \"hub\" {\n" + place + "  }"
}

// unknownNode words the fault of a name that no node has.
func (c *Config) unknownNode(name string) string {
	if junctionName.MatchString(name) {
		return spell.Quote(name) + " is the name of a junction, not of a site or switch. To refer to that place, declare a site there with demand = 0."
	}
	return fmt.Sprintf("No site or switch is named %s.%s", spell.Quote(name), spell.Suggest(name, func(yield func(string) bool) {
		for _, n := range c.nodes {
			if !yield(n.name) {
				return
			}
		}
	}))
}
