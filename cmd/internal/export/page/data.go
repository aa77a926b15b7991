package page

import (
	"fmt"
	"math"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner/network"
)

// data is what network.js reads. It travels with the script, so its shape is no
// promise to anyone. Integers that name nodes, links, mixes or colours are indices.
type data struct {
	Layout        layout.Kind      `json:"layout"`
	WorldWidth    float64          `json:"worldWidth,omitempty"`
	TypicalSpan   float64          `json:"typicalSpan"`
	TileHost      string           `json:"tileHost"`
	Currency      string           `json:"currency"`
	DemandUnit    string           `json:"demandUnit"`
	CostPlaces    int              `json:"costPlaces"`
	KmPlaces      int              `json:"kmPlaces"`
	Styles        map[string]style `json:"styles"`
	Palette       []string         `json:"palette"`
	Widths        []mix            `json:"widths"` // for the key
	Mixes         []mix            `json:"mixes"`
	Nodes         []node           `json:"nodes"` // in the order that they deserve a label
	Links         []link           `json:"links"`
	Changes       []int            `json:"changes"`
	Badged        []int            `json:"badged"`
	Ports         []port           `json:"ports"`
	Builds        []build          `json:"builds"`
	Streets       []line           `json:"streets"`
	Trenches      []trench         `json:"trenches"`
	Metres        bool             `json:"metres"`
	LeftOutColour string           `json:"leftOutColour"`

	mixIndex map[mix]int
}

type style struct {
	Colour string    `json:"colour"`
	Sign   string    `json:"sign"`
	Key    string    `json:"key"`
	Dash   []float64 `json:"dash,omitempty"`
	Double bool      `json:"double,omitempty"`
}

type mix struct {
	Name     string  `json:"name,omitempty"`
	Capacity float64 `json:"capacity,omitempty"`
	Width    float64 `json:"width"`
}

type node struct {
	Name       string       `json:"name"`
	X          float64      `json:"x"`
	Y          float64      `json:"y"`
	Colour     int          `json:"colour"`
	IsSwitch   bool         `json:"isSwitch,omitempty"`
	IsJunction bool         `json:"isJunction,omitempty"`
	Label      string       `json:"label,omitempty"` // in place of the name
	Unused     scene.Unused `json:"unused,omitempty"`
	Value      string       `json:"value,omitempty"`
	Status     string       `json:"status,omitempty"`
	Touched    bool         `json:"touched,omitempty"`
	Guessed    bool         `json:"guessed,omitempty"`
	Place      string       `json:"place,omitempty"`
	Demand     *float64     `json:"demand,omitempty"`
}

type link struct {
	From   int    `json:"from"`
	To     int    `json:"to"`
	Status string `json:"status,omitempty"` // as it is drawn
	equipment
	Before *equipment `json:"before,omitempty"`
	Work   *work      `json:"work,omitempty"`
	// Trenches is set if they draw the link. If not, Segments is, unless the link is
	// one straight line between its ends.
	Trenches []int        `json:"trenches,omitempty"`
	Segments [][4]float64 `json:"segments,omitempty"`
}

// work words a change as the plan does.
type work struct {
	Channels string `json:"channels"`
	Figure   string `json:"figure"`
	Splice   string `json:"splice,omitempty"` // its title
	Dig      string `json:"dig,omitempty"`
	// Spend and GivenUp are set if they are known, and the latter is not zero.
	Spend   string `json:"spend,omitempty"`
	GivenUp string `json:"givenUp,omitempty"`
}

// build is the work on a switch.
type build struct {
	Node   int    `json:"node"`
	Status string `json:"status"`
	Work   string `json:"work"`
	Figure string `json:"figure"`
}

type equipment struct {
	Port string   `json:"port,omitempty"`
	Km   float64  `json:"km"`
	Load *float64 `json:"load,omitempty"`
	Mix  int      `json:"mix"`
	Cost float64  `json:"cost"`
}

type port struct {
	Node     int      `json:"node"`
	Name     string   `json:"name"`
	Load     float64  `json:"load"`
	Capacity *float64 `json:"capacity,omitempty"`
}

func dataOf(s *scene.Scene) *data {
	d := &data{
		Layout: s.Layout.Kind, TypicalSpan: centimetres(s.TypicalSpan()), TileHost: tileHost,
		Styles: map[string]style{}, Palette: scene.Palette[:], Changes: append([]int{}, s.Changes...), Badged: append([]int{}, s.Badged()...),
		Widths: []mix{}, Mixes: []mix{}, Nodes: []node{}, Links: []link{}, Ports: []port{},
		Builds: []build{}, Streets: []line{}, Trenches: []trench{}, Metres: s.Scale.Metres, LeftOutColour: scene.LeftOutColour, mixIndex: map[mix]int{},
	}
	_, d.Currency, d.DemandUnit = s.Report.Labels()
	d.CostPlaces, d.KmPlaces = decimalsIn(s.Scale.Money(0)), s.Scale.KmPlaces
	if d.Layout == layout.Geographic {
		d.WorldWidth = layout.WorldWidth
	}
	for _, look := range s.Styles() {
		d.Styles[look.Name] = style{look.Colour, look.Sign, look.Key, look.Dash, look.Double}
	}
	widths := s.Widths()
	for _, capacity := range widths.Samples {
		d.Widths = append(d.Widths, mix{Capacity: scene.Units(capacity), Width: widths.Of(capacity)})
	}
	rank := make([]int, len(s.Nodes))
	for at, i := range s.ByImportance() {
		rank[i], d.Nodes = at, append(d.Nodes, nodeOf(s, i))
	}
	d.addLinks(s, widths, rank)
	d.addPorts(s, rank)
	d.addBuilds(s, rank)
	d.addStreets(s, widths)
	return d
}

