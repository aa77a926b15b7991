package main

import (
	"context"
	"fmt"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner/network"
)

func runTowns(ctx context.Context, b *bench) error {
	var cases []benchCase
	for _, homes := range []int{300, 1000, 3000, 10_000, 30_000, 100_000} {
		cases = append(cases, benchCase{name: fmt.Sprint("town", homes), build: func() *network.Problem { return terrain.Town(homes, 1) }})
	}
	return b.measure(ctx, "Fibre along the streets of towns of growing size.", cases)
}

// runFeatures plans one town and one country as they are, and then with each feature that makes a search harder.
func runFeatures(ctx context.Context, b *bench) error {
	const homes, towns = 2000, 2000
	var cases []benchCase
	for _, f := range terrain.Features {
		cases = append(cases, benchCase{name: "town-" + f.Name, build: func() *network.Problem { return f.Town(homes, 1) }})
	}
	for _, f := range []struct {
		name string
		add  func(*country)
	}{{"plain", func(*country) {}}, {"hubs", (*country).offerMoreSwitches}, {"values", (*country).addValues}, {"hops", (*country).limitHops}} {
		cases = append(cases, benchCase{name: "country-" + f.name, build: func() *network.Problem {
			c := newCountry(towns, leasedTrench)
			f.add(c)
			return c.Problem
		}})
	}
	return b.measure(ctx, "Junctions, choices, rules and values.", cases)
}
