package main

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// cents reads an amount as any of the outputs writes it.
func (p project) cents(amount string) int {
	p.Helper()
	value, err := strconv.ParseFloat(strings.ReplaceAll(amount, ",", ""), 64)
	p.check(err)
	return int(math.Round(value * 100))
}

// sumOf adds up the amounts that a pattern's first group finds, of which there must be some.
func (p project) sumOf(pattern, text string) (sum int) {
	p.Helper()
	matches := regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(text, -1)
	if len(matches) == 0 {
		p.Fatalf("no %s in:\n%.3000s", pattern, text)
	}
	for _, match := range matches {
		sum += p.cents(match[1])
	}
	return sum
}

// column adds up the cells under the header "spend".
func (p project) column(rows [][]string) (sum int) {
	p.Helper()
	at := slices.Index(rows[0], "spend")
	for _, row := range rows[1:] {
		if at < len(row) {
			sum += p.cents(row[at])
		}
	}
	return sum
}

type spending struct {
	Spend                             json.Number
	Summary                           struct{ Add, Change, Remove int }
	Changes, Route, Revisions, Points []spending
}

func (p project) spending(args ...string) (s spending) {
	p.Helper()
	p.runJSON(&s, args...)
	return s
}

func (p project) total(items ...spending) (sum int) {
	p.Helper()
	for _, item := range items {
		sum += p.cents(item.Spend.String())
	}
	return sum
}

func TestEveryOutputAgreesOnTheSpend(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	// With these prices every link costs odd cents, which design costs of this size hide.
	p.write("network.hcl", strings.NewReplacer("trench_per_km = 1000", "trench_per_km = 1000.377", "capacity  = 100", "capacity = 100\ncost_per_km = 3.333",
		"capacity  = 400", "capacity = 400\ncost_per_km = 7.777").Replace(p.read("network.hcl")))
	p.run("apply", "-auto-approve")
	text := p.run("plan", "-var=growth=1.5", "-out=next.plan", "-map=plan.html")
	plan := p.spending("show", "next.plan")
	want := p.total(plan)
	if s := plan.Summary; want%100 == 0 || s.Add == 0 || s.Change == 0 || s.Remove == 0 {
		t.Fatalf("the plan should have cents and each kind of change:\n%s", text)
	}

	for _, extension := range []string{"svg", "csv", "xlsx"} {
		p.run("export", "-o=plan."+extension, "next.plan")
	}
	links, err := csv.NewReader(strings.NewReader(p.read("plan.csv"))).ReadAll()
	p.check(err)
	book, err := excelize.OpenFile(p.path("plan.xlsx"))
	p.check(err)
	defer book.Close()
	sheet := func(name string) (body, total int) {
		rows, err := book.GetRows(name)
		p.check(err)
		last := len(rows) - 1
		return p.column(rows[:last]), p.column([][]string{rows[0], rows[last]})
	}
	work, workTotal := sheet("Spend")
	parts, partsTotal := sheet("Materials")
	someLinks, lastLink := sheet("Links")
	explained, explainedText := 0, 0
	for _, link := range links[1:] {
		explained += p.total(p.spending("explain", link[0], "next.plan").Route[0])
		explainedText += p.sumOf(`The plan spends ([\d,.]+) EUR on its link`, p.run("explain", link[0], "next.plan"))
	}
	markdown := p.run("show", "next.plan", "-markdown")

	const amount = `([\d,.]+)`
	got := map[string]int{
		"text":             p.sumOf(`^Spend: `+amount, text),
		"text's lines":     p.sumOf(`^  [-+~] .* km .*×\w+ +`+amount+`(?:  |$)`, text),
		"text's parts":     p.sumOf(`^  (?:Trench|Channels, by the km|ADMs, site to site|Switch ports) +`+amount, text),
		"text's materials": p.sumOf(`^  Total +`+amount, text),
		"JSON's changes":   p.total(plan.Changes...),
		"Markdown":         p.sumOf(`\A### Spend: `+amount, markdown),
		"Markdown's lines": p.sumOf(`×\w+ \| `+amount+` \|`, markdown),
		"map":              p.sumOf(`Spend</span> <strong>`+amount, p.read("plan.html")),
		"map's lines":      p.sumOf(`"figure":"`+amount, p.read("plan.html")),
		"picture":          p.sumOf(`>Spend `+amount+` EUR<`, p.read("plan.svg")),
		"CSV":              p.column(links),
		"workbook":         workTotal,
		"workbook's work":  work,
		"workbook's parts": parts,
		"workbook's total": partsTotal,
		"workbook's links": someLinks + lastLink,
		"explain":          explainedText,
		"explain, as JSON": explained,
		"apply, as JSON":   p.total(p.spending("apply", "next.plan")),
		"history":          p.sumOf(`^ +2 .*? `+amount+` EUR`, p.run("history")),
		"history, as JSON": p.total(p.spending("history").Revisions[1]),
		"diff":             p.sumOf(`^Spend: `+amount, p.run("diff", "1", "2")),
		"diff, as JSON":    p.total(p.spending("diff", "1", "2")),
	}
	p.run("rollback", "1", "-auto-approve")
	got["rollback"] = p.sumOf(`^Spend: `+amount, p.run("rollback", "2", "-auto-approve"))
	got["rollback's revision"] = p.total(p.spending("history").Revisions[3])
	for output, spend := range got {
		if spend != want {
			t.Errorf("%s: %d cents, want %d", output, spend, want)
		}
	}

	// A row of the frontier is the plan that it points to.
	want = p.total(p.spending("plan", "-reoptimize", "-max-changes=1"))
	points := p.spending("frontier").Points
	if row := p.sumOf(`^ +1 .* km +`+amount, p.run("frontier")); want == 0 || row != want || p.total(points[len(points)-1]) != want {
		t.Errorf("the frontier has %d cents and %+v, want %d", row, points, want)
	}
}

func TestAnyApplyLeavesNoChangesHereOrInAClone(t *testing.T) {
	t.Parallel()
	p := project{t, t.TempDir()}
	p.check(os.CopyFS(p.folder, os.DirFS("testdata/lane")))
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	for range 16 {
		vars := []string{
			"-var=mill=" + pick("0", "80", "150", "250", "390"), "-var=trench=" + pick("1000", "1000.37"),
			"-var=slots=" + pick("1", "2", "4"), "-var=thin_sold=" + pick("true", "true", "false"),
		}
		p.run(append([]string{"apply", "-auto-approve", "-effort=0.01", "-write-off=" + pick("0", "0.3", "1", "2")}, vars...)...)
		clone := project{t, t.TempDir()}
		clone.write("network.hcl", p.read("network.hcl"))
		clone.write("spanform.design", p.read("spanform.design"))
		for _, folder := range []project{p, clone} {
			if got := folder.run(append([]string{"plan"}, vars...)...); !strings.HasPrefix(got, "No changes.") {
				t.Fatalf("after %v:\n%s", vars, got)
			}
		}
	}
}
