package ground

import (
	"math"
	"slices"
	"sync"

	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// Drop says how a placed node reaches the streets. It is zero where the node or the
// streets have no places.
type Drop struct {
	Made bool
	// Length is to the nearest street that the node may use, even if that is too far.
	// Where no street leads to a switch, it is zero.
	Length network.Length
	// Nearest is to the nearest street of all, which may be a stray piece.
	Nearest network.Length
}

// pieces groups the lines that hang together.
type pieces struct {
	of     []int // for each line
	length []network.Length
	sites  []int // that have no nearer street
	live   []bool
}

func (l *layout) findPieces() pieces {
	numbers := newCornerMap[int](len(l.lines) + len(l.dug))
	var joins [][2]int
	number := func(c network.Corner) int {
		n, known := numbers.find(c)
		if !known {
			n = numbers.len()
			numbers.set(c, n)
		}
		return n
	}
	of := make([]int, len(l.lines))
	for i, s := range l.lines {
		of[i] = number(s.From)
		joins = append(joins, [2]int{of[i], number(s.To)})
		for _, c := range s.cuts {
			joins = append(joins, [2]int{of[i], number(c.corner)})
		}
	}
	for _, d := range l.dug {
		if d.line == noLine {
			joins = append(joins, [2]int{number(d.From), number(d.To)})
		}
	}
	sets := disjoint.New(numbers.len())
	for _, pair := range joins {
		sets.Join(pair[0], pair[1])
	}
	p := pieces{of, make([]network.Length, len(sets)), make([]int, len(sets)), make([]bool, len(sets))}
	for i, s := range l.lines {
		p.of[i] = sets.Find(of[i])
		p.length[p.of[i]] += s.Length
	}
	for node := l.graph.SiteCount(); node < l.graph.NodeCount(); node++ {
		if at, placed := l.placeOf(node); placed && l.dugCorners.get(at) {
			p.live[sets.Find(numbers.get(at))] = true
		}
	}
	return p
}

// A switch passes over its nearest street for another, at most strayDetour metres farther,
// whose piece dwarfs it both in length and in sites.
const (
	strayDetour      = 200
	strayLengthRatio = 20
	straySiteRatio   = 10
	leastMainSites   = 20
)

func (p pieces) dwarfs(main, stray int) bool {
	main, stray = p.of[main], p.of[stray]
	return p.length[main] >= strayLengthRatio*p.length[stray] && p.sites[main] >= max(leastMainSites, straySiteRatio*p.sites[stray])
}

// dugDetour is how many metres farther than its street a node also drops to a trench
// that is off the streets, as when a street was redrawn beside it.
const dugDetour = 30

// makeDrops joins each switch to a street, and then each site to one that has a switch.
// If no switch has a drop, the sites that a table or a length_km links to one stand in.
func (l *layout) makeDrops() []Drop {
	g := l.graph
	drops := make([]Drop, g.NodeCount())
	if l.streets == 0 {
		return drops
	}
	p, nearest := l.findPieces(), make([]spatial.Hit, g.NodeCount())
	var sites, switches []int // that have places
	for node := range nearest {
		at, placed := l.placeOf(node)
		if !placed {
			continue
		}
		nearest[node], _ = l.near.Nearest(linemap.Flat(at), math.Inf(1), nil)
		if drops[node].Nearest = network.Length(math.Round(nearest[node].Metres)); node < g.SiteCount() {
			sites = append(sites, node)
			p.sites[p.of[nearest[node].Segment]]++
		} else {
			switches = append(switches, node)
		}
	}
	feed := func(node int) {
		at, _ := l.placeOf(node)
		hit := nearest[node]
		if main, found := l.near.Nearest(linemap.Flat(at), hit.Metres+strayDetour, func(line int) bool { return p.dwarfs(line, hit.Segment) }); found && l.allows(main) {
			hit = main
		}
		l.dropAlso(&drops[node], at, hit)
		p.live[p.of[hit.Segment]] = p.live[p.of[hit.Segment]] || drops[node].Made
		nearest[node] = hit
	}
	for _, node := range switches {
		feed(node)
	}
	if !slices.Contains(p.live, true) {
		for _, node := range l.linkedToSwitches(sites) {
			feed(node)
		}
	}
	isLive := func(line int) bool { return p.live[p.of[line]] }
	live := sync.OnceValue(func() lineIndex { return l.indexOf(isLive) })
	liveDug := l.indexOf(func(line int) bool { return line >= l.streets && isLive(line) })
	for _, node := range slices.Concat(switches, sites) {
		at, _ := l.placeOf(node)
		hit, found := nearest[node], true
		if node < g.SiteCount() && !drops[node].Made {
			if !isLive(hit.Segment) {
				hit, found = live().nearest(at, math.Inf(1))
			}
			if found {
				l.dropAlso(&drops[node], at, hit)
			}
		}
		if dug, beside := liveDug.nearest(at, hit.Metres+dugDetour); found && beside && hit.Segment < l.streets {
			l.dropAlso(&drops[node], at, dug)
		}
	}
	return drops
}

// linkedToSwitches keeps the sites that lengths and tables alone connect to a switch.
func (l *layout) linkedToSwitches(sites []int) []int {
	g := l.graph
	next, reached := map[network.Corner][]network.Corner{}, map[network.Corner]bool{}
	for _, s := range l.named {
		next[s.From], next[s.To] = append(next[s.From], s.To), append(next[s.To], s.From)
	}
	cornerOf := func(node int) network.Corner { return network.Corner{Name: g.Name(node)} }
	var queue []network.Corner
	for node := range g.NodeCount() {
		for other := range g.Listed(node) {
			next[cornerOf(node)] = append(next[cornerOf(node)], cornerOf(other))
		}
		if node >= g.SiteCount() {
			queue = append(queue, cornerOf(node))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]], queue = true, append(queue, next[queue[0]]...)
		}
	}
	return slices.DeleteFunc(slices.Clone(sites), func(site int) bool { return !reached[cornerOf(site)] })
}

// dropAlso makes a drop, and records it unless the node has a shorter one.
func (l *layout) dropAlso(d *Drop, place network.Corner, hit spatial.Hit) {
	if length, made := l.drop(place, hit); !d.Made && (made || d.Length == 0) || length < d.Length {
		d.Length, d.Made = length, made
	}
}

func (l *layout) allows(hit spatial.Hit) bool {
	most := l.graph.Problem().MaxDrop
	return most == 0 || hit.Metres <= float64(most)
}

// drop joins a place to a point of a line, unless that is too far.
func (l *layout) drop(place network.Corner, hit spatial.Hit) (network.Length, bool) {
	p, s := l.graph.Problem(), l.lines[hit.Segment]
	point := spatial.Between(linemap.Flat(s.From), linemap.Flat(s.To), hit.Share)
	foot := network.CornerAt(network.Point{X: point[0], Y: point[1]}, l.geographic)
	if hit.Metres <= spatial.OnSegment/2 {
		foot = place
	}
	foot = l.cornerNear(hit.Segment, foot)
	length := l.metres(place, foot)
	if p.MaxDrop > 0 && length > p.MaxDrop {
		return length, false
	}
	if l.cutAt(hit.Segment, foot, true); foot != place {
		l.drops = append(l.drops, network.Segment{From: place, To: foot, Length: length, TrenchPerKm: p.Catalog.TrenchPerKm})
	}
	return length, true
}
