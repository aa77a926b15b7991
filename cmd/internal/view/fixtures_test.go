package view

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func at(x, y float64) *network.Point { return &network.Point{X: x * 1000, Y: y * 1000} }

func site(name string, x, y, demand float64) network.Site {
	return network.Site{Name: name, Place: at(x, y), Demand: network.Units(demand)}
}

func coast() *network.Problem {
	channel := func(name string, capacity, perKm, adm, port float64) network.Channel {
		return network.Channel{Name: name, Capacity: network.Units(capacity),
			CostPerKm: network.PriceOf(perKm), ADMCost: network.PriceOf(adm), PortCost: network.PriceOf(port)}
	}
	return &network.Problem{
		Name: "coast", Currency: "CAD", DemandUnit: "Mb/s",
		Catalog: network.Catalog{TrenchPerKm: network.PriceOf(300), MaxChannels: 2, Channels: []network.Channel{
			channel("OC-1", 51.84, 100, 4000, 6000), channel("OC-3", 155.52, 220, 9000, 13000), channel("OC-12", 622.08, 400, 16000, 26000),
		}},
		Sites: []network.Site{
			site("Amqui", 80, 0, 100), site("Matane", 75, 45, 148), site("Mont-Joli", 25, 15, 200),
			site("Murdochville", 220, 55, 22), site("Percé", 320, 10, 40), site("東京", 10, -20, 8.5),
		},
		Switches: []network.Switch{
			{Name: "Gaspé", Place: at(300, 45), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
			{Name: "Rimouski", Place: at(0, 0), MuxCost: network.PriceOf(5000), Ports: []network.Port{
				{Name: "p", Capacity: network.Units(700)}, {Name: "spare", Capacity: network.Units(10)},
			}},
		},
	}
}

// subjectOf prices links that are written as from>to, or from>switch/port.
func subjectOf(t testing.TB, p *network.Problem, links ...string) report.Subject {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	design := each(links, func(text string) (link network.Link) {
		link.From, link.To, _ = strings.Cut(text, ">")
		link.To, link.Port, _ = strings.Cut(link.To, "/")
		return link
	})
	subject := report.Subject{Graph: g}
	if subject.Design, err = g.Dimension(design); err != nil {
		t.Fatal(err)
	}
	return subject
}

func applied(t testing.TB) report.Subject {
	s := subjectOf(t, coast(), "Amqui>Mont-Joli", "Matane>Rimouski/p", "Mont-Joli>Rimouski/p", "Murdochville>Gaspé/p", "Percé>Gaspé/p", "東京>Mont-Joli")
	s.Revision = 3
	return s
}

func priorOf(s report.Subject) *report.Prior {
	return &report.Prior{Revision: s.Revision, Design: s.Design, Problem: s.Graph.Problem()}
}

// grown has new demands, a new site, a declared rename and an undeclared one.
func grown(t testing.TB) report.Subject {
	p := coast()
	p.Sites[1].Demand, p.Sites[2].Demand = network.Units(330), network.Units(210)
	p.Sites[4].Name, p.Sites[5].Name = "Percé-Sud", "大阪"
	p.Sites = append(p.Sites, site("Cap-Chat", 135, 70, 40))
	s := subjectOf(t, p, "Amqui>Matane", "Cap-Chat>Matane", "Matane>Rimouski/p", "Mont-Joli>Rimouski/p", "Murdochville>Gaspé/p", "Percé-Sud>Gaspé/p", "大阪>Mont-Joli")
	s.Search = &planner.Search{Method: planner.Tabu, Seed: 1, Iterations: 48000, Elapsed: 412 * time.Millisecond}
	return s
}

func growth(t testing.TB) *report.Report {
	return report.Compare(priorOf(applied(t)), grown(t), diff.Moves{{From: "東京", To: "大阪"}})
}

// chains hangs sites from ten switches, in chains of the given depth.
func chains(t testing.TB, sites, depth int, name func(int) string) report.Subject {
	p := coast()
	p.Sites, p.Switches, p.Catalog.MaxChannels = nil, nil, 0
	for i := range 10 {
		p.Switches = append(p.Switches, network.Switch{Name: fmt.Sprint("hub", i), Place: at(float64(100*i), -5),
			Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}})
	}
	links := make([]string, sites)
	for i := range sites {
		p.Sites = append(p.Sites, site(name(i), float64(i%1000), float64(i/1000), 9))
		if links[i] = fmt.Sprintf("%s>hub%d/p", name(i), i*10/sites); i%depth > 0 {
			links[i] = name(i) + ">" + name(i-1)
		}
	}
	s := subjectOf(t, p, links...)
	s.Revision = 1
	return s
}

func numbered(i int) string { return fmt.Sprintf("site %05d", i) }

func render(t testing.TB, v View, draw func(View) error) string {
	t.Helper()
	var out strings.Builder
	v.Out = &out
	if err := draw(v); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func planOf(r *report.Report) func(View) error { return func(v View) error { return v.Plan(r) } }
func showOf(s report.Subject) func(View) error {
	return func(v View) error { return v.Show(report.Of(s)) }
}

func explainOf(s report.Subject, site string) func(View) error {
	return func(v View) error {
		x, err := planner.Explain(s.Graph, s.Design, site)
		if err != nil {
			return err
		}
		return v.Explain(report.Of(s), site, x)
	}
}
