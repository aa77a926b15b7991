package export_test

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// onGrid is a place in metres from a point of France's national grid.
func onGrid(x, y float64) *network.Point { return &network.Point{X: 700_000 + x, Y: 6_600_000 + y} }

func street(name string, from, to *network.Point) network.Segment {
	return network.Segment{
		From: network.CornerAt(*from, false), To: network.CornerAt(*to, false), Street: name,
		Length: network.Length(to.X - from.X + to.Y - from.Y), TrenchPerKm: network.PriceOf(25_000),
	}
}

// fibreTo is a problem on streets, whose homes pass nothing on.
func fibreTo(sites []network.Site, streets ...network.Segment) *network.Problem {
	return &network.Problem{
		Name: "hamlet", Currency: "EUR", CRS: "EPSG:2154", Sites: sites, Streets: streets, Limits: network.Limits{MaxChildren: new(0)},
		Switches: []network.Switch{{Name: "Cabinet", Place: onGrid(0, -10), BuildCost: network.PriceOf(8000), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}},
		Catalog: network.Catalog{TrenchPerKm: network.PriceOf(25_000), JunctionCost: network.PriceOf(100), Channels: []network.Channel{
			{Name: "12f", Capacity: network.Units(12), CostPerKm: network.PriceOf(5000)},
		}},
	}
}

func solved(t testing.TB, p *network.Problem, options planner.Options) report.Subject {
	t.Helper()
	result, err := planner.Solve(t.Context(), p, options)
	check(t, err)
	g, err := network.NewGraph(p)
	check(t, err)
	return report.Subject{Design: result.Design, Graph: g}
}

// hamletPlans gives a first plan, for Alder at the end of High Street, and the next, for
// three homes at the end of a lane. Both leave Barn out, and Depot unbuilt.
func hamletPlans(t testing.TB, lane string) (first, next *report.Report) {
	t.Helper()
	with := func(homes ...network.Site) *network.Problem {
		barn := site("Barn", onGrid(0, 220), 1)
		barn.Value = new(network.PriceOf(900))
		p := fibreTo(append(homes, site("Alder", onGrid(800, 20), 1), barn),
			street("High Street", onGrid(0, 0), onGrid(400, 0)), street("High Street", onGrid(400, 0), onGrid(800, 0)),
			street(lane, onGrid(400, 0), onGrid(400, 300)), street("Back Way", onGrid(0, 0), onGrid(0, 200)))
		depot := p.Switches[0]
		depot.Name, depot.Place, depot.BuildCost = "Depot", onGrid(600, -60), network.PriceOf(90_000)
		p.Switches = append(p.Switches, depot)
		return p
	}
	before := solved(t, with(), planner.Options{Effort: 0.1})
	after := solved(t, with(site("Birch", onGrid(380, 300), 1), site("Cedar", onGrid(420, 300), 1), site("Elm", onGrid(400, 320), 1)),
		planner.Options{Effort: 0.1, Baseline: &planner.Baseline{Design: before.Design}, WriteOff: 1})
	prior := &report.Prior{Revision: 1, Design: before.Design, Problem: before.Graph.Problem()}
	return report.Compare(nil, before, nil), report.Compare(prior, after, nil)
}

// town is a design with side × side homes, on a grid of streets.
func town(t testing.TB, side int) *report.Report {
	t.Helper()
	const across, between = 20.0, 60.0
	var homes []network.Site
	var streets []network.Segment
	for i := range side * side {
		column, row := i%side, i/side
		x, y := across*float64(column), between*float64(row)
		homes = append(homes, site(fmt.Sprint("Home ", i), onGrid(x+across/2, y+12), 1))
		streets = append(streets, street(fmt.Sprint("Street ", row), onGrid(x, y), onGrid(x+across, y)))
		if column%10 == 0 {
			streets = append(streets, street(fmt.Sprint("Avenue ", column), onGrid(x, y), onGrid(x, y+between)))
		}
	}
	p := fibreTo(homes, streets...)
	p.Catalog.Channels = append(p.Catalog.Channels, network.Channel{Name: "432f", Capacity: network.Units(432), CostPerKm: network.PriceOf(9000)})
	return report.Of(solved(t, p, planner.Options{Effort: 0.01}))
}

func TestFeaturesOnStreets(t *testing.T) {
	_, next := hamletPlans(t, "Mill Lane")
	collection, err := geojson.UnmarshalFeatureCollection([]byte(read(t, exported(t, next, ".geojson"))))
	check(t, err)
	counts, dug, spend, cost := map[string]int{}, 0.0, 0.0, 0.0
	for _, f := range collection.Features {
		p := f.Properties
		kind := strings.TrimSpace(p.MustString("kind") + " " + p.MustString("action", "") + " " + p.MustString("unused", ""))
		counts[kind]++
		spend, cost = spend+p.MustFloat64("spend", 0), cost+p.MustFloat64("cost", 0)
		if kind == "trench add" {
			dug += p.MustFloat64("length_km")
		}
		if p["to"] == "Cabinet" {
			equal(t, "corners of the link into the cabinet", len(f.Geometry.(orb.LineString)) > 2, true)
		}
	}
	equal(t, "features", counts, map[string]int{
		"street": 3, "trench keep": 4, "trench add": 4, "link add": 4, "link splice": 2, "junction add": 2,
		"site add": 3, "site keep": 1, "site keep left out": 1, "switch keep": 1, "switch keep not built": 1,
	})
	near(t, "km to dig", dug, 0.36, 1e-9)
	equal(t, "spend", spend, 11_000)
	equal(t, "cost", cost, scene.Money(next.Design.Cost()))
}

