package state

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

// oddName has everything that a parser of lines could trip over.
const oddName = `<<<<<<< "Łódź" -- \ port, #1 東京`

// sampleProblem sets every field that version 1 of the formats holds. The fixtures
// were made from it.
func sampleProblem() *network.Problem {
	p := &network.Problem{
		Name: "valley", Currency: "EUR", DemandUnit: "Mb/s",
		Geographic: true, RouteFactor: 1.3, MaxLinkLength: network.Km(250), Exclusive: true,
		Catalog: network.Catalog{Name: "fibre", TrenchPerKm: network.PriceOf(300.125), MaxChannels: 4, Channels: []network.Channel{
			{Name: "OC-3", Capacity: network.Units(155.52), CostPerKm: network.PriceOf(220), ADMCost: network.PriceOf(9000), PortCost: network.PriceOf(13000)},
			{Name: "OC-12", Capacity: network.Units(622.08), CostPerKm: network.PriceOf(600), ADMCost: network.PriceOf(26000), PortCost: network.PriceOf(36000)},
		}},
		Sites: []network.Site{
			{Name: "Alder", Place: &network.Point{X: -67.52197, Y: 48.82857}, Demand: network.Units(500)},
			{Name: "Birch", Place: &network.Point{X: -67.43, Y: 48.46}, Demand: network.Units(140.005)},
			{Name: oddName, Demand: network.Units(60)},
		},
		Switches: []network.Switch{{
			Name: "Base", Place: &network.Point{X: -68.52396, Y: 48.44879}, MuxCost: network.PriceOf(5000),
			Ports: []network.Port{{Name: "p[0]", Capacity: network.Units(600)}, {Name: "wide", Capacity: network.Unlimited}},
		}},
		Distances: []network.Distance{
			{Between: network.Pair{"Alder", "Base"}, Length: network.Km(97.5)},
			{Between: network.Pair{"Alder", "Birch"}, Length: network.Km(53)},
			{Between: network.Pair{"Birch", "Base"}, Length: network.Km(105.001)},
		},
		Rules: []network.LinkRule{
			{Between: network.Pair{"Birch", oddName}, Length: new(network.Km(0)), Require: true},
			{Between: network.Pair{"Alder", oddName}, Forbid: true},
		},
	}
	p.Sort()
	return p
}

func dimension(t testing.TB, p *network.Problem, links ...network.Link) Snapshot {
	t.Helper()
	graph, err := network.NewGraph(p)
	check(t, err)
	design, err := graph.Dimension(append(links, network.Link{From: oddName, To: "Birch"}))
	check(t, err)
	return NewSnapshot(p, design)
}

// viaAlder and viaBirch differ in one link, and in the direction of another.
func viaAlder(t testing.TB, p *network.Problem) Snapshot {
	return dimension(t, p, network.Link{From: "Alder", To: "Base", Port: "wide"}, network.Link{From: "Birch", To: "Alder"})
}

func viaBirch(t testing.TB, p *network.Problem) Snapshot {
	return dimension(t, p, network.Link{From: "Birch", To: "Base", Port: "wide"}, network.Link{From: "Alder", To: "Birch"})
}

func grownProblem() *network.Problem {
	p := sampleProblem()
	p.Sites[1].Demand += network.Units(10)
	return p
}

// drawnProblem adds all that came after version 1 to sampleProblem: OC-12 can no
// longer be ordered, and the way from Alder to Birch is drawn.
func drawnProblem() *network.Problem {
	p := sampleProblem()
	p.CRS = "EPSG:4326"
	p.Catalog.Channels[1].Unavailable = true
	route := &network.Route{Geographic: true, Points: []network.Point{*p.Sites[1].Place, {X: -67.6123456, Y: 48.6}, *p.Sites[2].Place}}
	p.Distances[1].Route, p.Distances[1].Length = route, route.Length()
	return p
}

// asBuilt has channels too large and too small, and besides any route of p's, one
// of its own, which is drawn on another grid.
func asBuilt(t testing.TB, p *network.Problem) Snapshot {
	t.Helper()
	graph, err := network.NewGraph(p)
	check(t, err)
	duct := &network.Route{CRS: `LOCAL_CS["yard", UNIT["metre", 1]]`, Points: []network.Point{{X: -0.25}, {X: 3e4, Y: 1.0 / 3}, {X: 3e4, Y: 7e4}}}
	design, err := graph.Survey([]network.Link{
		{From: "Birch", To: "Base", Port: "wide", Route: duct, Channels: network.Mix{{Channel: "OC-12", Count: 1}}},
		{From: "Alder", To: "Birch", Channels: network.Mix{{Channel: "OC-12", Count: 2}}},
		{From: oddName, To: "Birch"},
	})
	check(t, err)
	return NewSnapshot(p, design)
}

// toppedUp keeps what stands in s, and adds the channels that p needs.
func toppedUp(t testing.TB, s Snapshot, p *network.Problem) Snapshot {
	t.Helper()
	graph, err := network.NewGraph(p)
	check(t, err)
	design, err := graph.Refit(s.Design.Links, 1)
	check(t, err)
	return NewSnapshot(p, design)
}

func newStore(t testing.TB) Store {
	return Store{Path: filepath.Join(t.TempDir(), DefaultPath), LockTimeout: DefaultLockTimeout}
}

func headOf(t testing.TB, s Store, current *network.Problem) *Head {
	t.Helper()
	head, err := s.Head(t.Context(), current)
	check(t, err)
	return head
}

func commit(t testing.TB, s Store, snapshot Snapshot) Revision {
	t.Helper()
	return commitAs(t, s, Apply, snapshot)
}

func commitAs(t testing.TB, s Store, action Action, snapshot Snapshot) Revision {
	t.Helper()
	revision, err := s.Commit(t.Context(), headOf(t, s, snapshot.Problem), Change{Action: action, Snapshot: snapshot})
	check(t, err)
	return revision
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	return content
}

func writeFile(t testing.TB, path string, content []byte) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, content, 0o666))
}

// execute changes the database behind the store's back.
func execute(t testing.TB, s Store, statement string) {
	t.Helper()
	db, err := open(s.Path, "rwc", "immediate")
	check(t, err)
	defer db.Close()
	_, err = db.Exec(statement)
	check(t, err)
}

func schemaOf(t testing.TB, s Store) (version int) {
	t.Helper()
	check(t, s.read(t.Context(), func(tx *sql.Tx) error { return tx.QueryRow(`PRAGMA user_version`).Scan(&version) }))
	return version
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got, cmp.AllowUnexported(Plan{})); difference != "" {
		t.Errorf("%s (-want +got):\n%s", what, difference)
	}
}

func failsWith(t testing.TB, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}
