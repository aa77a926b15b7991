package planner

import (
	"context"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu"
	"github.com/spanform/spanform/planner/internal/tabu/deadline"
	"github.com/spanform/spanform/planner/network"
)

// On straight lines the tabu search finds better trunks and packs ports better than the graft
// search, but it knows no choices or limits. So the graft search makes the choices, the tabu search
// designs what is left, and the graft search mends any limits that this broke.

// The shares of the time at which the first two of those end.
const (
	choosingEnds  = 0.3
	designingEnds = 0.9
)

const leastConsulted = 30 // sites; with fewer, the graft search finds the optimum alone

// mayConsult says whether an attempt is a new design on straight lines that may gain by it.
func (s *solver) mayConsult(a attempt) bool {
	return s.ground == nil && len(s.built.Links) == 0 && a.start.tree == nil && s.graph.SiteCount() >= leastConsulted && !graft.IsHemmed(s.plot())
}

// graftWithTabu gives the better of the graft search's own tree and the mended one of the tabu search.
func (s *solver) graftWithTabu(ctx context.Context, options graft.Options) graft.Outcome {
	p, progress := s.plot(), options.Progress
	between := func(from, to float64) func(float64, []plot.Link) {
		return func(done float64, best []plot.Link) {
			if progress != nil {
				progress(from+float64((to-from)*done), best)
			}
		}
	}
	choosing, cancel := deadline.Share(ctx, choosingEnds)
	defer cancel()
	options.Progress = between(0, choosingEnds)
	own := graft.Search(choosing, p, options)
	if ctx.Err() != nil || !own.Feasible {
		return own
	}
	g, err := network.NewGraph(withChoicesMade(s.graph.Problem(), s.built.Draft(p.Runs(own.Links))))
	if err != nil || g.SiteCount() == 0 {
		return own
	}
	designing, cancel := deadline.Share(ctx, (designingEnds-choosingEnds)/(1-choosingEnds))
	defer cancel()
	advice := tabu.Search(designing, g, pricing.ForReplan(g, nil, 0), tabu.Options{
		Seed: options.Seed, Effort: options.Effort,
		Progress: func(done float64, _ network.Cost, _ bool) { between(choosingEnds, designingEnds)(done, nil) },
	})
	options.Start, options.Polish = p.Straighten(advice.Links), true
	options.Progress = func(done float64, _ []plot.Link) { between(designingEnds, 1)(done, nil) }
	best := graft.Search(ctx, p, options)
	iterations, hurried := own.Iterations+advice.Iterations+best.Iterations, own.Hurried || advice.Hurried || best.Hurried
	if !best.Feasible || own.Cost <= best.Cost {
		best = own
	}
	best.Iterations, best.Hurried = iterations, hurried
	return best
}

// withChoicesMade is the problem of the sites that a design serves and the ports that it pays
// for or gets free, with no build costs, limits or values.
func withChoicesMade(whole *network.Problem, d network.Design) *network.Problem {
	type seat struct{ node, port string }
	used, kept := map[seat]bool{}, map[string]bool{}
	for _, link := range d.Links {
		used[seat{link.From, ""}], used[seat{link.To, ""}], used[seat{link.To, link.Port}] = true, true, true
	}
	p := *whole
	p.Limits, p.Sites, p.Switches = network.Limits{}, nil, nil
	for _, site := range whole.Sites {
		if site.Limits, site.Value = (network.Limits{}), nil; used[seat{site.Name, ""}] {
			p.Sites, kept[site.Name] = append(p.Sites, site), true
		}
	}
	for _, hub := range whole.Switches {
		plain := network.Switch{Name: hub.Name, Place: hub.Place, MuxCost: hub.MuxCost}
		for _, port := range hub.Ports {
			if port.BuildCost == 0 || used[seat{hub.Name, port.Name}] {
				plain.Ports = append(plain.Ports, network.Port{Name: port.Name, Capacity: port.Capacity})
			}
		}
		if plain.Ports != nil && (hub.BuildCost == 0 || used[seat{hub.Name, ""}]) {
			p.Switches, kept[hub.Name] = append(p.Switches, plain), true
		}
	}
	gone := func(pair network.Pair) bool { return !kept[pair[0]] || !kept[pair[1]] }
	p.Distances = slices.DeleteFunc(slices.Clone(p.Distances), func(d network.Distance) bool { return gone(d.Between) })
	p.Rules = slices.DeleteFunc(slices.Clone(p.Rules), func(r network.LinkRule) bool { return gone(r.Between) })
	return &p
}
