package view

import (
	"cmp"
	"strings"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func (e explanation) alternativeTable(title, spendTitle string) table {
	t := table{align: "lrrrl", header: []string{title, "Length", spendTitle, "Design cost", ""}}
	for _, a := range e.Alternatives {
		switch name := e.targetCell(a); {
		case a.Obstacle != "":
			spend, extra := "", ""
			if a.Priced {
				spend, extra = "("+e.Exact(a.Spend)+")", "("+e.Signed(a.Extra)+")"
			}
			t.add(yellow, name, e.Km(a.Length), spend, extra, "blocked: "+e.obstacle(a))
		case a.Extra < 0:
			t.add(green, name, e.Km(a.Length), e.Exact(a.Spend), e.Signed(a.Extra), e.split(a))
		default:
			t.add(plain, name, e.Km(a.Length), e.Exact(a.Spend), e.Signed(a.Extra), e.split(a))
		}
	}
	return t
}

// split says what an extra cost is made of, unless it is all the link itself.
func (e explanation) split(a planner.Alternative) string {
	link := a.LinkCost - e.ownCostIfNew()
	if link == a.Extra {
		return ""
	}
	var sum network.Cost
	// part rounds the running sum, so that the parts add up.
	part := func(label string, cost network.Cost) string {
		shown := e.Round(sum+cost) - e.Round(sum)
		if sum += cost; shown == 0 {
			return ""
		}
		return ", " + label + " " + e.Signed(shown)
	}
	listed := part("junctions", a.Shared.Junction) + part("building switches", a.Shared.Build) // first, so that they read as in the configuration
	own := cmp.Or(part("the link", link), ", the link "+e.Signed(0))
	return strings.TrimPrefix(own, ", ") + part("trench", a.Shared.Trench) + listed + part("channels on other links", a.Extra-link-a.Shared.Total())
}

// ownCostIfNew prices the site's link as an extra cost does: with the cheapest
// mix, whatever is installed.
func (e explanation) ownCostIfNew() network.Cost {
	if e.own == nil {
		return 0
	}
	if link, fits := e.report.Graph.RefitLink(*e.own, 0); fits {
		return link.Cost
	}
	return e.own.Cost
}

// forgone names the lowest design cost that a limit blocks, or is empty.
func (e explanation) forgone() string {
	var best planner.Alternative
	for _, a := range e.Alternatives {
		if a.Extra < best.Extra {
			best = a
		}
	}
	if best.Obstacle == "" {
		return ""
	}
	return "Hanging from " + e.target(best) + " would lower the design cost by " + e.Total(-best.Extra) + ", but " + e.obstacle(best) + "."
}

func (e explanation) verdict() []string {
	if len(e.Alternatives) == 0 {
		return []string{"There is nothing else that it could hang from."}
	}
	best := e.Alternatives[0]
	switch {
	case best.Obstacle != "":
		return []string{"Every alternative nearby is blocked."}
	case best.Extra > 0:
		return []string{"No open alternative nearby lowers the design cost. The next best, " + e.target(best) + ", raises it by " + e.Total(best.Extra) + "."}
	case best.Extra == 0:
		even := best.To
		if e.target(best) != best.To {
			even = "Hanging from " + e.target(best)
		}
		return []string{"No open alternative nearby lowers the design cost. " + even + " leaves it the same."}
	}
	return []string{
		"Hanging from " + e.target(best) + " would lower the design cost by " + e.Total(-best.Extra) + ", for a spend of " + e.ExactTotal(best.Spend) + ".",
		`"spanform plan -reoptimize" looks for a lower design cost, whatever the spend.`,
	}
}