// addLinks lists the links. The rank of a node of the scene is its index in Nodes.
func (d *data) addLinks(s *scene.Scene, widths scene.Widths, rank []int) {
	for _, l := range s.Links {
		entry := link{From: rank[l.Ends[0]], To: rank[l.Ends[1]], Status: statusName(l.Look())}
		entry.equipment = d.equipmentOf(l.Link, l.LoadKnown, mix{Capacity: scene.Units(l.Capacity), Width: widths.Of(l.Capacity)})
		if l.Before != nil {
			entry.Before = new(d.equipmentOf(l.Before, s.Report.PriorLoadsKnown(), mix{}))
		}
		if l.Status != scene.Kept {
			entry.Work = workOf(s, l)
		}
		if l.Trenches != nil && s.DrawsTrenches() {
			entry.Trenches = l.Trenches
		} else if segments := s.Segments(l); len(segments) > 1 {
			for _, line := range segments {
				entry.Segments = append(entry.Segments, [4]float64{centimetres(line[0].X), centimetres(line[0].Y), centimetres(line[1].X), centimetres(line[1].Y)})
			}
		}
		d.Links = append(d.Links, entry)
	}
}

func workOf(s *scene.Scene, l scene.Link) *work {
	outlay := s.Report.OutlayOf(l.Work)
	w := &work{Channels: wording.ChannelWork(l.Work), Figure: s.Scale.Figure(s.Report, outlay.Spend.Total(), l.Work.Cost())}
	if l.Status == scene.Spliced {
		w.Splice = s.Names.Splice(l.Work)
	}
	if length := s.Report.DugLength(l.Work); length > 0 && s.Report.OnStreets() {
		w.Dig = s.Scale.Km(length)
	}
	if s.Report.Outlay != nil {
		w.Spend = s.Scale.ExactTotal(outlay.Spend.Total())
	}
	if outlay.GivenUp.Total() != 0 {
		w.GivenUp = s.Scale.ExactTotal(outlay.GivenUp.Total())
	}
	return w
}

func (d *data) addPorts(s *scene.Scene, rank []int) {
	for _, use := range s.Report.PortsBuilt() {
		entry := port{Node: rank[s.Node(use.Switch)], Name: use.Port, Load: scene.Units(use.Load)}
		if use.Capacity != network.Unlimited {
			entry.Capacity = new(scene.Units(use.Capacity))
		}
		d.Ports = append(d.Ports, entry)
	}
}

func (d *data) addBuilds(s *scene.Scene, rank []int) {
	for _, step := range s.Report.SwitchSteps() {
		figure := s.Scale.Figure(s.Report, step.Spend, step.Cost)
		d.Builds = append(d.Builds, build{rank[s.Node(step.Switch)], scene.StatusOf(step.Action()).String(), wording.SwitchWork(step), figure})
	}
}

func nodeOf(s *scene.Scene, i int) node {
	n, at := s.Nodes[i], s.Layout.Points[i]
	entry := node{
		Name: n.Name, X: centimetres(at.X), Y: centimetres(at.Y), Colour: n.Colour,
		IsSwitch: n.IsSwitch, Touched: n.Touched, Guessed: s.Guessed(i), IsJunction: n.IsJunction, Unused: n.Unused,
	}
	if label := s.Names.Node(n.Name); label != n.Name {
		entry.Label = label
	}
	if n.Value != nil {
		entry.Value = s.Scale.Total(n.Value.Cost())
	}
	if s.ByChange() {
		entry.Status = statusName(n.Status)
	}
	if n.Demand != nil {
		entry.Demand = new(scene.Units(*n.Demand))
	}
	switch {
	case n.Place == nil:
	case s.Geographic:
		entry.Place = fmt.Sprintf("%.5f, %.5f", n.Place.Y, layout.Longitude(n.Place.X))
	default:
		entry.Place = fmt.Sprintf("x %.1f, y %.1f", n.Place.X, n.Place.Y)
	}
	return entry
}

// equipmentOf describes a link.
func (d *data) equipmentOf(l *network.Link, loadKnown bool, m mix) equipment {
	e := equipment{Port: l.Port, Km: scene.Km(l.Length), Mix: d.enter(l.Channels, m), Cost: scene.Money(l.Cost)}
	if loadKnown {
		e.Load = new(scene.Units(l.Load))
	}
	return e
}

// enter gives the index of a mix in the table that links and trenches share.
func (d *data) enter(channels network.Mix, m mix) int {
	m.Name = wording.Channels(channels)
	if _, listed := d.mixIndex[m]; !listed {
		d.mixIndex[m], d.Mixes = len(d.Mixes), append(d.Mixes, m)
	}
	return d.mixIndex[m]
}

func statusName(status scene.Status) string {
	if status == scene.Kept {
		return ""
	}
	return status.String()
}

// decimalsIn counts the decimals of a written zero, so that the page can round as the plan does.
func decimalsIn(zero string) int { return strings.Count(zero, "0") - 1 }

func centimetres(metres float64) float64 { return math.Round(metres*100) / 100 }
