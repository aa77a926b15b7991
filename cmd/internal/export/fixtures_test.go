package export_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/cmd/internal/export"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner/network"
)

// awkwardNames mean something else in one format or another.
var awkwardNames = []string{
	"</script><script>document.title='run'</script>", "<!--<script>", "<img src=x onerror=alert(1)>",
	"=SUM(1,2)", "+1", "-1", "@a", "'quoted", "a|b", `say "hi", then; go`, "]]> & &amp;", "{{.}} %s",
	"007", "_x0041_", "__proto__", "東京", "Москва", "القاهرة", "📡",
}

func at(lat, lon float64) *network.Point { return &network.Point{X: lon, Y: lat} }

func site(name string, place *network.Point, demand float64) network.Site {
	return network.Site{Name: name, Place: place, Demand: network.Units(demand)}
}

// problemOf has one switch, with one port named p.
func problemOf(hub string, place *network.Point, sites ...network.Site) *network.Problem {
	return &network.Problem{
		Name: "gaspesie", Currency: "CAD", DemandUnit: "Mb/s", Geographic: true, Sites: sites,
		Switches: []network.Switch{{Name: hub, Place: place, Ports: []network.Port{{Name: "p", Capacity: network.Units(400)}}}},
		Catalog: network.Catalog{TrenchPerKm: network.PriceOf(300), Channels: []network.Channel{
			{Name: "OC-3", Capacity: network.Units(155), CostPerKm: network.PriceOf(200), ADMCost: network.PriceOf(9000)},
			{Name: "OC-12", Capacity: network.Units(622), CostPerKm: network.PriceOf(350), ADMCost: network.PriceOf(15000)},
		}},
	}
}

// subjectOf links each pair of names, from the first to the second.
func subjectOf(t testing.TB, p *network.Problem, pairs ...[2]string) report.Subject {
	t.Helper()
	g, err := network.NewGraph(p)
	check(t, err)
	var links []network.Link
	for _, pair := range pairs {
		link := network.Link{From: pair[0], To: pair[1]}
		if to, _ := g.Node(link.To); g.Switch(to) != nil {
			link.Port = "p"
		}
		links = append(links, link)
	}
	design, err := g.Dimension(links)
	check(t, err)
	return report.Subject{Design: design, Graph: g}
}

// growthSides are the two sides of a plan that keeps one link, changes one, adds
// two and removes two. Sayabec goes and Cap-Chat comes. The edits apply to both.
func growthSides(t testing.TB, edits ...func(*network.Problem)) (*report.Prior, report.Subject) {
	t.Helper()
	year := func(last network.Site) *network.Problem {
		p := problemOf("Rimouski", at(48.45, -68.52),
			site("Mont-Joli", at(48.58, -68.19), 20), site("Matane", at(48.83, -67.52), 30), site("Amqui", at(48.46, -67.43), 40), last)
		p.Distances = []network.Distance{{Between: network.PairOf("Mont-Joli", "Rimouski"), Length: network.Km(30.5)}}
		for _, edit := range edits {
			edit(p)
		}
		return p
	}
	before := subjectOf(t, year(site("Sayabec", at(48.36, -67.9), 10)),
		[2]string{"Mont-Joli", "Rimouski"}, [2]string{"Matane", "Mont-Joli"}, [2]string{"Sayabec", "Mont-Joli"}, [2]string{"Amqui", "Sayabec"})
	after := subjectOf(t, year(site("Cap-Chat", at(49.1, -66.68), 280)),
		[2]string{"Mont-Joli", "Rimouski"}, [2]string{"Matane", "Mont-Joli"}, [2]string{"Amqui", "Matane"}, [2]string{"Cap-Chat", "Mont-Joli"})
	return &report.Prior{Revision: 3, Design: before.Design, Problem: before.Graph.Problem()}, after
}

func growthPlan(t testing.TB, edits ...func(*network.Problem)) *report.Report {
	t.Helper()
	prior, subject := growthSides(t, edits...)
	return report.Compare(prior, subject, nil)
}

