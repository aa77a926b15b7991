package config

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/spanform/spanform/config/internal/drawn"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// match finds the links along the rows that were put aside. With listStrays, it
// warns of whatever is left over.
func (r *lineReader) match(listStrays bool) []drawnLink {
	if len(r.unnamed) == 0 {
		if r.snap != nil && !r.failed() {
			r.warnf(r.subject, "No lines to match", "%s has no effect, since no row of %s is a line without named ends.%s",
				r.setting("snap_m", numeral(*r.snap)), r.table.Title(), r.byLinesHint())
		}
		return nil
	}
	var lines []drawn.Line
	var rows []int // of each line
	var leftOver []string
	for _, index := range r.unnamed {
		row := &r.table.Rows[index]
		parts, _ := r.lines(row)
		if lines = append(lines, parts...); len(parts) == 0 {
			leftOver = append(leftOver, fmt.Sprintf("%s %d has no line", r.table.Noun(), row.Number))
		}
		rows = append(rows, slices.Repeat([]int{index}, len(parts))...)
	}
	if r.failed() { // nodes may be missing too
		return nil
	}
	nodes := r.placed()
	places := make([]network.Point, len(nodes))
	for i, n := range nodes {
		places[i] = *n.place
	}
	snap := *cmp.Or(r.snap, new(float64(defaultSnap)))
	matcher := drawn.New(places, r.current().Geographic, snap)
	match := matcher.Match
	if r.current().OnStreets() {
		match = func(lines []drawn.Line) ([]drawn.Link, []drawn.Stray, error) {
			return matcher.MatchBranching(lines, sort.Search(len(nodes), func(i int) bool { return !nodes[i].isSwitch }))
		}
	}
	found, strays, err := match(lines)
	if err != nil {
		r.errorf(r.subject, "Too many cuts", "The lines of %s pass through sites and switches more than the limit of %s times. Leave out those that run along others, with where.",
			r.table.Title(), spell.Count(drawn.MaxCuts))
	}
	links := make([]drawnLink, 0, len(found))
	end := func(number int, place network.Point) *node {
		if number < len(nodes) {
			return nodes[number]
		}
		return junctionAt(place, r.current().Geographic)
	}
	for _, f := range found {
		link := drawnLink{from: end(f.From, f.Points[0]), to: end(f.To, f.Points[len(f.Points)-1]), route: r.route(f.Points, &r.table.Rows[rows[f.Lines[0]]])}
		for _, line := range f.Lines {
			link.rows = append(link.rows, rows[line])
		}
		if link.route != nil {
			links = append(links, link)
		}
	}
	if listStrays {
		for _, stray := range strays {
			leftOver = append(leftOver, r.describe(stray, &r.table.Rows[rows[stray.Line]], nodes[stray.Nearest]))
		}
		r.reportLeftOver(leftOver, snap)
	}
	return links
}

func (r *lineReader) describe(stray drawn.Stray, row *table.Row, nearest *node) string {
	place := fmt.Sprintf("x %s, y %s", numeral(stray.At.X), numeral(stray.At.Y))
	if r.current().Geographic {
		place = fmt.Sprintf("latitude %s, longitude %s", numeral(stray.At.Y), numeral(stray.At.X))
	}
	fault := [...]string{
		drawn.LooseEnd: "ends", drawn.Branch: "branches", drawn.Loop: "comes back to the node that it left, passing", drawn.Ring: "is a ring that reaches no node, passing",
	}[stray.Fault]
	if stray.Fault == drawn.LooseEnd || stray.Fault == drawn.Branch {
		fault += " at"
	}
	return fmt.Sprintf("%s %d %s %s, %s m from %s", r.table.Noun(), row.Number, fault, place, spell.Count(int64(math.Ceil(stray.Metres))), spell.Quote(nearest.name))
}

func (r *lineReader) reportLeftOver(items []string, snap float64) {
	if len(items) == 0 {
		return
	}
	if more := len(items) - straysShown; more > 0 {
		items = append(items[:straysShown], "and "+spell.Count(more)+" more")
	}
	fix := "Move the end, add a site there (its demand may be 0), or reach further, as with " + r.setting("snap_m", numeral(min(2*max(snap, defaultSnap), aSnap.most))) + "."
	if r.subject != nil {
		fix += " If the lines cover more than this network, add skip_unknown = true."
	}
	other := "the end of one other line"
	if r.current().OnStreets() {
		other = "another line"
	}
	r.warnf(r.subject, "Lines that match nothing", "Parts of %s were left out, since they do not run from one site or switch to another:\n\n  - %s\n\nAn end must be within %s m of a site or switch, or of %s. %s",
		r.table.Title(), strings.Join(items, "\n  - "), numeral(snap), other, fix)
}
