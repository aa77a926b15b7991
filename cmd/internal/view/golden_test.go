package view

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

// golden compares what draw writes with testdata/name.EXTENSION, for each extension.
func golden(t *testing.T, name, extensions string, draw func(View) error) {
	t.Helper()
	for extension := range strings.FieldsSeq(extensions) {
		got := render(t, View{Format: map[string]Format{"txt": Text, "json": JSON, "md": Markdown}[extension]}, draw)
		path := filepath.Join("testdata", name+"."+extension)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if difference := cmp.Diff(string(want), got); difference != "" {
			t.Errorf("%s (-want +got; -update accepts it):\n%s", path, difference)
		}
	}
}

func TestPlans(t *testing.T) {
	golden(t, "plan", "txt json md", planOf(growth(t)))
	golden(t, "plan-unchanged", "txt md", planOf(report.Compare(priorOf(applied(t)), applied(t), nil)))
	golden(t, "plan-large", "txt", planOf(report.Compare(nil, chains(t, 300, 5, numbered), nil)))

	first := applied(t)
	first.Revision, first.Search = 0, &planner.Search{Method: planner.HPD, Seed: 7, Iterations: 600, Elapsed: time.Second, Stop: planner.Interrupted,
		Paper: &planner.PaperTrace{Initial: 400_000_00, Penalised: 900_000_00, FirstFeasible: 450_000_00, BestIteration: 41}}
	golden(t, "plan-first", "txt json", planOf(report.Compare(nil, first, nil)))

	repriced := chains(t, 20, 5, numbered)
	repriced.Graph.Problem().Catalog.TrenchPerKm = network.PriceOf(310)
	var err error
	if repriced.Design, err = repriced.Graph.Dimension(repriced.Design.Links); err != nil {
		t.Fatal(err)
	}
	golden(t, "plan-repriced", "txt", planOf(report.Compare(priorOf(chains(t, 20, 5, numbered)), repriced, nil)))
}

// A saved plan keeps whole milliseconds, and must show as it did.
func TestTheSearchTimeReadsTheSameOnceSaved(t *testing.T) {
	for _, elapsed := range []time.Duration{75400 * time.Microsecond, 75 * time.Millisecond} {
		r := growth(t)
		r.Search.Elapsed = elapsed
		if got := render(t, View{}, planOf(r)); !strings.Contains(got, "iterations in 0.07 s") {
			t.Errorf("%v gives:\n%s", elapsed, got)
		}
	}
}

func TestDesignsWithoutAProblem(t *testing.T) {
	file := applied(t)
	file.Graph = nil
	for i := range file.Design.Links {
		file.Design.Links[i].Load = 0
	}
	golden(t, "show-file", "txt", showOf(file))
	r := report.Compare(&report.Prior{Design: file.Design}, applied(t), nil)
	r.InputsDiffer = true
	golden(t, "plan-file", "txt", planOf(r))
	golden(t, "diff-file", "txt json", func(v View) error {
		prior := priorOf(grown(t))
		prior.Revision = 2
		return v.Diff(report.Compare(prior, file, nil))
	})
}

func TestShow(t *testing.T) {
	golden(t, "show", "txt md", showOf(applied(t)))
	golden(t, "show-deep", "txt", showOf(chains(t, 15, 15, numbered)))
}

func TestExplain(t *testing.T) {
	golden(t, "explain", "txt json", explainOf(grown(t), "Murdochville"))
	tight := coast()
	tight.Switches[1].Ports[0].Capacity, tight.MaxLinkLength = network.Units(440), network.Km(210)
	tight.Rules = []network.LinkRule{{Between: network.Pair{"Amqui", "Matane"}, Forbid: true}}
	golden(t, "explain-blocked", "txt", explainOf(subjectOf(t, tight,
		"Amqui>Murdochville", "Matane>Rimouski/p", "Mont-Joli>Rimouski/p", "Murdochville>Gaspé/p", "Percé>Gaspé/p", "東京>Mont-Joli"), "Amqui"))
	golden(t, "explain-cheaper", "txt", explainOf(applied(t), "Matane"))
}

func TestRecords(t *testing.T) {
	golden(t, "applied", "txt", func(v View) error {
		return errors.Join(v.Applied(growth(t), 4), v.Applied(growth(t), 0), v.RolledBack(growth(t), 5, 2))
	})
	overloaded := subjectOf(t, coast(), "Amqui>Matane", "Matane>Rimouski/spare")
	overloaded.Imported = true
	golden(t, "import", "txt json", func(v View) error {
		return v.Imported(report.Compare(nil, overloaded, nil), 1, []DroppedLink{{Between: network.Pair{"Amqui", "Rimouski"}, Reason: "ring"}})
	})
	noon := time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	golden(t, "history", "txt json", func(v View) error {
		return v.History([]Revision{
			{Number: 2, Time: noon.Add(time.Hour), Action: "apply", Author: "planner", Commit: "0123456789abcdef", Message: "Growth\n\nDetails",
				Spend: new(network.Cost(122_039_37)), Cost: 3_565_838_12, Currency: "CAD", Added: 2, Changed: 1, Removed: 1},
			{Number: 1, Time: noon, Action: "import", Author: "planner", Cost: 983_655_50, Currency: "CAD", Added: 46},
		})
	})
}

func TestFrontier(t *testing.T) {
	baseline := applied(t)
	better := subjectOf(t, coast(), "Amqui>Mont-Joli", "Matane>Mont-Joli", "Mont-Joli>Rimouski/p", "Murdochville>Gaspé/p", "Percé>Gaspé/p", "東京>Mont-Joli")
	golden(t, "frontier", "txt json", func(v View) error {
		return v.Frontier(&report.Frontier{Graph: baseline.Graph, Prior: *priorOf(baseline),
			Points: []planner.FrontierPoint{{Design: baseline.Design}, {Removed: 1, Design: better.Design}}})
	})
}

func TestDiagnostics(t *testing.T) {
	source := "site \"東京\" {\r\n\tdemand = \"東\" + -1 # \x1b[2J\r\n}\r\n"
	file, _ := hclsyntax.ParseConfig([]byte(source), "main.hcl", hcl.InitialPos)
	negative := file.Body.(*hclsyntax.Body).Blocks[0].Body.Attributes["demand"].Expr.(*hclsyntax.BinaryOpExpr).RHS.Range()
	diags := hcl.Diagnostics{
		{Severity: hcl.DiagError, Summary: "Blank demand", Detail: "Row 2 has none.\nGive a default.", Subject: &hcl.Range{Filename: "towns.csv", Start: hcl.Pos{Line: 2}}},
		{Severity: hcl.DiagError, Summary: "Negative demand", Detail: "A demand is zero or more.", Subject: &negative},
		{Severity: hcl.DiagWarning, Summary: "Site at 0,0"},
	}
	files := map[string]*hcl.File{"main.hcl": file, "towns.csv": {Bytes: []byte("name,demand\nAmqui,")}}
	golden(t, "diagnostics", "txt", func(v View) error { return v.Diagnostics(diags, files) })
	golden(t, "validate", "json", func(v View) error { return v.Validate(nil, diags) })
	golden(t, "tools", "txt json", func(v View) error {
		return errors.Join(v.Validate(coast(), nil), v.Version(Version{"1.0.0", "0123456", "go1.26", "linux/amd64"}),
			v.Fmt([]string{"main.hcl"}), v.Error(errors.New("the state is locked\nWait, or pass -lock-timeout")))
	})
}
