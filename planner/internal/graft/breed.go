package graft

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/narrow"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/network"
)

// Where only trenches cost anything, a design is a Steiner tree, and the best tree within
// the union of several can be found exactly. That keeps what each run got right.

// isSteiner says whether any set of edges that joins the sites to the switches is a design, at the price of its trenches.
func (s *search) isSteiner() bool {
	p := s.plot
	for v, vertex := range p.Vertices {
		if vertex.MaxChildren < math.MaxInt32 || vertex.Kind == plot.Corner && !vertex.CanJoin && len(p.Steps(int32(v))) > 2 {
			return false
		}
	}
	return p.Flat && s.build == 0
}

// trenches lists the edges in use.
func (w *worker) trenches() (edges []int32) {
	for e, uses := range w.Uses {
		if uses > 0 {
			edges = append(edges, int32(e))
		}
	}
	w.Work += int64(len(w.Uses) / 8)
	return edges
}

// cross finds the cheapest tree in the union of some, which is no dearer than the first.
func (s *search) cross(solver *narrow.Solver, trees [][]int32) []int32 {
	p := s.plot
	number, terminal := make([]int32, len(p.Vertices)), []bool{true} // the switches are all vertex 0
	listed := make([]bool, len(p.Edges))
	var union []int32
	var edges []narrow.Edge
	for doubt, trenches := range trees {
		for _, e := range trenches {
			if listed[e] {
				continue
			}
			edge := narrow.Edge{Cost: int64(p.Edges[e].Trench), Doubt: int32(doubt)}
			for end, v := range p.Edges[e].Ends {
				if kind := p.Vertices[v].Kind; number[v] == 0 && kind != plot.Outlet {
					number[v], terminal = int32(len(terminal)), append(terminal, kind == plot.Site)
				}
				edge.Ends[end] = number[v]
			}
			listed[e], union, edges = true, append(union, e), append(edges, edge)
		}
	}
	chosen := solver.Solve(edges, terminal, 0, mostWidth)
	for i, at := range chosen {
		chosen[i] = union[at]
	}
	return chosen
}

func (s *search) byPrice(a, b []int32) int {
	price := func(edges []int32) (sum network.Cost) {
		for _, e := range edges {
			sum += s.plot.Edges[e].Trench
		}
		return sum
	}
	return cmp.Compare(price(a), price(b))
}

// dig makes a worker whose tree runs in some edges.
func (s *search) dig(edges []int32) *worker {
	links := make([]plot.Link, len(edges))
	for i, e := range edges {
		edge := s.plot.Edges[e]
		route := &plot.Route{From: edge.Ends[0], To: edge.Ends[1], Arcs: []plot.Arc{plot.Arc(2 * e)}, Length: edge.Length, Cable: none}
		links[i] = plot.Link{From: route.From, To: route.To, Port: none, Route: route}
	}
	return s.planted(links, 0)
}

// breed anneals in generations, and crosses the best tree so far with those of the last runs.
func (s *search) breed(ctx context.Context, first *worker) (best record) {
	solvers, champion := make([]narrow.Solver, runsOfBreed), first.trenches()
	workers := make([]*worker, runsOfBreed)
	for i := range workers {
		workers[i] = s.fork(first)
	}
	work := s.total / int64(generations*len(workers))
	var elders [][]int32
	for generation := 0; generation < generations && ctx.Err() == nil; generation++ {
		children := make([][]int32, len(workers))
		parallel.Run(len(workers), func(i int) {
			w, heat := workers[i], breedHottest
			switch i {
			case newcomer:
				if generation > 0 {
					w.CopyFrom(tree.New(s.plot))
					w.construct(true)
				}
			case rebel:
				heat = rebelHottest
			}
			children[i] = s.cross(&solvers[i], s.wander(ctx, w, heat, work))
		})
		elders = slices.Concat(children, elders[:min(len(elders), mostElders)])
		pool := append(slices.Clone(elders), champion)
		slices.SortStableFunc(pool, s.byPrice)
		champion = s.cross(&solvers[0], pool)
		lead := s.dig(champion)
		for _, w := range workers[rebel+1:] {
			w.CopyFrom(lead.Tree)
		}
		best.note(lead)
		s.report(work*int64(len(workers)), &best)
	}
	for _, w := range workers {
		best.steps += w.steps
	}
	return best
}

// The runs of a generation. A newcomer starts afresh, and a rebel goes its own way at more heat,
// as only those find other trunks. The others start from the best tree.
const (
	newcomer = iota
	rebel
	runsOfBreed = rebel + 3
)

// wander anneals, and lists some trees that it passed through, the last one first.
func (s *search) wander(ctx context.Context, w *worker, hottest float64, work int64) (seen [][]int32) {
	for began, stage := w.Work, 1; stage <= stages; stage++ {
		for ; w.Work-began < work*int64(stage)/int64(stages) && ctx.Err() == nil; w.Forget() {
			temperature := s.scale * chance.Cooled(hottest, breedColdest, float64(w.Work-began)/float64(work))
			w.attempt(pick(w.random, s.centres), temperature*w.random.Exponential())
		}
		seen = append(seen, w.trenches())
	}
	slices.Reverse(seen)
	return seen[:mostSeen]
}
