package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Materials is the bill of materials. What is built, abandoned, ordered and
// recovered is zero for a design alone.
type Materials struct {
	// Route is the length of all the design's links. Built is that of the links
	// added, and Abandoned that of the links removed.
	Route, Built, Abandoned network.Length
	// Channels is in order of capacity, then name, with site-to-site first.
	Channels []ChannelLine
	// Costs sums to the design's cost exactly. It is nil if the prices that the
	// design was made with are not known.
	Costs *network.CostParts
	// PriorCosts is the same for the prior design, at its own prices.
	PriorCosts *network.CostParts
}

// ChannelLine counts the channels of one type with one kind of end.
type ChannelLine struct {
	Channel    string
	IntoSwitch bool           // else site to site
	Count      int            // in the design
	Length     network.Length // of those channels together
	// Order and Recover are counted link by link, so one line may have both.
	Order, Recover int
}

// End names the line's kind of end.
func (l ChannelLine) End() string {
	if l.IntoSwitch {
		return "into a switch"
	}
	return "site to site"
}

// CostLine is one part of a cost.
type CostLine struct {
	Label string
	Cost  network.Cost
}

// CostLines names the parts of a cost, always all five in the same order.
func CostLines(parts network.CostParts) []CostLine {
	return []CostLine{
		{"Trench", parts.Trench},
		{"Channels, by the km", parts.Line},
		{"ADMs, site to site", parts.ADM},
		{"Switch ports", parts.Port},
		{"Multiplexers", parts.Mux},
	}
}

func materialsOf(r *Report) Materials {
	var m Materials
	for i := range r.Design.Links {
		link := &r.Design.Links[i]
		m.Route += link.Length
		for _, part := range link.Channels {
			line := m.line(part.Channel, link)
			line.Count += part.Count
			line.Length += link.Length * network.Length(part.Count)
		}
	}
	m.addWork(r.Changes.Links)
	if r.Graph != nil {
		m.Costs = costsOf(r.Graph.Problem(), r.Design)
		m.sortBySize(&r.Graph.Problem().Catalog)
	}
	if r.PriorLoadsKnown() {
		m.PriorCosts = costsOf(r.Prior.Problem, r.Prior.Design)
	}
	return m
}

// sortBySize puts OC-3 before OC-12, and channels that the catalog has lost first.
func (m *Materials) sortBySize(catalog *network.Catalog) {
	slices.SortStableFunc(m.Channels, func(a, b ChannelLine) int {
		x, _ := catalog.Channel(a.Channel)
		y, _ := catalog.Channel(b.Channel)
		return cmp.Compare(x.Capacity, y.Capacity)
	})
}

func costsOf(p *network.Problem, d network.Design) *network.CostParts {
	switches := make(map[string]*network.Switch, len(p.Switches))
	for i := range p.Switches {
		switches[p.Switches[i].Name] = &p.Switches[i]
	}
	var sum network.CostParts
	for _, link := range d.Links {
		parts := p.Catalog.LinkCost(link.Channels, link.Length, switches[link.To])
		if parts.Total() != link.Cost {
			return nil
		}
		sum.Trench += parts.Trench
		sum.Line += parts.Line
		sum.ADM += parts.ADM
		sum.Port += parts.Port
		sum.Mux += parts.Mux
	}
	return &sum
}

// line finds or makes the line for a channel on link. The pointer holds until the next call.
func (m *Materials) line(channel string, link *network.Link) *ChannelLine {
	wanted := ChannelLine{Channel: channel, IntoSwitch: link.Port != ""}
	at, found := slices.BinarySearchFunc(m.Channels, wanted, func(a, b ChannelLine) int {
		switch {
		case a.Channel != b.Channel:
			return strings.Compare(a.Channel, b.Channel)
		case a.IntoSwitch == b.IntoSwitch:
			return 0
		case b.IntoSwitch:
			return -1
		}
		return 1
	})
	if !found {
		m.Channels = slices.Insert(m.Channels, at, wanted)
	}
	return &m.Channels[at]
}

func (m *Materials) addWork(changes []diff.Change) {
	for _, change := range changes {
		switch change.Action {
		case diff.Add:
			m.Built += change.After.Length
		case diff.Remove:
			m.Abandoned += change.Before.Length
		}
		ordered, recovered := Exchange(change)
		for _, part := range ordered {
			m.line(part.Channel, change.After).Order += part.Count
		}
		for _, part := range recovered {
			m.line(part.Channel, change.Before).Recover += part.Count
		}
	}
}

// Exchange gives all the channels to order and to recover, whatever their ends.
func (m *Materials) Exchange() (ordered, recovered network.Mix) {
	orders, recoveries := map[string]int{}, map[string]int{}
	for _, line := range m.Channels {
		orders[line.Channel] += line.Order
		recoveries[line.Channel] += line.Recover
	}
	return mixOf(orders), mixOf(recoveries)
}
