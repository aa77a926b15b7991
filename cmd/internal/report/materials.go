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
	// Trench is the length of the trenches in use, each counted once, and Dug that of the
	// new ones. Away from streets they are Route and Built.
	Trench, Dug network.Length
	Idle        network.Length // of the trenches that no link runs in any more
	// Streets divides the trenches along streets by name, with most to dig first.
	Streets []StreetLine
	// Junctions counts those of the design, and the others those that come and go.
	Junctions, JunctionsAdded, JunctionsRemoved int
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
	OrderLength    network.Length // of the channels to order together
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
	// Optional marks a part that most networks lack, and that no table shows at zero.
	Optional bool
}

// CostLines names the parts of a cost, always all of them in the same order.
func CostLines(parts network.CostParts) []CostLine {
	return []CostLine{
		{"Trench", parts.Trench, false},
		{"Channels, by the km", parts.Line, false},
		{"ADMs, site to site", parts.ADM, false},
		{"Switch ports", parts.Port, false},
		{"Multiplexers", parts.Mux, false},
		{"Junctions", parts.Junction, true},
		{"Building switches", parts.Build, true},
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
	m.addTrenches(r)
	m.Junctions = len(r.Design.Junctions)
	for _, change := range r.Changes.Junctions {
		if change.Action == diff.Add {
			m.JunctionsAdded++
		} else {
			m.JunctionsRemoved++
		}
	}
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
	sum, withoutTrench := d.Shared(), p.Catalog
	withoutTrench.TrenchPerKm = 0
	for _, link := range d.Links {
		catalog := &p.Catalog
		if link.Path != nil {
			catalog = &withoutTrench
		}
		parts := catalog.LinkCost(link.Channels, link.Length, switches[link.To])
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
		for _, part := range Parts(change) {
			ordered, recovered := Exchange(part)
			for _, channels := range ordered {
				line := m.line(channels.Channel, part.After)
				line.Order += channels.Count
				line.OrderLength += part.After.Length * network.Length(channels.Count)
			}
			for _, channels := range recovered {
				m.line(channels.Channel, part.Before).Recover += channels.Count
			}
		}
	}
}

// ByType is Channels with one line for both ends of a type. IntoSwitch then means nothing.
func (m *Materials) ByType() (lines []ChannelLine) {
	for _, line := range m.Channels {
		if len(lines) == 0 || lines[len(lines)-1].Channel != line.Channel {
			lines = append(lines, line)
			continue
		}
		both := &lines[len(lines)-1]
		both.Count, both.Length = both.Count+line.Count, both.Length+line.Length
		both.Order, both.OrderLength, both.Recover = both.Order+line.Order, both.OrderLength+line.OrderLength, both.Recover+line.Recover
	}
	return lines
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
