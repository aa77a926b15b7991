package config_test

import (
	"fmt"

	"github.com/spanform/spanform/config"
)

func ExampleLoad() {
	c, diags := config.Load("testdata/coast", config.Options{Vars: []config.VarArg{{Assignment: "growth=2"}}})
	if diags.HasErrors() {
		fmt.Println(diags)
		return
	}
	for _, site := range c.Problem.Sites {
		fmt.Println(site.Name, site.Demand, "from line", c.NodeRange(site.Name).Start.Line)
	}
	// Output:
	// Amqui 56 from line 3
	// Matane 240 from line 2
}

func ExampleConfig_ReadLinks() {
	c, _ := config.Load("testdata/coast", config.Options{})
	links, diags := c.ReadLinks("testdata/coast/links.csv", config.TableOptions{})
	if diags.HasErrors() {
		fmt.Println(diags)
		return
	}
	for _, link := range links {
		fmt.Println(link.From, "—", link.To, link.Length, "km")
	}
	// Output:
	// Matane — Rimouski 97.5 km
	// Amqui — Matane 53 km
}

func ExampleFormat() {
	formatted, _ := config.Format("network.hcl", []byte("site \"Matane\" {\nlat=48.8\ndemand=120\n}\n"))
	fmt.Print(string(formatted))
	// Output:
	// site "Matane" {
	//   lat    = 48.8
	//   demand = 120
	// }
}
