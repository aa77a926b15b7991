package config_test

import (
	"strings"
	"testing"

	"github.com/spanform/spanform/config"
)

func TestAChannelIsAvailableUnlessItSaysOtherwise(t *testing.T) {
	with := func(attribute string) files {
		return files{"base.hcl": siteBlock("a", "1") + `
switch "hub" {
  lat = 48
  lon = -68
}
catalog "c" {
  channel "new" { capacity = 2 }
  channel "old" {
    capacity = 1
    ` + attribute + `
  }
}`}
	}
	for _, attribute := range []string{"", "available = true", "available = null", "available = false"} {
		old, _ := with(attribute).load(t, config.Options{}).Problem.Catalog.Channel("old")
		equal(t, old.Unavailable, strings.HasSuffix(attribute, "false"))
	}
	_, diags := config.Load(with(`available = "no"`).write(t), config.Options{})
	mentions(t, diags, "available must be true or false")
}
