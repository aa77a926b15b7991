package state

import (
	"fmt"

	"github.com/spanform/spanform/planner/network"
)

// problemJSON is a problem as the database and saved plans hold it. It has its
// own types so that a change to the model cannot change the format.
type problemJSON struct {
	Name        string          `json:"name,omitempty"`
	Currency    string          `json:"currency,omitempty"`
	DemandUnit  string          `json:"demand_unit,omitempty"`
	Geographic  bool            `json:"geographic"`
	CRS         string          `json:"crs,omitempty"` // which a reader may ignore
	RouteFactor float64         `json:"route_factor"`
	MaxLinkKm   kilometres      `json:"max_link_km,omitempty"`
	Catalog     catalogJSON     `json:"catalog"`
	Switches    []switchJSON    `json:"switches,omitempty"`
	Sites       []siteJSON      `json:"sites,omitempty"`
	Exclusive   bool            `json:"exclusive,omitempty"`
	Distances   []distancesJSON `json:"distances,omitempty"`
	Rules       []ruleJSON      `json:"rules,omitempty"`
	limitsJSON
	MaxDropKm   kilometres `json:"max_drop_km,omitempty"`
	NoJunctions bool       `json:"no_junctions,omitempty"`
	Streets     []string   `json:"streets,omitempty"` // as ways; left out where they are shared
}

type limitsJSON struct {
	MaxReachKm  *kilometres `json:"max_reach_km,omitempty"`
	MaxHops     *int        `json:"max_hops,omitempty"`
	MaxChildren *int        `json:"max_children,omitempty"`
}

type catalogJSON struct {
	Name         string        `json:"name,omitempty"`
	TrenchPerKm  price         `json:"trench_per_km"`
	MaxChannels  int           `json:"max_channels,omitempty"`
	Channels     []channelJSON `json:"channels"`
	JunctionCost price         `json:"junction_cost,omitempty"`
}

type channelJSON struct {
	Name        string `json:"name"`
	Capacity    units  `json:"capacity"`
	CostPerKm   price  `json:"cost_per_km"`
	ADMCost     price  `json:"adm_cost"`
	PortCost    price  `json:"port_cost"`
	Unavailable bool   `json:"unavailable,omitempty"`
}

type placeJSON struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

type siteJSON struct {
	Name   string     `json:"name"`
	Place  *placeJSON `json:"place,omitempty"`
	Demand units      `json:"demand"`
	limitsJSON
	Value *price `json:"value,omitempty"`
}

type switchJSON struct {
	Name      string     `json:"name"`
	Place     *placeJSON `json:"place,omitempty"`
	MuxCost   price      `json:"mux_cost"`
	Ports     []portJSON `json:"ports"`
	BuildCost price      `json:"build_cost,omitempty"`
	MaxLinks  *int       `json:"max_links,omitempty"`
}

type portJSON struct {
	Name      string `json:"name"`
	Capacity  *units `json:"capacity,omitempty"` // absent if unlimited
	BuildCost price  `json:"build_cost,omitempty"`
}

// distancesJSON is one row of the distance table.
type distancesJSON struct {
	From   string                `json:"from"`
	To     []string              `json:"to"`
	Km     []kilometres          `json:"km"`
	Routes map[string]*routeJSON `json:"routes,omitempty"` // by the other end
}

type routeJSON struct {
	Geographic bool         `json:"geographic"`
	CRS        string       `json:"crs,omitempty"`
	Points     [][2]float64 `json:"points"`
}

type ruleJSON struct {
	Between  network.Pair `json:"between"`
	LengthKm *kilometres  `json:"length_km,omitempty"`
	Require  bool         `json:"require,omitempty"`
	Forbid   bool         `json:"forbid,omitempty"`
}

func newProblemJSON(p *network.Problem) *problemJSON {
	p = canonical(p)
	return &problemJSON{
		Name: p.Name, Currency: p.Currency, DemandUnit: p.DemandUnit,
		Geographic: p.Geographic, CRS: p.CRS, RouteFactor: p.RouteFactor, MaxLinkKm: kilometres(p.MaxLinkLength),
		Catalog: catalogJSON{p.Catalog.Name, price(p.Catalog.TrenchPerKm), p.Catalog.MaxChannels,
			each(p.Catalog.Channels, func(c network.Channel) channelJSON {
				return channelJSON{c.Name, units(c.Capacity), price(c.CostPerKm), price(c.ADMCost), price(c.PortCost), c.Unavailable}
			}), price(p.Catalog.JunctionCost)},
		Switches: each(p.Switches, func(s network.Switch) switchJSON {
			return switchJSON{s.Name, (*placeJSON)(s.Place), price(s.MuxCost), each(s.Ports, newPortJSON), price(s.BuildCost), s.MaxLinks}
		}),
		Sites: each(p.Sites, func(s network.Site) siteJSON {
			return siteJSON{s.Name, (*placeJSON)(s.Place), units(s.Demand), newLimitsJSON(s.Limits), (*price)(s.Value)}
		}),
		Exclusive: p.Exclusive,
		Distances: newDistancesJSON(p.Distances),
		Rules: each(p.Rules, func(r network.LinkRule) ruleJSON {
			return ruleJSON{r.Between, (*kilometres)(r.Length), r.Require, r.Forbid}
		}),
		limitsJSON: newLimitsJSON(p.Limits), MaxDropKm: kilometres(p.MaxDrop), NoJunctions: p.NoJunctions, Streets: streetTexts(p.Streets),
	}
}

