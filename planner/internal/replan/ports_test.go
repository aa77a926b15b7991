package replan

import (
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestLinksGoBackToTheirAppliedPortsIfTheyFit(t *testing.T) {
	for capacity, want := range map[network.Load]string{50: "p", 7: "q"} {
		p := sample()
		p.Switches[0].Ports = []network.Port{{Name: "p", Capacity: capacity}, {Name: "q", Capacity: 50}}
		design, err := builtFor(t, p, 1).Complete(network.Design{Links: []network.Link{{From: "a", To: "hub", Port: "q"}, {From: "b", To: "a"}, {From: "c", To: "hub", Port: "q"}}})
		if err != nil {
			t.Fatal(err)
		}
		if a, c := design.Links[0].Port, design.Links[2].Port; a != want || c != "p" {
			t.Errorf("with room for %v on p, the links are on %s and %s, want %s and p", capacity, a, c, want)
		}
	}
}
