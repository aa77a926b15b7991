package state

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// designJSON is a design as a saved plan holds it. Paths and trenches are [way]s.
type designJSON struct {
	Links        []linkJSON     `json:"links"`
	Corners      *frameJSON     `json:"corners,omitempty"`
	Junctions    []junctionJSON `json:"junctions,omitempty"`
	Trenches     []string       `json:"trenches,omitempty"`
	IdleTrenches []string       `json:"idle_trenches,omitempty"`
	Builds       []buildJSON    `json:"builds,omitempty"`
}

type linkJSON struct {
	From      string     `json:"from"`
	To        string     `json:"to"`
	Port      string     `json:"port,omitempty"`
	LengthKm  kilometres `json:"length_km"`
	Load      *units     `json:"load,omitempty"` // not for the prior design
	Channels  mixJSON    `json:"channels"`
	Installed mixJSON    `json:"installed,omitempty"` // not for the prior design, all of which is
	Cost      money      `json:"cost"`
	Route     *routeJSON `json:"route,omitempty"`
	Path      string     `json:"path,omitempty"`
}

// mixJSON counts channels by name.
type mixJSON map[string]int

// frameJSON says what the places of the corners mean.
type frameJSON struct {
	Geographic bool   `json:"geographic"`
	CRS        string `json:"crs,omitempty"`
}

type junctionJSON struct {
	Name string     `json:"name"`
	At   cornerText `json:"at"`
	Cost money      `json:"cost"`
}

type buildJSON struct {
	Switch string `json:"switch"`
	Port   string `json:"port,omitempty"`
	Cost   money  `json:"cost"`
	Idle   bool   `json:"idle,omitempty"`
}

func newDesignJSON(d network.Design, link func(network.Link) linkJSON) designJSON {
	j := designJSON{
		Links: each(d.Links, link),
		Junctions: each(d.Junctions, func(j network.Junction) junctionJSON {
			return junctionJSON{j.Name, cornerText(j.At), money(j.Cost)}
		}),
		Trenches:     chainTexts(slices.DeleteFunc(slices.Clone(d.Trenches), func(t network.Trench) bool { return t.Idle })),
		IdleTrenches: chainTexts(slices.DeleteFunc(slices.Clone(d.Trenches), func(t network.Trench) bool { return !t.Idle })),
		Builds:       each(d.Builds, func(b network.Build) buildJSON { return buildJSON{b.Switch, b.Port, money(b.Cost), b.Idle} }),
	}
	if d.Geographic || d.CRS != "" {
		j.Corners = &frameJSON{d.Geographic, d.CRS}
	}
	return j
}

func (j designJSON) design() (network.Design, error) {
	used, usedErr := readChains(j.Trenches)
	idle, idleErr := readChains(j.IdleTrenches)
	if err := cmp.Or(usedErr, idleErr); err != nil {
		return network.Design{}, fmt.Errorf("in its trenches, %w", err)
	}
	for i := range idle {
		idle[i].Idle = true
	}
	d := network.Design{
		Junctions: each(j.Junctions, func(j junctionJSON) network.Junction {
			return network.Junction{Name: j.Name, At: network.Corner(j.At), Cost: network.Cost(j.Cost)}
		}),
		Trenches: append(used, idle...),
		Builds: each(j.Builds, func(b buildJSON) network.Build {
			return network.Build{Switch: b.Switch, Port: b.Port, Cost: network.Cost(b.Cost), Idle: b.Idle}
		}),
	}
	if j.Corners != nil {
		d.Geographic, d.CRS = j.Corners.Geographic, j.Corners.CRS
	}
	for _, stored := range j.Links {
		link, err := stored.link()
		if err != nil {
			return network.Design{}, fmt.Errorf("in the path from %q, %w", link.From, err)
		}
		d.Links = append(d.Links, link)
	}
	return inDesignOrder(d), nil
}

// newLinkJSON is for the prior design.
func newLinkJSON(link network.Link) linkJSON {
	return linkJSON{
		From: link.From, To: link.To, Port: link.Port, LengthKm: kilometres(link.Length),
		Channels: newMixJSON(link.Channels), Cost: money(link.Cost), Route: newRouteJSON(link.Route),
		Path: string(appendWay(nil, way{corners: link.Path}, nil)),
	}
}

func newProposedLinkJSON(link network.Link) linkJSON {
	j := newLinkJSON(link)
	j.Load, j.Installed = new(units(link.Load)), newMixJSON(link.Installed)
	return j
}

func (j linkJSON) link() (network.Link, error) {
	link := network.Link{
		From: j.From, To: j.To, Port: j.Port, Length: network.Length(j.LengthKm),
		Channels: j.Channels.mix(), Installed: j.Installed.mix(), Cost: network.Cost(j.Cost), Route: j.Route.route(),
	}
	if j.Load != nil {
		link.Load = network.Load(*j.Load)
	}
	s := scanner{rest: j.Path}
	if j.Path != "" {
		link.Path = new(wayReader).read(&s, nil)
	}
	return link, s.err
}

func newMixJSON(mix network.Mix) mixJSON {
	counts := make(mixJSON, len(mix))
	for _, part := range mix {
		counts[part.Channel] = part.Count
	}
	return counts
}

func (j mixJSON) mix() network.Mix {
	return each(slices.Sorted(maps.Keys(j)), func(name string) network.ChannelCount {
		return network.ChannelCount{Channel: name, Count: j[name]}
	})
}

// cornerText is a corner as a [way] has it.
type cornerText network.Corner

func (c cornerText) MarshalText() ([]byte, error) { return appendCorner(nil, network.Corner(c)), nil }

func (c *cornerText) UnmarshalText(text []byte) error {
	s := scanner{rest: string(text)}
	*c = cornerText(s.corner(false))
	s.expectEnd()
	return s.err
}
