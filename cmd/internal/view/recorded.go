package view

import (
	"cmp"
	"fmt"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// recordedDocument is a plan's JSON after a command that writes.
type recordedDocument struct {
	document
	Recorded bool `json:"recorded"`
}

func recordedOf(r *report.Report, revision int) recordedDocument {
	d := recordedDocument{documentOf(r), revision != 0}
	d.Revision = orNull(revision)
	return d
}

// Applied closes an apply. Text is one line, to follow [View.Plan]; JSON is the
// whole plan. The revision is zero if there was nothing to record.
func (v View) Applied(r *report.Report, revision int) error {
	if v.Format == JSON {
		return v.writeJSON(recordedOf(r, revision))
	}
	return v.closingLine(revision, fmt.Sprintf("Applied as revision %d: %s.", revision, done(r.Changes)))
}

// RolledBack closes a rollback to the design of target, as [View.Applied] does an apply.
func (v View) RolledBack(r *report.Report, revision, target int) error {
	if v.Format == JSON {
		return v.writeJSON(struct {
			recordedDocument
			Target int `json:"rolled_back_to"`
		}{recordedOf(r, revision), target})
	}
	return v.closingLine(revision, fmt.Sprintf("Rolled back to the design of revision %d, as revision %d: %s.", target, revision, done(r.Changes)))
}

func (v View) closingLine(revision int, text string) error {
	if revision == 0 {
		return nil
	}
	return v.writeText(func(p *page) { p.line(green, text) })
}

// DroppedLink is a link that an import left out.
type DroppedLink struct {
	Between network.Pair       `json:"between"`
	Reason  planner.DropReason `json:"reason"`
}

var dropPhrases = map[planner.DropReason]string{
	planner.DroppedRing:            "closes a ring, or a path between two switches",
	planner.DroppedBetweenSwitches: "joins two switches",
	planner.DroppedDuplicate:       "has the same ends as another",
	planner.DroppedSelfLoop:        "joins a place to itself",
	planner.DroppedNoSwitch:        "does not lead to a switch",
	planner.DroppedDeadEnd:         "leads to no site",
}

// Imported writes all that an import has to say.
func (v View) Imported(r *report.Report, revision int, dropped []DroppedLink) error {
	if v.Format == JSON {
		return v.writeJSON(struct {
			recordedDocument
			Dropped []DroppedLink `json:"dropped"`
		}{recordedOf(r, revision), append([]DroppedLink{}, dropped...)})
	}
	s := v.story(r)
	return v.writeText(func(p *page) {
		if len(dropped) > 0 {
			p.line(notice, "Dropped "+spell.Counted(len(dropped), "link")+" that a tree cannot hold:")
			t := table{align: "ll"}
			for _, link := range dropped {
				t.add(plain, wording.LinkName(link.Between[0], link.Between[1]), cmp.Or(dropPhrases[link.Reason], string(link.Reason)))
			}
			p.table("  ", t)
		}
		if s.Prior != nil && len(s.Changes.Links) > 0 {
			p.gap()
			p.line(bold, "Against "+s.revisionName(s.Prior.Revision)+": "+done(s.Changes)+".")
			s.writeSteps(p)
		}
		s.writeFaults(p)
		p.gap()
		s.writeTotals(p)
		length := s.Km(s.Materials.Trench)
		if s.OnStreets() { // where links share it
			length = "in " + length + " of trench"
		}
		p.line(green, fmt.Sprintf("Imported %s, %s, as revision %d.", spell.Counted(len(s.Design.Links), "link"), length, revision))
	})
}
