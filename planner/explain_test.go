package planner

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// anyFeasibleDesign draws random forests until one is feasible.
func anyFeasibleDesign(g *network.Graph, random *rand.Rand) (network.Design, bool) {
	for range 40 {
		var links []network.Link
		var joined []int
		for node := g.SiteCount(); node < g.NodeCount(); node++ {
			joined = append(joined, node)
		}
		for _, site := range random.Perm(g.SiteCount()) {
			to := joined[random.IntN(len(joined))]
			link := network.Link{From: g.Name(site), To: g.Name(to)}
			if s := g.Switch(to); s != nil {
				link.Port = s.Ports[random.IntN(len(s.Ports))].Name
			}
			links, joined = append(links, link), append(joined, site)
		}
		if d, err := g.Dimension(links); err == nil && g.Verify(d) == nil {
			return d, true
		}
	}
	return network.Design{}, false
}

var faultOfObstacle = map[Obstacle]string{
	ObstacleCycle:       "is part of a cycle",
	ObstacleForbidden:   "is forbidden",
	ObstacleNotListed:   "exclusive distance table",
	ObstacleTooLong:     "above the limit",
	ObstacleRequired:    "required link",
	ObstacleMaxChannels: "too much",
	ObstaclePortFull:    "too much",
}

// checkAlternative makes the move, and recomputes the design from nothing.
func checkAlternative(g *network.Graph, d network.Design, site int, a Alternative) error {
	links := slices.Clone(d.Links)
	links[site].To, links[site].Port = a.To, a.Port
	moved, err := g.Dimension(links)
	if err == nil {
		if a.Priced && (moved.Cost()-d.Cost() != a.Extra || moved.Links[site].Cost != a.LinkCost) {
			return fmt.Errorf("the move costs %v, of which the link is %v", moved.Cost()-d.Cost(), moved.Links[site].Cost)
		}
		err = g.Verify(moved)
	}
	if a.Obstacle == "" {
		if !a.Priced {
			return errors.New("open, but not priced")
		}
		return err
	}
	want := faultOfObstacle[a.Obstacle]
	if l := a.Limit; l != nil {
		want = fmt.Sprintf("%q carries %v of %v", l.To, l.Load+d.Links[site].Load, l.Capacity)
	}
	invalid, _ := errors.AsType[*network.VerifyError](err)
	if invalid == nil || !slices.ContainsFunc(invalid.Faults, func(f network.Fault) bool { return strings.Contains(f.Message, want) }) {
		return fmt.Errorf("no fault says %q: %w", want, err)
	}
	return nil
}

func TestExplainMatchesRecomputation(t *testing.T) {
	seen := map[Obstacle]int{}
	for seed := range uint64(400) {
		g, err := network.NewGraph(testnet.Random(seed, 3+int(seed%7)))
		if err != nil {
			t.Fatal(err)
		}
		d, found := anyFeasibleDesign(g, rand.New(rand.NewPCG(seed, 0)))
		for site := 0; found && site < g.SiteCount(); site++ {
			x, err := Explain(g, d, g.Name(site))
			if err != nil {
				t.Fatal(err)
			}
			if last := x.Route[len(x.Route)-1]; x.Parts.Total() != d.Links[site].Cost || last.To != x.Port.Switch || last.Port != x.Port.Port {
				t.Fatalf("seed %d: %+v", seed, x)
			}
			for _, a := range x.Alternatives {
				seen[a.Obstacle]++
				if err := checkAlternative(g, d, site, a); err != nil {
					t.Fatalf("seed %d, %s to %+v: %v", seed, g.Name(site), a, err)
				}
			}
		}
	}
	if len(seen) != len(faultOfObstacle)+1 {
		t.Errorf("not every outcome was tried: %v", seen)
	}
}

func TestExplainRefusesWhatItCannotExplain(t *testing.T) {
	g, err := network.NewGraph(&network.Problem{
		Catalog:  network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: 1}}},
		Sites:    []network.Site{{Name: "Matane 6067"}, {Name: "Amqui"}},
		Switches: []network.Switch{{Name: "hub", Ports: []network.Port{{Name: "p", Capacity: 1}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for site, want := range map[string]string{
		"amqi":     `no site is named "amqi"; did you mean "Amqui"?`,
		"Amuqi":    `no site is named "Amuqi"; did you mean "Amqui"?`,
		"Matane":   `no site is named "Matane"; did you mean "Matane 6067"?`,
		"Saguenay": `no site is named "Saguenay"`,
		"hub":      `"hub" is a switch; only a site has a link to explain`,
		"Amqui":    `site "Amqui" has no link in this design; the next plan adds one`,
	} {
		if _, err := Explain(g, network.Design{}, site); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	cycle := network.Design{Links: []network.Link{{From: "Amqui", To: "Matane 6067"}, {From: "Matane 6067", To: "Amqui"}}}
	if _, err := Explain(g, cycle, "Amqui"); err == nil {
		t.Error("explained a cycle")
	}
}

func TestExplainOffersTheRoomiestPortOfAnotherSwitch(t *testing.T) {
	p := roadProblem()
	p.Switches[1].Ports = []network.Port{{Name: "busy", Capacity: 700_000}, {Name: "free", Capacity: 400_000}, {Name: "tiny", Capacity: 1}}
	imported, err := Import(p, existingLinks("a-west b-a c-east:busy"))
	if err != nil {
		t.Fatal(err)
	}
	g, _ := network.NewGraph(p)
	x, err := Explain(g, imported.Design, "b")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, a := range x.Alternatives {
		got = append(got, a.To+":"+a.Port+":"+string(a.Obstacle))
	}
	if want := []string{"west:p:", "east:free:", "c::port_capacity"}; !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got %v, want %v", got, want)
	}
}
