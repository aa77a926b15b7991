package testnet

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Case is a tiny problem, and what stands before it is planned.
type Case struct {
	Problem    *network.Problem
	Before     *network.Problem // nil for a new network
	Built      network.Design   // the optimum of Before
	WriteOff   float64
	MaxChanges *int
}

// Mixture makes a new network on a table of streets, or on straight lines. The seed
// picks which prices, limits, values and link rules it has. Some have no feasible design.
func Mixture(seed uint64, onStreets bool) Case {
	m := mixer{Rand: rand.New(rand.NewPCG(seed, 3)), p: &network.Problem{}}
	sites := 2 + m.IntN(5)
	if onStreets {
		sites = 2 + m.IntN(3)
	}
	m.addCatalog()
	m.addSites(sites)
	if onStreets {
		m.addSwitches(1 + m.IntN(2))
		m.addStreets()
	} else {
		m.addSwitches(1 + m.IntN(3))
		m.addPlaces()
	}
	m.addLimits()
	m.addRules()
	m.p.Sort()
	return Case{Problem: m.p}
}

// Replan is a [Mixture] that was built before a site was added, a demand changed or a
// street was deleted. It is false if the earlier problem has no design.
func Replan(seed uint64, onStreets bool) (Case, bool) {
	random := rand.New(rand.NewPCG(seed, 4))
	c := Mixture(seed, onStreets)
	c.Before, c.WriteOff = Mixture(seed, onStreets).Problem, []float64{0, 0.5, 1, 1}[random.IntN(4)]
	if random.IntN(3) == 0 {
		c.MaxChanges = new(random.IntN(2))
	}
	p, change := c.Problem, 1+random.IntN(3)
	if change&1 != 0 {
		c.dropSite(random.IntN(len(p.Sites)), network.Length(100+100*random.IntN(5)))
	}
	if change&2 != 0 {
		c.Before.Sites[random.IntN(len(c.Before.Sites))].Demand = network.Units(float64(random.IntN(7)))
	}
	if onStreets && random.IntN(3) == 0 {
		gone := random.IntN(len(p.Streets))
		p.Streets = slices.Delete(p.Streets, gone, gone+1)
	}
	var feasible bool
	c.Built, feasible = Case{Problem: c.Before}.Optimum()
	return c, feasible
}

// dropSite takes a site out. Its corner of the streets gets another name, and the site
// then has a street of its own to there.
func (c Case) dropSite(site int, lane network.Length) {
	p := c.Before
	name := p.Sites[site].Name
	p.Sites = slices.Delete(p.Sites, site, site+1)
	p.Rules = slices.DeleteFunc(p.Rules, func(r network.LinkRule) bool { return slices.Contains(r.Between[:], name) })
	if !p.OnStreets() {
		return
	}
	home, corner := network.Corner{Name: name}, network.Corner{Name: "x" + name}
	for i := range p.Streets {
		for _, end := range [...]*network.Corner{&p.Streets[i].From, &p.Streets[i].To} {
			if *end == home {
				*end = corner
			}
		}
	}
	p.Sort()
	c.Problem.Streets = append(slices.Clone(p.Streets), network.Segment{From: home, To: corner, Length: lane, TrenchPerKm: p.Catalog.TrenchPerKm})
	c.Problem.Sort()
}

// mixer draws round numbers, so that no cost needs rounding.
type mixer struct {
	*rand.Rand
	p *network.Problem
}

func (m mixer) oneIn(n int) bool { return m.IntN(n) == 0 }

func (m mixer) price(least, most int) network.Price {
	return network.PriceOf(float64(10 * (least/10 + m.IntN((most-least)/10+1))))
}

// priceOrNone is zero in half of the draws.
func (m mixer) priceOrNone(most int) network.Price {
	return network.Price(m.IntN(2)) * m.price(10, most)
}

func (m mixer) length(least, most int) network.Length {
	return network.Length(100 * (least/100 + m.IntN((most-least)/100+1)))
}

func (m mixer) addCatalog() {
	c := &m.p.Catalog
	c.TrenchPerKm = m.price(0, 600)
	if m.oneIn(3) {
		c.MaxChannels = 1 + m.IntN(2)
	}
	adm, port, capacity := m.IntN(2), m.IntN(2), 4+m.IntN(5)
	for i := range 1 + m.IntN(2) {
		scale := network.Price(1 + i)
		c.Channels = append(c.Channels, network.Channel{
			Name: fmt.Sprintf("c%d", i), Capacity: network.Units(float64(capacity)), CostPerKm: scale * m.price(40, 160),
			ADMCost: scale * network.Price(adm) * m.price(20, 200), PortCost: scale * network.Price(port) * m.price(50, 500),
		})
		capacity *= 3
	}
}

