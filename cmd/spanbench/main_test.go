package main

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func output(t *testing.T, args ...string) string {
	t.Helper()
	var out strings.Builder
	if err := run(t.Context(), append(args, "-effort", "0.01"), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func expectLine(t *testing.T, text, pattern string) {
	t.Helper()
	if !regexp.MustCompile(`(?m)^ *` + pattern).MatchString(text) {
		t.Errorf("no line matches %q in:\n%s", pattern, text)
	}
}

func TestEachSuitePrintsItsTable(t *testing.T) {
	for args, lines := range map[string][]string{
		"-suite sonet -case random20-*": {
			`random20-1: 18 sites, 2 switches\. Initial cost [\d,]+, penalised [\d,]+\.`,
			`he +[\d,]+ +[\d,]+ +[\d.]+% +[\d.]+%`, `tabu +[\d,]+ +[\d.]+%`, `hpd +[\d.]+% +[\d.]+% +0 `,
		},
		"-suite growth -case *-leased":                     {`5 +170 +\d+ +[\d,]+ +[\d,]+`, `Total +\d+ +[\d,]+ +\d+ +[\d,]+`},
		"-suite terrain -case coast-trench":                {`coast-trench +[\d,]+ +[\d.]+ +0.00% `},
		"-suite ladder -case country100":                   {`country100 +100 +4 +tabu +[\d,]+`},
		"-suite shapes -case chains -method he":            {`chains +5,000 +1 +he .*use the default method`},
		"-suite parameters -case random20-1 -method hp":    {`hp +list of 4 n +[\d.]+%`},
		"-suite sonet -case carrier-1 -method hpd -digest": {`hpd .* [0-9a-f]{8}$`},
	} {
		text := output(t, strings.Fields(args)...)
		for _, line := range lines {
			expectLine(t, text, line)
		}
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for args, want := range map[string]string{
		"-suite sonnet": "not one of sonet", "-method best": "not one of he", "-case [": "syntax error", "-case none": "nothing to run",
		"-effort 0": "must be from", "-suite orlib": "needs -orlib", "-orlib .": "holds no capmst file", "sonet": "unexpected argument",
	} {
		if err := run(t.Context(), strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", args, err, want)
		}
	}
}

func TestGeneratedCasesAreNotProvablyInfeasible(t *testing.T) {
	for _, c := range append(smallCases(8), shapeCases()...) {
		if err := planner.Check(c.build()); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestWorksBetweenGetsNothingBack(t *testing.T) {
	p := terrain.Shapes[0].Problem(2, 1, terrain.Catalogs[1])
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	a, b := p.Sites[0].Name, p.Sites[1].Name
	star, _ := g.Dimension([]network.Link{{From: a, To: "office", Port: "p"}, {From: b, To: "office", Port: "p"}})
	chain, _ := g.Dimension([]network.Link{{From: a, To: "office", Port: "p"}, {From: b, To: a}})
	got, err := worksBetween(p, star, chain)
	if want := (works{removed: 1, spent: chain.Links[1].Cost}); got != want || want.spent == 0 || err != nil {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}
