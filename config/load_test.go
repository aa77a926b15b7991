package config_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

var everyBlock = files{
	"base.hcl": `
network "coast" {
  currency     = "CAD"
  demand_unit  = "Mb/s"
  route_factor = 1.3
  max_link_km  = 250
  catalog      = "sonet"
}
catalog "unused" {
  channel "x" { capacity = 1 }
}
catalog "sonet" {
  trench_per_km = 300
  max_channels  = 8
  channel "OC-3" {
    capacity    = 155.52
    cost_per_km = 0.125
    adm_cost    = 9000
    port_cost   = 13000
  }
}
switch "Rimouski" {
  lat      = 48.4
  lon      = "68°30'W"
  mux_cost = 5000
  port "oc48" {
    capacity = 2488.32
    count    = 2
  }
  port "free" {}
}
switches "more" { file = "switches.csv" }
site "Gaspe` + "\u0301" + `" { demand = 120 * local.growth }
sites "towns" {
  file   = "towns.csv"
  where  = row.population >= 500
  name   = "${row.name} ${row.id}"
  demand = max(9, row.population / 50)
}
distances {
  file      = "routes.csv"
  exclusive = true
}
link {
  between   = ["Rimouski", "Gaspé"]
  length_km = 97.5
  require   = true
}
moved {
  from = "a"
  to   = "b"
}
moved {
  from = "b"
  to   = "Gaspé"
}
locals { growth = var.growth }
variable "growth" { default = 1.5 }
optimizer {
  method      = "hp"
  seed        = 9007199254740993
  max_changes = 0
}
`,
	"switches.csv": "name,lat,lon,capacity\nAmqui,48.5,-67.4,100\n",
	"towns.csv":    "id;Name;Latitude;Longitude;Population\n007;Matane;48,8;-67,5;14.250\n8;Tiny;48,9;-67,6;12\n",
	"routes.csv":   "from,to,km\nRimouski,Matane 007,90\nMatane 007,Rimouski,90\nTiny 8,Rimouski,5\n",
	".hidden.hcl":  "not read",
}

func TestEveryBlock(t *testing.T) {
	c := everyBlock.load(t, config.Options{})
	equal(t, c.Problem, &network.Problem{
		Name: "coast", Currency: "CAD", DemandUnit: "Mb/s", Geographic: true, RouteFactor: 1.3, MaxLinkLength: 250_000,
		Catalog: network.Catalog{Name: "sonet", TrenchPerKm: 300e6, MaxChannels: 8, Channels: []network.Channel{
			{Name: "OC-3", Capacity: 155_520, CostPerKm: 125_000, ADMCost: 9000e6, PortCost: 13000e6},
		}},
		Sites: []network.Site{{Name: "Gaspé", Demand: 180_000}, {Name: "Matane 007", Place: &network.Point{X: -67.5, Y: 48.8}, Demand: 285_000}},
		Switches: []network.Switch{
			{Name: "Amqui", Place: &network.Point{X: -67.4, Y: 48.5}, Ports: []network.Port{{Name: "default", Capacity: 100_000}}},
			{Name: "Rimouski", Place: &network.Point{X: -68.5, Y: 48.4}, MuxCost: 5000e6, Ports: []network.Port{
				{Name: "free", Capacity: network.Unlimited}, {Name: "oc48[0]", Capacity: 2_488_320}, {Name: "oc48[1]", Capacity: 2_488_320},
			}},
		},
		Distances: []network.Distance{{Between: network.Pair{"Matane 007", "Rimouski"}, Length: 90_000}},
		Exclusive: true,
		Rules:     []network.LinkRule{{Between: network.Pair{"Gaspé", "Rimouski"}, Length: new(network.Length(97_500)), Require: true}},
	})
	equal(t, c.Optimizer, config.Optimizer{Method: new("hp"), Seed: new(int64(9007199254740993)), MaxChanges: new(0)})
	var moves, inputs []string
	for _, move := range c.Moves {
		moves = append(moves, move.From+">"+move.To)
	}
	for _, path := range c.Inputs {
		inputs = append(inputs, filepath.Base(path))
	}
	equal(t, moves, []string{"a>Gaspé", "b>Gaspé"})
	equal(t, inputs, []string{"base.hcl", "routes.csv", "switches.csv", "towns.csv"})
}