func (m mixer) addSites(count int) {
	values := m.oneIn(3)
	for i := range count {
		site := network.Site{Name: string(rune('a' + i)), Demand: network.Units(float64(1 + m.IntN(5)))}
		switch {
		case values && m.oneIn(4):
			site.Demand, site.Value = 0, new(network.Price)
		case values && !m.oneIn(3):
			site.Value = new(m.price(0, 2500))
		}
		m.p.Sites = append(m.p.Sites, site)
	}
}

func (m mixer) addSwitches(count int) {
	var demand network.Load
	for _, site := range m.p.Sites {
		demand += site.Demand
	}
	tight, builds, limited := m.oneIn(3), m.oneIn(3), m.oneIn(5)
	for i := range count {
		s := network.Switch{Name: fmt.Sprintf("H%d", i), MuxCost: m.priceOrNone(600)}
		ports := 1
		if tight {
			ports += m.IntN(2)
		}
		for j := range ports {
			port := network.Port{Name: fmt.Sprintf("p%d", j), Capacity: network.Unlimited}
			if tight {
				port.Capacity = network.Units(float64(int(demand/1000)/(count*ports) + 1 + m.IntN(5)))
			}
			if builds {
				port.BuildCost = m.priceOrNone(600)
			}
			s.Ports = append(s.Ports, port)
		}
		if builds {
			s.BuildCost = m.price(0, 2000)
		}
		if limited {
			s.MaxLinks = new(1 + m.IntN(2))
		}
		m.p.Switches = append(m.p.Switches, s)
	}
}

func (m mixer) names() (names []string) {
	for _, site := range m.p.Sites {
		names = append(names, site.Name)
	}
	for _, s := range m.p.Switches {
		names = append(names, s.Name)
	}
	return names
}

// addStreets joins the nodes and a few corners by a tree and up to three more streets.
func (m mixer) addStreets() {
	names := m.names()
	for i, total := 0, max(len(names)+1, 5+m.IntN(4)); len(names) < total; i++ {
		names = append(names, fmt.Sprintf("x%d", i))
	}
	// Junctions pay where the nodes are off the through streets.
	through := len(names)
	if slices.Reverse(names); m.oneIn(3) {
		m.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	} else {
		through -= len(m.names())
	}
	street := func(a, b int) {
		s := network.Segment{From: network.Corner{Name: names[a]}, To: network.Corner{Name: names[b]}, Length: m.length(100, 2000), TrenchPerKm: m.p.Catalog.TrenchPerKm}
		if m.oneIn(3) {
			s.TrenchPerKm = m.priceOrNone(1200)
		}
		m.p.Streets = append(m.p.Streets, s)
	}
	for i := 1; i < len(names); i++ {
		street(i, m.IntN(min(i, through)))
	}
	for range m.IntN(4) {
		a := m.IntN(len(names))
		street(a, (a+1+m.IntN(len(names)-1))%len(names))
	}
	m.p.Catalog.JunctionCost, m.p.NoJunctions = m.priceOrNone(200), m.oneIn(6)
}

func (m mixer) addPlaces() {
	place := func() *network.Point {
		return &network.Point{X: float64(m.length(0, 3000)), Y: float64(m.length(0, 3000))}
	}
	for i := range m.p.Sites {
		m.p.Sites[i].Place = place()
	}
	for i := range m.p.Switches {
		m.p.Switches[i].Place = place()
	}
}

func (m mixer) addLimits() {
	draw := func(odds int) (l network.Limits) {
		if m.oneIn(odds) {
			l.MaxReach = new(m.length(1500, 4500))
		}
		if m.oneIn(odds) {
			l.MaxHops = new(1 + m.IntN(2))
		}
		if m.oneIn(odds) {
			l.MaxChildren = new(m.IntN(2))
		}
		return l
	}
	m.p.Limits = draw(6)
	if m.oneIn(4) {
		for i := range m.p.Sites {
			m.p.Sites[i].Limits = draw(4)
		}
	}
}

func (m mixer) addRules() {
	if m.oneIn(6) {
		m.p.MaxLinkLength = m.length(1500, 3500)
	}
	if !m.oneIn(3) {
		return
	}
	names := m.names()
	for i, site := range m.p.Sites {
		for _, other := range names[i+1:] {
			if !m.oneIn(len(names)) {
				continue
			}
			rule := network.LinkRule{Between: network.PairOf(site.Name, other)}
			kind := m.IntN(4)
			rule.Require, rule.Forbid = kind == 0, kind == 1
			if kind > 1 || m.oneIn(4) {
				rule.Length = new(m.length(100, 3000))
			}
			m.p.Rules = append(m.p.Rules, rule)
		}
	}
}
