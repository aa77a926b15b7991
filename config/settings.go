package config

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/spell"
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
	a, _ := l.open(b, []string{"currency", "demand_unit", "route_factor", "max_link_km", "catalog"}, nil)
	l.networkBlock = a
	p.Name, p.Currency, p.DemandUnit = b.name, l.label(a["currency"]), l.label(a["demand_unit"])
	if factor, set := l.number(a["route_factor"], between(0.001, 1e6)); set {
		p.RouteFactor = factor
	}
	longest, _ := l.number(a["max_link_km"], between(0.001, maxKm))
	p.MaxLinkLength = network.Km(longest)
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
	l.problem.Catalog, l.catalogRange = catalogs[chosen], &blocks[chosen].DefRange
}

func (l *loader) decodeCatalog(b *block) network.Catalog {
	a, channels := l.open(b, []string{"trench_per_km", "max_channels"}, map[string]bool{"channel": true})
	most, _ := l.number(a["max_channels"], wholeFrom(1, 1_000_000))
	catalog := network.Catalog{Name: b.name, TrenchPerKm: l.price(a["trench_per_km"]), MaxChannels: int(most)}
	if len(b.body.Blocks) == 0 {
		l.errorf(&b.DefRange, "Empty catalog", `A catalog needs at least one channel, such as channel "1G" { capacity = 1000 }.`)
	}
	if len(channels) > maxChannelKinds {
		l.errorf(&b.DefRange, "Too many channels", "This catalog has %d channels, and the limit is %d.", len(channels), maxChannelKinds)
	}
	for _, channel := range l.distinct(channels) {
		a, _ := l.open(channel, []string{"capacity", "cost_per_km", "adm_cost", "port_cost"}, nil)
		l.missing(channel, "capacity")
		f := l.compile(a["capacity"], between(0.001, maxUnits), nil)
		capacity, result := f.number(nil)
		f.required(nil, result)
		catalog.Channels = append(catalog.Channels, network.Channel{
			Name:      channel.name,
			Capacity:  network.Units(capacity),
			CostPerKm: l.price(a["cost_per_km"]),
			ADMCost:   l.price(a["adm_cost"]),
			PortCost:  l.price(a["port_cost"]),
		})
	}
	return catalog
}

func (l *loader) price(attribute *hclsyntax.Attribute) network.Price {
	amount, _ := l.number(attribute, aPrice)
	return network.PriceOf(amount)
}

// decodeOptimizer repeats the planner's methods and limits, so that a wrong
// setting is underlined. A test keeps the two in step.
func (l *loader) decodeOptimizer(blocks []*block) {
	b := l.sole(blocks)
	if b == nil {
		return
	}
	a, _ := l.open(b, []string{"method", "seed", "effort", "write_off", "max_changes",
		"penalty", "tenure_min", "tenure_max", "list_length", "father_limit"}, nil)
	l.optimizerBlock = a
	steps := wholeFrom(1, 1_000_000)
	o := Optimizer{
		Method:      l.method(a["method"]),
		Seed:        l.seed(a["seed"]),
		Effort:      optional[float64](l.number(a["effort"], between(0.01, 10_000))),
		WriteOff:    optional[float64](l.number(a["write_off"], between(0, 100))),
		MaxChanges:  optional[int](l.number(a["max_changes"], wholeFrom(0, 1e9))),
		Penalty:     optional[float64](l.number(a["penalty"], between(0.000001, 1e12))),
		TenureMin:   optional[int](l.number(a["tenure_min"], steps)),
		TenureMax:   optional[int](l.number(a["tenure_max"], steps)),
		ListLength:  optional[int](l.number(a["list_length"], steps)),
		FatherLimit: optional[int](l.number(a["father_limit"], steps)),
	}
	if o.TenureMin != nil && o.TenureMax != nil && *o.TenureMax < *o.TenureMin {
		l.errorf(a.rangeOf("tenure_max"), "Invalid tenure_max", "The value of tenure_max must be at least that of tenure_min, %d.", *o.TenureMin)
	}
	l.Optimizer = o
}

func optional[T int | float64](value float64, set bool) *T {
	if !set {
		return nil
	}
	return new(T(value))
}

func (l *loader) method(attribute *hclsyntax.Attribute) *string {
	methods := []string{"tabu", "he", "hp", "hpd"}
	method, result := l.text(attribute)
	if result != present {
		return nil
	}
	if !slices.Contains(methods, method) {
		l.errorf(attribute.Expr.Range().Ptr(), "Unknown method", "No method is named %s.%s The methods are %s.",
			spell.Quote(method), spell.Suggest(method, slices.Values(methods)), spell.List(methods))
	}
	return &method
}

// seed is read apart from other numbers, since a float64 cannot hold all of them.
func (l *loader) seed(attribute *hclsyntax.Attribute) *int64 {
	f := l.compile(attribute, between(0, 0), nil)
	if f == nil {
		return nil
	}
	value, result := f.value(nil, cty.Number, "a whole number")
	if result != present {
		return nil
	}
	seed, accuracy := value.AsBigFloat().Int64()
	if accuracy != 0 || !value.AsBigFloat().IsInt() {
		f.reject(nil, "must be a whole number that fits in 64 bits")
	}
	return &seed
}
