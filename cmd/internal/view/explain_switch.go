package view

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// ExplainSwitch writes whether a switch is built, and what it serves in a report's design.
func (v View) ExplainSwitch(r *report.Report, hub *network.Switch) error {
	e := switchExplanation{Scale: wording.ScaleFor(r), report: r, hub: hub, behind: r.SitesBehindLinksInto(hub.Name)}
	for i, link := range r.Design.Links {
		if link.To == hub.Name {
			e.links, e.sites, e.load = append(e.links, &r.Design.Links[i]), e.sites+e.behind[link.From], e.load+link.Load
		}
	}
	for _, build := range r.Design.Builds {
		if e.built = e.built || build.Switch == hub.Name; build.Switch == hub.Name && !build.Idle {
			e.cost += build.Cost
		}
	}
	e.built = e.built || len(e.links) > 0
	e.ports = slices.DeleteFunc(slices.Clone(r.Ports), func(use network.PortUse) bool { return use.Switch != hub.Name })
	if v.Format == JSON {
		return v.writeJSON(e.document())
	}
	return v.writeText(e.write)
}

type switchExplanation struct {
	wording.Scale
	report *report.Report
	hub    *network.Switch
	links  []*network.Link
	behind map[string]int // the sites that each link serves, by its start
	ports  []network.PortUse
	sites  int
	load   network.Load
	built  bool
	cost   network.Cost // of the switch and the ports in use
}

func (e switchExplanation) write(p *page) {
	switch name := e.hub.Name; {
	case len(e.links) > 0:
		e.writeUse(p)
	case e.built:
		p.line(bold, name+" is built, but no link ends there. Using it again spends nothing on what is built.")
	default:
		cheapest := slices.MinFunc(e.hub.Ports, func(a, b network.Port) int { return cmp.Compare(a.BuildCost, b.BuildCost) })
		if cost := e.hub.BuildCost.Cost() + cheapest.BuildCost.Cost(); cost > 0 {
			p.line(bold, name+" is not built. With one port, building it would cost "+e.ExactTotal(cost)+".")
		} else {
			p.line(bold, "No link ends at "+name+".")
		}
		p.line(plain, "To price a design that uses it, require a link to it in a link block, and plan.")
	}
}

func (e switchExplanation) writeUse(p *page) {
	p.line(bold, e.hub.Name+" serves "+spell.Counted(e.sites, "site")+" over "+spell.Counted(len(e.links), "link")+
		", with a load of "+wording.WithUnit(wording.Amount(e.load), e.DemandUnit)+".")
	if e.cost > 0 {
		p.line(plain, "Building it, with the ports in use, costs "+e.ExactTotal(e.cost)+".")
	}
	if most := e.hub.MaxLinks; most != nil {
		p.line(plain, "It may take "+spell.Counted(*most, "link")+" (max_links).")
	}
	p.gap()
	t := table{align: "llrrrl", header: []string{"Link from", "Port", "Length", "Sites", "Load", "Channels"}}
	names := wording.NamesFor(e.report)
	for _, link := range e.links[:min(len(e.links), 2*routeEnds)] {
		t.add(plain, inFull(names, link.From), link.Port, e.Km(link.Length), spell.Count(e.behind[link.From]), wording.Amount(link.Load), wording.Channels(link.Channels))
	}
	if more := len(e.links) - 2*routeEnds; more > 0 {
		t.add(faint, "… "+spell.Counted(more, "more link"), "", "", "", "", "")
	}
	p.table("  ", t)
	p.gap()
	for _, use := range e.ports {
		if slices.ContainsFunc(e.links, func(link *network.Link) bool { return link.Port == use.Port }) {
			p.line(plain, "  "+portHeading(use))
		}
	}
}

type switchDocument struct {
	FormatVersion string      `json:"format_version"`
	Network       jsonNetwork `json:"network"`
	Kind          string      `json:"kind"`
	Switch        string      `json:"switch"`
	Built         bool        `json:"built"`
	Cost          json.Number `json:"cost"`
	SitesBehind   int         `json:"sites_behind"`
	Links         []*jsonLink `json:"links"`
	Ports         []jsonPort  `json:"ports"`
}

func (e switchExplanation) document() switchDocument {
	return switchDocument{
		FormatVersion: formatVersion,
		Network:       jsonNetwork{e.report.Graph.Problem().Name, e.Currency, e.DemandUnit},
		Kind:          "switch",
		Switch:        e.hub.Name,
		Built:         e.built,
		Cost:          exact(e.cost),
		SitesBehind:   e.sites,
		Links:         each(e.links, func(link *network.Link) *jsonLink { return linkJSON(link, true) }),
		Ports:         each(e.ports, portJSON),
	}
}