func TestGDALReadsStreets(t *testing.T) {
	ogrinfo := program(t, "ogrinfo")
	_, next := hamletPlans(t, awkwardNames[0])
	for _, extension := range []string{".geojson", ".kml", ".gpkg"} {
		output, err := exec.Command(ogrinfo, "-ro", "-al", exported(t, next, extension)).CombinedOutput()
		check(t, err)
		equal(t, "features in "+extension, strings.Count(string(output), "OGRFeature("), 26)
		equal(t, "warnings", strings.Contains(string(output), "Warning"), false)
		contains(t, string(output), "= junction\n", "= trench\n", "= Back Way\n", "= left out\n", "(String) = "+awkwardNames[0]+"\n")
	}
}

func TestWorkbookOnStreets(t *testing.T) {
	first, next := hamletPlans(t, "=SUM(1,2)")
	equal(t, "the first row of work", sheetText(t, workbook(t, first), "Spend")[1], "add switch|Cabinet||8000|0|||0|0")
	book := workbook(t, next)
	equal(t, "streets", sheetText(t, book, "Streets"), []string{
		"street|km of trench|km to dig", "=SUM(1,2)|0.3|0.3", "Drops, and streets with no name|0.09|0.06", "High Street|0.8|0",
	})
	formula, err := book.GetCellFormula("Streets", "A2")
	check(t, err)
	equal(t, "formula", formula, "")
	equal(t, "junctions", sheetText(t, book, "Junctions")[1:], []string{
		"j700400,6600000|in High Street|100|700400|6600000", "j700400,6600300|in =SUM(1,2)|100|700400|6600300",
	})
	equal(t, "left out", sheetText(t, book, "Left out")[1:], []string{"Barn|1|900"})
	contains(t, strings.Join(sheetText(t, book, "Materials"), "\n"), "Trench in use||km|1.19|0.36", "Junction||junctions|2|2|0", "12f|site to site|km|0.78|0.36")
}

func TestPictureOnStreets(t *testing.T) {
	first, next := hamletPlans(t, "Mill Lane")
	contains(t, pictureText(t, first), "Trench by street\nHigh Street\n800 m\n", "\nnot built\n", "\nleft out\n", "Left out: 1 site, worth 900 EUR")
	contains(t, pictureText(t, next), "\nto dig\n", "\njunction\n", "Splice in High Street\n1×12f\n100\n",
		"3 sites — junction in Mill Lane\n60 m · dig 60 m · 3×12f\n1,800\n")
	contains(t, read(t, exported(t, next, ".svg")), ">Back Way<") // which no link uses
	_, next = hamletPlans(t, "]]> <b>")
	contains(t, pictureText(t, next), "junction in ]]> <b>\n")
}

func testRoutes(t *testing.T, p *tab) {
	first, next := hamletPlans(t, "Mill Lane")
	p.open(exported(t, first, ".html"))
	equal(t, "the first list", p.text("#trenches"), "High Street 800 m")
	contains(t, p.text("#legend"), "not built left out")
	equal(t, "a street with no link shows", p.pixels(evaluate[string](p, "app.stage.theme.street")) > 500, true)
	equal(t, "the site that is left out shows", p.pixels(scene.LeftOutColour) > 0, true)
	contains(t, visitAll(p), "switch, not built", "site, left out", "Value900 EUR")

	p.open(exported(t, next, ".html"))
	equal(t, "the first change", p.text("#changes li:first-child"), "Y Splice in High Street 100 1×12f")
	equal(t, "badges", evaluate[int](p, "app.stage.frame.badges.length"), 1)
	lane := p.between("j700400,6600000", "j700400,6600300")
	p.do(chromedp.MouseClickXY(lane.X, lane.Y+40))
	contains(t, p.text("#card"), "ADDED LINK junction in Mill Lane — junction in High Street", "To dig 300 m")
	find(p, "elm"+kb.Enter)
	contains(t, p.text("#card"), "730 m in 3 links")
	click(p, "label:has([value=trenches])")
	click(p, "#trenches button")
	contains(t, p.text("#card"), "TRENCH Mill Lane Length 300 m To dig 300 m")
}

func testStreetNames(t *testing.T, p *tab) {
	for _, name := range slices.Concat(awkwardNames[:3], []string{"__proto__"}) {
		_, next := hamletPlans(t, name)
		p.open(exported(t, next, ".html"))
		click(p, "label:has([value=trenches])")
		contains(t, p.text("#trenches"), name)
		contains(t, visitAll(p), "junction in "+name)
		equal(t, "scripts and images", evaluate[int](p, `document.querySelectorAll("script, img").length`), 2)
	}
}
