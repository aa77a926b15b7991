package network

import (
	"cmp"
	"slices"
)

// Bill is an [Outlay], item by item.
type Bill struct {
	// Items follows [Match]. Their outlays add up to Total, but for its Build parts and Reused.
	Items []BillItem
	// Builds lists in order the switches and ports that are built anew.
	Builds []Build
	Total  Outlay
}

// BillItem is the outlay for one link. It takes in the junction that the link starts
// from, if that comes or goes, and the new trenches in which it is the heaviest link.
type BillItem struct {
	Matched
	Outlay Outlay
	Dug    []Trench // the new trenches, in order along the link
}

// Outlay is the total of [Graph.Bill].
func (g *Graph) Outlay(before, after Design) Outlay { return g.Bill(before, after).Total }

// Bill prices the way from one design to another, which must be one of g's problem.
func (g *Graph) Bill(before, after Design) Bill {
	o := newOverlay(before, after)
	matches := o.match()
	bill := Bill{Items: make([]BillItem, len(matches))}
	for i, m := range matches {
		bill.Items[i] = BillItem{Matched: m, Outlay: g.matchedOutlay(m)}
	}
	g.billJunctions(&bill, before, after)
	billTrenches(&bill, o)
	g.billBuilds(&bill, before, after)
	for _, item := range bill.Items {
		bill.Total.Spend = bill.Total.Spend.plus(1, item.Outlay.Spend)
		bill.Total.GivenUp = bill.Total.GivenUp.plus(1, item.Outlay.GivenUp)
	}
	return bill
}

// matchedOutlay prices the channels of a link. Where it is spliced, each part keeps
// those along it, but only the last keeps the equipment at the end.
func (g *Graph) matchedOutlay(m Matched) (total Outlay) {
	if len(m.After) == 0 {
		return g.LinkOutlay(m.Before, nil)
	}
	for i, part := range m.After {
		o := g.LinkOutlay(m.Before, part)
		if i < len(m.After)-1 {
			o.Spend.ADM, o.GivenUp.ADM = g.LinkOutlay(nil, part).Spend.ADM, 0
		}
		total.Spend, total.GivenUp = total.Spend.plus(1, o.Spend), total.GivenUp.plus(1, o.GivenUp)
	}
	return total
}

func (g *Graph) billJunctions(bill *Bill, before, after Design) {
	if len(before.Junctions)+len(after.Junctions) == 0 {
		return
	}
	gained := make(map[string]int, len(after.Junctions))
	for _, j := range after.Junctions {
		gained[j.Name]++
	}
	for _, j := range before.Junctions {
		gained[j.Name]--
	}
	price := g.problem.Catalog.JunctionCost.Cost()
	for i := range bill.Items {
		item := &bill.Items[i]
		if item.Before != nil && gained[item.Before.From] < 0 {
			item.Outlay.GivenUp.Junction += price
		}
		for _, link := range item.After {
			if gained[link.From] > 0 {
				item.Outlay.Spend.Junction += price
			}
		}
	}
}

func billTrenches(bill *Bill, o *overlay) {
	var reused, spent exactSum
	var fresh []Trench
	for i, t := range o.after.Trenches {
		switch {
		case t.Idle:
		case o.dug[i]:
			reused.add(t.TrenchPerKm, t.Length, 1)
		default:
			fresh = append(fresh, t)
		}
	}
	if bill.Total.Reused.Trench = reused.take(); len(fresh) == 0 {
		return
	}
	index, billed := indexTrenches(fresh), make([]bool, len(fresh))
	var standing []*BillItem
	for i, item := range bill.Items {
		if len(item.After) > 0 {
			standing = append(standing, &bill.Items[i])
		}
	}
	slices.SortStableFunc(standing, func(a, b *BillItem) int { return cmp.Compare(b.After[0].Load, a.After[0].Load) })
	for _, item := range standing {
		for _, link := range item.After {
			for i := 1; i < len(link.Path); i++ {
				if at, isFresh := index.between(link.Path[i-1], link.Path[i]); isFresh && !billed[at] {
					t := fresh[at]
					billed[at] = true
					if spent.add(t.TrenchPerKm, t.Length, 1); t.Length > 0 {
						item.Dug = append(item.Dug, t)
					}
				}
			}
		}
		item.Outlay.Spend.Trench += spent.take()
	}
}

func (g *Graph) billBuilds(bill *Bill, before, after Design) {
	if len(after.Builds) == 0 {
		return
	}
	standing := g.Builds(before)
	for _, b := range after.Builds {
		switch _, stands := slices.BinarySearchFunc(standing, b, Build.Compare); {
		case b.Idle:
		case stands:
			bill.Total.Reused.Build += b.Cost
		default:
			bill.Total.Spend.Build, bill.Builds = bill.Total.Spend.Build+b.Cost, append(bill.Builds, b)
		}
	}
}
