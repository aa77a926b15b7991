package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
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
		p.table("", s.treeTable())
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
	if s.demandUnit == "" {
		return "Load"
	}
	return "Load (" + s.demandUnit + ")"
}

func (s story) loadCell(link *network.Link) string {
	if !s.LoadsKnown() {
		return ""
	}
	return amount(link.Load)
}

// deepestIndent is the depth past which a row names its parent instead of moving right.
const deepestIndent = 10

// treeTable draws each port with the branches that end on it.
func (s story) treeTable() table {
	t := table{align: "lrrlr", header: []string{"Site", "Length", s.loadHeader(), "Channels", "Cost"}}
	ports := s.Ports
	var rails []string // what continues below each ancestor
	visits := forestOf(s.Design).visits
	for i, at := range visits {
		if at.depth == 0 && (i == 0 || byPort(visits[i-1].root, at.root) != 0) {
			ports = addPortHeadings(&t, ports, at.Link)
		}
		fork, rail := "├─ ", "│  "
		if at.last {
			fork, rail = "└─ ", "   "
		}
		label := fork + at.From
		if at.depth > deepestIndent {
			label = "…  " + linkName(at.From, at.To)
		} else {
			rails = append(rails[:at.depth], rail)
		}
		indent := strings.Join(rails[:min(at.depth, deepestIndent+1)], "")
		t.add(plain, indent+label, s.km(at.Length), s.loadCell(at.Link), Channels(at.Channels), s.money(at.Cost))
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
