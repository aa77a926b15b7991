package config

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/drawn"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// junctionAt stands for a junction where a link's end must be a node.
func junctionAt(place network.Point, geographic bool) *node {
	corner := network.CornerAt(place, geographic)
	return &node{name: corner.JunctionName(geographic), place: &corner.Place, isJunction: true}
}

var junctionName = regexp.MustCompile(`^j(-?\d{1,10}(?:\.\d+)?),(-?\d{1,10}(?:\.\d+)?)$`)

// junction finds the junction that a name means: a corner of a table of streets, or a
// place. It is nil for any other name, and where there are no streets.
func (r *linkReader) junction(name string) *node {
	p := r.current()
	if r.isCorner(name) {
		return &node{name: name, isJunction: true}
	}
	numerals := junctionName.FindStringSubmatch(name)
	if numerals == nil || !r.hasDrawnStreets() {
		return nil
	}
	var place network.Point
	place.X, _ = strconv.ParseFloat(numerals[1], 64)
	place.Y, _ = strconv.ParseFloat(numerals[2], 64)
	if p.Geographic {
		place.X, place.Y = place.Y, place.X
	}
	if _, _, xRange, yRange := axes(p.Geographic); xRange.fault(place.X) != "" || yRange.fault(place.Y) != "" {
		return nil
	}
	return junctionAt(place, p.Geographic)
}

// hasDrawnStreets relies on the order of the streets, in which those with places come first.
func (r *linkReader) hasDrawnStreets() bool {
	streets := r.current().Streets
	return len(streets) > 0 && streets[0].Placed()
}

// isCorner says whether a table of streets has the name.
func (r *linkReader) isCorner(name string) bool {
	if r.corners == nil {
		r.corners = map[string]bool{}
		for _, s := range r.current().Streets {
			if !s.Placed() {
				r.corners[s.From.Name], r.corners[s.To.Name] = true, true
			}
		}
	}
	return r.corners[name]
}

// endAtJunctions makes a line, which runs from one end towards the other, reach those that are junctions with a place.
func (r *lineReader) endAtJunctions(points drawn.Line, from, to *node) drawn.Line {
	for _, end := range [...]*node{to, from} {
		if last := len(points) - 1; end.isJunction && end.place != nil {
			if r.straight(points[last], *end.place) == 0 { // it was converted, and rounded again
				points = points[:last]
			}
			points = append(points, *end.place)
		}
		slices.Reverse(points)
	}
	return points
}

// readVia gives the corners that a row lists between its ends. A blank cell lists
// none if a street joins the ends, and otherwise leaves the route open.
func (r *linkReader) readVia(row *table.Row, from, to *node) []string {
	text, result := r.via.text(row)
	if result != present {
		return nil
	}
	if text = table.Trim(text); text == "" {
		ends := network.EndsOf(network.Corner{Name: from.name}, network.Corner{Name: to.name})
		if _, joined := slices.BinarySearchFunc(r.current().Streets, ends, func(s network.Segment, e network.Ends) int { return s.Ends().Compare(e) }); joined {
			return []string{}
		}
		return nil
	}
	var unknown string
	likeliest := -1
	for _, names := range viaReadings(text) {
		known := 0
		for known < len(names) && r.isCorner(names[known]) {
			known++
		}
		if known == len(names) {
			return names
		} else if known > likeliest {
			likeliest, unknown = known, names[known]
		}
	}
	r.errorf(r.table.Range(row), "Unknown corner", "%s: no table of streets has a corner named %s. List the corners between the ends in order, with semicolons between them, or leave the cell blank.",
		atCell(r.table, row, r.via.column), spell.Quote(unknown))
	return nil
}

// viaReadings gives the lists of names that a cell may hold, the likeliest first.
func viaReadings(text string) (readings [][]string) {
	for _, text := range spellings(text) {
		var listed []string
		if json.Unmarshal([]byte(text), &listed) == nil && listed != nil {
			readings = append(readings, listed)
		}
		for _, separator := range [...]string{";", ",", "|", ">", "→", " "} {
			readings = append(readings, strings.Split(text, separator))
		}
	}
	for _, names := range readings {
		for i := range names {
			names[i] = nameKey(names[i])
		}
	}
	return readings
}
