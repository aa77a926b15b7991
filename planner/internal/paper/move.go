package paper

// move is the paper's (i, j, k) of 3.1: the link from cut to its father goes,
// and top, a site of the subtree that falls off, is linked to target.
type move struct {
	cut, top, target int
	after            score // of the tree that results
}

func (t *tree) apply(m move) {
	for site, father := m.top, m.target; father != m.cut; {
		next := t.father[site]
		t.father[site] = father
		site, father = next, site
	}
	t.refresh()
}

// neighbourhood scores the moves of a tree without changing it.
type neighbourhood struct {
	*tree
	// anyTop allows the moves of 3.2. Otherwise a subtree moves whole, as in 3.3.1.
	anyTop bool

	// These describe one cut.
	cut    int
	stamp  int64
	stamps []int64 // for a node: equal to stamp if burden is known
	burden []score // for a node outside the subtree: the change from taking its load
	turned []score // for a site of the subtree: the change from making it the top
}

func newNeighbourhood(t *tree, anyTop bool) *neighbourhood {
	count := len(t.nodes)
	return &neighbourhood{tree: t, anyTop: anyTop, stamps: make([]int64, count), burden: make([]score, count), turned: make([]score, count)}
}

// judge picks among moves.
type judge interface {
	// hopeless says that no move with this cost and overload, or more, can be picked.
	hopeless(score) bool
	consider(move)
}

// scan offers every move that respects the link rules and is not hopeless.
func (n *neighbourhood) scan(j judge) {
	for cut, father := range n.father {
		required := n.arc(cut, father).required
		if required && father < n.sites {
			continue
		}
		n.cut, n.stamp = cut, n.stamp+1
		without, load := n.total.minus(n.share[cut]).minus(n.burdenAt(father)), n.load[cut]
		n.scanTargets(j, cut, without, required)
		if required || !n.anyTop {
			continue
		}
		// Each link on the way to a new top carries the rest of the subtree's load.
		n.turned[cut] = score{}
		for _, top := range n.subtree(cut)[1:] {
			n.turned[top] = n.turned[n.father[top]].plus(n.shareAt(top, load-n.load[top])).minus(n.share[top])
			n.scanTargets(j, top, without.plus(n.turned[top]), false)
		}
	}
}

// scanTargets offers the moves that link top, given the score of the two pieces
// apart. A required link into a switch may change only its port.
func (n *neighbourhood) scanTargets(j judge, top int, apart score, samePlace bool) {
	father, load := n.father[n.cut], n.load[n.cut]
	tier := n.prices.Tier(load)
	for _, target := range n.targets[top] {
		if n.holds(n.cut, target) || top == n.cut && target == father || samePlace && n.nodes[target].place != n.nodes[father].place {
			continue
		}
		a := n.arc(top, target)
		switch linked := apart.plus(n.link(a, target, load, tier)); {
		case !j.hopeless(linked):
			j.consider(move{n.cut, top, target, linked.plus(n.burdenAt(target))})
		case n.isPlain(top, target):
			return // the rest are longer
		}
	}
}

// burdenAt is what the load of the cut subtree adds on the way from a node to its port.
func (n *neighbourhood) burdenAt(k int) score {
	if n.stamps[k] == n.stamp {
		return n.burden[k]
	}
	var sum score
	if k < n.sites {
		sum = n.burdenAt(n.father[k])
	}
	if load := n.load[n.cut]; n.holds(k, n.cut) {
		sum = sum.plus(n.share[k]).minus(n.shareAt(k, n.load[k]-load))
	} else if n.load[k]+load > n.ceiling[k] {
		sum = sum.plus(n.shareAt(k, n.load[k]+load)).minus(n.share[k])
	}
	n.stamps[k], n.burden[k] = n.stamp, sum
	return sum
}
