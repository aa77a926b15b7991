package report

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// line hangs far from near, and near from the hub, a kilometre apart.
func line(t *testing.T, far string, demand network.Load) Subject {
	t.Helper()
	g, err := network.NewGraph(&network.Problem{
		Catalog: network.Catalog{TrenchPerKm: 1_004_000, Channels: []network.Channel{
			{Name: "c", Capacity: 10, CostPerKm: 2_004_000, ADMCost: 3e6, PortCost: 4e6},
		}},
		Sites:    []network.Site{{Name: "near", Place: &network.Point{X: 1000}, Demand: 5}, {Name: far, Place: &network.Point{X: 2000}, Demand: demand}},
		Switches: []network.Switch{{Name: "hub", Place: &network.Point{}, MuxCost: 5e6, Ports: []network.Port{{Name: "p", Capacity: 20}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	design, err := g.Dimension([]network.Link{{From: far, To: "near"}, {From: "near", To: "hub", Port: "p"}})
	if err != nil {
		t.Fatal(err)
	}
	return Subject{Design: design, Graph: g}
}

func priorOf(s Subject) *Prior {
	return &Prior{Revision: 1, Design: s.Design, Problem: s.Graph.Problem()}
}

func TestMaterialsCountWhatToOrderAndRecover(t *testing.T) {
	r := Compare(priorOf(line(t, "old", 1)), line(t, "new", 12), nil)
	want := Materials{
		Route: 2000, Built: 1000, Abandoned: 1000, Trench: 2000, Dug: 1000,
		Channels: []ChannelLine{
			{Channel: "c", Count: 2, Length: 2000, Order: 2, Recover: 1, OrderLength: 2000},
			{Channel: "c", IntoSwitch: true, Count: 2, Length: 2000, Order: 1, OrderLength: 1000},
		},
		Costs:      &network.CostParts{Trench: 2_00, Line: 8_02, ADM: 6_00, Port: 8_00, Mux: 5_00},
		PriorCosts: &network.CostParts{Trench: 2_00, Line: 4_02, ADM: 3_00, Port: 4_00, Mux: 5_00},
	}
	if difference := cmp.Diff(want, r.Materials); difference != "" {
		t.Error(difference)
	}
	if got := r.Materials.Costs.Total(); got != r.Design.Cost() {
		t.Errorf("the parts sum to %v, not %v", got, r.Design.Cost())
	}
	if len(r.Suggestions) != 1 {
		t.Errorf("suggested %v", r.Suggestions)
	}
}

func TestARenameAloneChangesNoLink(t *testing.T) {
	r := Compare(priorOf(line(t, "old", 1)), line(t, "new", 1), diff.Moves{{From: "old", To: "new"}})
	if !r.HasChanges() || len(r.Changes.Links)+len(r.Inputs)+len(r.Suggestions) > 0 {
		t.Errorf("got %+v", r)
	}
}

func TestLoadsAreComparedOnlyIfKnown(t *testing.T) {
	prior, subject := priorOf(line(t, "far", 1)), line(t, "far", 2)
	if got := Compare(prior, subject, nil).Reloaded(); got != 2 {
		t.Errorf("%d links reloaded", got)
	}
	prior.Problem = nil
	if r := Compare(prior, subject, nil); r.Reloaded() != 0 || r.HasChanges() {
		t.Errorf("got %+v", r)
	}
}

func TestFaultsAreReportedAndWrongPricesNotBrokenDown(t *testing.T) {
	subject := line(t, "far", 16)
	if r := Of(subject); len(r.Faults) != 1 || r.Faults[0].Kind != network.PortOverloaded {
		t.Errorf("got %v", r.Faults)
	}
	subject.Design.Links[0].Cost++
	if costs := Of(subject).Materials.Costs; costs != nil {
		t.Errorf("got %v", costs)
	}
}

func TestRenamesAreSuggestedFromADesignFile(t *testing.T) {
	prior := &Prior{Design: line(t, "old", 1).Design}
	prior.Design.Links[0].To = "core"
	prior.Design.Links = append(prior.Design.Links, network.Link{From: "other", To: "near", Length: 999})
	r := Compare(prior, line(t, "new", 1), nil)
	if difference := cmp.Diff(diff.Moves{{From: "core", To: "hub"}, {From: "old", To: "new"}}, r.Suggestions); difference != "" {
		t.Error(difference)
	}
}

func TestALinkIsItsTwoEndsWhateverTheyBecome(t *testing.T) {
	subject := line(t, "far", 1)
	prior := &Prior{Design: line(t, "far", 1).Design}
	prior.Design.Links[0].Port = "p" // near was a switch
	r := Compare(prior, subject, nil)
	if ordered, recovered := r.Materials.Exchange(); len(r.Changes.Links) != 1 || ordered != nil || recovered != nil || *r.Outlay != (network.Outlay{}) {
		t.Errorf("orders %v and recovers %v for %+v", ordered, recovered, r.Outlay)
	}
}

func TestPaperworkIsToldFromWork(t *testing.T) {
	prior := priorOf(line(t, "far", 1))
	prior.Design.Links[0].Length++
	prior.Design.Links[1].Cost++
	r := Compare(prior, line(t, "far", 1), nil)
	if r.Paperwork != (Paperwork{Repriced: 1, Remeasured: 1}) || r.HasWork() || len(r.WorkOnly().Steps()) > 0 || len(r.Steps()) != 2 {
		t.Errorf("got %+v", r)
	}
	r = Compare(prior, line(t, "far", 6), nil) // near's link gets a second channel
	if spend := r.OutlayOn(network.PairOf("near", "hub")).Spend; r.Paperwork.Total() != 1 || spend.Port != 4_00 || spend != r.Outlay.Spend {
		t.Errorf("got %+v and %+v", r.Paperwork, r.Outlay)
	}
}
