package walk

import (
	"math"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// randomWalk sets a walk on a random problem, with some links built and a cap on
// removing them. It is nil if the problem has no forest to start from.
func randomWalk(t *testing.T, seed uint64) *Walk {
	p := testnet.Random(seed, 6+int(seed%15))
	channels := testnet.Install(seed, p, make([]network.Link, len(p.Sites)))
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	joined := disjoint.New(g.SiteCount() + 1)
	for _, pair := range g.Required() {
		if _, barrier := g.Barrier(pair[0], pair[1]); barrier != network.NoBarrier || !joined.Join(pair[0], min(pair[1], g.SiteCount())) {
			return nil
		}
	}
	random, limit := chance.New(seed, 0), int(seed%4)
	var built []instance.BuiltLink
	var installed []network.Link
	for site := 1; site < g.SiteCount() && seed%2 == 0; site++ {
		to := (g.SiteCount() + random.Below(site+g.NodeCount()-g.SiteCount())) % g.NodeCount()
		if _, barrier := g.Barrier(site, to); barrier == network.NoBarrier {
			installed = append(installed, network.Link{From: g.Name(site), To: g.Name(to), Channels: channels[site].Channels})
			built = append(built, instance.BuiltLink{From: site, To: to, Credit: network.Cost(random.Below(1e6))})
		}
	}
	in := instance.NewWhole(g, pricing.ForReplan(g, installed, float64(seed%3)/2), built, &limit)
	if len(in.Arrivals()) < g.SiteCount() {
		return nil
	}
	w := New(in, newPenalties(in, 1e5), random)
	w.Adopt(Construct(in, in.Skeleton(built), random).Parents)
	return w
}

// recomputed is the walk's objective, by way of the model and not of the tree.
func recomputed(t *testing.T, w *Walk) network.Cost {
	design, err := w.Graph.Dimension(w.Links(w.Parents(nil)))
	if err != nil {
		t.Fatal(err)
	}
	var total network.Cost
	removed := w.BuiltLinks
	for site, link := range design.Links {
		to, _ := w.Graph.Node(link.To)
		// Loads that no port takes are priced roughly, so the table is the reference.
		cost := w.Prices.Link(link.Load, link.Length, w.Graph.Switch(to))
		if kept := w.Prices.Kept(site, to); kept != nil {
			cost, _, _ = kept.Price(link.Load)
		}
		total += cost
		if link.Port != "" {
			total += w.branchPenalty(link.Load)
		}
		if special := w.Special(int32(site), int32(to)); special != nil && special.Built {
			total, removed = total-special.Credit, removed-1
		}
	}
	for i, use := range w.Graph.PortUse(design) {
		total += w.portPenalty(w.Sites+int32(i), use.Load)
	}
	return total + w.churnPenalty(removed)
}

func TestEveryMoveCostsWhatItPredicts(t *testing.T) {
	var moves, reroots int
	for seed := range uint64(200) {
		w := randomWalk(t, seed)
		for i := 0; w != nil && i < 60; i++ {
			site := int32(w.Random.Below(int(w.Sites)))
			if !w.pinned(site) {
				// Barring the present link forces uphill moves too.
				w.tabu.forbid(site, w.VertexOf(w.Nodes[site].Parent), math.MaxUint32)
				if w.Random.Percent(30) {
					w.cut(site)
				}
			}
			before := w.Objective()
			m, found := w.bestMove(site, anyDelta, neverAspire)
			if !found {
				w.undo()
				continue
			}
			w.apply(m)
			w.commit()
			if want := recomputed(t, w); before+m.delta != want || w.Objective() != want {
				t.Fatalf("seed %d: %+v predicts %v and the tree counts %v, want %v", seed, m, before+m.delta, w.Objective(), want)
			}
			moves++
			if m.top != m.piece {
				reroots++
			}
		}
	}
	if moves < 3000 || reroots < 100 {
		t.Errorf("only %d moves were tried, with %d new tops", moves, reroots)
	}
}

func TestStepsKeepTheTreeConsistent(t *testing.T) {
	for seed := range uint64(100) {
		w := randomWalk(t, seed)
		for i := 0; w != nil && i < 100; i++ {
			w.step(1e5)
			w.adaptPenalties(false)
			if want := recomputed(t, w); w.Objective() != want {
				t.Fatalf("seed %d, step %d: the tree counts %v, want %v", seed, i, w.Objective(), want)
			}
			for _, pair := range w.Graph.Required() {
				if !w.pinned(int32(pair[0])) && (w.IsPort(int32(pair[1])) || !w.pinned(int32(pair[1]))) {
					t.Fatalf("seed %d, step %d: the required link %v was cut", seed, i, pair)
				}
			}
		}
	}
}

func TestTabuAndBannedLinksAreNotMade(t *testing.T) {
	for seed := range uint64(100) {
		w := randomWalk(t, seed)
		if w == nil || w.pinned(0) {
			continue
		}
		w.cut(0)
		best, found := w.bestMove(0, anyDelta, neverAspire)
		if !found {
			continue
		}
		isMade := func(aspiration network.Cost) bool {
			m, _ := w.bestMove(0, anyDelta, aspiration)
			return m.top == best.top && m.parent == best.parent
		}
		w.tabu.forbid(best.top, w.VertexOf(best.parent), w.commits+1)
		if isMade(best.delta) || !isMade(best.delta+1) {
			t.Errorf("seed %d: a tabu link must be made just if it beats the aspiration", seed)
		}
		if w.commit(); !isMade(neverAspire) {
			t.Errorf("seed %d: a link stays tabu after its tenure", seed)
		}
		w.Banned = slices.Repeat([]int32{instance.None}, int(w.Sites))
		if w.Banned[best.top] = w.VertexOf(best.parent); isMade(alwaysAspire) {
			t.Errorf("seed %d: a banned link is made", seed)
		}
	}
}
