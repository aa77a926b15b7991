package config

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// checkRepeats reports the names that are used twice: once for all those within
// one table, since one line fixes them all.
func (l *loader) checkRepeats() {
	if len(l.nodes) == len(l.declared) {
		return
	}
	byBlock := map[*block][]*node{}
	var tables []*block
	for _, n := range l.declared {
		b, first := n.origin.block, l.nodes[nameKey(n.name)]
		if n.origin.row != nil {
			if byBlock[b] = append(byBlock[b], n); len(byBlock[b]) == 1 {
				tables = append(tables, b)
			}
		}
		if first.origin.block == b || l.skips("Repeated name") {
			continue
		}
		fix := "Rename or remove one."
		if n.origin.row != nil {
			fix = "Rename one, or leave this row out with where."
			if column, _ := n.origin.table.Find(table.Name); column >= 0 && n.origin.row.Cell(column) == n.name {
				fix = fmt.Sprintf("Rename one, or leave this row out with `where = %s != %q`.", n.origin.table.Reference(column), n.name)
			}
		}
		l.errorf(n.origin.subject(), "Repeated name", "The name %s is used at %s, and again at %s. Sites and switches share one set of names. %s",
			spell.Quote(n.name), first.origin, n.origin, fix)
	}
	for _, b := range tables {
		l.reportRepeatedRows(byBlock[b])
	}
}

func (l *loader) reportRepeatedRows(nodes []*node) {
	const shown = 5
	rows := map[string][]*table.Row{}
	var repeated []string
	for _, n := range nodes {
		if rows[n.name] = append(rows[n.name], n.origin.row); len(rows[n.name]) == 2 {
			repeated = append(repeated, n.name)
		}
	}
	if repeated == nil {
		return
	}
	t := nodes[0].origin.table
	var list strings.Builder
	for _, name := range repeated[:min(len(repeated), shown)] {
		var numbers []string
		for _, row := range rows[name][:min(len(rows[name]), shown)] {
			numbers = append(numbers, strconv.Itoa(row.Number))
		}
		if more := len(rows[name]) - shown; more > 0 {
			numbers = append(numbers, spell.Count(more)+" more")
		}
		fmt.Fprintf(&list, "  %s in %ss %s\n", spell.Quote(name), t.Noun(), spell.Join(numbers))
	}
	if more := len(repeated) - shown; more > 0 {
		fmt.Fprintf(&list, "  and %s more names\n", spell.Count(more))
	}
	b := nodes[0].origin.block
	l.errorf(t.Range(rows[repeated[0]][1]), "Repeated name", "%s repeats names:\n\n%s\nRemove the copies, or tell them apart with this line in the block %s %q:\n\n  name = %s",
		t.Title(), &list, b.kind, b.name, l.distinctNaming(nodes))
}

// distinctNaming is an expression that gives each of the rows its own name. It
// prefers a column of identifiers, which survives the editing of other rows.
func (l *loader) distinctNaming(nodes []*node) string {
	t := nodes[0].origin.table
	base := ""
	if attribute := nodes[0].origin.block.body.Attributes["name"]; attribute != nil {
		place := attribute.Expr.Range()
		base = "${" + string(place.SliceBytes(l.Files[place.Filename].Bytes)) + "}"
		if inner, quoted := strings.CutPrefix(base, `${"`); quoted && strings.HasSuffix(inner, `"}`) && strings.Count(inner, `"`) == 1 {
			base = strings.TrimSuffix(inner, `"}`)
		}
	} else if column, _ := t.Find(table.Name); column >= 0 {
		base = "${" + t.Reference(column) + "}"
	}
	for _, column := range t.Qualifiers() {
		seen := make(map[[2]string]bool, len(nodes))
		if !slices.ContainsFunc(nodes, func(n *node) bool {
			key := [2]string{n.name, n.origin.row.Cell(column)}
			clash := seen[key]
			seen[key] = true
			return clash
		}) {
			return `"` + base + " ${" + t.Reference(column) + `}"`
		}
	}
	return `"` + base + ` ${row_number}"`
}
