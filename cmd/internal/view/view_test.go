package view

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func TestSharesAndWidths(t *testing.T) {
	for _, test := range [][2]string{
		{portShare(network.PortUse{Load: 2099, Capacity: 2100}), "99%"},
		{fmt.Sprint(width("東京"), width("e\u0301"), width("é — ×"), width("\x1b")), "4 1 5 4"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}

func TestShownCostPartsSumToTheShownTotal(t *testing.T) {
	var got []string
	for _, r := range costTable(wording.Scale{}, "", network.CostParts{Trench: 10_50, Line: 10_50, ADM: 10_50}).rows {
		got = append(got, r.cells[1])
	}
	if want := []string{"11", "10", "11", "32"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRemovalsSitBeforeWhatReplacesThem(t *testing.T) {
	prior := priorOf(subjectOf(t, coast(), "Mont-Joli>Rimouski/p", "Amqui>Mont-Joli", "Matane>Amqui", "Percé>Gaspé/p", "Murdochville>Percé", "東京>Rimouski/p"))
	p := coast()
	p.Sites = slices.Delete(p.Sites, 4, 5)
	// Percé is gone, and Amqui's branch is turned round to hang from its other end.
	now := subjectOf(t, p, "Mont-Joli>Rimouski/p", "Amqui>Matane", "Matane>東京", "Murdochville>Gaspé/p", "東京>Rimouski/p")
	var got []string
	for _, s := range report.Compare(prior, now, nil).Steps() {
		if s.Action != diff.Modify {
			got = append(got, actionSigns[s.Action]+s.Link().From+">"+s.Link().To)
		}
	}
	if want := "-Percé>Gaspé -Murdochville>Percé +Murdochville>Gaspé -Amqui>Mont-Joli +Matane>東京"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestLargePlansHideNoRemoval(t *testing.T) {
	r := report.Compare(priorOf(chains(t, 900, 10, numbered)), chains(t, 1500, 7, numbered), nil)
	removed := r.Changes.Count(diff.Remove)
	text := render(t, View{}, planOf(r))
	if got := strings.Count(text, "\n  - "); got != removed || removed <= mostSteps {
		t.Errorf("text lists %d of %d removals", got, removed)
	}
	if got := strings.Count(text, "\n  + "); got != removed {
		t.Errorf("text lists %d additions for %d removals", got, removed)
	}
	if got := strings.Count(render(t, View{Full: true}, planOf(r)), " — "); got != len(r.Changes.Links) {
		t.Errorf("the full text lists %d of %d changes", got, len(r.Changes.Links))
	}
	markdown := render(t, View{Format: Markdown}, planOf(r))
	if got := strings.Count(markdown, "🔴"); got != removed || !strings.Contains(markdown, "with no removals among them") {
		t.Errorf("Markdown lists %d of %d removals, or does not say that it cut others", got, removed)
	}
}

func TestMarkdownFitsAComment(t *testing.T) {
	long := func(mark string) func(int) string {
		return func(i int) string { return fmt.Sprint(i) + strings.Repeat(mark, 300) }
	}
	for _, draw := range []func(View) error{
		planOf(report.Compare(nil, chains(t, 3000, 5, numbered), nil)),
		planOf(report.Compare(priorOf(chains(t, 300, 5, long("@"))), chains(t, 400, 5, long("#")), nil)),
		showOf(chains(t, 3000, 5, numbered)),
	} {
		got := render(t, View{Format: Markdown}, draw)
		if len(got) > commentSize || len(got) < commentSize*9/10 || !strings.Contains(got, "Cut to fit") {
			t.Errorf("%d bytes, ending %q", len(got), got[len(got)-300:])
		}
		if strings.Count(got, "<details>") != strings.Count(got, "</details>") {
			t.Error("a section is left open")
		}
	}
}

func TestMarkdownEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"a|b":                 `a\|b`,
		"</details><img>":     "&lt;/details&gt;&lt;img&gt;",
		"@team #12":           `@&#8203;team \#&#8203;12`,
		"[x](http://a) `c` *": "\\[x\\](http:&#8203;//a) \\`c\\` \\*",
		"a\nb &amp;":          `a\\nb &amp;amp;`,
		"Cost: 1, faults:":    "Cost: 1, faults:",
	} {
		if got := escaped(text, longestCell); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDeepChainsStayNarrow(t *testing.T) {
	deep := chains(t, 5000, 5000, numbered)
	for line := range strings.Lines(render(t, View{}, showOf(deep))) {
		if width(line) > 140 {
			t.Fatalf("too wide: %s", line)
		}
	}
	if got := strings.Count(render(t, View{}, explainOf(deep, numbered(4999))), "\n"); got > 60 {
		t.Errorf("the explanation takes %d lines", got)
	}
}

func TestColourAddsNothingElse(t *testing.T) {
	coloured := render(t, View{Color: true}, planOf(growth(t)))
	stripped := regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(coloured, "")
	if stripped == coloured || stripped != render(t, View{}, planOf(growth(t))) {
		t.Errorf("got %q", coloured)
	}
}

func TestManyDiagnosticsAreCounted(t *testing.T) {
	diags := slices.Repeat(hcl.Diagnostics{{Severity: hcl.DiagWarning, Summary: "w"}, {Severity: hcl.DiagError, Summary: "e"}}, 2000)
	got := render(t, View{}, func(v View) error { return v.Diagnostics(diags, nil) })
	if strings.Count(got, "Error: e") != mostDiagnostics || !strings.Contains(got, "1,970 more errors") || !strings.Contains(got, "1,970 more warnings") {
		t.Error(got)
	}
}

// FuzzUserText puts one text wherever a user's can go, in every format.
func FuzzUserText(f *testing.F) {
	for _, text := range []string{"\x1b]0;x\a", "a\u202eb\u2066", "\u009b2J\x7f", "\xff\xc3", "a\r\nb", strings.Repeat("東", 200)} {
		f.Add(text, 0, 3)
		f.Add(text, 400, -1)
	}
	f.Fuzz(func(t *testing.T, text string, start, end int) {
		r := growth(t)
		p := r.Graph.Problem()
		p.Name, p.Currency, p.DemandUnit = text, text, text
		r.Design.Links[0].From, r.Inputs[0].Name, r.Suggestions[0].To, r.Ports[1].Port = text, text, text, text
		r.Faults = []network.Fault{{Message: text}}
		subject := &hcl.Range{Filename: text, Start: hcl.Pos{Line: 1, Byte: start}, End: hcl.Pos{Byte: end}}
		diags := hcl.Diagnostics{{Severity: hcl.DiagError, Summary: text, Detail: text, Subject: subject}}
		for i, draw := range []func(View) error{
			planOf(r),
			func(v View) error { return v.Show(r) },
			func(v View) error { return v.Imported(r, 1, []DroppedLink{{Between: network.Pair{text, text}}}) },
			func(v View) error { return v.History([]Revision{{Author: text, Commit: text, Message: text}}) },
			func(v View) error { return v.Diagnostics(diags, map[string]*hcl.File{text: {Bytes: []byte(text)}}) },
			func(v View) error { return v.Error(errors.New(text)) },
			func(v View) error { return v.Fmt([]string{text}) },
		} {
			for _, format := range []Format{Text, JSON, Markdown} {
				got := render(t, View{Format: format}, draw)
				if !utf8.ValidString(got) || strings.ContainsFunc(got, func(r rune) bool { return r != '\n' && steers(r) }) ||
					format == JSON && !json.Valid([]byte(got)) {
					t.Fatalf("view %d, format %d: %q", i, format, got)
				}
			}
		}
	})
}

func TestJSONKeepsTheTextThatItEscapes(t *testing.T) {
	const name = "a\u202e\u009b\x1b</script>"
	var got struct{ Files []string }
	err := json.Unmarshal([]byte(render(t, View{Format: JSON}, func(v View) error { return v.Fmt([]string{name}) })), &got)
	if err != nil || !slices.Equal(got.Files, []string{name}) {
		t.Errorf("got %q, %v", got.Files, err)
	}
}

func TestProgress(t *testing.T) {
	run := func(terminal bool, times ...time.Duration) string {
		var out strings.Builder
		var now time.Time
		p := newProgress(&out, terminal, "CAD", func() time.Time { return now })
		for i, elapsed := range times {
			now = time.Time{}.Add(elapsed * time.Millisecond)
			p.Update(planner.Progress{Done: float64(i) / 4, Feasible: i > 0, Best: 1_234_567_00})
		}
		p.Close()
		return out.String()
	}
	for _, test := range [][2]string{
		{run(true, 10, 200), ""},
		{run(false, 500, 9000), ""},
		{run(false, 10_000, 15_000, 21_000), "Searching: 0% after 10s, no feasible design yet\nSearching: 50% after 21s, best 1,234,567 CAD\n"},
		{run(true, 400, 450, 1500), "\rSearching ░░░░░░░░░░░░░░░░░░░░   0%  0s  no feasible design yet" +
			"\rSearching ██████████░░░░░░░░░░  50%  1s  best 1,234,567 CAD    \r" + strings.Repeat(" ", 61) + "\r"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}

func BenchmarkLargeNetwork(b *testing.B) {
	subject := chains(b, 93_000, 8, numbered)
	plan := report.Compare(nil, subject, nil)
	for _, test := range []struct {
		name string
		view View
		draw func(View) error
	}{
		{"report", View{}, func(View) error { report.Compare(priorOf(subject), subject, nil); return nil }},
		{"plan", View{}, planOf(plan)},
		{"plan-full", View{Full: true}, planOf(plan)},
		{"plan-json", View{Format: JSON}, planOf(plan)},
		{"plan-markdown", View{Format: Markdown}, planOf(plan)},
		{"show", View{}, func(v View) error { return v.Show(plan) }},
		{"explain", View{}, explainOf(subject, numbered(5003))},
	} {
		b.Run(test.name, func(b *testing.B) {
			test.view.Out = io.Discard
			for b.Loop() {
				if err := test.draw(test.view); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestOnlyADrawnLinkHasARoute(t *testing.T) {
	drawn := applied(t)
	drawn.Design.Links[0].Route = &network.Route{Points: []network.Point{{X: 80_000}, {X: 40_000, Y: 0.5}, {X: 25_000, Y: 15_000}}}
	var got struct {
		Design struct {
			Links []struct{ Route [][2]float64 }
		}
	}
	text := render(t, View{Format: JSON}, showOf(drawn))
	if err := json.Unmarshal([]byte(text), &got); err != nil || strings.Count(text, `"route"`) != 1 ||
		!slices.Equal(got.Design.Links[0].Route, [][2]float64{{80_000, 0}, {40_000, 0.5}, {25_000, 15_000}}) {
		t.Errorf("got %+v, %v", got, err)
	}
	r := report.Compare(priorOf(applied(t)), drawn, nil)
	if text := render(t, View{Full: true}, planOf(r)); !strings.Contains(text, "redrawn") || !strings.Contains(text, "No work: 1 link is only remeasured.") {
		t.Error(text)
	}
}
