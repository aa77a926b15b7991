package report

import (
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// price works out the outlay, where it can be known.
func (r *Report) price(before network.Design) {
	if r.Graph == nil || r.Imported {
		r.findDug(before)
		return
	}
	bill := r.Graph.Bill(before, r.Design)
	r.Outlay, r.built = &bill.Total, bill.Builds
	r.items = make(map[*network.Link]*network.BillItem, len(r.Changes.Links))
	r.outlays = make(map[network.Pair]network.Outlay, len(r.Changes.Links))
	for i := range bill.Items {
		item := &bill.Items[i]
		if item.Outlay == (network.Outlay{}) && len(item.Dug) == 0 {
			continue
		}
		link := item.Before
		if len(item.After) == 1 {
			link = item.After[0]
		}
		if r.items[link] = item; len(item.After) > 1 {
			link = item.After[0]
		}
		r.outlays[link.Pair()] = item.Outlay // an addition comes after the removal of its pair
	}
}

// OutlayOn is the part of Outlay for the link of Design between a pair, or else for the
// one removed there. That of a splice is on its first part. It is zero if there is no
// work on the pair, or no Outlay.
func (r *Report) OutlayOn(pair network.Pair) network.Outlay { return r.outlays[pair] }

// OutlayOf is one change's part in Outlay, with the junction that its link starts from
// and the trenches of [Report.DugFor]. It is zero if there is no Outlay.
func (r *Report) OutlayOf(change diff.Change) network.Outlay {
	if item := r.items[change.Link()]; item != nil {
		return item.Outlay
	}
	return network.Outlay{}
}

// LowersCost says whether the work itself, and not just new prices, gives a
// cheaper design. That is no saving: what is given up was paid for.
func (r *Report) LowersCost() bool {
	return r.Outlay != nil && r.Outlay.GivenUp.Total() > r.Outlay.Spend.Total() && r.Design.Cost() < r.Prior.Design.Cost()
}
