package pricing

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// exactTiers bounds the table for catalogs whose smallest step is tiny beside
// the loads. From there on, tiers widen geometrically.
const exactTiers = 4096

// newTable prices the loads, in multiples of step, that new links of a catalog can carry in g.
func newTable(g *network.Graph, catalog *network.Catalog, step network.Load) *Table {
	var demand, largestPort network.Load
	for node := range g.NodeCount() {
		demand += g.Demand(node)
		if s := g.Switch(node); s != nil {
			for _, port := range s.Ports {
				largestPort = max(largestPort, port.Capacity)
			}
		}
	}
	heaviest, longest := min(demand, catalog.MaxNewLinkLoad()), g.LengthBound()

	t := &Table{usual: max(0, min(heaviest, 2*min(largestPort, network.MaxLoad)))}
	if heaviest < 0 {
		return t
	}
	for above := network.Load(-1); above < heaviest; {
		load := (above + max(step, 1)) / max(step, 1) * step // the next that demands can add up to
		if load/2 > largestPort {
			load += load / 8
		} else if len(t.tiers) >= exactTiers {
			load += load / 1024
		}
		e := envelope{catalog: catalog, load: min(load, heaviest), top: network.Unlimited}
		tier := Tier{Above: above, toSite: e.lines(longest, false), toSwitch: e.lines(longest, true)}
		tier.Top, above = e.top, e.top
		t.tiers = append(t.tiers, tier)
	}
	t.tiers[len(t.tiers)-1].Top = network.Unlimited
	t.index()
	return t
}

// Free is the table in which no channel costs anything.
func Free() *Table {
	t := &Table{tiers: []Tier{{Above: -1, Top: network.Unlimited}}}
	t.index()
	return t
}

func gcd(a, b network.Load) network.Load {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// envelope finds the mixes that are cheapest for one load at some length.
type envelope struct {
	catalog    *network.Catalog
	load       network.Load
	top        network.Load // the smallest capacity among the mixes found
	intoSwitch bool
	found      []line
}

func (e *envelope) lines(longest network.Length, intoSwitch bool) lines {
	e.intoSwitch, e.found = intoSwitch, nil
	// Starting at one metre lets the price per km break ties between free ends.
	e.between(1, longest, e.cheapestAt(1), e.cheapestAt(longest))
	e.cheapestAt(0)
	return lines{e.found[0], e.found[1:]}
}

// between looks for other mixes where the lines of the two ends cross.
func (e *envelope) between(short, long network.Length, first, last line) {
	slopes := first.slope() - last.slope()
	if long-short <= 1 || slopes <= 0 {
		return
	}
	crossing := (last.fixed() - first.fixed()) / slopes
	at := network.Length(min(max(crossing, float64(short)), float64(long-1)))
	e.between(short, at, first, e.cheapestAt(at))
	e.between(at+1, long, e.cheapestAt(at+1), last)
}

// cheapestAt returns the cheapest line at length, and records it unless a line
// already found is as cheap there.
func (e *envelope) cheapestAt(length network.Length) line {
	mix, _ := e.catalog.CheapestMix(e.load, length, e.intoSwitch)
	l := line{rest: billionthsPerCent / 2}
	l.add(e.catalog.TrenchPerKm, 0, 1)
	for _, part := range mix {
		channel, _ := e.catalog.Channel(part.Channel)
		end := channel.ADMCost
		if e.intoSwitch {
			end = channel.PortCost
		}
		l.add(channel.CostPerKm, end, int64(part.Count))
	}
	if i := slices.IndexFunc(e.found, func(known line) bool { return known.tiesAt(l, length) }); i >= 0 {
		return e.found[i]
	}
	e.found = append(e.found, l)
	e.top = min(e.top, e.catalog.Capacity(mix))
	return l
}

// add adds count times the two prices, without overflow in the remainders.
func (l *line) add(perKm, end network.Price, count int64) {
	addProduct(&l.centsPerMetre, &l.restPerMetre, int64(perKm)/billionthsPerCent, int64(perKm)%billionthsPerCent, count)
	addProduct(&l.cents, &l.rest, int64(end)/millionthsPerCent, int64(end)%millionthsPerCent*1000, count)
}

func addProduct(cents *int64, rest *uint64, priceCents, priceRest, count int64) {
	billionths := *rest + uint64(priceRest*(count%billionthsPerCent))
	*cents += priceCents*count + priceRest*(count/billionthsPerCent) + int64(billionths/billionthsPerCent)
	*rest = billionths % billionthsPerCent
}

func (l line) slope() float64 {
	return float64(l.centsPerMetre) + float64(l.restPerMetre)/billionthsPerCent
}

func (l line) fixed() float64 { return float64(l.cents) + float64(l.rest)/billionthsPerCent }

func (l line) tiesAt(other line, length network.Length) bool {
	at := func(l line) float64 { return l.fixed() + float64(l.slope()*float64(length)) }
	return at(l) <= at(other)*(1+1e-14)
}
