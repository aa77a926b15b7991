package walk

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// Tree is a working design. A site with no parent is the top of a loose piece.
// Every change since the last commit can be undone.
type Tree struct {
	*instance.Instance
	Nodes []node
	Totals
	Rates Penalties

	journal   []journalEntry
	committed Totals
	commits   uint32 // counts commits and undos, and so marks the nodes that are in the journal
	Work      int64  // steps taken, which stand in for time
}

// node is a site with its link, or a port.
type node struct {
	Load       network.Load
	above, top network.Load // the loads for which cost holds
	Cost       network.Cost
	rise       network.Cost // scratch of the move being priced

	Parent, Child, Sibling int32
	length                 int32
	journalled             uint32 // the count of commits at which it was last put in the journal
	priced                 uint32 // the move for which rise holds
}

// Totals sums a tree up.
type Totals struct {
	Cost       network.Cost // of the links, less the credits of those kept
	penalty    network.Cost // for overloads
	overloaded int32        // ports and branches
	overfull   int32        // links that pay the surcharge
	Removed    int32        // built links that the tree lacks
}

type journalEntry struct {
	index int32
	was   node
}

// newTree returns a tree in which every site is loose.
func newTree(in *instance.Instance, rates Penalties) *Tree {
	t := &Tree{Instance: in, Nodes: make([]node, int(in.Sites)+len(in.Ports)), Rates: rates, commits: 1}
	t.Rates.Outlet = slices.Clone(rates.Outlet)
	t.clear()
	return t
}

// TreeOf returns the forest of parents as a tree, with penalties that suit its prices.
func TreeOf(in *instance.Instance, parents []int32) *Tree {
	t := newTree(in, newPenalties(in, 1))
	t.Adopt(parents)
	t.Rates = newPenalties(in, t.MeanLinkCost())
	t.recountPenalty()
	return t
}

func (t *Tree) clear() {
	for i := range t.Nodes {
		t.Nodes[i] = node{Parent: instance.None, Child: instance.None, Sibling: instance.None}
	}
	for site, demand := range t.Demand {
		t.Nodes[site].Load = demand
	}
	t.Totals = Totals{Removed: t.BuiltLinks}
	t.commit()
}

// Adopt replaces the tree with the forest of parents, in linear time. Sites whose
// parent is none are left loose.
func (t *Tree) Adopt(parents []int32) {
	t.clear()
	for site, parent := range parents {
		if parent != instance.None {
			t.Nodes[site].Parent, t.Nodes[site].Sibling = parent, t.Nodes[parent].Child
			t.Nodes[parent].Child = int32(site)
		}
	}
	order := make([]int32, 0, len(t.Nodes))
	for i := range t.Nodes {
		if t.Nodes[i].Parent == instance.None {
			order = t.AppendSubtree(order, int32(i))
		}
	}
	for _, i := range slices.Backward(order) {
		n := &t.Nodes[i]
		if n.Parent == instance.None {
			continue
		}
		n.length = t.Length(i, t.VertexOf(n.Parent))
		t.Nodes[n.Parent].Load += n.Load
		t.reprice(i)
		t.countSpecial(i, n.Parent, 1)
	}
	t.recountPenalty()
	t.Work += 4 * int64(len(parents))
}

// Objective is what the search minimises.
func (t *Tree) Objective() network.Cost { return t.Cost + t.penalty + t.churnPenalty(t.Removed) }

// Feasible says whether the tree keeps every limit.
func (t *Tree) Feasible() bool {
	return t.overloaded == 0 && t.overfull == 0 && t.Removed <= t.MaxRemoved
}

func (t *Tree) commit() {
	t.journal, t.committed = t.journal[:0], t.Totals
	t.commits++
}

func (t *Tree) undo() {
	for i := range t.journal {
		t.Nodes[t.journal[i].index] = t.journal[i].was
	}
	t.Totals = t.committed
	t.commit()
}

// edit returns a node that may be changed.
func (t *Tree) edit(index int32) *node {
	n := &t.Nodes[index]
	if n.journalled != t.commits {
		t.journal = append(t.journal, journalEntry{index, *n})
		n.journalled = t.commits
	}
	return n
}

