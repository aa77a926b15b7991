package config

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

const maxChannelKinds = 64

// decodeNetwork returns the attribute that chooses the catalog, if there is one.
func (l *loader) decodeNetwork(blocks []*block) *hclsyntax.Attribute {
	p := &l.problem
	p.RouteFactor = 1
	b := l.sole(blocks)
	if b == nil {
		return nil
	}
	a, _ := l.open(b, slices.Concat([]string{"currency", "demand_unit", "route_factor", "max_link_km", "crs", "catalog", "max_drop_km", "junctions"}, limitAttributes), nil)
	l.networkBlock = a
	p.Name, p.Currency, p.DemandUnit = b.name, l.label(a["currency"]), l.label(a["demand_unit"])
	if factor, set := l.number(a["route_factor"], between(0.001, 1e6)); set {
		p.RouteFactor = factor
	}
	longest, _ := l.number(a["max_link_km"], between(0.001, maxKm))
	p.MaxLinkLength = network.Km(longest)
	drop, _ := l.number(a["max_drop_km"], between(0.001, maxKm))
	junctions, given := l.compile(a["junctions"], aTruth, nil).truth(nil)
	l.junctionsStated = given == present
	p.MaxDrop, p.NoJunctions = network.Km(drop), l.junctionsStated && !junctions
	p.Limits = l.compileLimits(b, nil).read(nil)
	l.frame.usual, _, _ = l.statedSystem(a["crs"])
	return a["catalog"]
}

// label reads text that is only printed.
func (l *loader) label(attribute *hclsyntax.Attribute) string {
	f := l.compile(attribute, aText, nil)
	text, _ := f.text(nil)
	if fault := nameFault(text); strings.TrimSpace(text) != "" && fault != "" {
		f.reject(nil, fault)
	}
	return strings.TrimSpace(text)
}

func (l *loader) decodeCatalogs(blocks []*block, choice *hclsyntax.Attribute) {
	blocks = l.distinct(blocks)
	catalogs, names := make([]network.Catalog, len(blocks)), make([]string, len(blocks))
	for i, b := range blocks {
		catalogs[i], names[i] = l.decodeCatalog(b), b.name
	}
	name, result := l.text(choice)
	chosen := slices.Index(names, name)
	switch {
	case result == invalid, len(blocks) == 0 && l.namesMissing:
		return
	case len(blocks) == 0:
		l.errorf(nil, "No catalog", "The configuration needs a catalog of the channels that links are built from, such as:\n\n"+
			"  catalog \"main\" {\n    channel \"1G\" {\n      capacity    = 1000\n      cost_per_km = 500\n    }\n  }")
		return
	case result == present && chosen < 0:
		l.errorf(choice.Expr.Range().Ptr(), "Unknown catalog", "No catalog is named %s.%s There are %s.",
			spell.Quote(name), spell.Suggest(name, slices.Values(names)), spell.List(names))
		return
	case result == absent && len(blocks) > 1:
		l.errorf(&blocks[1].DefRange, "Several catalogs", "There are the catalogs %s. Choose one in the network block, as in catalog = %q.", spell.List(names), names[0])
		return
	}
	chosen = max(chosen, 0)
	l.problem.Catalog, l.catalogBlock = catalogs[chosen], attributes(blocks[chosen].body.Attributes)
}

func (l *loader) decodeCatalog(b *block) network.Catalog {
	a, channels := l.open(b, []string{"trench_per_km", "max_channels", "junction_cost"}, map[string]bool{"channel": true})
	most, _ := l.number(a["max_channels"], wholeFrom(1, 1_000_000))
	catalog := network.Catalog{Name: b.name, TrenchPerKm: l.price(a["trench_per_km"]), MaxChannels: int(most), JunctionCost: l.price(a["junction_cost"])}
	if len(b.body.Blocks) == 0 {
		l.errorf(&b.DefRange, "Empty catalog", `A catalog needs at least one channel, such as channel "1G" { capacity = 1000 }.`)
	}
	if len(channels) > maxChannelKinds {
		l.errorf(&b.DefRange, "Too many channels", "This catalog has %d channels, and the limit is %d.", len(channels), maxChannelKinds)
	}
	for _, channel := range l.distinct(channels) {
		a, _ := l.open(channel, []string{"capacity", "cost_per_km", "adm_cost", "port_cost", "available"}, nil)
		l.missing(channel, "capacity")
		f := l.compile(a["capacity"], between(0.001, maxUnits), nil)
		capacity, result := f.number(nil)
		f.required(nil, result)
		available, given := l.compile(a["available"], aTruth, nil).truth(nil)
		catalog.Channels = append(catalog.Channels, network.Channel{
			Name:        channel.name,
			Capacity:    network.Units(capacity),
			CostPerKm:   l.price(a["cost_per_km"]),
			ADMCost:     l.price(a["adm_cost"]),
			PortCost:    l.price(a["port_cost"]),
			Unavailable: given == present && !available,
		})
	}
	return catalog
}

func (l *loader) price(attribute *hclsyntax.Attribute) network.Price {
	return l.compile(attribute, aPrice, nil).price(nil)
}
