package ground

import (
	"math"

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
	numbers := make(map[network.Corner]int, len(l.lines))
	var joins [][2]int
	number := func(c network.Corner) int {
		if _, known := numbers[c]; !known {
			numbers[c] = len(numbers)
		}
		return numbers[c]
	}
	for _, s := range l.lines {
		joins = append(joins, [2]int{number(s.From), number(s.To)})
		for _, c := range s.cuts {
			joins = append(joins, [2]int{number(s.From), number(c.corner)})
		}
	}
	for _, d := range l.dug {
		joins = append(joins, [2]int{number(d.From), number(d.To)})
	}
	sets := disjoint.New(len(numbers))
	for _, pair := range joins {
		sets.Join(pair[0], pair[1])
	}
	p := pieces{make([]int, len(l.lines)), make([]network.Length, len(sets)), make([]int, len(sets)), make([]bool, len(sets))}
	for i, s := range l.lines {
		p.of[i] = sets.Find(numbers[s.From])
		p.length[p.of[i]] += s.Length
	}
	for node := l.graph.SiteCount(); node < l.graph.NodeCount(); node++ {
		if at, placed := l.placeOf(node); placed {
			if n, dug := numbers[at]; dug {
				p.live[sets.Find(n)] = true
			}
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
func (l *layout) makeDrops() []Drop {
	g := l.graph
	drops := make([]Drop, g.NodeCount())
	if l.streets == 0 {
		return drops
	}
	p, nearest := l.findPieces(), make([]spatial.Hit, g.NodeCount())
	isStreet := func(line int) bool { return line < l.streets }
	for node := range nearest {
		if at, placed := l.placeOf(node); placed {
			nearest[node], _ = l.near.Nearest(flat(at), math.Inf(1), isStreet)
			if drops[node].Nearest = network.Length(math.Round(nearest[node].Metres)); node < g.SiteCount() {
				p.sites[p.of[nearest[node].Segment]]++
			}
		}
	}
	anyLive := false
	for i := range nearest {
		node := (g.SiteCount() + i) % g.NodeCount() // the switches first
		at, placed := l.placeOf(node)
		hit, isSwitch := nearest[node], node >= g.SiteCount()
		switch {
		case !placed || !isSwitch && !anyLive:
			continue
		case isSwitch:
			if main, found := l.near.Nearest(flat(at), hit.Metres+strayDetour, func(line int) bool { return isStreet(line) && p.dwarfs(line, hit.Segment) }); found && l.allows(main) {
				hit = main
			}
		case !p.live[p.of[hit.Segment]]:
			hit, _ = l.near.Nearest(flat(at), math.Inf(1), func(line int) bool { return p.live[p.of[line]] })
		}
		d := &drops[node]
		if d.Length, d.Made = l.drop(at, hit); d.Made && isSwitch {
			p.live[p.of[hit.Segment]] = true
		}
		anyLive = anyLive || p.live[p.of[hit.Segment]]
		if len(l.lines) > l.streets && isStreet(hit.Segment) {
			if dug, found := l.near.Nearest(flat(at), hit.Metres+dugDetour, func(line int) bool { return !isStreet(line) && p.live[p.of[line]] }); found {
				if length, made := l.drop(at, dug); made && (!d.Made || length < d.Length) {
					d.Length, d.Made = length, true
				}
			}
		}
	}
	return drops
}

func (l *layout) allows(hit spatial.Hit) bool {
	most := l.graph.Problem().MaxDrop
	return most == 0 || hit.Metres <= float64(most)
}

// drop joins a place to a point of a line, unless that is too far.
func (l *layout) drop(place network.Corner, hit spatial.Hit) (network.Length, bool) {
	p, s := l.graph.Problem(), l.lines[hit.Segment]
	point := spatial.Between(flat(s.From), flat(s.To), hit.Share)
	foot := network.CornerAt(network.Point{X: point[0], Y: point[1]}, l.geographic)
	if hit.Metres <= spatial.OnSegment/2 {
		foot = place
	}
	foot = l.cornerNear(hit.Segment, foot)
	length := (&network.Route{Geographic: l.geographic, Points: []network.Point{place.Place, foot.Place}}).Length()
	if p.MaxDrop > 0 && length > p.MaxDrop {
		return length, false
	}
	if l.cutAt(hit.Segment, foot, true); foot != place {
		l.drops = append(l.drops, network.Segment{From: place, To: foot, Length: length, TrenchPerKm: p.Catalog.TrenchPerKm})
	}
	return length, true
}
