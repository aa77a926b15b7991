package diff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// fewStreets is the most streets, or prices, that are listed one by one where a total would do.
const fewStreets = 10

// unnamed stands for all the streets that have no name.
const unnamed = "(unnamed)"

// streets sums up the segments that differ, of which a new map can bring 100,000.
func (c *comparison) streets(before, after []network.Segment, geographic bool) {
	if slices.Equal(before, after) {
		return
	}
	var gone, come []*network.Segment
	repriced, renamed := map[[2]network.Price][]*network.Segment{}, map[network.Pair]bool{}
	for old, now := range align(counting(before), counting(after), bySegmentEnds) {
		if old != nil && now != nil && old.Length == now.Length {
			if prices := [2]network.Price{old.TrenchPerKm, now.TrenchPerKm}; prices[0] != prices[1] {
				repriced[prices] = append(repriced[prices], now)
			}
			if old.Street != now.Street {
				renamed[network.Pair{old.Street, now.Street}] = true
			}
			continue
		}
		if old != nil {
			gone = append(gone, old)
		}
		if now != nil {
			come = append(come, now)
		}
	}
	c.redrawn(gone, come, geographic)
	c.repriced(repriced)
	for _, names := range slices.SortedFunc(maps.Keys(renamed), network.Pair.Compare) {
		c.compare(Label, "street", names[0], names[1])
	}
}

// counting lists the segments that count, each with its ends in order.
func counting(streets []network.Segment) []network.Segment {
	p := network.Problem{Streets: slices.Clone(streets)}
	p.Sort()
	return p.Streets
}

func bySegmentEnds(a, b *network.Segment) int { return a.Ends().Compare(b.Ends()) }

// redrawn lists one change for each street, the longest first.
func (c *comparison) redrawn(gone, come []*network.Segment, geographic bool) {
	byRow := len(gone)+len(come) <= fewStreets
	was, is := lengthsByStreet(gone, byRow), lengthsByStreet(come, byRow)
	names := slices.AppendSeq(slices.Collect(maps.Keys(was)), maps.Keys(is))
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(was[b]+is[b], was[a]+is[a]), strings.Compare(a, b))
	})
	names = slices.Compact(names)
	// A side street divides the street that it joins, which is then no news.
	divided := onlyDivided(gone, come, geographic)
	if news := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return divided[name] && was[name] == is[name] }); len(news) > 0 {
		names = news
	}
	for _, name := range names {
		old, lost := was[name]
		now, gained := is[name]
		switch {
		case !lost:
			c.add(Street, name, now.String()+" km")
		case !gained:
			c.remove(Street, name, old.String()+" km")
		case old == now:
			c.compare(Street, name, old.String()+" km", now.String()+" km, redrawn")
		default:
			c.compare(Street, name, old.String()+" km", now.String()+" km")
		}
	}
}

// onlyDivided says of each street whether all its new segments lie on its old ones, at their price.
func onlyDivided(gone, come []*network.Segment, geographic bool) map[string]bool {
	var old []network.Segment
	for _, s := range gone {
		if s.Placed() {
			old = append(old, *s)
		}
	}
	near, divided := linemap.Index(old, geographic), map[string]bool{}
	for _, s := range come {
		name := cmp.Or(s.Street, unnamed)
		soFar, seen := divided[name]
		divided[name] = s.Placed() && (soFar || !seen) && !slices.ContainsFunc([]float64{0, 0.5, 1}, func(share float64) bool {
			_, found := near.Nearest(spatial.Between(linemap.Flat(s.From), linemap.Flat(s.To), share), spatial.OnSegment, func(i int) bool {
				return old[i].Street == s.Street && old[i].TrenchPerKm == s.TrenchPerKm
			})
			return !found
		})
	}
	return divided
}

// lengthsByStreet adds up the segments of each name. Those with none are one street,
// except that byRow calls a row of a table by its corners.
func lengthsByStreet(segments []*network.Segment, byRow bool) map[string]network.Length {
	lengths := map[string]network.Length{}
	for _, s := range segments {
		name := s.Street
		if name == "" && byRow && !s.Placed() {
			name = s.From.Name + " — " + s.To.Name
		}
		lengths[cmp.Or(name, unnamed)] += s.Length
	}
	return lengths
}

// repriced takes segments by their old and new price. It lists each such pair, or the
// cost of digging them all if the pairs are many.
func (c *comparison) repriced(segments map[[2]network.Price][]*network.Segment) {
	pairs := slices.SortedFunc(maps.Keys(segments), func(a, b [2]network.Price) int { return slices.Compare(a[:], b[:]) })
	if len(pairs) <= fewStreets {
		for _, prices := range pairs {
			c.compare(Price, "trench_per_km on "+extent(segments[prices]), prices[0].String(), prices[1].String())
		}
		return
	}
	var all []*network.Segment
	var was, is []network.Segment
	for _, prices := range pairs {
		for _, s := range segments[prices] {
			all, was, is = append(all, s), append(was, network.Segment{Length: s.Length, TrenchPerKm: prices[0]}), append(is, *s)
		}
	}
	c.changes = append(c.changes, InputChange{Price, Modify, "to dig " + extent(all), network.TrenchCost(was...).String(), network.TrenchCost(is...).String()})
}

// extent gives "1.2 km of High Street, Mill Lane", or "40 km of streets".
func extent(segments []*network.Segment) string {
	var total network.Length
	lengths := lengthsByStreet(segments, len(segments) <= fewStreets)
	for _, length := range lengths {
		total += length
	}
	const mostNames = 3
	if _, some := lengths[unnamed]; some || len(lengths) > mostNames {
		return total.String() + " km of streets"
	}
	return total.String() + " km of " + strings.Join(slices.Sorted(maps.Keys(lengths)), ", ")
}
