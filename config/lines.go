package config

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/drawn"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

const (
	defaultSnap = 50 // metres
	straysShown = 100
)

var aSnap = between(0, 100_000)

// lineReader makes routes from the lines of one table, for import and distances.
type lineReader struct {
	*loader
	table   *table.Table
	subject *hcl.Range // the block; nil for import, whose advice is about flags
	snap    *float64   // nil unless the user gave it

	framed  bool // whether convert has been asked for
	convert func(x, y float64) (network.Point, bool)

	// unnamed holds the indexes of the rows that name no ends, and so are matched by their lines.
	unnamed []int
}

// drawnLink is a link that was found along the lines of some rows.
type drawnLink struct {
	from, to *node
	route    *network.Route
	rows     []int // their indexes
}

// takes puts a row aside to be matched by its line, if it names neither end.
func (r *lineReader) takes(index int, from, to *field) bool {
	if row := &r.table.Rows[index]; !r.table.HasShapes() || !from.namesNothing(row) || !to.namesNothing(row) {
		return false
	}
	r.unnamed = append(r.unnamed, index)
	return true
}

func (f *field) namesNothing(row *table.Row) bool {
	text, result := f.text(row)
	return result != invalid && table.Trim(text) == ""
}

// setting words an attribute as the user would write it, in a block or as a flag.
func (r *lineReader) setting(name, value string) string {
	if r.subject != nil {
		return name + " = " + value
	}
	if name == "crs" { // not an expression
		value = strings.Trim(value, `"`)
	} else if strings.ContainsAny(value, ` "[`) {
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return "-" + strings.ReplaceAll(name, "_", "-") + "=" + value
}

// byLinesHint is for a table whose named ends may be of no use.
func (r *lineReader) byLinesHint() string {
	if !r.table.HasShapes() {
		return ""
	}
	return fmt.Sprintf(" To find the ends from the lines instead, use %s and %s.", r.setting("from", "null"), r.setting("to", "null"))
}

// refuseKm is for lengths that were asked for where no row can give one.
func (r *lineReader) refuseKm(subject *hcl.Range) {
	r.errorf(subject, "Unsupported argument", "The rows of %s name no ends, so their lines are cut and joined, and each link has its drawn length. Remove km, or set from and to.", r.table.Title())
}

// current is the problem, whether or not it has been loaded to the end.
func (r *lineReader) current() *network.Problem { return cmp.Or(r.Problem, &r.problem) }

// placed lists the nodes that have a place, switches first, and then by name.
func (r *lineReader) placed() []*node {
	nodes := slices.DeleteFunc(slices.Collect(maps.Values(r.nodes)), func(n *node) bool { return n.place == nil })
	rank := func(n *node) int {
		if n.isSwitch {
			return n.number - 2*maxNodes
		}
		return n.number
	}
	slices.SortFunc(nodes, func(a, b *node) int { return rank(a) - rank(b) })
	return nodes
}

// canConvert finds how the table's points enter the problem's frame. It is false after errors.
func (r *lineReader) canConvert() bool {
	if !r.framed {
		r.framed = true
		if len(r.placed()) > 0 {
			r.convert = r.intoFrame(r.table, r.subject)
		} else if !r.failed() {
			r.errorf(r.subject, "No coordinates", "The lines of %s cannot be used, since no site or switch has coordinates. "+
				"Give them coordinates, or give the table the columns from, to and km.", r.table.Title())
		}
	}
	return r.convert != nil
}

// lines gives a row's lines in the problem's frame. It is false after errors.
func (r *lineReader) lines(row *table.Row) ([]drawn.Line, bool) {
	s, err := r.table.Shape(row)
	if err != nil {
		r.tableError(r.table.Range(row), err)
		return nil, false
	}
	if len(s.Lines) > 0 && !r.canConvert() {
		return nil, false
	}
	lines := make([]drawn.Line, len(s.Lines))
	_, _, xRange, yRange := axes(r.current().Geographic)
	for i, part := range s.Lines {
		lines[i] = make(drawn.Line, len(part))
		for j, given := range part {
			p, valid := r.convert(given[0], given[1])
			if !valid || xRange.fault(p.X) != "" || yRange.fault(p.Y) != "" {
				r.errorf(r.table.Range(row), "Invalid geometry", "%s has a point at %s, %s, which is no place in the table's coordinate system. "+
					"Correct it, or name the right system, as in %s.", r.table.At(row), numeral(given[0]), numeral(given[1]), r.setting("crs", `"EPSG:2154"`))
				return nil, false
			}
			if r.current().Geographic {
				p.X = math.Remainder(p.X, 360)
			}
			lines[i][j] = p
		}
	}
	return lines, true
}

// route is nil after errors.
func (r *lineReader) route(points drawn.Line, row *table.Row) *network.Route {
	route := &network.Route{Geographic: r.current().Geographic, CRS: r.current().CRS, Points: points}
	if route.Length() > network.MaxLength {
		r.errorf(r.table.Range(row), "Invalid geometry", "%s has a line longer than the limit of %v km. Check its coordinates.", r.table.At(row), network.MaxLength)
		return nil
	}
	return route
}

// trace is the route of a row that names its ends. It is nil after errors. The fix
// is for a row that has no line.
func (r *lineReader) trace(row *table.Row, from, to *node, fix string) *network.Route {
	parts, valid := r.lines(row)
	if !valid {
		return nil
	}
	points, single := drawn.Trace(parts, from.place, to.place, r.current().Geographic)
	switch {
	case len(parts) == 0:
		r.errorf(r.table.Range(row), "No line", "%s has no line from %s to %s. %s", r.table.At(row), spell.Quote(from.name), spell.Quote(to.name), fix)
	case !single:
		r.errorf(r.table.Range(row), "Broken line", "%s has %d lines, which do not join end to end into one from %s to %s. Close the gaps, and remove any branches.",
			r.table.At(row), len(parts), spell.Quote(from.name), spell.Quote(to.name))
	default:
		r.checkEnds(row, points, from, to)
		return r.route(r.endAtJunctions(points, from, to), row)
	}
	return nil
}

// checkEnds warns of a line that misses its named ends by a good part of the way
// between them, as one in the wrong system does.
func (r *lineReader) checkEnds(row *table.Row, points drawn.Line, from, to *node) {
	if from.place == nil || to.place == nil {
		return
	}
	const near = 500 // metres
	missed := r.straight(*from.place, points[0]) + r.straight(*to.place, points[len(points)-1])
	if missed > max(near, r.straight(*from.place, *to.place)/4) {
		r.warnf(r.table.Range(row), "Line far from its ends", "The line of %s misses %s and %s by %v km in all, and gives their link its length. Check the names, their places and the coordinate system.",
			r.table.At(row), spell.Quote(from.name), spell.Quote(to.name), missed)
	}
}

func (r *lineReader) straight(a, b network.Point) network.Length {
	return (&network.Route{Geographic: r.current().Geographic, Points: []network.Point{a, b}}).Length()
}