func TestRanges(t *testing.T) {
	c := everyBlock.load(t, config.Options{})
	for want, place := range map[string]*hcl.Range{
		`switch "Rimouski"`:            c.NodeRange("Rimouski"),
		"007;Matane;48,8;-67,5;14.250": c.NodeRange("Matane 007"),
		"link":                         c.RuleRange("Rimouski", "Gaspé"),
		"max_changes = 0":              c.OptimizerRange("max_changes"),
	} {
		equal(t, string(place.SliceBytes(c.Files[place.Filename].Bytes)), want)
	}
	equal(t, c.NodeRange("nobody"), nil)
	equal(t, c.OptimizerRange("effort"), nil)
}

func TestWindowsFiles(t *testing.T) {
	text := strings.ReplaceAll(base+siteBlock("Gaspé", "1"), "\n", "\r\n")
	utf16 := []byte{0xff, 0xfe}
	for _, r := range text {
		utf16 = append(utf16, byte(r), 0)
	}
	for _, content := range []string{"\ufeff" + text, string(utf16)} {
		equal(t, files{"base.hcl": content}.load(t, config.Options{}).Problem.Sites[0].Name, "Gaspé")
	}
}

func TestVariablePrecedence(t *testing.T) {
	f := files{"a.hcl": siteBlock("a", "var.d") + `variable "d" { type = number }`, "named.sfvars": "d = 4"}
	options := config.Options{Prompt: func(string, string) (string, error) { return "1", nil }}
	demandIs := func(want float64) {
		t.Helper()
		equal(t, f.load(t, options).Problem.Sites[0].Demand, network.Units(want))
	}
	demandIs(1)
	options.Environ = []string{"SPANFORM_VAR_d=2", "SPANFORM_VAR_other=x"}
	demandIs(2)
	f["a.auto.sfvars"], f["b.auto.sfvars"] = "d = 9", "d = 3"
	demandIs(3)
	options.Vars = []config.VarArg{{Assignment: "d=9"}, {File: "named.sfvars"}}
	demandIs(4)
	options.Vars = append(options.Vars, config.VarArg{Assignment: "d=5"})
	demandIs(5)

	options.Vars = []config.VarArg{{Assignment: "d=many"}, {Assignment: "dd=1"}, {Assignment: "d"}, {File: "gone.sfvars"}}
	_, diags := config.Load(f.write(t), options)
	mentions(t, diags, `"many" from -var d`, `Did you mean "d"?`, "no equals sign", `"gone.sfvars" does not exist`)
}

func TestCollectionVariable(t *testing.T) {
	f := files{"a.hcl": siteBlock("a", "sum([for v in var.d : v.n])") + `variable "d" { type = list(object({ n = optional(number, 5) })) }`}
	c := f.load(t, config.Options{Vars: []config.VarArg{{Assignment: "d=[{n = 1}, {}]"}}})
	equal(t, c.Problem.Sites[0].Demand, network.Units(6))
}

func TestOptimizerLimitsAreThePlanners(t *testing.T) {
	accepts := func(name string, value any) bool {
		_, diags := config.Load(files{"a.hcl": siteBlock("a", "1") + fmt.Sprintf("optimizer { %s = %#v }", name, value)}.write(t), config.Options{})
		return !diags.HasErrors()
	}
	for _, method := range []planner.Method{planner.Tabu, planner.HE, planner.HP, planner.HPD} {
		equal(t, accepts("method", string(method)), true)
	}
	equal(t, []bool{accepts("effort", planner.MinEffort), accepts("effort", planner.MaxEffort), accepts("write_off", planner.MaxWriteOff)}, []bool{true, true, true})
	equal(t, []bool{accepts("effort", planner.MinEffort*0.99), accepts("effort", planner.MaxEffort+1), accepts("write_off", planner.MaxWriteOff+1)}, []bool{false, false, false})
}

