package state_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func oneSite() state.Snapshot {
	problem := &network.Problem{
		Catalog: network.Catalog{Channels: []network.Channel{{Name: "1G", Capacity: network.Units(1000), CostPerKm: network.PriceOf(150)}}},
		Sites:   []network.Site{{Name: "Mill", Place: &network.Point{X: 3000, Y: 4000}, Demand: network.Units(200)}},
		Switches: []network.Switch{{
			Name: "Exchange", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}},
		}},
	}
	return state.NewSnapshot(problem, must(planner.Solve(context.Background(), problem, planner.Options{})).Design)
}

func ExampleStore_Commit() {
	ctx, folder := context.Background(), must(os.MkdirTemp("", "spanform"))
	defer os.RemoveAll(folder)
	store := state.Store{Path: filepath.Join(folder, state.DefaultPath), LockTimeout: state.DefaultLockTimeout}

	head := must(store.Head(ctx, nil))
	change := state.Change{Action: state.Apply, Snapshot: oneSite()}
	revision := must(store.Commit(ctx, head, change))
	fmt.Println("revision", revision.Number, "costs", revision.Cost)

	_, err := store.Commit(ctx, head, change)
	fmt.Println("the old head is stale:", errors.Is(err, state.ErrStale))
	// Output:
	// revision 1 costs 750
	// the old head is stale: true
}

func ExampleDecodePlan() {
	folder := must(os.MkdirTemp("", "spanform"))
	defer os.RemoveAll(folder)
	head := must(state.Store{Path: filepath.Join(folder, state.DefaultPath)}.Head(context.Background(), nil))
	saved := must(state.NewPlan(head, oneSite(), nil, nil).Encode())

	plan := must(state.DecodePlan(saved))
	fmt.Println(plan.Proposed.Design.Links[0].Pair(), plan.Check(head))
	// Output: [Exchange Mill] <nil>
}

func ExampleFingerprint() {
	a := &network.Problem{Sites: []network.Site{{Name: "Mill"}, {Name: "Farm"}}}
	b := &network.Problem{Sites: []network.Site{{Name: "Farm"}, {Name: "Mill"}}}
	fmt.Println(state.Fingerprint(a) == state.Fingerprint(b))
	// Output: true
}
