package view

import (
	"encoding/json"
	"slices"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

type jsonFrontierPoint struct {
	Removed int         `json:"removed"`
	Spend   json.Number `json:"spend"`
	Cost    json.Number `json:"cost"`
	Saving  json.Number `json:"saving"`
	BuildKm json.Number `json:"build_km"`
	DigKm   json.Number `json:"dig_km"`
	LeftOut int         `json:"left_out"`
	Summary jsonCounts  `json:"summary"`
}

// Frontier writes the spend and the design cost for each number of links removed.
func (v View) Frontier(f *report.Frontier) error {
	baseline, points := f.Prior.Design, f.Rows()
	p, applied := f.Graph.Problem(), baseline.Cost()
	if v.Format == JSON {
		return v.writeJSON(struct {
			FormatVersion string              `json:"format_version"`
			Network       jsonNetwork         `json:"network"`
			Prior         jsonPrior           `json:"prior"`
			Stopped       *planner.Stop       `json:"stopped"`
			Points        []jsonFrontierPoint `json:"points"`
		}{formatVersion, jsonNetwork{p.Name, p.Currency, p.DemandUnit}, jsonPrior{orNull(f.Prior.Revision), exact(applied)}, orNull(f.Stop), each(points, func(point report.FrontierRow) jsonFrontierPoint {
			cost := point.Design.Cost()
			return jsonFrontierPoint{point.Removed, exact(point.Spend), exact(cost), exact(applied - cost), exact(point.Built), exact(point.Dug), point.LeftOut, countsJSON(point.Changes)}
		})})
	}
	s := wording.ScaleOfDesign(baseline, p.Currency, p.DemandUnit)
	unserved, _ := f.Graph.Unserved(baseline)
	// A site's value counts too, so a dearer design that serves more can be the better one.
	servesOthers := slices.ContainsFunc(points, func(point report.FrontierRow) bool { return point.LeftOut != len(unserved) })
	return v.writeText(func(p *page) {
		heading := "The applied design costs " + s.Total(applied)
		if servesOthers {
			heading += ", and leaves out " + spell.Counted(len(unserved), "site")
		}
		p.line(bold, heading+".")
		if f.Stop == planner.TimeLimit {
			p.line(notice, "The search hit its time limit, so rows may be missing and design costs too high.")
		}
		p.gap()
		if len(points) == 0 || len(points) == 1 && points[0].Removed == 0 && points[0].Design.Cost() == applied {
			p.line(plain, "No lower design cost was found, however many links are removed.")
			return
		}
		p.table("  ", frontierTable(s, applied, points, servesOthers))
		p.gap()
		p.line(plain, "The spend is new money. A lower design cost brings none back, unless what is given up is leased or reused.")
		if servesOthers {
			p.line(plain, "Each row is better than the last once the values of the sites left out are added to its design cost.")
		} else if points[0].Design.Cost() > applied {
			p.line(plain, "Below zero, the present configuration makes the design dearer than the applied one.")
		}
		p.line(plain, `To plan with at most N links removed: spanform plan -reoptimize -max-changes N`)
	})
}

func frontierTable(s wording.Scale, applied network.Cost, points []report.FrontierRow, withLeftOut bool) table {
	t := table{align: "rrrrrrrr", header: []string{"Links removed", "New route", "Spend", "Lower design cost by", "Share", "Since last row", "Design cost", "Sites left out"}}
	if s.Metres {
		t.header[1] = "To dig"
	}
	for i, point := range points {
		cost, share, gain, leftOut := point.Design.Cost(), "", "", ""
		if withLeftOut {
			leftOut = spell.Count(point.LeftOut)
		}
		if applied > 0 {
			share = wording.Percent(applied-cost, applied)
		}
		if i > 0 {
			gain = s.Signed(s.Difference(cost, points[i-1].Design.Cost()))
		}
		t.add(plain, spell.Count(point.Removed), s.Km(point.Dug), s.Exact(point.Spend), s.Money(s.Difference(cost, applied)), share, gain, s.Money(cost), leftOut)
	}
	return t
}
