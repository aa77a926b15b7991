package config_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner/network"
)

func TestRulesAndBuildCosts(t *testing.T) {
	c := files{"s.csv": "name,lat,lon,demand,value,max_hops\nA,48,-70,1,900,\nB,48,-70,1,,2\n", "a.hcl": `
network "n" {
  max_hops     = 5
  max_reach_km = 20
}
sites "read" {
  file     = "s.csv"
  value    = row.value == "" ? null : row.value
  max_hops = try(row.max_hops, null)
}
sites "unread" {
  file     = "s.csv"
  name     = "${row.name}2"
  max_hops = null
}
site "C" {
  demand       = 0
  value        = 0
  max_children = 0
}
switches "candidates" {
  file       = "s.csv"
  where      = row.name == "A"
  name       = "office"
  build_cost = row.value * 10
  max_links  = 3
  port "card" {
    count      = 2
    build_cost = row.value
  }
}`}.load(t, config.Options{})
	place, card := &network.Point{X: -70, Y: 48}, network.PriceOf(900)
	equal(t, c.Problem.Limits, network.Limits{MaxHops: new(5), MaxReach: new(network.Km(20))})
	equal(t, c.Problem.Sites, []network.Site{
		{Name: "A", Place: place, Demand: 1000, Value: &card},
		{Name: "A2", Place: place, Demand: 1000},
		{Name: "B", Place: place, Demand: 1000, Limits: network.Limits{MaxHops: new(2)}},
		{Name: "B2", Place: place, Demand: 1000},
		{Name: "C", Value: new(network.Price(0)), Limits: network.Limits{MaxChildren: new(0)}},
	})
	equal(t, c.Problem.Switches[1], network.Switch{Name: "office", Place: place, BuildCost: 10 * card, MaxLinks: new(3), Ports: []network.Port{
		{Name: "card[0]", Capacity: network.Unlimited, BuildCost: card}, {Name: "card[1]", Capacity: network.Unlimited, BuildCost: card},
	}})
	for name, line := range map[string]int{"": 3, "A": 3, "A2": 3, "B": 9} {
		equal(t, c.AttributeRange(name, "max_hops").Start.Line, line)
	}
	equal(t, c.AttributeRange("office", "max_links").Start.Line, 26)
	equal(t, c.AttributeRange("A", "max_children"), nil)
}

func streetWords(p *network.Problem) (words []string) {
	for _, s := range p.Streets {
		words = append(words, strings.TrimSpace(fmt.Sprintf("%s %s %vkm $%v %s", s.From.JunctionName(p.Geographic), s.To.JunctionName(p.Geographic), s.Length, s.TrenchPerKm, s.Street)))
	}
	return words
}

// onStreets is the hub and a site A, with streets from streets.csv.
func onStreets(settings, streets string, more files) files {
	more["a.hcl"] = siteBlock("A", "1") + "streets \"s\" {\nfile = \"streets.csv\"\n" + settings + "\n}"
	more["streets.csv"] = streets
	return more
}

func TestStreetsFromATable(t *testing.T) {
	c := onStreets("trench_per_km = try(row.price, null)", "from,to,km,price,street\nhub,c,0.25,7,High Street\nc,c,1,7,\nd,c,0,,\n d ,A,2,9,\nA,d,3,1,\n", files{
		"b.hcl": "site \"placeless\" { demand = 1 }\nnetwork \"n\" {\njunctions = false\nmax_drop_km = 0.3\n}",
	}).load(t, config.Options{})
	equal(t, streetWords(c.Problem), []string{"A d 3km $1", "c d 0km $0", "c hub 0.25km $7 High Street"})
	equal(t, c.Problem.NoJunctions, true)
	equal(t, c.Problem.MaxDrop, 300)
	equal(t, c.StreetsRange().Filename, "a.hcl")
}

const village = `<osm version="0.6">
<node id="1" lat="48" lon="-70"/><node id="2" lat="48.001" lon="-70"/><node id="3" lat="48.002" lon="-70"/><node id="4" lat="48.001" lon="-70.001"/>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Rue Haute"/></way>
<way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="track"/><tag k="surface" v="gravel"/></way>
<way id="3"><nd ref="1"/><nd ref="4"/><tag k="highway" v="motorway"/></way>
<way id="4"><nd ref="3"/><nd ref="4"/><tag k="highway" v="proposed"/></way>
<way id="5"><nd ref="2"/><nd ref="4"/><tag k="railway" v="rail"/></way>
<way id="6"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="2"/><tag k="highway" v="pedestrian"/><tag k="area" v="yes"/></way>
<way id="7"><nd ref="1"/><nd ref="99"/><tag k="waterway" v="river"/></way>
</osm>`

