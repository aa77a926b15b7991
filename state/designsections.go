package state

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// The headings of the design file's sections, which format 1 does not have.
const (
	routesHeading    = "routes in "
	cornersHeading   = "corners in "
	junctionsHeading = "junctions"
	pathsHeading     = "paths"
	idleHeading      = "idle trenches"
	builtHeading     = "built"
)

// sectionKind reads the sections of one heading. The scanner is past the heading's words.
type sectionKind struct {
	heading string
	// open reads the rest of the heading, and returns the reader of each line under it.
	open func(r *designReader, heading *scanner) func(line *scanner)
}

// sectionKinds are read in this order, whatever the file's.
var sectionKinds = []sectionKind{
	{routesHeading, (*designReader).routes},
	{cornersHeading, (*designReader).corners},
	{junctionsHeading, (*designReader).junctions},
	{pathsHeading, (*designReader).paths},
	{idleHeading, (*designReader).idleTrenches},
	{builtHeading, (*designReader).builds},
}

func isHeading(line numberedLine) bool {
	return slices.ContainsFunc(sectionKinds, func(kind sectionKind) bool { return strings.HasPrefix(line.text, kind.heading) })
}

// designReader adds what the sections say to a design that has its links.
type designReader struct {
	design network.Design
	line   int // being read
	// total is the sum of the costs so far, which must not overflow.
	total    network.Cost
	hasFrame bool
	// listed holds the line of each junction and build, and of the first mention of each trench.
	listedJunctions map[string]int
	listedBuilds    map[[2]string]int
	listedTrenches  map[network.Ends]listedTrench
	scratch         []network.Trench // of one line
}

// decodeSections takes lines that start with a heading.
func decodeSections(lines []numberedLine, d network.Design) (network.Design, error) {
	r := designReader{
		design: d, total: d.Cost(),
		listedJunctions: map[string]int{}, listedBuilds: map[[2]string]int{}, listedTrenches: make(map[network.Ends]listedTrench, len(lines)),
	}
	for _, kind := range sectionKinds {
		var read func(*scanner)
		for _, line := range lines {
			s := scanner{rest: line.text}
			r.line = line.number
			switch {
			case s.accept(kind.heading):
				read = kind.open(&r, &s)
			case read == nil || isHeading(line):
				read = nil
				continue
			default:
				read(&s)
			}
			if s.expectEnd(); s.err != nil {
				return network.Design{}, line.fault(s.err)
			}
		}
	}
	return inDesignOrder(r.design), nil
}

func (r *designReader) count(s *scanner, cost network.Cost) {
	if cost > maxDesignCost-r.total {
		s.fail(errors.New("it costs too much to count"))
	}
	r.total += cost
}

// link reads two names and a colon, and finds their link. The names are in the
// line's order. It returns nil if the line is at fault.
func (r *designReader) link(s *scanner, what string) (link *network.Link, ends [2]string) {
	ends[0] = s.name()
	s.expect("--")
	ends[1] = s.name()
	s.expect(":")
	for i, from := range ends {
		if link := r.linkFrom(from); s.err == nil && link != nil && link.To == ends[1-i] {
			return link, ends
		}
	}
	s.fail(fmt.Errorf("there is no link between %q and %q for this %s", ends[0], ends[1], what))
	return nil, ends
}

func (r *designReader) linkFrom(name string) *network.Link {
	if at, found := slices.BinarySearchFunc(r.design.Links, network.Link{From: name}, bySite); found {
		return &r.design.Links[at]
	}
	return nil
}

// appendEnds opens a line that says more of a link.
func appendEnds(text []byte, ends network.Pair) []byte {
	return append(appendName(append(appendName(text, ends[0]), " -- "...), ends[1]), ": "...)
}

// appendSections writes the lines under their headings, and leaves out a section with none.
func appendSections(text []byte, sections map[string][]byte) []byte {
	for _, heading := range slices.Sorted(maps.Keys(sections)) {
		if len(sections[heading]) > 0 {
			text = fmt.Appendf(text, "\n%s\n%s", heading, sections[heading])
		}
	}
	return text
}

// frameText says what coordinates mean.
func frameText(geographic bool, crs string) string {
	text := "x y"
	if geographic {
		text = "lon lat"
	}
	if crs != "" {
		text += " of " + string(appendName(nil, crs))
	}
	return text
}

func (s *scanner) frame() (geographic bool, crs string) {
	geographic = s.accept("lon lat")
	if !geographic && !s.accept("x y") {
		s.expected(`"lon lat" or "x y"`)
	}
	if s.accept("of") {
		crs = s.name()
	}
	return geographic, crs
}
