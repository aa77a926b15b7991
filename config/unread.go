package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// checkUnreadColumns warns where a table seems to limit or price its switches
// under a header that is not read, since the defaults are unlimited and free.
func (r *nodeReader) checkUnreadColumns() {
	t := r.table
	if t == nil {
		return
	}
	warn := func(column int, effect, line string) {
		if column >= 0 {
			r.warnf(&r.block.DefRange, "Column not read", "The column %s of %s is not read, so %s. To read it, write %s. To ignore it, write the same with null.",
				spell.Quote(t.Columns[column]), t.Title(), effect, fmt.Sprintf(line, t.Reference(column)))
		}
	}
	if r.muxCost == nil {
		warn(t.Lookalike("mux"), "multiplexers are free", "mux_cost = %s")
	}
	if !slices.ContainsFunc(r.portReaders, func(p portReader) bool { return p.capacity != nil }) {
		warn(t.Lookalike("capacity"), "the ports are unlimited", `port "main" { capacity = %s }`)
	}
	if len(r.block.body.Blocks) == 0 {
		count, _ := t.Find(table.Count)
		ports, _ := t.Column("ports")
		warn(max(count, ports), "each switch has one port", `port "main" { count = %s }`)
	}
}

// checkUnreadAttributes warns of a column that is named after an attribute which neither the block
// nor one of its ports sets. These attributes never default to a column. The table may be nil.
func (l *loader) checkUnreadAttributes(b *block, t *table.Table, names ...string) {
	for _, name := range names {
		setsIt := func(port *hclsyntax.Block) bool { return port.Body.Attributes[name] != nil }
		if t == nil || b.body.Attributes[name] != nil || slices.ContainsFunc(b.body.Blocks, setsIt) {
			continue
		}
		if column := t.Lookalike(strings.ReplaceAll(name, "_", "")); column >= 0 {
			l.warnf(&b.DefRange, "Column not read", "The column %s of %s is not read. To read it, write %s = %s. To ignore it, write the same with null.",
				spell.Quote(t.Columns[column]), t.Title(), name, t.Reference(column))
		}
	}
}