func TestStreetsFromOpenStreetMap(t *testing.T) {
	f := files{"v.osm": village, "a.hcl": siteBlock("A", "1") + `
streets "roads" {
  file          = "v.osm"
  trench_per_km = row.surface == "gravel" ? 9 : 40
}
streets "rails" {
  file  = "v.osm"
  where = row.railway != ""
  name  = "the railway"
}`}
	equal(t, streetWords(f.load(t, config.Options{}).Problem), []string{
		"j48.001,-70.001 j48.001,-70 0.074km $0 the railway", "j48,-70 j48.001,-70 0.111km $40 Rue Haute", "j48.001,-70 j48.002,-70 0.111km $9",
	})
}

func TestStreetsInDifferentSystemsMeet(t *testing.T) {
	// In zone 19 of UTM, the easting 500,000 is the meridian of 69° W.
	f := onStreets("crs = \"EPSG:32619\"\ntrench_per_km = 1", "wkt\n\"LINESTRING (500000 5300000, 500000 5330000)\"\n", files{
		"b.hcl":    `streets "lane" { file = "lane.kml" }`,
		"lane.kml": `<kml><Placemark><LineString><coordinates>-70,48 -69.000005,48</coordinates></LineString></Placemark></kml>`,
	})
	ends := map[network.Corner]int{}
	for _, s := range f.load(t, config.Options{}).Problem.Streets {
		ends[s.From]++
		ends[s.To]++
	}
	equal(t, ends[network.CornerAt(network.Point{X: -69, Y: 48}, true)], 3)
}

func linkWords(t *testing.T, f files, options config.LinkOptions) (words []string) {
	t.Helper()
	dir := f.write(t)
	c, _ := config.Load(dir, config.Options{})
	links, diags := c.ReadLinkTable(filepath.Join(dir, "links.csv"), options)
	for _, diag := range diags {
		words = append(words, diag.Summary)
	}
	for _, row := range links.Rows {
		text := row.From + " " + row.To
		if row.Route != nil {
			text += fmt.Sprint(" ", row.Route.Points)
		}
		if row.Via != nil {
			text += fmt.Sprint(" via ", row.Via)
		}
		words = append(words, text)
	}
	return words
}

func TestLinksOnStreetsFromATable(t *testing.T) {
	read := func(links string) []string {
		return linkWords(t, onStreets("", "from,to,km\nhub,c,1\nc,d e,1\nd e,A,1\n", files{"links.csv": links}), config.LinkOptions{})
	}
	equal(t, read("from,to,via\nA,hub,d e; c\nA,hub,\"[\"\"d e\"\"]\"\nA,c,d e\nc,hub,\nA,hub,\n"),
		[]string{"A hub via [d e c]", "A hub via [d e]", "A c via [d e]", "c hub via []", "A hub"})
	equal(t, read("from,to,via\nA,hub,c;f\nA,\"j48,-70\",\n"), []string{"Unknown corner", "Unknown site"})
}

func TestLinksOnDrawnStreets(t *testing.T) {
	read := func(links string, options config.LinkOptions) []string {
		return linkWords(t, inARow(files{"a.hcl": `streets "s" { file = "streets.csv" }`, "streets.csv": "wkt\n\"LINESTRING (0 0, 2000 0)\"\n", "links.csv": links}), options)
	}
	equal(t, read("wkt\n\"LINESTRING (0 0, 1000 0)\"\n\"LINESTRING (1000 1000, 500 0.5)\"\n", config.LinkOptions{}),
		[]string{"hub j500,0 [{0 0} {500 0}]", "A j500,0 [{1000 0} {500 0}]", "C j500,0 [{1000 1000} {500 0.5} {500 0}]"})
	const named = "from,to,wkt\n\"j500,0\",hub,\"LINESTRING (0 0, 500.01 0)\"\nA,\"j500,0\",\n"
	equal(t, read(named, config.LinkOptions{}), []string{"j500,0 hub [{500 0} {0 0}]", "A j500,0"})
	equal(t, read(named, config.LinkOptions{DrawnRoute: "false"}), []string{"j500,0 hub", "A j500,0"})
	equal(t, read(named, config.LinkOptions{Via: "row.from"}), []string{"Unsupported argument"})
}
