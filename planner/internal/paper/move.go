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
	targets []int   // the nodes outside the subtree
	pasted  []score // for a target: the tree with the subtree's load there, but no link for it
	turned  []score // for a site of the subtree: the change from making it the top
}

func newNeighbourhood(t *tree, anyTop bool) *neighbourhood {
	return &neighbourhood{tree: t, anyTop: anyTop, pasted: make([]score, len(t.nodes)), turned: make([]score, t.sites)}
}

// scan visits every move that respects the link rules.
func (n *neighbourhood) scan(visit func(move)) {
	for cut, father := range n.father {
		required := n.arc(cut, father).required
		if required && father < n.sites {
			continue
		}
		n.scoreTargets(cut)
		tops := n.subtree(cut)
		if required || !n.anyTop {
			tops = tops[:1]
		}
		n.scoreTops(tops)
		load := n.load[cut]
		tier := n.prices.Tier(load)
		for _, top := range tops {
			for _, target := range n.targets {
				a := n.arc(top, target)
				// A required link into a switch may still change its port.
				if !a.allowed || top == cut && target == father || required && n.nodes[target].place != n.nodes[father].place {
					continue
				}
				visit(move{cut, top, target, n.pasted[target].plus(n.turned[top]).plus(n.link(a, target, load, tier))})
			}
		}
	}
}

// scoreTargets takes the subtree's load off the path above it, then works down
// from the ports, so that each target adds one link's change to its father's.
func (n *neighbourhood) scoreTargets(cut int) {
	load, at := n.load[cut], n.position[cut]
	without := n.total.minus(n.share[cut])
	for k := cut; k < n.sites; {
		k = n.father[k]
		n.pasted[k] = n.share[k].minus(n.shareAt(k, n.load[k]-load))
		without = without.minus(n.pasted[k])
	}
	n.targets = append(append(n.targets[:0], n.order[:at]...), n.order[at+n.size[cut]:]...)
	for _, k := range n.targets {
		sum := without
		if k < n.sites {
			sum = n.pasted[n.father[k]]
		}
		if above := uint(at-n.position[k]) < uint(n.size[k]); above {
			sum = sum.plus(n.pasted[k])
		} else if more := n.load[k] + load; more > n.ceiling[k] {
			sum = sum.plus(n.shareAt(k, more)).minus(n.share[k])
		}
		n.pasted[k] = sum
	}
}

// scoreTops prices turning the subtree of tops[0] over. Each link on the way to
// the new top then carries the rest of the subtree's load.
func (n *neighbourhood) scoreTops(tops []int) {
	n.turned[tops[0]] = score{}
	for _, top := range tops[1:] {
		n.turned[top] = n.turned[n.father[top]].plus(n.shareAt(top, n.load[tops[0]]-n.load[top])).minus(n.share[top])
	}
}
