package terrain

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/spanform/spanform/planner/network"
)

const (
	block          = 90 // metres between crossings
	homesPerBlock  = 8
	homesPerOffice = 5000
	mainRoadEvery  = 6 // streets
)

// Town lays homes along a crooked grid of streets, some of them missing, and serves each with
// one fibre from offices that are spread evenly. Main roads are dearer to dig.
func Town(homes int, seed uint64) *network.Problem {
	random := rand.New(rand.NewPCG(seed, uint64(homes)))
	p := &network.Problem{Catalog: Catalogs[1]}
	side := 2 + int(math.Sqrt(float64(homes/homesPerBlock)))
	corners := make([]network.Corner, side*side)
	for i := range corners {
		x, y := block*(i%side)+random.IntN(block/2), block*(i/side)+random.IntN(block/2)
		corners[i] = network.CornerAt(network.Point{X: float64(x), Y: float64(y)}, false)
		sure := random.IntN(2) // one street to an earlier corner holds the town together
		if i%side > 0 && (sure == 0 || i < side || random.IntN(3) > 0) {
			p.Streets = append(p.Streets, street(corners[i-1], corners[i], i/side))
		}
		if i >= side && (sure == 1 || i%side == 0 || random.IntN(3) > 0) {
			p.Streets = append(p.Streets, street(corners[i-side], corners[i], i%side))
		}
	}
	for home := range homes {
		s, tenths := p.Streets[random.IntN(len(p.Streets))], 1+random.IntN(9)
		along := func(from, to float64) float64 {
			return float64(int(from) + int(to-from)*tenths/10 + random.IntN(41) - 20)
		}
		place := network.Point{X: along(s.From.Place.X, s.To.Place.X), Y: along(s.From.Place.Y, s.To.Place.Y)}
		p.Sites = append(p.Sites, network.Site{Name: fmt.Sprintf("h%06d", home), Place: &place, Demand: network.Units(1)})
	}
	p.Switches = Spread(p, max(1, homes/homesPerOffice), network.Switch{Name: "office", Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}})
	p.Limits.MaxChildren = new(0)
	p.Sort()
	return p
}

func street(from, to network.Corner, number int) network.Segment {
	x, y := int(to.Place.X-from.Place.X), int(to.Place.Y-from.Place.Y)
	s := network.Segment{From: from, To: to, Length: network.Length(math.Sqrt(float64(x*x+y*y))) + 1, TrenchPerKm: 25_000e6}
	if number%mainRoadEvery == mainRoadEvery/2 {
		s.TrenchPerKm = 60_000e6
	}
	return s
}

// Spread puts at least so many copies of a switch on a grid over the streets of a [Town].
func Spread(town *network.Problem, count int, model network.Switch) (switches []network.Switch) {
	extent, side := 0, int(math.Ceil(math.Sqrt(float64(count))))
	for _, s := range town.Streets {
		extent = max(extent, int(s.To.Place.X))
	}
	for i := range side * side {
		s := model
		s.Name = fmt.Sprintf("%s%04d", model.Name, i)
		s.Place = &network.Point{X: float64((2*(i%side) + 1) * extent / (2 * side)), Y: float64((2*(i/side) + 1) * extent / (2 * side))}
		switches = append(switches, s)
	}
	return switches
}
