package state

import (
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// planJSON is a saved plan. What a reader most wants comes first.
type planJSON struct {
	Format   int          `json:"spanform_plan"`
	Checksum string       `json:"checksum"`
	State    basis        `json:"state"`
	Search   *searchJSON  `json:"search,omitempty"`
	Moves    []moveJSON   `json:"moves,omitempty"`
	Links    []linkJSON   `json:"links"`
	Problem  *problemJSON `json:"problem"`
	Prior    *priorJSON   `json:"prior,omitempty"`
}

type priorJSON struct {
	Revision    int        `json:"revision"`
	Fingerprint string     `json:"fingerprint"`
	Links       []linkJSON `json:"links"`
	// With neither of these, the problem is not known.
	SameProblem bool         `json:"same_problem,omitempty"`
	Problem     *problemJSON `json:"problem,omitempty"`
}

type linkJSON struct {
	From      string     `json:"from"`
	To        string     `json:"to"`
	Port      string     `json:"port,omitempty"`
	LengthKm  kilometres `json:"length_km"`
	Load      *units     `json:"load,omitempty"` // not for the prior design
	Channels  mixJSON    `json:"channels"`
	Installed mixJSON    `json:"installed,omitempty"` // not for the prior design, all of which is
	Cost      money      `json:"cost"`
	Route     *routeJSON `json:"route,omitempty"`
}

// mixJSON counts channels by name.
type mixJSON map[string]int

type searchJSON struct {
	Method     planner.Method `json:"method"`
	Seed       int64          `json:"seed"`
	Iterations int64          `json:"iterations"`
	Seconds    float64        `json:"seconds"`
	Stop       planner.Stop   `json:"stop,omitempty"`
	Paper      *paperJSON     `json:"paper,omitempty"`
}

type paperJSON struct {
	Initial       money `json:"initial_cost"`
	Penalised     money `json:"penalised_cost"`
	FirstFeasible money `json:"first_feasible_cost"`
	BestIteration int64 `json:"best_iteration"`
}

func newPlanJSON(p *Plan) planJSON {
	stored := planJSON{
		Format: p.version(), Checksum: p.checksum(), State: p.basis, Search: newSearchJSON(p.Search),
		Moves: each(p.Moves, newMoveJSON), Problem: newProblemJSON(p.Proposed.Problem),
		Links: each(p.Proposed.Design.Links, func(link network.Link) linkJSON {
			j := newLinkJSON(link)
			j.Load, j.Installed = new(units(link.Load)), newMixJSON(link.Installed)
			return j
		}),
	}
	if prior := p.Prior; prior != nil {
		stored.Prior = &priorJSON{Revision: p.PriorRevision, Fingerprint: prior.Fingerprint, Links: each(prior.Design.Links, newLinkJSON)}
		if prior.Problem != nil && prior.Fingerprint == p.Proposed.Fingerprint {
			stored.Prior.SameProblem = true
		} else if prior.Problem != nil {
			stored.Prior.Problem = newProblemJSON(prior.Problem)
		}
	}
	return stored
}

func (j planJSON) plan() (*Plan, error) {
	if j.Problem == nil {
		return nil, errors.New("it has no problem")
	}
	problem, err := j.Problem.problem()
	if err != nil {
		return nil, err
	}
	p := &Plan{
		Proposed: NewSnapshot(problem, designOf(j.Links)),
		Moves:    each(j.Moves, moveJSON.move), Search: j.Search.search(), basis: j.State,
	}
	if j.Prior == nil {
		return p, nil
	}
	p.Prior, p.PriorRevision = &Snapshot{Fingerprint: j.Prior.Fingerprint, Design: designOf(j.Prior.Links)}, j.Prior.Revision
	if j.Prior.SameProblem {
		p.Prior.Problem, p.Prior.Fingerprint = problem, p.Proposed.Fingerprint
	} else if j.Prior.Problem != nil {
		if problem, err = j.Prior.Problem.problem(); err != nil {
			return nil, err
		}
		p.Prior.Problem, p.Prior.Fingerprint = problem, Fingerprint(problem)
	}
	return p, nil
}

func newMixJSON(mix network.Mix) mixJSON {
	counts := make(mixJSON, len(mix))
	for _, part := range mix {
		counts[part.Channel] = part.Count
	}
	return counts
}

func (j mixJSON) mix() network.Mix {
	return each(slices.Sorted(maps.Keys(j)), func(name string) network.ChannelCount {
		return network.ChannelCount{Channel: name, Count: j[name]}
	})
}

func newLinkJSON(link network.Link) linkJSON {
	return linkJSON{
		From: link.From, To: link.To, Port: link.Port, LengthKm: kilometres(link.Length),
		Channels: newMixJSON(link.Channels), Cost: money(link.Cost), Route: newRouteJSON(link.Route),
	}
}

func designOf(stored []linkJSON) network.Design {
	links := each(stored, func(j linkJSON) network.Link {
		link := network.Link{
			From: j.From, To: j.To, Port: j.Port, Length: network.Length(j.LengthKm),
			Channels: j.Channels.mix(), Installed: j.Installed.mix(), Cost: network.Cost(j.Cost), Route: j.Route.route(),
		}
		if j.Load != nil {
			link.Load = network.Load(*j.Load)
		}
		return link
	})
	slices.SortFunc(links, bySite)
	return network.Design{Links: links}
}

func newSearchJSON(s *planner.Search) *searchJSON {
	if s == nil {
		return nil
	}
	j := &searchJSON{Method: s.Method, Seed: s.Seed, Iterations: s.Iterations, Seconds: float64(s.Elapsed.Milliseconds()) / 1000, Stop: s.Stop}
	if t := s.Paper; t != nil {
		j.Paper = &paperJSON{money(t.Initial), money(t.Penalised), money(t.FirstFeasible), t.BestIteration}
	}
	return j
}

func (j *searchJSON) search() *planner.Search {
	if j == nil {
		return nil
	}
	elapsed := time.Duration(j.Seconds * float64(time.Second)).Round(time.Millisecond)
	s := &planner.Search{Method: j.Method, Seed: j.Seed, Iterations: j.Iterations, Elapsed: elapsed, Stop: j.Stop}
	if t := j.Paper; t != nil {
		s.Paper = &planner.PaperTrace{
			Initial: network.Cost(t.Initial), Penalised: network.Cost(t.Penalised),
			FirstFeasible: network.Cost(t.FirstFeasible), BestIteration: t.BestIteration,
		}
	}
	return s
}
