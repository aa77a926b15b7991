package large

import (
	"testing"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

const homes = 600

// starJob starts from the worst design of some villages: every home linked to the office.
// With a cap on removals, those links are built.
func starJob(t *testing.T, maxRemoved *int) (*walk.Job, walk.Solution) {
	p := terrain.Shapes[0].Problem(homes, 1, terrain.Catalogs[1])
	p.Switches[0].Ports[0].Capacity = network.Units(homes + 100)
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	var star, built []instance.BuiltLink
	for site := range homes {
		star = append(star, instance.BuiltLink{From: site, To: homes})
	}
	if maxRemoved != nil {
		built = star
	}
	in := instance.NewWhole(g, pricing.ForReplan(g, nil, 0), built, maxRemoved)
	parents := in.Skeleton(star)
	return &walk.Job{Whole: in, Random: chance.New(1, 0), Work: 20e6, Heat: 1}, walk.Solution{Parents: parents, Cost: walk.TreeOf(in, parents).Cost}
}

func TestWhatTheRegionsFindIsKept(t *testing.T) {
	job, star := starJob(t, nil)
	best := Search(t.Context(), job, star)
	if tree := walk.TreeOf(job.Whole, best.Parents); !tree.Feasible() || tree.Cost != best.Cost || best.Cost > star.Cost/10 {
		t.Errorf("the result costs %v and claims %v, where the star costs %v", tree.Cost, best.Cost, star.Cost)
	}
}

func TestTheRegionsTogetherKeepTheCapOnRemovals(t *testing.T) {
	job, star := starJob(t, new(5))
	r := &rounds{Job: job, tree: walk.TreeOf(job.Whole, star.Parents), best: star}
	r.run(t.Context(), round{centres: job.Focus.Sites(r.tree), workPerSite: 5000, hot: 0.1, cold: 0.1})
	if r.tree.Removed < 1 || r.tree.Removed > 5 {
		t.Errorf("%d links were removed under a cap of 5", r.tree.Removed)
	}
}

func TestTheSharesOfAPortAddUpToIt(t *testing.T) {
	job, star := starJob(t, nil)
	tree := walk.TreeOf(job.Whole, star.Parents)
	regions := divide(tree, job.Focus.Sites(tree), job.Random).regions
	var shared network.Load
	for _, r := range regions {
		for _, share := range r.ports {
			shared += share.capacity
		}
	}
	if want := job.Whole.Ports[0].Capacity; shared != want || len(regions) < 2 {
		t.Errorf("%d regions share %v of a port of %v", len(regions), shared, want)
	}
}

// Otherwise regions could not be searched at once.
func TestARegionHangsFromOnePlace(t *testing.T) {
	job, _ := starJob(t, nil)
	spanning, _ := walk.Plain(job.Whole, nil)
	tree, inside := walk.TreeOf(job.Whole, spanning.Parents), 0
	for range 20 {
		d := divide(tree, job.Focus.Sites(tree), job.Random)
		for id, r := range d.regions {
			if !d.IsPort(r.root) && len(r.units) > 1 {
				inside++
			}
			for _, index := range r.units {
				root := d.units[index].root
				if root != r.root && (d.IsPort(root) || d.units[d.unitOf[root]].region != int32(id)) {
					t.Fatalf("a region that hangs from node %d has a unit that hangs from %d, outside it", r.root, root)
				}
			}
		}
	}
	if inside == 0 {
		t.Error("no region was cut from inside a branch")
	}
}
