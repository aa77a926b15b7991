package config

import (
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/noding"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

const (
	defaultStreetSnap = 1 // metres
	// How far from every node streets must be to be taken for a mistake: all of them,
	// or one block, which may be a long route between the others.
	farStreets network.Length = 50_000
	farBlock   network.Length = 500_000
)

var aStreetSnap = between(0, 1000)

// roadsAndPaths holds the values of OpenStreetMap's highway tag that are streets by default.
var roadsAndPaths = []string{
	"residential", "service", "track", "path", "footway", "unclassified", "living_street", "pedestrian", "cycleway", "bridleway", "steps", "road", "busway",
	"tertiary", "tertiary_link", "secondary", "secondary_link", "primary", "primary_link", "trunk", "trunk_link",
}

// drawnStreets is the lines of one block, in the problem's frame.
type drawnStreets struct {
	reader *streetReader
	lines  []noding.Line
}

// isDrawn says whether the streets are the table's lines. A table that also has from,
// to and km is read by those only if the block asks for it, or its lines are of no use.
func (r *streetReader) isDrawn() bool {
	t, a := r.table, r.block.body.Attributes
	if !t.HasShapes() || isSet(a["from"]) || isSet(a["to"]) {
		return false
	}
	if !hasColumn(t, table.From) || !hasColumn(t, table.To) || a["km"] == nil && !hasColumn(t, table.Km) {
		return true
	}
	hasLine := func(row table.Row) bool { s, _ := t.Shape(&row); return len(s.Lines) > 0 }
	return slices.ContainsFunc(r.declared, func(n *node) bool { return n.place != nil }) && slices.ContainsFunc(t.Rows, hasLine)
}

// isSet is false for an attribute that is left out, or plainly null.
func isSet(attribute *hclsyntax.Attribute) bool {
	if attribute == nil {
		return false
	}
	literal, plain := attribute.Expr.(*hclsyntax.LiteralValueExpr)
	return !plain || !literal.Val.IsNull()
}

// readDrawn gives the lines of the rows that are kept.
func (r *streetReader) readDrawn() []noding.Line {
	t, a := r.table, attributes(r.block.body.Attributes)
	if isSet(a["km"]) {
		r.errorf(a.rangeOf("km"), "Unsupported argument", "The streets of %s are its lines, which have their drawn lengths. Remove km, or set from and to.", t.Title())
	}
	snap, set := r.number(a["snap_m"], aStreetSnap)
	if !set {
		snap = defaultStreetSnap
	}
	joinsCrossings := r.truth(a["join_crossings"])
	isStreet := func(row *table.Row) bool { return keeps(r.where, row) }
	if r.where == nil && t.IsOSM() {
		isStreet = roadOrPath(t)
	}
	var lines []noding.Line
	var lineless []*table.Row
	kept := 0
	for i := range t.Rows {
		row := &t.Rows[i]
		if !isStreet(row) {
			continue
		}
		kept++
		parts, valid := r.lines(row)
		if len(parts) == 0 {
			if valid {
				lineless = append(lineless, row)
			}
			continue
		}
		line := noding.Line{Snap: snap, JoinsCrossings: joinsCrossings}
		line.TrenchPerKm, line.Street = r.street(row)
		for _, line.Points = range parts {
			if r.problem.Geographic || r.route(line.Points, row) != nil { // only on a plane can a step be too long
				lines = append(lines, line)
			}
		}
	}
	switch {
	case len(lines) == 0:
		r.reportNoStreets(kept, "a line; points and areas are no streets")
	case len(lineless) > 0:
		r.warnf(t.Range(lineless[0]), "Streets without lines", "%s has no line, and was left out (%d like it in all). Draw it as a line, or leave it out with where.", t.At(lineless[0]), len(lineless))
	}
	return lines
}

// roadOrPath is the filter for OpenStreetMap of a block with no where.
func roadOrPath(t *table.Table) func(*table.Row) bool {
	highway, area := slices.Index(t.Columns, "highway"), slices.Index(t.Columns, "area")
	return func(row *table.Row) bool { return holds(row, highway, roadsAndPaths...) && !holds(row, area, "yes") }
}

// joinStreets puts the lines of all blocks in the problem.
func (l *loader) joinStreets(blocks []drawnStreets) {
	if len(blocks) == 0 || l.failed() {
		return
	}
	l.checkStreetsAreNear(blocks)
	var lines []noding.Line
	for _, b := range blocks {
		lines = append(lines, b.lines...)
	}
	segments, err := noding.Segments(lines, l.problem.Geographic)
	switch {
	case err != nil:
		l.errorf(blocks[0].reader.subject, "Streets too tangled", "The streets cannot be joined, as %v. Lower snap_m, remove join_crossings, or leave out repeated lines with where.", err)
	case len(segments) == 0:
		blocks[0].reader.reportNoStreets(len(lines), "a line of a centimetre or more")
	}
	l.problem.Streets = append(l.problem.Streets, segments...)
}

// checkStreetsAreNear reports the blocks that are far from every node. That is an
// error unless other streets are of use.
func (l *loader) checkStreetsAreNear(blocks []drawnStreets) {
	report, limit := l.errorf, farStreets
	if l.namedOnStreets || slices.ContainsFunc(blocks, func(b drawnStreets) bool { _, gap := b.nearestNode(false); return gap <= farStreets }) {
		report, limit = l.warnf, farBlock
	}
	for _, b := range blocks {
		n, gap := b.nearestNode(false)
		if gap <= limit {
			continue
		}
		fix := "Check that the file covers this network, or give its coordinate system with " + crsSetting(false) + "."
		if b.reader.table.IsOSM() {
			fix = "Use an extract that covers this network, or check the coordinates of its sites."
		}
		if _, gap := b.nearestNode(true); gap <= farStreets {
			fix = "They would be together with the two coordinates swapped in one or the other. In a line, the longitude or the easting comes first."
		}
		s := survey{geographic: l.problem.Geographic}
		report(b.reader.subject, "Streets far from the sites", "The streets of %s are %d km or more from every site and switch: one starts at %s, and %s is at %s. %s",
			b.reader.table.Title(), gap/1000, s.words(b.lines[0].Points[0]), spell.Quote(n.name), s.words(*n.place), fix)
	}
}

// nearestNode finds the node nearest to the rectangle around the lines, or the first that is not far.
func (b drawnStreets) nearestNode(swapped bool) (nearest *node, gap network.Length) {
	low, high := b.lines[0].Points[0], b.lines[0].Points[0]
	for _, line := range b.lines {
		for _, p := range line.Points {
			low, high = network.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, network.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
	}
	for _, n := range b.reader.declared {
		if n.place == nil {
			continue
		}
		p := *n.place
		if swapped {
			p.X, p.Y = p.Y, p.X
		}
		if metres := b.reader.straight(p, network.Point{X: min(max(p.X, low.X), high.X), Y: min(max(p.Y, low.Y), high.Y)}); nearest == nil || metres < gap {
			nearest, gap = n, metres
		}
		if gap <= farStreets {
			break
		}
	}
	return nearest, gap
}