func TestMatrices(t *testing.T) {
	want := []network.Distance{
		{Between: network.Pair{"a", "b"}, Length: 1500}, {Between: network.Pair{"a", "hub"}, Length: 0},
	}
	for name, matrix := range map[string]string{
		"square":   ",a,b,hub\na,0,1.5,0\nb,1.5,0,\nhub,0,-,0\n",
		"triangle": "km;HUB;b;a\nhub\nb\na;0;1,5\n",
		"titled":   "Routes\n\n,,a,b,Remarks\n,b,1.5,,new\n,hub,0,,old\n",
	} {
		t.Run(name, func(t *testing.T) {
			c := files{"a.hcl": siteBlock("a", "1") + siteBlock("b", "1") + `distances { file = "m.csv" }`, "m.csv": matrix}.load(t, config.Options{})
			equal(t, c.Problem.Distances, want)
		})
	}
}

func TestPlacesOfTables(t *testing.T) {
	planar := strings.NewReplacer("lat", "y", "lon", "x").Replace(base)
	both := "name,lat,lon,Easting (m),Northing (m),demand\na,48.1,-70.1,500,600,1\n"
	for name, test := range map[string]struct {
		base, table string
		want        network.Point
	}{
		"both on a sphere": {base, both, network.Point{X: -70.1, Y: 48.1}},
		"both on a plane":  {planar, both, network.Point{X: 500, Y: 600}},
		"points":           {base, "id,nodes/0/name,nodes/0/phase/name,where,demand\n9,a,one,SRID=4326;POINT Z (-70.1 48.1 3),1\n", network.Point{X: -70.1, Y: 48.1}},
		"planar points":    {planar, "name,WKT,demand\na,Point(50 60),1\n", network.Point{X: 50, Y: 60}},
		"east to 360":      {base, "poi_id,lat,lon,demand\na,48.1,289.9,1\n", network.Point{X: -70.1, Y: 48.1}},
	} {
		t.Run(name, func(t *testing.T) {
			c := files{"base.hcl": test.base + `sites "s" { file = "s.csv" }`, "s.csv": test.table}.load(t, config.Options{})
			equal(t, c.Problem.Sites, []network.Site{{Name: "a", Place: &test.want, Demand: 1000}})
		})
	}
}

func TestFormat(t *testing.T) {
	for _, test := range []struct {
		source, want string
		fails        bool
	}{
		{"\ufeffa=1\r\nbb  =2\r\n", "a  = 1\r\nbb = 2\r\n", false},
		{"a=\"open\nb=\"x  y\"\n", "a=\"open\nb=\"x  y\"\n", true},
		{"a=\"caf\xe9\"\n", "a=\"caf\xe9\"\n", true},
	} {
		got, diags := config.Format("a.hcl", []byte(test.source))
		equal(t, string(got), test.want)
		equal(t, diags.HasErrors(), test.fails)
	}
	dir := files{"a.sfvars": "", ".b.hcl": "", "c.csv": ""}.write(t)
	paths, err := config.FormatFiles(dir)
	equal(t, err, nil)
	equal(t, paths, []string{filepath.Join(dir, "a.sfvars"), filepath.Join(dir, "base.hcl")})
}

func FuzzLoad(f *testing.F) {
	f.Add(strings.ReplaceAll(everyBlock["base.hcl"], "Mb/s", "Mbps"), everyBlock["towns.csv"])
	f.Add(base+siteBlock("a", "1")+`distances { file = "towns.csv" }`, ",a,hub\na,0,1\nhub,1,0\n")
	f.Fuzz(func(t *testing.T, source, towns string) {
		if strings.ContainsAny(strings.ReplaceAll(source, " / ", ""), `/\`) {
			t.Skip("it could name a file outside the directory")
		}
		mutated := maps.Clone(everyBlock)
		mutated["base.hcl"], mutated["towns.csv"] = source, towns
		c, diags := config.Load(mutated.write(t), config.Options{})
		equal(t, c.Problem == nil, diags.HasErrors())
		if strings.Contains(words(diags), "goroutine ") {
			t.Error(words(diags))
		}
	})
}
