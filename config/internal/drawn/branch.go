package drawn

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// MatchBranching is [Matcher.Match] for lines that follow streets, which may branch
// at junctions and share a trench. The first few nodes are the switches. An end of a
// link that is past the nodes is a junction, at that end of its points.
//
// Ends within a metre of each other meet. Whatever else is near a line may only share
// its trench, so it is joined to it only if the lines do not connect the two already.
func (m *Matcher) MatchBranching(lines []Line, switches int) ([]Link, []Stray, error) {
	w := &web{Matcher: m, strokes: m.strokes(lines)}
	for _, place := range m.places {
		w.addStop(m.round(place))
	}
	for node := range switches {
		w.connected.join(0, node)
	}
	w.gatherEnds()
	offers, err := w.offers()
	if err != nil {
		return nil, nil, err
	}
	w.claimMeetings(w.accept(offers))
	c := cutter{Matcher: m}
	w.traceLinks(&c)
	c.sort()
	return c.links, c.strays, nil
}

// web is strokes and the places where they stop.
type web struct {
	*Matcher
	strokes []*stroke
	stops   []stop   // the nodes first
	ties    [][]tie  // of each stroke: its first end, its last, then its cuts
	steps   [][2]int // the stroke and the step of each indexed segment
	index   *spatial.Segments

	same      sets // the stops that turned out to be one; a node stands for its set
	connected sets
}

// stop is a node, or a place where strokes end or are cut.
type stop struct {
	place network.Point
	arms  int // the stretches of line that end here
}

// tie is where a stroke has a stop.
type tie struct {
	step  int
	share float64
	place network.Point // on the stroke
	stop  int
}

// sets is a partition of numbers, each set known by its lowest.
type sets []int

func (s sets) find(i int) int {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s sets) join(a, b int) {
	a, b = s.find(a), s.find(b)
	s[max(a, b)] = min(a, b)
}

func (w *web) addStop(place network.Point) int {
	number := len(w.stops)
	w.stops, w.same, w.connected = append(w.stops, stop{place: place}), append(w.same, number), append(w.connected, number)
	return number
}

func (w *web) isNode(stop int) bool { return stop < len(w.places) }

// merge makes two stops one, at the place of the second.
func (w *web) merge(moved, kept int) {
	moved, kept = w.same.find(moved), w.same.find(kept)
	w.stops[min(moved, kept)] = stop{w.stops[kept].place, w.stops[moved].arms + w.stops[kept].arms}
	w.same.join(moved, kept)
	w.connected.join(moved, kept)
}

// gatherEnds gives each end a stop: a node that it touches, or one that it shares with the ends that it touches.
// A fork, where three ends or more are at exactly one place, was drawn with care: it stays
// apart from other forks, and from a node that has an end of its own.
func (w *web) gatherEnds() {
	var places []network.Point
	for _, s := range w.strokes {
		places = append(places, s.points[0], s.points[len(s.points)-1])
	}
	ends := newIndex(w.vectors(places), 1)
	stopAt := make(map[network.Point]int, len(places))
	count := make(map[network.Point]int, len(places))
	for _, place := range places {
		count[place]++
	}
	isFork := func(place network.Point) bool { return count[place] >= 3 }
	for i, place := range places {
		if _, known := stopAt[place]; known {
			continue
		}
		if node, metres := w.nodes.nearest(ends.at[i]); metres <= touch {
			if own := w.stops[node].place; own == place || !isFork(place) || count[own] == 0 {
				stopAt[place] = node
				continue
			}
		}
		const few = 16
		near := ends.within(ends.at[i], touch, few)
		meets := func(other int) bool {
			return other < i && !w.isNode(stopAt[places[other]]) && (!isFork(place) || !isFork(places[other]))
		}
		if at := slices.IndexFunc(near, meets); at >= 0 {
			stopAt[place] = stopAt[places[near[at]]]
		} else {
			stopAt[place] = w.addStop(place)
		}
	}
	var segments [][2]spatial.Flat
	for i, s := range w.strokes {
		first, last := tie{place: places[2*i], stop: stopAt[places[2*i]]}, tie{len(s.points) - 2, 1, places[2*i+1], stopAt[places[2*i+1]]}
		w.ties = append(w.ties, []tie{first, last})
		w.stops[first.stop].arms++
		w.stops[last.stop].arms++
		w.connected.join(first.stop, last.stop)
		for step, to := range s.points[1:] {
			w.steps, segments = append(w.steps, [2]int{i, step}), append(segments, [2]spatial.Flat{flat(s.points[step]), flat(to)})
		}
	}
	w.index = spatial.NewSegments(segments, w.geographic)
}

func flat(p network.Point) spatial.Flat { return spatial.Flat{p.X, p.Y} }

// offer is a line or a node that a stop may be joined to.
type offer struct {
	rank, stop int
	spatial.Hit
	node int // or -1 for the line of the hit
}

