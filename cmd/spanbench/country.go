package main

import (
	"fmt"
	"math"

	"github.com/spanform/spanform/planner/network"
)

const (
	sitesPerCell              = 40
	cellSide                  = 80 * kilometre
	countryPort  network.Load = 2_488_320 // an OC-48
)

// country is a network of any size: a grid of cells with a switch in each.
type country struct {
	generator
	cellOf []int // for each site
	// headroom is each cell's port capacity as a percentage of its demand. Some
	// cells fall short, and must lean on their neighbours.
	headroom []int
	side     int // of the grid, in cells
}

func newCountry(sites int, trenchPerKm float64) *country {
	c := &country{generator: newGenerator(1, sites, trenchPerKm), side: int(math.Ceil(math.Sqrt(float64(sites) / sitesPerCell)))}
	c.RouteFactor = 1.3
	for cell := range c.side * c.side {
		c.addSwitch(c.near(c.centre(cell), cellSide/2))
		c.Switches[cell].MuxCost = network.PriceOf(5000)
		c.headroom = append(c.headroom, 85+c.random.IntN(30))
	}
	for range sites {
		c.addTown()
	}
	c.fitPortsToCells()
	return c
}

func (c *country) centre(cell int) network.Point {
	return network.Point{X: float64(cell % c.side * cellSide), Y: float64(cell / c.side * cellSide)}
}

// addTown puts one site in three close to a switch, as towns gather round a city.
func (c *country) addTown() {
	cell := c.random.IntN(len(c.Switches))
	c.cellOf = append(c.cellOf, cell)
	if c.random.IntN(3) == 0 {
		c.addSite(c.near(*c.Switches[cell].Place, cellSide/4))
	} else {
		c.addSite(c.near(c.centre(cell), cellSide))
	}
}

func (c *country) fitPortsToCells() {
	demands := make([]network.Load, len(c.Switches))
	for site, cell := range c.cellOf {
		demands[cell] += c.Sites[site].Demand
	}
	for cell, demand := range demands {
		c.Switches[cell].Ports = ports(int(demand*network.Load(c.headroom[cell])/100/countryPort)+1, countryPort)
	}
}

func ports(count int, capacity network.Load) []network.Port {
	made := make([]network.Port, count)
	for i := range made {
		made[i] = network.Port{Name: fmt.Sprint("p", i), Capacity: capacity}
	}
	return made
}

// offerMoreSwitches adds two more to each cell, and puts a price on building any.
func (c *country) offerMoreSwitches() {
	for cell := range c.side * c.side {
		c.Switches[cell].BuildCost = network.PriceOf(200_000)
		for range 2 {
			c.addSwitch(c.near(c.centre(cell), cellSide))
			added, model := &c.Switches[len(c.Switches)-1], c.Switches[cell]
			added.MuxCost, added.BuildCost, added.Ports = model.MuxCost, model.BuildCost, model.Ports
		}
	}
}

// addValues makes each site worth about what it costs to serve.
func (c *country) addValues() {
	for i := range c.Sites {
		c.Sites[i].Value = new(network.PriceOf(float64(10_000 + c.random.IntN(60_000))))
	}
}

func (c *country) limitHops() { c.Limits.MaxHops = new(2) }
