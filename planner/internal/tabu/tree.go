package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// tree is a working design. A site with no parent is the top of a loose piece.
// Every change since the last commit can be undone.
type tree struct {
	*instance
	nodes []node
	totals
	rates penalties

	journal   []journalEntry
	committed totals
	edition   uint32 // marks the nodes that are in the journal
	work      int64  // steps taken, which stand in for time
}

// node is a site with its link, or a port.
type node struct {
	load       network.Load
	above, top network.Load // the loads for which cost holds
	cost       network.Cost
	rise       network.Cost // scratch of the move being priced

	parent, child, sibling int32
	length                 int32
	edition                uint32
	priced                 uint32 // the move for which rise holds
}

type totals struct {
	cost       network.Cost // of the links, less the credits of those kept
	penalty    network.Cost // for overloads
	overloaded int32        // ports and branches
	removed    int32        // built links that the tree lacks
}

type journalEntry struct {
	index int32
	was   node
}

// newTree returns a tree in which every site is loose.
func newTree(in *instance, rates penalties) *tree {
	t := &tree{instance: in, nodes: make([]node, int(in.sites)+len(in.ports)), rates: rates, edition: 1}
	t.rates.outlet = slices.Clone(rates.outlet)
	t.clear()
	return t
}

func (t *tree) clear() {
	for i := range t.nodes {
		t.nodes[i] = node{parent: none, child: none, sibling: none}
	}
	for site, demand := range t.demand {
		t.nodes[site].load = demand
	}
	t.totals = totals{removed: t.builtLinks}
	t.commit()
}

// adopt replaces the tree with the forest of parents, in linear time. Sites whose
// parent is none are left loose.
func (t *tree) adopt(parents []int32) {
	t.clear()
	for site, parent := range parents {
		if parent != none {
			t.nodes[site].parent, t.nodes[site].sibling = parent, t.nodes[parent].child
			t.nodes[parent].child = int32(site)
		}
	}
	order := make([]int32, 0, len(t.nodes))
	for i := range t.nodes {
		if t.nodes[i].parent == none {
			order = t.appendSubtree(order, int32(i))
		}
	}
	for _, i := range slices.Backward(order) {
		n := &t.nodes[i]
		if n.parent == none {
			continue
		}
		n.length = t.length(i, t.placeOf(n.parent))
		t.nodes[n.parent].load += n.load
		t.reprice(n)
		t.countTie(i, n.parent, 1)
	}
	t.recountPenalty()
	t.work += 4 * int64(len(parents))
}

// objective is what the search minimises.
func (t *tree) objective() network.Cost { return t.cost + t.penalty + t.churnPenalty(t.removed) }

func (t *tree) feasible() bool { return t.overloaded == 0 && t.removed <= t.maxRemoved }

func (t *tree) commit() {
	t.journal, t.committed = t.journal[:0], t.totals
	t.edition++
}

func (t *tree) undo() {
	for i := range t.journal {
		t.nodes[t.journal[i].index] = t.journal[i].was
	}
	t.totals = t.committed
	t.commit()
}

// edit returns a node that may be changed.
func (t *tree) edit(index int32) *node {
	n := &t.nodes[index]
	if n.edition != t.edition {
		t.journal = append(t.journal, journalEntry{index, *n})
		n.edition = t.edition
	}
	return n
}

// cut removes a site's link, which makes it the top of a loose piece.
func (t *tree) cut(site int32) {
	parent := t.nodes[site].parent
	t.unlink(site)
	t.addLoad(parent, -t.nodes[site].load)
}

// attach links the top of a loose piece to parent.
func (t *tree) attach(top, parent, length int32) {
	t.link(top, parent, length)
	t.addLoad(parent, t.nodes[top].load)
}

// reroot makes site the top of its loose piece.
func (t *tree) reroot(site int32) {
	parent := t.nodes[site].parent
	if parent == none {
		return
	}
	t.reroot(parent)
	length, whole := t.nodes[site].length, t.nodes[parent].load
	t.unlink(site)
	t.edit(parent).load -= t.nodes[site].load
	t.nodes[site].load = whole
	t.link(parent, site, length)
}

// unlink and link change one link, and leave the loads above it alone.
func (t *tree) unlink(site int32) {
	n := t.edit(site)
	if before := t.nodes[n.parent].child; before == site {
		t.edit(n.parent).child = n.sibling
	} else {
		for t.nodes[before].sibling != site {
			before = t.nodes[before].sibling
		}
		t.edit(before).sibling = n.sibling
	}
	if t.isPort(n.parent) {
		t.chargeBranch(n.load, 0)
	}
	t.countTie(site, n.parent, -1)
	t.cost -= n.cost
	n.parent, n.sibling, n.cost = none, none, 0
	t.work += 4
}

func (t *tree) link(site, parent, length int32) {
	n, above := t.edit(site), t.edit(parent)
	n.parent, n.length, n.sibling, above.child = parent, length, above.child, site
	if t.isPort(parent) {
		t.chargeBranch(0, n.load)
	}
	t.countTie(site, parent, 1)
	t.reprice(n)
	t.work += 4
}

// countTie accounts for a link that appears (sign 1) or goes (sign -1).
func (t *tree) countTie(site, parent, sign int32) {
	if len(t.ties[site]) == 0 {
		return
	}
	if tie := t.tie(site, t.placeOf(parent)); tie != nil && tie.built {
		t.cost -= network.Cost(sign) * tie.credit
		t.removed -= sign
	}
}

func (t *tree) reprice(n *node) {
	tier := t.prices.Tier(n.load)
	cost := t.price(tier, n.length, t.placeOf(n.parent))
	t.cost += cost - n.cost
	n.cost, n.above, n.top = cost, tier.Above, tier.Top
}

// addLoad adds to the load of a node and of everything above it.
func (t *tree) addLoad(index int32, load network.Load) {
	for !t.isPort(index) {
		n := t.edit(index)
		n.load += load
		if n.parent == none {
			return
		}
		if n.load > n.top || n.load <= n.above {
			t.reprice(n)
		}
		if index = n.parent; t.isPort(index) {
			t.chargeBranch(n.load-load, n.load)
		}
		t.work++
	}
	n := t.edit(index)
	n.load += load
	t.chargePort(index, n.load-load, n.load)
}
