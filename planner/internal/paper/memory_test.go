package paper

import "testing"

const a, b, c, d, port = 0, 1, 2, 3, 4 // the nodes of row(4, …)

func perform(t *tree, m memory, made move, improves bool) {
	m.record(made, improves)
	t.apply(made)
}

func whole(site, target int) move { return move{cut: site, top: site, target: target} }

func TestListHoldsARemovedLinkForItsLength(t *testing.T) {
	chain := kruskalTree(t, row(4, 10))
	list := newMemory(chain, Options{Method: HP, ListLength: 2})
	perform(chain, list, whole(d, port), false)
	for i, target := range []int{port, a} {
		if !list.forbids(whole(d, c)) || !list.forbids(whole(c, d)) || list.forbids(whole(d, b)) {
			t.Errorf("after %d more moves, the link from d to c should be tabu both ways, and no other from d", i)
		}
		perform(chain, list, whole(b, target), false)
	}
	if list.forbids(whole(d, c)) {
		t.Error("the link is still tabu after two more moves")
	}
}

func TestTenuresHoldBothLinksUnlessTheMoveImproves(t *testing.T) {
	for _, improves := range []bool{false, true} {
		chain := kruskalTree(t, row(4, 10))
		tenures := newMemory(chain, Options{Method: HE, TenureMin: 1, TenureMax: 1})
		perform(chain, tenures, whole(d, port), improves)
		if !tenures.forbids(whole(d, c)) || tenures.forbids(whole(d, a)) == improves {
			t.Errorf("improves %v: wrong links are tabu", improves)
		}
		perform(chain, tenures, whole(b, port), false)
		if tenures.forbids(whole(d, c)) {
			t.Errorf("improves %v: a tenure of one lasts longer", improves)
		}
	}
}

func TestASiteFreezesUntilTheNextImprovement(t *testing.T) {
	chain := kruskalTree(t, row(4, 10))
	counts := newMemory(chain, Options{Method: HPD, ListLength: 1, FatherLimit: 1})
	perform(chain, counts, whole(d, port), false)
	if counts.forbids(whole(d, a)) {
		t.Error("the site is frozen at the limit, not past it")
	}
	perform(chain, counts, whole(d, a), false)
	if !counts.forbids(whole(d, b)) || counts.forbids(whole(c, a)) {
		t.Error("d alone should be frozen")
	}
	perform(chain, counts, whole(c, a), true)
	if counts.forbids(whole(d, b)) {
		t.Error("the site is still frozen after an improvement")
	}
}
