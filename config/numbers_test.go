package config_test

import (
	"path/filepath"
	"testing"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner/network"
)

// However an expression gets at a number, the file's decimal mark decides it.
func TestDecimalCommasInExpressions(t *testing.T) {
	const table = "name;lat;lon;homes;rate;share\nA;48,1;-70,1;1.250;1.250 Mb/s;2,125 %\n"
	for demand, want := range map[string]float64{
		`row.homes`:                                      1250,
		`trimspace(row.homes)`:                           1250,
		`trimsuffix(row.rate, " Mb/s") * 2`:              2500,
		`split(" ", row.share)[0]`:                       2.125,
		`replace(trimsuffix(row.share, " %"), ",", ".")`: 2.125,
		`[row.homes][0]`:                                 1250,
		`csvdecode(file("s.csv"))[0].homes`:              1250,
		`csvdecode(file("s.csv"))[0].lat`:                48.1,
		`csvdecode("a,b\n1.250,2\n")[0].a`:               1.25,
	} {
		t.Run(demand, func(t *testing.T) {
			c := files{"s.csv": table, "a.hcl": "sites \"s\" {\n file = \"s.csv\"\n demand = " + demand + "\n}\n"}.load(t, config.Options{})
			equal(t, c.Problem.Sites[0].Demand, network.Units(want))
		})
	}
	_, diags := config.Load(files{"a.hcl": siteBlock("A", `csvdecode("a;b\n1.250;2\n")[0].a`)}.write(t), config.Options{})
	mentions(t, diags, "for decimals or for thousands")
}

func TestImportSaysThatLengthsInMetresAreNotRead(t *testing.T) {
	dir := files{"a.hcl": siteBlock("A", "1"), "links.csv": "from,to,Length (m)\nA,hub,900\n"}.write(t)
	c, _ := config.Load(dir, config.Options{})
	links, diags := c.ReadLinks(filepath.Join(dir, "links.csv"), config.TableOptions{})
	mentions(t, diags, `Column not read; The column "Length (m)"`)
	equal(t, links[0].Length, nil)
}
