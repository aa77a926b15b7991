package locate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// Alone is the hub of a client that has none.
const Alone = -1

// Assignment gives each client a hub.
type Assignment struct {
	Hubs           []int32
	Cost, Overload float64
}

func (a *Assignment) compare(other *Assignment) int {
	return cmp.Or(cmp.Compare(a.Overload, other.Overload), cmp.Compare(a.Cost, other.Cost))
}

// bin is an open hub. The last one holds the clients that are alone.
type bin struct {
	hub     int32
	room    float64
	weight  float64 // the penalty for each unit of overload
	members []int32
}

func (b *bin) rise(load float64) float64 {
	return float64(b.weight * (max(0, load-b.room) - max(0, -b.room)))
}

// seat is a client in a bin.
type seat struct {
	load       float64
	options    []Offer // of bins, the most likely first
	bin, place int32
	cost       float64
}

type packing struct {
	bins     []bin
	seats    []seat
	cost     float64
	overfull int
}

// mostOptions is the number of hubs that a client may take.
const mostOptions = 8

// pack puts each client where it is cheapest with the tolls. It also gives the typical cost of a second choice.
func (m *Model) pack(c choice) (p packing, regret float64) {
	binOf := make([]int32, len(m.Hubs))
	for j, hub := range m.Hubs {
		if c.open[j] {
			binOf[j], p.bins, p.cost = int32(len(p.bins)), append(p.bins, bin{hub: int32(j), room: hub.Capacity}), p.cost+hub.Build
		}
	}
	p.bins, p.seats = append(p.bins, bin{hub: Alone, room: math.MaxFloat32}), make([]seat, len(m.Clients))
	tolls := make([]float64, len(p.bins))
	for b, bin := range p.bins[:len(p.bins)-1] {
		tolls[b] = c.tolls[bin.hub]
	}
	var load float64
	for i, client := range m.Clients {
		var options []Offer
		for _, o := range client.Offers {
			if c.open[o.To] {
				options = append(options, Offer{binOf[o.To], o.Cost})
			}
		}
		if client.Optional || options == nil {
			options = append(options, Offer{int32(len(p.bins) - 1), client.Alone})
		}
		tolled := func(o Offer) float64 { return o.Cost + float64(tolls[o.To]*client.Load) }
		slices.SortStableFunc(options, func(a, b Offer) int { return cmp.Compare(tolled(a), tolled(b)) })
		p.seats[i] = seat{load: client.Load, options: options[:min(len(options), mostOptions)]}
		p.enter(int32(i), options[0])
		regret, load = regret+tolled(options[min(1, len(options)-1)])-tolled(options[0]), load+client.Load
	}
	for b := range p.bins {
		p.bins[b].weight = tolls[b] + (regret+1)/max(1, load)
	}
	return p, (regret + 1) / float64(len(m.Clients))
}

func (p *packing) fill(b *bin, load float64) {
	if b.room < 0 {
		p.overfull--
	}
	if b.room -= load; b.room < 0 {
		p.overfull++
	}
}

func (p *packing) enter(client int32, to Offer) {
	s, b := &p.seats[client], &p.bins[to.To]
	s.bin, s.place, s.cost, p.cost = to.To, int32(len(b.members)), to.Cost, p.cost+to.Cost
	b.members = append(b.members, client)
	p.fill(b, s.load)
}

func (p *packing) move(client int32, to Offer) {
	s := &p.seats[client]
	b := &p.bins[s.bin]
	last := b.members[len(b.members)-1]
	b.members[s.place], p.seats[last].place, p.cost = last, s.place, p.cost-s.cost
	b.members = b.members[:len(b.members)-1]
	p.fill(b, -s.load)
	p.enter(client, to)
}

// draw picks another bin for a client, mostly a likely one. It is false if it picks its own.
func (s *seat) draw(bits uint64) (Offer, bool) {
	rank := (bits & 0xff) * (bits >> 8 & 0xff) * uint64(len(s.options)) >> 16
	if s.options[rank].To == s.bin {
		rank = (rank + 1) % uint64(len(s.options))
	}
	return s.options[rank], s.options[rank].To != s.bin
}

// step moves a client, and mostly sends another away to make room, if that costs less than a tolerance.
func (p *packing) step(r *chance.Source, tolerance float64) bool {
	bits := r.Seed()
	client := int32(bits >> 32 * uint64(len(p.seats)) >> 32)
	s := &p.seats[client]
	to, other := s.draw(bits)
	if !other {
		return false
	}
	from, via := &p.bins[s.bin], &p.bins[to.To]
	if to.Cost-s.cost+from.rise(-s.load)+via.rise(s.load) < tolerance {
		p.move(client, to)
		return true
	}
	for tries := 0; tries < 4 && len(via.members) > 0; tries++ {
		bits = r.Seed()
		ejected := via.members[bits>>32*uint64(len(via.members))>>32]
		e := &p.seats[ejected]
		onward, other := e.draw(bits)
		rise := to.Cost - s.cost + onward.Cost - e.cost + via.rise(s.load-e.load)
		if onward.To == s.bin {
			rise += from.rise(e.load - s.load)
		} else {
			rise += from.rise(-s.load) + p.bins[onward.To].rise(e.load)
		}
		if other && rise < tolerance {
			p.move(client, to)
			p.move(ejected, onward)
			return true
		}
	}
	return false
}

func (p *packing) note(best *Assignment) {
	now := Assignment{Hubs: best.Hubs[:0], Cost: p.cost}
	for _, b := range p.bins {
		now.Overload += max(0, -b.room)
	}
	if best.Hubs == nil || now.compare(best) < 0 {
		for _, s := range p.seats {
			now.Hubs = append(now.Hubs, p.bins[s.bin].hub)
		}
		*best = now
	}
}

// assign anneals the clients of a choice. Each hub's penalty is steered so that it is overloaded now and then.
func (m *Model) assign(ctx context.Context, c choice, r *chance.Source, work int64) (best Assignment) {
	const (
		stages, stepWork = 2000, 8
		hottest, coldest = 0.3, 0.01 // in typical regrets
		rise, fall       = 0.03, 0.045
	)
	p, regret := m.pack(c)
	p.note(&best)
	for stage := 0; stage < stages && ctx.Err() == nil; stage++ {
		temperature := regret * chance.Cooled(hottest, coldest, float64(stage)/stages)
		var tolerance float64
		for i := range work / stepWork / stages {
			if i%8 == 0 {
				tolerance = temperature * r.Exponential()
			}
			if p.step(r, tolerance) && p.overfull == 0 && (p.cost < best.Cost || best.Overload > 0) {
				p.note(&best)
			}
		}
		p.note(&best)
		for i := range p.bins {
			if b := &p.bins[i]; b.room < 0 {
				b.weight *= 1 + rise
			} else {
				b.weight *= 1 - fall/float64(len(p.bins)+3)
			}
		}
	}
	return best
}
