package scene

import (
	"maps"
	"math"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Status is what a plan does to a link or a node.
type Status int

// The statuses, in the order that they are drawn.
const (
	Kept Status = iota
	Removed
	Changed
	Added
	Spliced // of a link; see [Link.Look]
	Idle    // of a trench
)

// StatusOf is the status that an action gives.
func StatusOf(action diff.Action) Status {
	return map[diff.Action]Status{diff.Add: Added, diff.Modify: Changed, diff.Remove: Removed, diff.Splice: Spliced}[action]
}

// Style is how a status looks. Each has its own line and sign as well as its
// own colour, and every colour shows on a light ground and on a dark one.
type Style struct {
	Name   string
	Key    string // what a key calls it
	Colour string
	Sign   string
	Dash   []float64 // in widths of the line
	Double bool
}

// Styles gives the style of each status. Trenches are too short for dashes to show,
// so those to dig stand out by their width.
func (s *Scene) Styles() []Style {
	own := slices.Clone(styles)
	for i := range own {
		own[i].Key = own[i].Name
	}
	if s.DrawsTrenches() {
		own[Added].Key, own[Added].Dash = "to dig", nil
		own[Changed].Key, own[Idle].Key = "new cable", "idle trench"
	}
	return own
}

// LeftOutColour marks the sites that are left out.
const LeftOutColour = "#d98a00"

var styles = []Style{
	Kept:    {Name: "kept", Colour: "#8f9bab"},
	Removed: {Name: "removed", Colour: "#e0452b", Sign: "−", Dash: []float64{0.9, 1.3}},
	Changed: {Name: "changed", Colour: "#2b74f0", Sign: "~", Double: true},
	Added:   {Name: "added", Colour: "#00a070", Sign: "+", Dash: []float64{4, 1.4}},
	Spliced: {Name: "spliced", Colour: "#8566e8", Sign: "Y"},
	Idle:    {Name: "idle", Colour: "#a9743f", Dash: []float64{1.5, 1.5}},
}

// String gives the name of the status, such as "added".
func (s Status) String() string { return styles[s].Name }

// Palette holds the colours of the switches, then that of sites which reach none.
var Palette = [...]string{
	"#2f7de1", "#e8830c", "#12a37f", "#c850b8", "#d9453d",
	"#19aecf", "#8566e8", "#86a81c", "#a9743f", "#8f9bab",
}

// Indices in Palette.
const (
	likeLeftOut    = 1 // no switch takes it where sites are left out
	noSwitchColour = len(Palette) - 1
)

// The widths of links, in pixels.
const (
	thinnest   = 1.5
	plainWidth = 2.25
	thickest   = 6.0
)

// Widths shows capacity as the width of a line.
type Widths struct {
	// Samples are for a key: the smallest capacity in use, a common one between,
	// and the largest, as far as there are that many.
	Samples []network.Load
}

// Widths is the scale for the scene's links and trenches.
func (s *Scene) Widths() Widths {
	uses := map[network.Load]int{}
	for _, link := range s.Links {
		if link.Trenches == nil || !s.DrawsTrenches() {
			uses[link.Capacity]++
		}
	}
	for _, t := range s.Trenches {
		uses[t.Capacity]++
	}
	delete(uses, 0)
	all := slices.Sorted(maps.Keys(uses))
	if len(all) <= 3 {
		return Widths{all}
	}
	middling := all[len(all)/3 : len(all)-len(all)/3]
	commonest := slices.MaxFunc(middling, func(a, b network.Load) int { return uses[a] - uses[b] })
	return Widths{[]network.Load{all[0], commonest, all[len(all)-1]}}
}

// Of is the width in pixels for a capacity. It grows with the logarithm, in
// quarters of a pixel.
func (w Widths) Of(capacity network.Load) float64 {
	if len(w.Samples) < 2 || capacity < w.Samples[0] {
		return plainWidth
	}
	doublings := func(load network.Load) float64 { return math.Log2(float64(load) / float64(w.Samples[0])) }
	perDoubling := min(1.25, (thickest-thinnest)/doublings(slices.Max(w.Samples)))
	return min(thickest, thinnest+math.Round(4*perDoubling*doublings(capacity))/4)
}

// Colour is that of a node, or of the link from it, with the given status.
func (s *Scene) Colour(node Node, status Status) string {
	if s.ByChange() || status == Idle {
		return styles[status].Colour
	}
	return Palette[node.Colour]
}

// NodeColour is that of a node's marker.
func (s *Scene) NodeColour(node Node) string {
	switch {
	case node.Unused == LeftOut:
		return LeftOutColour
	case node.Unused != "":
		return styles[Kept].Colour
	}
	return s.Colour(node, node.Status)
}
