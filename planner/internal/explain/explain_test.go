package explain

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// moved drafts the whole design after a move, or with a nil alternative after the branch has left.
func moved(e *explainer, d network.Design, near neighbour, a *Alternative) network.Design {
	links := slices.DeleteFunc(slices.Clone(d.Links), func(link network.Link) bool { return slices.Contains(e.gone, e.vertex(link.From)) })
	if e.streets == nil {
		if a != nil {
			links = append(links, network.Link{From: e.name(e.top), To: a.To, Port: a.Port})
		}
		return network.Design{Links: links, Builds: d.Builds}
	}
	var runs []ground.Run
	end := e.streets.at[near.vertex]
	for _, link := range links {
		run, _ := e.streets.Trace(link)
		if a != nil && link.Pair() == a.Splices {
			end = near.splice.corner
			cut := 1 + slices.IndexFunc(run.Arcs, func(arc ground.Arc) bool { return e.streets.Head(arc) == end })
			runs = append(runs, ground.Run{From: run.From, To: end, Arcs: run.Arcs[:cut], Channels: run.Channels})
			run.From, run.Arcs = end, run.Arcs[cut:]
		}
		runs = append(runs, run)
	}
	if a != nil {
		runs = append(runs, ground.Run{From: e.streets.start, To: end, Arcs: near.arcs, Port: a.Port})
	}
	draft := e.streets.Draft(runs)
	draft.Builds = d.Builds
	return draft
}

// ruleOf is what the verifier calls an obstacle, where that differs.
var ruleOf = map[string]string{ObstacleForbidden: "forbid", ObstacleRequired: "require", ObstacleMaxChannels: "", ObstaclePortFull: ""}

func isNear(a, b network.Cost) bool { return max(a-b, b-a) <= 2 }

// checkMove compares an alternative with the whole design that it leads to.
func checkMove(e *explainer, d network.Design, near neighbour, a Alternative) error {
	draft := moved(e, d, near, &a)
	kept, err := e.g.RefitDesign(draft, keepInstalled)
	if (err != nil) != (a.Obstacle == ObstacleCycle) {
		return fmt.Errorf("completing it gives %w", err)
	} else if a.Obstacle == ObstacleCycle {
		return nil
	}
	var faults []network.Fault
	if invalid, ok := errors.AsType[*network.VerifyError](e.g.Verify(kept)); ok {
		faults = invalid.Faults
	}
	rule, renamed := ruleOf[a.Obstacle]
	if !renamed {
		rule = a.Obstacle
	}
	if a.Obstacle == "" && len(faults) > 0 || a.Obstacle != "" && !slices.ContainsFunc(faults, func(f network.Fault) bool { return f.Rule == rule }) {
		return fmt.Errorf("the verifier finds %v", faults)
	}
	if !a.Priced {
		return nil
	}
	before, _ := e.g.RefitDesign(d, cheapestMix)
	after, _ := e.g.RefitDesign(draft, cheapestMix)
	// A link that goes may run along the new link and half of the spliced one, and then passes for spliced itself.
	ambiguous := slices.ContainsFunc(network.Match(d, kept), func(m network.Matched) bool { return len(m.After) > 1 && m.Before.Pair() != a.Splices })
	if extra, spend := after.Cost()-before.Cost(), e.g.Outlay(d, kept).Spend.Total(); !isNear(extra, a.Extra) || !isNear(spend, a.Spend) && !ambiguous {
		return fmt.Errorf("it costs %v more, and spends %v", extra, spend)
	}
	return nil
}

func TestAlternativesEqualTheDesignsThatTheyLeadTo(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(250) {
		c, made := testnet.Replan(seed, seed%4 > 0)
		d, feasible := c.Optimum()
		if !made || !feasible {
			continue
		}
		g, _ := network.NewGraph(c.Problem)
		for vertex, l := 0, newLayout(g, d); vertex < len(l.links); vertex++ {
			if g.Switch(vertex) != nil {
				continue
			}
			e, err := newExplainer(g, d, l.name(vertex))
			if err != nil {
				t.Fatal(err)
			}
			for _, near := range e.neighbours() {
				a := e.alternative(near)
				if err := checkMove(e, d, near, a); err != nil {
					t.Fatalf("seed %d: %s to %+v: %v\n%vthe design:\n%s", seed, l.name(vertex), a, err, c, testnet.Describe(d))
				}
				seen[a.Obstacle]++
				if near.splice != nil && a.Obstacle == "" {
					seen["splice"]++
				}
			}
			if x, _ := Branch(g, d, l.name(vertex)); x.Behind == 0 {
				before, _ := g.RefitDesign(d, cheapestMix)
				without, _ := g.RefitDesign(moved(e, d, neighbour{}, nil), cheapestMix)
				if want := before.Cost() - without.Cost(); !isNear(x.Avoidable, want) {
					t.Fatalf("seed %d: without %s, the cost falls by %v, not %v", seed, l.name(vertex), want, x.Avoidable)
				}
			}
		}
	}
	for _, kind := range []string{
		"", "splice", ObstacleCycle, ObstacleForbidden, ObstacleOwnLength, ObstacleTooLong, ObstacleRequired, ObstacleNoJunctions,
		ObstacleMaxChildren, ObstacleMaxLinks, ObstacleMaxReach, ObstacleMaxHops, ObstacleMaxChannels, ObstaclePortFull,
	} {
		if seen[kind] == 0 {
			t.Errorf("no alternative is of the kind %q", kind)
		}
	}
}
