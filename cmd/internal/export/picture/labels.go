package picture

import "github.com/spanform/spanform/cmd/internal/export/scene"

const (
	maxLabelTries = 1200
	fewSwitches   = 60
	fewHomes      = 60
	fewChanges    = 10
	labelGap      = 5  // keeps two names on one line from reading as one
	labelAir      = 30 // around each label of a crowded map
)

// drawLabels names as many nodes as there is room for, the most important first.
func (m *sheet) drawLabels() {
	order := m.scene.ByImportance()
	var switches, others []int
	for _, i := range order {
		if node := m.scene.Nodes[i]; node.IsSwitch && node.Unused == "" {
			switches = append(switches, i)
		} else {
			others = append(others, i)
		}
		if !m.crowded && m.staysClear(m.scene.Nodes[i]) {
			m.reserve(i, taken)
		} else if !m.crowded {
			m.reserve(i, reserved)
		}
	}
	// A few switches are named even at the price of covering a site.
	if len(switches) <= fewSwitches {
		for _, i := range switches {
			m.reserve(i, taken)
		}
		for _, i := range switches {
			m.drawLabel(i, reserved)
		}
		order = others
	}
	for _, i := range order[:min(len(order), maxLabelTries)] {
		if m.deservesLabel(m.scene.Nodes[i]) {
			m.drawLabel(i, crossed)
		}
	}
}

// staysClear says that not even the name of a street may cover a node.
func (m *sheet) staysClear(node scene.Node) bool {
	return node.IsJunction || m.scene.ByChange() && node.Status != scene.Kept
}

// deservesLabel leaves the room on a map of many homes to the names of the streets.
func (m *sheet) deservesLabel(node scene.Node) bool {
	s := m.scene
	if node.IsJunction {
		return !s.Layout.IsMap() && s.Names[node.Name] == ""
	}
	return !s.DrawsTrenches() || len(s.Nodes) <= fewHomes || node.IsSwitch || s.ByChange() && node.Status != scene.Kept && len(s.Changes) <= fewChanges
}

func (m *sheet) reserve(i int, as pixel) {
	radius := m.radius(m.scene.Nodes[i]) - 1
	m.space.mark(boxAround(m.at(i), radius, radius), as)
}

func (m *sheet) drawLabel(i int, bearable pixel) {
	node := m.scene.Nodes[i]
	f := font{size: 12, colour: inkColour, halo: true}
	switch {
	case node.Unused != "":
		f.colour = mutedColour
	case node.IsSwitch:
		f.size, f.bold = 13.5, true
	case m.scene.ByChange() && !node.Touched:
		f.colour = mutedColour
	}
	name := f.fit(node.Name, 190)
	room := f.width(name) + labelGap
	box, found := m.space.place(m.at(i), m.radius(node), room, bearable)
	if !found && !m.crowded && m.at(i).Distance(m.at(node.Root)) < badgeRadius {
		// The site is on top of its switch, whose marker is larger.
		box, found = m.space.place(m.at(i), m.radius(scene.Node{IsSwitch: true})+2, room, bearable)
	}
	if !found {
		return
	}
	if m.crowded {
		m.space.mark(boxAround(box.Centre(), box.Width()/2+labelAir, labelHeight/2+labelAir), reserved)
	}
	// The true width is unknown, so the end that is nearer the node is the one to fix.
	x := box.Min.X
	if f.right = box.Max.X <= m.at(i).X; f.right {
		x = box.Max.X
	}
	m.text(x, box.Max.Y-2.7, f, name)
}
