package view

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner/network"
)

// Revision is one line of history.
type Revision struct {
	Number                           int
	Time                             time.Time
	Action                           string // what recorded it, such as "apply"
	Author, Commit, Message          string
	Cost                             network.Cost
	Spend                            *network.Cost // nil if unknown
	Currency                         string
	Added, Changed, Removed, Spliced int // links
}

type jsonRevision struct {
	Revision int          `json:"revision"`
	Time     string       `json:"time"`
	Action   string       `json:"action"`
	Author   string       `json:"author"`
	Commit   *string      `json:"commit"`
	Message  string       `json:"message"`
	Spend    *json.Number `json:"spend"`
	Cost     json.Number  `json:"cost"`
	Currency string       `json:"currency"`
	Summary  jsonCounts   `json:"summary"`
}

// History writes revisions, oldest first, so that the latest is next to the prompt.
func (v View) History(revisions []Revision) error {
	revisions = slices.SortedFunc(slices.Values(revisions), func(a, b Revision) int { return a.Number - b.Number })
	if v.Format == JSON {
		return v.writeJSON(struct {
			FormatVersion string         `json:"format_version"`
			Revisions     []jsonRevision `json:"revisions"`
		}{formatVersion, each(revisions, func(r Revision) jsonRevision {
			var spend *json.Number
			if r.Spend != nil {
				spend = new(exact(*r.Spend))
			}
			return jsonRevision{r.Number, r.Time.UTC().Format(time.RFC3339), r.Action, r.Author, orNull(r.Commit), r.Message,
				spend, exact(r.Cost), r.Currency, jsonCounts{r.Added, r.Changed, r.Removed, r.Spliced}}
		})})
	}
	return v.writeText(func(p *page) {
		if len(revisions) == 0 {
			p.line(plain, `No revisions yet. "spanform apply" records the first.`)
		}
		p.table("", historyTable(revisions))
	})
}

func historyTable(revisions []Revision) table {
	const shortCommit = 7
	cents := slices.ContainsFunc(revisions, func(r Revision) bool { return r.Cost%100 != 0 && r.Cost < 10_000*100 })
	fractional := slices.ContainsFunc(revisions, func(r Revision) bool { return r.Spend != nil && *r.Spend%100 != 0 })
	t := table{align: "rllllrrll", header: []string{"Rev", "Time (UTC)", "Action", "Author", "Commit", "Spend", "Design cost", "Links", "Message"}}
	for _, r := range revisions {
		message, _, more := strings.Cut(strings.TrimSpace(r.Message), "\n")
		if message = strings.TrimSpace(message); more {
			message += " …"
		}
		scale, spend := wording.Scale{Currency: r.Currency, Cents: cents, Fractional: fractional}, ""
		if r.Spend != nil {
			spend = scale.ExactTotal(*r.Spend)
		}
		links := fmt.Sprintf("+%d ~%d -%d", r.Added, r.Changed, r.Removed)
		if r.Spliced > 0 {
			links += fmt.Sprintf(", %d spliced", r.Spliced)
		}
		t.add(plain, strconv.Itoa(r.Number), r.Time.UTC().Format("2006-01-02 15:04"), r.Action, r.Author, r.Commit[:min(shortCommit, len(r.Commit))],
			spend, scale.Total(r.Cost), links, message)
	}
	return t
}