// cut removes a site's link, which makes it the top of a loose piece.
func (t *Tree) cut(site int32) {
	parent := t.Nodes[site].Parent
	t.unlink(site)
	t.addLoad(parent, -t.Nodes[site].Load)
}

// attach links the top of a loose piece to parent.
func (t *Tree) attach(top, parent, length int32) {
	t.link(top, parent, length)
	t.addLoad(parent, t.Nodes[top].Load)
}

// reroot makes site the top of its loose piece.
func (t *Tree) reroot(site int32) {
	parent := t.Nodes[site].Parent
	if parent == instance.None {
		return
	}
	t.reroot(parent)
	length, whole := t.Nodes[site].length, t.Nodes[parent].Load
	t.unlink(site)
	t.edit(parent).Load -= t.Nodes[site].Load
	t.Nodes[site].Load = whole
	t.link(parent, site, length)
}

// unlink and link change one link, and leave the loads above it alone.
func (t *Tree) unlink(site int32) {
	n := t.edit(site)
	if before := t.Nodes[n.Parent].Child; before == site {
		t.edit(n.Parent).Child = n.Sibling
	} else {
		for t.Nodes[before].Sibling != site {
			before = t.Nodes[before].Sibling
		}
		t.edit(before).Sibling = n.Sibling
	}
	if t.IsPort(n.Parent) {
		t.chargeBranch(n.Load, 0)
	}
	t.countSpecial(site, n.Parent, -1)
	t.setCost(n, 0)
	n.Parent, n.Sibling = instance.None, instance.None
	t.Work += 4
}

func (t *Tree) link(site, parent, length int32) {
	n, above := t.edit(site), t.edit(parent)
	n.Parent, n.length, n.Sibling, above.Child = parent, length, above.Child, site
	if t.IsPort(parent) {
		t.chargeBranch(0, n.Load)
	}
	t.countSpecial(site, parent, 1)
	t.reprice(site)
	t.Work += 4
}

// countSpecial accounts for a link that appears (sign 1) or goes (sign -1).
func (t *Tree) countSpecial(site, parent, sign int32) {
	if len(t.Specials[site]) == 0 {
		return
	}
	if special := t.Special(site, t.VertexOf(parent)); special != nil && special.Built {
		t.Cost -= network.Cost(sign) * special.Credit
		t.Removed -= sign
	}
}

// reprice prices the link of a site that is in the journal.
func (t *Tree) reprice(site int32) {
	n := &t.Nodes[site]
	var cost network.Cost
	cost, n.above, n.top = t.priceAt(site, n.Load)
	t.setCost(n, cost)
}

func (t *Tree) setCost(n *node, cost network.Cost) {
	if t.Prices.Overfull(n.Cost) {
		t.overfull--
	}
	if t.Prices.Overfull(cost) {
		t.overfull++
	}
	t.Cost, n.Cost = t.Cost+cost-n.Cost, cost
}

// priceAt is the cost of a site's link at a load, and the loads for which that holds.
func (t *Tree) priceAt(site int32, load network.Load) (cost network.Cost, above, top network.Load) {
	if kept := t.keptAt(site); kept != nil {
		t.Work += 3
		return kept.Price(load)
	}
	n, tier := &t.Nodes[site], t.Prices.Tier(load)
	return t.Price(tier, n.length, t.VertexOf(n.Parent)), tier.Above, tier.Top
}

// keptAt prices a site's link if it has channels installed, and is nil otherwise.
func (t *Tree) keptAt(site int32) *pricing.Kept {
	if t.BuiltLinks == 0 {
		return nil
	}
	return t.Kept(site, t.VertexOf(t.Nodes[site].Parent))
}

// addLoad adds to the load of a node and of everything above it.
func (t *Tree) addLoad(index int32, load network.Load) {
	for !t.IsPort(index) {
		n := t.edit(index)
		n.Load += load
		if n.Parent == instance.None {
			return
		}
		if n.Load > n.top || n.Load <= n.above {
			t.reprice(index)
		}
		if index = n.Parent; t.IsPort(index) {
			t.chargeBranch(n.Load-load, n.Load)
		}
		t.Work++
	}
	n := t.edit(index)
	n.Load += load
	t.chargePort(index, n.Load-load, n.Load)
}
