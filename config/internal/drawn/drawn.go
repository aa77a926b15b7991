// Package drawn turns lines drawn on a map into links between nodes. Start with [New].
//
// Lines that meet end to end are joined into chains. A chain stops at a node where
// one of its lines ends near it, or where it passes within a metre. The stretch
// between two stops is a link. The result depends neither on the order or the
// direction of the lines, nor on the processor.
package drawn

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// touch is the distance, in metres, within which two things are at one place.
const touch = 1

// MaxCuts bounds the times that lines pass through nodes, which can grow as the
// product of their numbers.
const MaxCuts = 2_500_000

// ErrTooManyCuts says that the lines are past [MaxCuts].
var ErrTooManyCuts = errors.New("the lines pass through too many nodes")

// Line is one or more points, in degrees of longitude and latitude or in metres.
type Line = []network.Point

// Link is a stretch of line between two nodes.
type Link struct {
	From, To int   // indexes of nodes, or higher numbers for junctions; the lower first
	Points   Line  // two or more, from From
	Lines    []int // the indexes of the lines that it runs along, in order
}

// Fault says why a stretch of line is no link.
type Fault int

// The faults.
const (
	LooseEnd Fault = iota // it ends at no node, and at no other line's end
	Branch                // it ends where three lines or more meet, at no node
	Loop                  // it comes back to the node that it left
	Ring                  // it is closed, and reaches no node
)

// Stray is a place where a stretch of line fails to be a link.
type Stray struct {
	Fault   Fault
	At      network.Point
	Line    int     // the index of a line that is there
	Nearest int     // the index of the nearest node
	Metres  float64 // to that node
}

// Matcher holds the nodes that lines are matched to.
type Matcher struct {
	space
	places []network.Point
	nodes  index
	snap   float64
}

// New indexes one node or more. Of several at one place, only the first is ever
// matched. An end belongs to the nearest node within snap metres.
func New(places []network.Point, geographic bool, snap float64) *Matcher {
	m := &Matcher{space: space{geographic}, places: places, snap: snap}
	m.nodes = newIndex(m.vectors(places), 1)
	return m
}

// Match finds the links along some lines, and what is left over. Links are in
// order of their ends, and strays of their places. A line that is given twice
// counts once. The only error is [ErrTooManyCuts].
func (m *Matcher) Match(lines []Line) ([]Link, []Stray, error) {
	c := cutter{Matcher: m}
	for _, chain := range m.join(m.strokes(lines)) {
		if c.cut(chain); c.cuts > MaxCuts {
			return nil, nil, ErrTooManyCuts
		}
	}
	c.sort()
	return c.links, c.strays, nil
}

// Trace joins the parts of one link, whose ends are known, into a line that runs
// from the place of one end towards that of the other. It is false unless they
// make a single line. If a place is nil, the first part gives the direction.
func Trace(parts []Line, from, to *network.Point, geographic bool) (Line, bool) {
	m := Matcher{space: space{geographic}}
	if len(parts) == 0 {
		return nil, false
	}
	line := m.tidy(parts[0])
	if len(parts) > 1 {
		chains := m.join(m.strokes(parts))
		if len(chains) != 1 || chains[0].closed {
			return nil, false
		}
		start := line[0]
		if line = pointsOf(chains[0].vertices); m.metres(start, line[len(line)-1]) < m.metres(start, line[0]) {
			slices.Reverse(line)
		}
	}
	first, last := line[0], line[len(line)-1]
	if from != nil && to != nil && m.metres(*from, last)+m.metres(*to, first) < m.metres(*from, first)+m.metres(*to, last) {
		slices.Reverse(line)
	}
	return atLeastTwo(m.mend(line)), true
}

// Compare orders lines by their points.
func Compare(a, b Line) int { return slices.CompareFunc(a, b, comparePoints) }

func comparePoints(a, b network.Point) int {
	return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
}

func atLeastTwo(line Line) Line {
	if len(line) == 1 {
		return Line{line[0], line[0]}
	}
	return line
}