// withoutPlaces takes the named sites' places away, or all if none is named, and
// lists every length instead.
func withoutPlaces(names ...string) func(*network.Problem) {
	return func(p *network.Problem) {
		p.Distances = nil
		if len(names) == 0 {
			p.Switches[0].Place = nil
		}
		for i, s := range p.Sites {
			if len(names) == 0 || slices.Contains(names, s.Name) {
				p.Sites[i].Place = nil
			}
			p.Distances = append(p.Distances, network.Distance{Between: network.PairOf(s.Name, p.Switches[0].Name), Length: 1000})
			for _, other := range p.Sites[:i] {
				p.Distances = append(p.Distances, network.Distance{Between: network.PairOf(s.Name, other.Name), Length: 1000})
			}
		}
	}
}

func planar(p *network.Problem) { p.Geographic = false }

// awkwardPlan is a first plan in which everything that has a name has an awkward one.
func awkwardPlan(t testing.TB) *report.Report {
	t.Helper()
	p := problemOf(awkwardNames[0], at(45, 5))
	p.Name, p.Currency, p.DemandUnit, p.Catalog.Channels[0].Name = awkwardNames[0], awkwardNames[2], awkwardNames[2], awkwardNames[2]
	var pairs [][2]string
	for i, name := range awkwardNames[1:] {
		p.Sites = append(p.Sites, site(name, at(45.1+float64(i)/10, 5+float64(i%2)), 1))
		pairs = append(pairs, [2]string{name, awkwardNames[i/2]})
	}
	return report.Compare(nil, subjectOf(t, p, pairs...), nil)
}

// fiji crosses the 180th meridian between Labasa and Lomaloma, which is at the given longitude.
func fiji(t testing.TB, longitude float64) *report.Report {
	t.Helper()
	p := problemOf("Suva", at(-18, 178), site("Labasa", at(-16, 179), 1), site("Lomaloma", at(-17, longitude), 1))
	return report.Of(subjectOf(t, p, [2]string{"Labasa", "Suva"}, [2]string{"Lomaloma", "Labasa"}))
}

// grid is a design of side × side sites, each linked to a neighbour.
func grid(t testing.TB, side int) *report.Report {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	name := func(row, column int) string { return fmt.Sprintf("Site %d/%d", row, column) }
	p := problemOf(name(0, 0), at(45, 0))
	var pairs [][2]string
	for i := 1; i < side*side; i++ {
		row, column := i/side, i%side
		p.Sites = append(p.Sites, site(name(row, column), at(45+(float64(row)+random.Float64())/50, (float64(column)+random.Float64())/35), 0.1))
		next := name(row, column-1)
		if column == 0 || row > 0 && random.IntN(2) == 0 {
			next = name(row-1, column)
		}
		pairs = append(pairs, [2]string{name(row, column), next})
	}
	return report.Of(subjectOf(t, p, pairs...))
}

// oddReports are the shapes of report that lack something.
func oddReports(t testing.TB) map[string]*report.Report {
	t.Helper()
	prior, subject := growthSides(t)
	fromFile := report.Subject{Design: subject.Design}
	return map[string]*report.Report{
		"no places":         growthPlan(t, withoutPlaces()),
		"some places":       growthPlan(t, withoutPlaces("Sayabec", "Matane")),
		"planar":            growthPlan(t, planar),
		"prior from a file": report.Compare(&report.Prior{Design: prior.Design}, subject, nil),
		"to a file":         report.Compare(prior, fromFile, nil),
		"from a file":       report.Of(fromFile),
		"nothing":           report.Of(report.Subject{}),
		"no links":          report.Of(subjectOf(t, subject.Graph.Problem())),
		"one spot":          report.Of(subjectOf(t, problemOf("a", at(90, 0), site("b", at(90, 0), 0)), [2]string{"b", "a"})),
	}
}

// exported writes r to a new file and returns its path.
func exported(t testing.TB, r *report.Report, extension string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out"+extension)
	check(t, export.Write(path, r))
	return path
}

func read(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	return string(content)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("%s (-want +got):\n%s", what, difference)
	}
}

func contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, text)
		}
	}
}

// program finds the first of some programs. Without any, the test is skipped,
// except in CI, which must run it.
func program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not on the PATH, and CI needs it", names[0])
	}
	t.Skipf("skipped: %s is not on the PATH", names[0])
	return ""
}
