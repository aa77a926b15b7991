package tabu

import (
	"math"
	"testing"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// randomWalk sets a walk on a random problem, with some links built and a cap on
// removing them. It is nil if the problem has no forest to start from.
func randomWalk(t *testing.T, seed uint64) *walk {
	g, err := network.NewGraph(testnet.Random(seed, 6+int(seed%15)))
	if err != nil {
		t.Fatal(err)
	}
	joined := disjoint.New(g.SiteCount() + 1)
	for _, pair := range g.Required() {
		if _, barrier := g.Barrier(pair[0], pair[1]); barrier != network.NoBarrier || !joined.Join(pair[0], min(pair[1], g.SiteCount())) {
			return nil
		}
	}
	random, limit := newRandom(seed, 0), int(seed%4)
	options := Options{MaxRemoved: &limit}
	for site := 1; site < g.SiteCount() && seed%2 == 0; site++ {
		to := (g.SiteCount() + random.below(site+g.NodeCount()-g.SiteCount())) % g.NodeCount()
		if _, barrier := g.Barrier(site, to); barrier == network.NoBarrier {
			options.Built = append(options.Built, BuiltLink{From: site, To: to, Credit: network.Cost(random.below(1e6))})
		}
	}
	in := newWhole(g, pricing.New(g), options)
	if len(in.arrivals()) < g.SiteCount() {
		return nil
	}
	w := newWalk(in, newPenalties(in, 1e5), random)
	w.adopt(in.construct(in.skeleton(options.Built), random).parents)
	return w
}

// recomputed is the walk's objective, by way of the model and not of the tree.
func recomputed(t *testing.T, w *walk) network.Cost {
	design, err := w.graph.Dimension(w.links(w.parents(nil)))
	if err != nil {
		t.Fatal(err)
	}
	var total network.Cost
	removed := w.builtLinks
	for site, link := range design.Links {
		to, _ := w.graph.Node(link.To)
		// Loads that no port takes are priced roughly, so the table is the reference.
		total += w.prices.Link(link.Load, link.Length, w.graph.Switch(to))
		if link.Port != "" {
			total += w.branchPenalty(link.Load)
		}
		if tie := w.tie(int32(site), int32(to)); tie != nil && tie.built {
			total, removed = total-tie.credit, removed-1
		}
	}
	for i, use := range w.graph.PortUse(design) {
		total += w.portPenalty(w.sites+int32(i), use.Load)
	}
	return total + w.churnPenalty(removed)
}

func TestEveryMoveCostsWhatItPredicts(t *testing.T) {
	var moves, splices, reroots int
	for seed := range uint64(200) {
		w := randomWalk(t, seed)
		for i := 0; w != nil && i < 60; i++ {
			site := int32(w.random.below(int(w.sites)))
			if !w.pinned(site) {
				// Barring the present link forces uphill moves too.
				w.tabu.forbid(site, w.placeOf(w.nodes[site].parent), math.MaxUint32)
				if w.random.percent(30) {
					w.cut(site)
				}
			}
			before := w.objective()
			m, found := w.bestMove(site, anyDelta, neverAspire)
			if !found {
				w.undo()
				continue
			}
			w.apply(m)
			w.commit()
			if want := recomputed(t, w); before+m.delta != want || w.objective() != want {
				t.Fatalf("seed %d: %+v predicts %v and the tree counts %v, want %v", seed, m, before+m.delta, w.objective(), want)
			}
			moves++
			if m.child != none {
				splices++
			}
			if m.top != m.piece {
				reroots++
			}
		}
	}
	if moves < 3000 || splices < 100 || reroots < 100 {
		t.Errorf("only %d moves were tried, with %d splices and %d new tops", moves, splices, reroots)
	}
}

func TestStepsKeepTheTreeConsistent(t *testing.T) {
	for seed := range uint64(100) {
		w := randomWalk(t, seed)
		for i := 0; w != nil && i < 100; i++ {
			w.step(1e5)
			w.adaptPenalties(false)
			if want := recomputed(t, w); w.objective() != want {
				t.Fatalf("seed %d, step %d: the tree counts %v, want %v", seed, i, w.objective(), want)
			}
			for _, pair := range w.graph.Required() {
				if !w.pinned(int32(pair[0])) && (w.isPort(int32(pair[1])) || !w.pinned(int32(pair[1]))) {
					t.Fatalf("seed %d, step %d: the required link %v was cut", seed, i, pair)
				}
			}
		}
	}
}