// The ranks of offers, the surest first.
const (
	endOnLine = iota
	nodeOnLine
	acrossGap // only for an end that meets nothing
)

// offers lists them in the order in which they are to be tried.
func (w *web) offers() ([]offer, error) {
	var offers []offer
	for number, s := range w.stops {
		rank := endOnLine
		if w.isNode(number) {
			if first, _ := w.nodes.nearest(w.nodes.at[number]); first != number {
				continue
			}
			rank = nodeOnLine
		}
		apart := func(segment int) bool {
			return w.connected.find(w.ties[w.steps[segment][0]][0].stop) != w.connected.find(number)
		}
		w.index.Within(flat(s.place), touch, func(h spatial.Hit) {
			if apart(h.Segment) {
				offers = append(offers, offer{rank, number, h, -1})
			}
		})
		if len(offers) > MaxCuts {
			return nil, ErrTooManyCuts
		}
		if w.isNode(number) || s.arms > 1 {
			continue
		}
		node, metres := w.nodes.nearest(w.vector(s.place))
		if h, found := w.index.Nearest(flat(s.place), min(metres, w.snap), apart); found {
			offers = append(offers, offer{acrossGap, number, h, -1})
		}
		if metres <= w.snap {
			offers = append(offers, offer{acrossGap, number, spatial.Hit{Metres: metres}, node})
		}
	}
	slices.SortFunc(offers, func(a, b offer) int {
		return cmp.Or(a.rank-b.rank, cmp.Compare(a.Metres, b.Metres), a.stop-b.stop, b.node-a.node, a.Segment-b.Segment)
	})
	return offers, nil
}

// accept takes the offers that are needed. It returns how far from their nodes lone ends were.
func (w *web) accept(offers []offer) (gaps []float64) {
	for node := range w.places {
		if w.stops[node].arms == 1 {
			gaps = append(gaps, 0)
		}
	}
	for _, o := range offers {
		switch stop := w.same.find(o.stop); {
		case o.rank == acrossGap && (w.isNode(stop) || w.stops[stop].arms > 1):
		case o.node >= 0:
			w.merge(stop, o.node)
			gaps = append(gaps, o.Metres)
		case w.connected.find(stop) != w.connected.find(w.ties[w.steps[o.Segment][0]][0].stop):
			w.tap(stop, o.Hit)
		}
	}
	return gaps
}

// tap joins a stop to a line, at the stop that the line has there or at a new one.
func (w *web) tap(stop int, h spatial.Hit) {
	number, step := w.steps[h.Segment][0], w.steps[h.Segment][1]
	a, b := w.strokes[number].points[step], w.strokes[number].points[step+1]
	foot := spatial.Between(flat(a), flat(b), h.Share)
	cut := tie{step, h.Share, w.round(network.Point{X: foot[0], Y: foot[1]}), stop}
	switch {
	case w.metres(cut.place, a) <= touch/2.0:
		cut.share, cut.place = 0, a
	case w.metres(cut.place, b) <= touch/2.0:
		cut.share, cut.place = 1, b
	case w.metres(cut.place, w.stops[stop].place) <= spatial.OnSegment:
		cut.place = w.stops[stop].place
	}
	ties := w.ties[number]
	for _, t := range ties {
		if max(t.step-step, step-t.step) > 1 || w.metres(t.place, cut.place) > touch {
			continue
		}
		if other := w.same.find(t.stop); !w.isNode(stop) {
			w.merge(stop, other)
			return
		} else if !w.isNode(other) {
			w.merge(other, stop)
			return
		}
	}
	if !w.isNode(stop) && w.stops[stop].arms == 1 {
		w.stops[stop].place = cut.place
	}
	w.stops[stop].arms += 2
	w.ties[number] = append(ties, cut)
	w.connected.join(stop, ties[0].stop)
}

// claimMeetings gives each node that no line reaches the nearest place where lines
// meet. In a village every junction is near some home, so the reach is only about
// as far as the lone ends of these lines are from their nodes.
func (w *web) claimMeetings(gaps []float64) {
	reach := w.snap
	if slices.Sort(gaps); len(gaps) > 0 {
		const least = 5 // metres
		reach = min(reach, max(least, 2*gaps[len(gaps)*9/10]))
	}
	var claims []offer
	for number := len(w.places); number < len(w.stops); number++ {
		if w.same.find(number) != number {
			continue
		}
		if node, metres := w.nodes.nearest(w.vector(w.stops[number].place)); metres <= reach {
			claims = append(claims, offer{stop: number, Hit: spatial.Hit{Metres: metres}, node: node})
		}
	}
	slices.SortStableFunc(claims, func(a, b offer) int { return cmp.Compare(a.Metres, b.Metres) })
	for _, c := range claims {
		if w.stops[c.node].arms == 0 {
			w.merge(c.stop, c.node)
		}
	}
}
