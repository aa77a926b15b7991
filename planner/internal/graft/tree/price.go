package tree

import (
	"math"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/network"
)

// Weights is the penalty in cents for each unit of overload: on each port, and last on any link.
type Weights []float64

// mostPenalty bounds one overload's, so that their sum cannot overflow.
const mostPenalty = 1e13

func penalty(weight float64, overload network.Load) network.Cost {
	if overload <= 0 {
		return 0
	}
	return network.Cost(min(weight*float64(overload), mostPenalty)) + 1
}

// Reweigh lets change set the weights, given which of them apply to an overload. Marks are given up.
func (t *Tree) Reweigh(change func(weight float64, overloaded bool) float64) {
	onLinks := t.Penalty
	for port, state := range t.ports {
		over := state.load - t.Plot.Ports[port].Capacity
		was := penalty(t.weights[port], over)
		t.weights[port] = change(t.weights[port], over > 0)
		onLinks, t.Penalty = onLinks-was, t.Penalty-was+penalty(t.weights[port], over)
	}
	t.weights[len(t.ports)] = change(t.weights[len(t.ports)], onLinks > 0)
	for v := 0; onLinks > 0 && v < len(t.Flows); v++ {
		if t.Flows[v].Penalty > 0 {
			t.reprice(int32(v))
		}
	}
	t.Work += int64(len(t.ports))
	t.Forget()
}

// Overload adds up the loads beyond what ports and links can carry.
func (t *Tree) Overload() (total network.Load) {
	onLinks := t.Penalty
	for port := 0; onLinks > 0 && port < len(t.ports); port++ {
		over := max(0, -t.Room(int32(port)))
		total, onLinks = total+over, onLinks-penalty(t.weights[port], over)
	}
	if onLinks > 0 {
		total += 1 + network.Load(min(float64(onLinks)/t.weights[len(t.ports)], float64(network.MaxLoad)))
	}
	return total
}

// Quote is the price of a link for a load.
type Quote struct {
	Cost, Penalty network.Cost
	Above, Top    network.Load
}

// Total is what the link adds to the objective.
func (q Quote) Total() network.Cost { return q.Cost + q.Penalty }

// Quote prices a link to a vertex, but for a trench that it shares.
func (t *Tree) Quote(tariff plot.Tariff, length int64, to int32, load network.Load) (q Quote) {
	limit := t.Plot.LinkLoad
	if tariff.Kept != nil {
		q.Cost, q.Above, q.Top = tariff.Kept.Price(load)
		limit = tariff.Kept.Limit
	} else {
		tier := t.Plot.Prices.Tier(load)
		q.Cost, q.Above, q.Top = tier.Link(network.Length(length), t.Plot.Into(to)), tier.Above, tier.Top
	}
	if q.Cost, q.Top = q.Cost+tariff.Bias, min(q.Top, limit); load > limit {
		q.Penalty, q.Above, q.Top = penalty(t.weights[len(t.ports)], load-limit), load-1, load
	}
	t.Work += 2
	return q
}

// Rise is what a link costs more with another load.
func (t *Tree) Rise(v int32, load network.Load) network.Cost {
	f := &t.Flows[v]
	if load <= f.Top && load > f.Above {
		return 0
	}
	return t.requote(v, load).Total() - f.Cost - f.Penalty
}

func (t *Tree) requote(v int32, load network.Load) Quote {
	r := t.Shapes[v].Route
	return t.Quote(r.Tariff, r.Length, t.Flows[v].Parent, load)
}

func (t *Tree) reprice(v int32) { t.setQuote(v, t.requote(v, t.Flows[v].Load)) }

func (t *Tree) setQuote(v int32, q Quote) {
	f := t.flow(v)
	t.Cost, t.Penalty = t.Cost+q.Cost-f.Cost, t.Penalty+q.Penalty-f.Penalty
	f.Cost, f.Penalty, f.Above, f.Top = q.Cost, q.Penalty, q.Above, q.Top
}

// carry adds load to a vertex and to all above it.
func (t *Tree) carry(v int32, load network.Load) {
	for load != 0 {
		f := t.flow(v)
		if f.Load += load; f.Parent == none {
			return
		}
		if f.Load > f.Top || f.Load <= f.Above {
			t.reprice(v)
		}
		t.Work++
		if t.Flows[f.Parent].Parent == none && t.Shapes[v].Port != none {
			t.seat(t.Shapes[v].Port, load, 0)
			return
		}
		v = f.Parent
	}
}

type tariffKey struct {
	cable, intoSwitch int32
	length            int64
}

// TariffOf prices a route of a length to a vertex, which is new or else part of a cable.
func (t *Tree) TariffOf(cable int32, length int64, to int32) plot.Tariff {
	if cable == none {
		return plot.Tariff{}
	}
	const mostRemembered = 1 << 16
	key := tariffKey{cable, t.Plot.Vertices[to].Switch, length}
	tariff, known := t.tariffs[key]
	if !known {
		if len(t.tariffs) > mostRemembered {
			clear(t.tariffs)
		}
		tariff = t.Plot.PartOf(cable, length, t.Plot.Into(to))
		t.tariffs[key] = tariff
	}
	t.Work += 10
	return tariff
}

// Never is dearer than any choice.
const Never = math.MaxInt64 / 4