func (j *problemJSON) problem() (*network.Problem, error) {
	distances, err := j.distances()
	if err != nil {
		return nil, err
	}
	streets, err := readStreets(j.Streets)
	if err != nil {
		return nil, err
	}
	return &network.Problem{
		Name: j.Name, Currency: j.Currency, DemandUnit: j.DemandUnit,
		Geographic: j.Geographic, CRS: j.CRS, RouteFactor: j.RouteFactor, MaxLinkLength: network.Length(j.MaxLinkKm),
		Catalog: network.Catalog{
			Name: j.Catalog.Name, TrenchPerKm: network.Price(j.Catalog.TrenchPerKm), MaxChannels: j.Catalog.MaxChannels,
			JunctionCost: network.Price(j.Catalog.JunctionCost),
			Channels: each(j.Catalog.Channels, func(c channelJSON) network.Channel {
				return network.Channel{Name: c.Name, Capacity: network.Load(c.Capacity), Unavailable: c.Unavailable,
					CostPerKm: network.Price(c.CostPerKm), ADMCost: network.Price(c.ADMCost), PortCost: network.Price(c.PortCost)}
			}),
		},
		Switches: each(j.Switches, func(s switchJSON) network.Switch {
			return network.Switch{Name: s.Name, Place: (*network.Point)(s.Place), MuxCost: network.Price(s.MuxCost),
				Ports: each(s.Ports, portJSON.port), BuildCost: network.Price(s.BuildCost), MaxLinks: s.MaxLinks}
		}),
		Sites: each(j.Sites, func(s siteJSON) network.Site {
			return network.Site{Name: s.Name, Place: (*network.Point)(s.Place), Demand: network.Load(s.Demand),
				Limits: s.limits(), Value: (*network.Price)(s.Value)}
		}),
		Exclusive: j.Exclusive,
		Distances: distances,
		Rules: each(j.Rules, func(r ruleJSON) network.LinkRule {
			return network.LinkRule{Between: r.Between, Length: (*network.Length)(r.LengthKm), Require: r.Require, Forbid: r.Forbid}
		}),
		Limits: j.limits(), MaxDrop: network.Length(j.MaxDropKm), NoJunctions: j.NoJunctions, Streets: streets,
	}, nil
}

// withoutStreets is for a problem whose streets are stored elsewhere.
func withoutStreets(p network.Problem) *network.Problem {
	p.Streets = nil
	return &p
}

func newLimitsJSON(l network.Limits) limitsJSON {
	return limitsJSON{(*kilometres)(l.MaxReach), l.MaxHops, l.MaxChildren}
}

func (j limitsJSON) limits() network.Limits {
	return network.Limits{MaxReach: (*network.Length)(j.MaxReachKm), MaxHops: j.MaxHops, MaxChildren: j.MaxChildren}
}

func newPortJSON(port network.Port) portJSON {
	j := portJSON{Name: port.Name, BuildCost: price(port.BuildCost)}
	if port.Capacity != network.Unlimited {
		j.Capacity = new(units(port.Capacity))
	}
	return j
}

func (j portJSON) port() network.Port {
	port := network.Port{Name: j.Name, Capacity: network.Unlimited, BuildCost: network.Price(j.BuildCost)}
	if j.Capacity != nil {
		port.Capacity = network.Load(*j.Capacity)
	}
	return port
}

func newDistancesJSON(sorted []network.Distance) []distancesJSON {
	var rows []distancesJSON
	for _, d := range sorted {
		if len(rows) == 0 || rows[len(rows)-1].From != d.Between[0] {
			rows = append(rows, distancesJSON{From: d.Between[0]})
		}
		row := &rows[len(rows)-1]
		row.To, row.Km = append(row.To, d.Between[1]), append(row.Km, kilometres(d.Length))
		if d.Route != nil {
			if row.Routes == nil {
				row.Routes = map[string]*routeJSON{}
			}
			row.Routes[d.Between[1]] = newRouteJSON(d.Route)
		}
	}
	return rows
}

func (j *problemJSON) distances() ([]network.Distance, error) {
	total := 0
	for _, row := range j.Distances {
		if len(row.To) != len(row.Km) {
			return nil, fmt.Errorf("the distances from %q have %d ends and %d lengths", row.From, len(row.To), len(row.Km))
		}
		total += len(row.To)
	}
	if total == 0 {
		return nil, nil
	}
	distances := make([]network.Distance, 0, total)
	for _, row := range j.Distances {
		for i, to := range row.To {
			distances = append(distances, network.Distance{
				Between: network.Pair{row.From, to}, Length: network.Length(row.Km[i]), Route: row.Routes[to].route(),
			})
		}
	}
	return distances, nil
}

func newRouteJSON(r *network.Route) *routeJSON {
	if r == nil {
		return nil
	}
	return &routeJSON{r.Geographic, r.CRS, each(r.Points, func(p network.Point) [2]float64 { return [2]float64{p.X, p.Y} })}
}

func (j *routeJSON) route() *network.Route {
	if j == nil {
		return nil
	}
	points := each(j.Points, func(p [2]float64) network.Point { return network.Point{X: p[0], Y: p[1]} })
	return &network.Route{Geographic: j.Geographic, CRS: j.CRS, Points: points}
}

// each converts every item, and keeps an empty slice nil.
func each[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
