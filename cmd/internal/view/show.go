package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Show writes a design alone.
func (v View) Show(r *report.Report) error {
	s := v.story(r)
	switch v.Format {
	case JSON:
		return v.writeJSON(documentOf(r))
	case Markdown:
		return v.writeMarkdown(s.commentOnDesign)
	}
	return v.writeText(func(p *page) {
		p.line(bold, s.title())
		if !s.LoadsKnown() {
			p.line(plain, noLoads)
		}
		p.gap()
		if s.OnStreets() && !p.full && len(s.Design.Links) > mostSteps {
			p.table("  ", s.servedTable())
			p.line(faint, "    (-full draws all "+spell.Counted(len(s.Design.Links), "link")+")")
		} else {
			p.table("", s.treeTable())
		}
		s.writeMaterials(p)
		s.writeFaults(p)
		p.gap()
		s.writeTotals(p)
	})
}

const noLoads = "It comes from a design file, which holds no loads, capacities or prices."

func (s story) title() string {
	title := "Revision " + strconv.Itoa(s.Revision)
	if s.name != "" {
		title += " of " + s.name
	}
	if s.Revision == 0 {
		title = cmp.Or(s.name, "The design") + " in " + s.designFile
	}
	return title + ": " + s.size() + "."
}

func (s story) loadHeader() string {
	if s.DemandUnit == "" {
		return "Load"
	}
	return "Load (" + s.DemandUnit + ")"
}

func (s story) loadCell(link *network.Link) string {
	if !s.LoadsKnown() {
		return ""
	}
	return wording.Amount(link.Load)
}

// deepestIndent is the depth past which a row names its parent instead of moving right.
const deepestIndent = 10

// treeTable draws each port with the branches that end on it.
func (s story) treeTable() table {
	t := table{align: "lrrlr", header: []string{"Site", "Length", s.loadHeader(), "Channels", "Cost"}}
	ports := s.PortsBuilt()
	var rails []string // what continues below each ancestor
	visits := report.ForestOf(s.Design).Visits
	for i, at := range visits {
		if at.Depth == 0 && (i == 0 || visits[i-1].Root.To != at.To || visits[i-1].Root.Port != at.Port) {
			ports = addPortHeadings(&t, ports, at.Link)
		}
		fork, rail := "├─ ", "│  "
		if at.Last {
			fork, rail = "└─ ", "   "
		}
		label := fork + s.names.Node(at.From)
		if at.Depth > deepestIndent {
			label = "…  " + s.names.Link(at.Link)
		} else {
			rails = append(rails[:at.Depth], rail)
		}
		indent := strings.Join(rails[:min(at.Depth, deepestIndent+1)], "")
		t.add(plain, indent+label, s.Km(at.Length), s.loadCell(at.Link), wording.Channels(at.Channels), s.Money(at.Cost))
	}
	for _, use := range ports {
		t.addHeading(portHeading(use))
	}
	return t
}

// addPortHeadings heads root's port, after the unused ones before it, and returns the ports left.
func addPortHeadings(t *table, ports []network.PortUse, root *network.Link) []network.PortUse {
	for i, use := range ports {
		t.addHeading(portHeading(use))
		if use.Switch == root.To && use.Port == root.Port {
			return ports[i+1:]
		}
	}
	t.addHeading(root.To + ", port " + root.Port)
	return nil
}

func portHeading(use network.PortUse) string {
	heading := use.Switch + ", port " + use.Port + ": " + portLoad(use)
	if share := portShare(use); share != "" {
		heading += " (" + share + ")"
	}
	return heading
}
