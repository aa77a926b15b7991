package drawn

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// piece is the stretch of a stroke from one stop to the next.
type piece struct {
	stops  [2]int
	points Line
	stroke *stroke
	gone   bool // into a link, or as leading nowhere
}

// pieces cuts the strokes, and lists the pieces at each stop.
func (w *web) pieces() (at [][]*piece) {
	at = make([][]*piece, len(w.stops))
	for i, s := range w.strokes {
		ties := slices.Concat(w.ties[i][:1], w.ties[i][2:], w.ties[i][1:2])
		slices.SortStableFunc(ties, func(a, b tie) int { return cmp.Or(a.step-b.step, cmp.Compare(a.share, b.share)) })
		for j, to := range ties[1:] {
			from := ties[j]
			p := &piece{stops: [2]int{w.same.find(from.stop), w.same.find(to.stop)}, stroke: s}
			p.points = slices.Concat(Line{from.place}, s.points[from.step+1:to.step+1], Line{to.place})
			if p.stops[0] == p.stops[1] && !slices.ContainsFunc(p.points, func(at network.Point) bool { return w.metres(at, from.place) > 2*touch }) {
				continue // a sliver within one place
			}
			for _, stop := range p.stops {
				at[stop] = append(at[stop], p)
			}
		}
	}
	return at
}

func (p *piece) beyond(stop int) int { return p.stops[0] + p.stops[1] - stop }

func remaining(pieces []*piece) *piece {
	if at := slices.IndexFunc(pieces, func(p *piece) bool { return !p.gone }); at >= 0 {
		return pieces[at]
	}
	return nil
}

// traceLinks drops the pieces that lead nowhere, and joins the others from each node or junction to the next.
func (w *web) traceLinks(c *cutter) {
	at := w.pieces()
	arms := make([]int, len(at))
	for stop := range at {
		arms[stop] = len(at[stop])
	}
	for loose := len(w.places); loose < len(at); loose++ {
		if len(at[loose]) == 1 {
			c.stray(LooseEnd, vertex{Point: w.stops[loose].place, stroke: at[loose][0].stroke})
		}
		for stop := loose; !w.isNode(stop) && arms[stop] == 1; {
			p := remaining(at[stop])
			p.gone, arms[stop], stop = true, 0, p.beyond(stop)
			arms[stop]--
		}
	}
	isJoint := func(stop int) bool { return !w.isNode(stop) && arms[stop] == 2 }
	for _, rings := range []bool{false, true} {
		for start, pieces := range at {
			for _, p := range pieces {
				if !p.gone && isJoint(start) == rings {
					w.trace(c, start, p, func(stop int) *piece {
						if !isJoint(stop) {
							return nil
						}
						return remaining(at[stop])
					})
				}
			}
		}
	}
}

// trace follows pieces from a stop, for as long as next gives one.
func (w *web) trace(c *cutter, start int, first *piece, next func(stop int) *piece) {
	link := Link{From: start, To: start}
	if !w.isNode(start) {
		link.Points = Line{w.stops[start].place}
	}
	for p := first; p != nil; p = next(link.To) {
		if p.stops[0] != link.To {
			slices.Reverse(p.points)
		}
		link.Points, link.Lines = append(link.Points, p.points...), append(link.Lines, p.stroke.lines...)
		p.gone, link.To = true, p.beyond(link.To)
	}
	if link.From == link.To {
		fault := Ring
		if w.isNode(start) {
			fault = Loop
		}
		c.stray(fault, vertex{Point: first.points[1], stroke: first.stroke})
		return
	}
	if !w.isNode(link.To) {
		link.Points = append(link.Points, w.stops[link.To].place)
	}
	link.Points = atLeastTwo(w.mend(slices.Compact(link.Points)))
	slices.Sort(link.Lines)
	link.Lines = slices.Compact(link.Lines)
	c.links = append(c.links, link)
}
