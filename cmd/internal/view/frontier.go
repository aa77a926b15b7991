package view

import (
	"encoding/json"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

type jsonFrontierPoint struct {
	Removed int         `json:"removed"`
	Cost    json.Number `json:"cost"`
	Saving  json.Number `json:"saving"`
	BuildKm json.Number `json:"build_km"`
	Summary jsonCounts  `json:"summary"`
}

// Frontier writes what each number of removed links saves.
func (v View) Frontier(f *report.Frontier) error {
	baseline, points := f.Prior.Design, f.Points
	p, applied := f.Graph.Problem(), baseline.Cost()
	if v.Format == JSON {
		return v.writeJSON(struct {
			FormatVersion string              `json:"format_version"`
			Network       jsonNetwork         `json:"network"`
			Prior         jsonPrior           `json:"prior"`
			Stopped       *planner.Stop       `json:"stopped"`
			Points        []jsonFrontierPoint `json:"points"`
		}{formatVersion, jsonNetwork{p.Name, p.Currency, p.DemandUnit}, jsonPrior{orNull(f.Prior.Revision), exact(applied)}, orNull(f.Stop), each(points, func(point planner.FrontierPoint) jsonFrontierPoint {
			cost, changes := point.Design.Cost(), diff.Designs(baseline, point.Design)
			return jsonFrontierPoint{point.Removed, exact(cost), exact(applied - cost), exact(built(changes)), countsJSON(changes)}
		})})
	}
	s := wording.ScaleOf(baseline.Links, p.Currency, p.DemandUnit)
	return v.writeText(func(p *page) {
		p.line(bold, "The applied design costs "+s.Total(applied)+".")
		if f.Stop == planner.TimeLimit {
			p.line(notice, "The search hit its time limit, so rows may be missing and savings too low.")
		}
		p.gap()
		if len(points) == 0 || len(points) == 1 && points[0].Removed == 0 && points[0].Design.Cost() == applied {
			p.line(plain, "No cheaper design was found, however many links are removed.")
			return
		}
		p.table("  ", frontierTable(s, baseline, points))
		p.gap()
		if points[0].Design.Cost() > applied {
			p.line(plain, "A saving below zero is the price of fitting that design to the present configuration.")
		}
		p.line(plain, `To plan with at most N links removed: spanform plan -reoptimize -max-changes N`)
	})
}

func frontierTable(s wording.Scale, baseline network.Design, points []planner.FrontierPoint) table {
	t := table{align: "rrrrrr", header: []string{"Links removed", "New route", "Cost", "Saving", "Of cost", "Extra saving"}}
	applied := baseline.Cost()
	for i, point := range points {
		cost, share, gain := point.Design.Cost(), "", ""
		if applied > 0 {
			share = wording.Percent(applied-cost, applied)
		}
		if i > 0 {
			gain = s.Signed(s.Difference(cost, points[i-1].Design.Cost()))
		}
		t.add(plain, wording.Integer(point.Removed), s.Km(built(diff.Designs(baseline, point.Design))), s.Money(cost),
			s.Money(s.Difference(cost, applied)), share, gain)
	}
	return t
}

func built(changes diff.Changes) network.Length {
	var length network.Length
	for _, change := range changes.Links {
		if change.Action == diff.Add {
			length += change.After.Length
		}
	}
	return length
}
