package examples_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func tiny(e example) {
	d := e.json("apply", "-auto-approve")
	e.expect(d.Design.Cost == 228_220, "the cost is %v", d.Design.Cost)
	alder, birch, hazel := d.linkFrom("Alder"), d.linkFrom("Birch"), d.linkFrom("Hazel")
	e.expect(alder.Port == "a" && alder.Channels["OC-12"] == 1 && birch.Channels["OC-3"] == 2 && hazel.Port == "b", "the links are %+v", d.Design.Links)
	e.prints("No changes.", "plan")
}

func carrier(e example) {
	d := e.json("apply", "-auto-approve")
	e.expect(len(d.Design.Links) == 46 && len(d.Design.Ports) == 4, "%d links and %d ports", len(d.Design.Links), len(d.Design.Ports))
	// These five together overflow a port, and Alma's demand is more than all the room that is left.
	ends := map[string]bool{}
	for _, town := range []string{"Alma", "Jonquière", "Dolbeau-Mistassini", "Roberval", "Saint-Félicien"} {
		ends[d.switchOf(town)] = true
	}
	e.expect(len(ends) > 1, "the towns around Saguenay all end at %v", ends)
	e.prints("blocked: that port carries", "explain", "Alma")
}

func growth(e example) {
	e.json("apply", "-auto-approve")
	plan := e.json("plan", "-var", "year=2")
	e.expect(plan.count("add") == 3+plan.count("remove") && plan.count("change") > 0, "the changes are %v", plan.Changes)
	e.expect(plan.Spend > 0 && plan.Spend < plan.Prior.Cost/10, "the plan spends %v on a network of %v", plan.Spend, plan.Prior.Cost)
	free := e.json("plan", "-var", "year=2", "-reoptimize", "-effort", "0.1")
	e.expect(free.Design.Cost < plan.Design.Cost && free.Spend > plan.Spend, "a redesign costs %v for a spend of %v", free.Design.Cost, free.Spend)
	e.refuses("Add at least 137 Mb/s", "validate", "-var", "year=4")
}

func village(e example) {
	d := e.json("apply", "-auto-approve", "-effort", "0.2")
	homes := slices.DeleteFunc(slices.Clone(d.Design.Links), func(l link) bool { return strings.HasPrefix(l.From, "j") })
	e.expect(len(homes) == 283 && len(d.Design.Junctions) > 0, "%d homes and %d junctions", len(homes), len(d.Design.Junctions))
	for _, home := range homes {
		_, km := d.way(home.From)
		e.expect(d.children(home.From) == 0 && km < 1.5005, "%s is %v km away, with %d links in", home.From, km, d.children(home.From))
	}
	e.expect(d.Materials.TrenchKm < d.Materials.RouteKm, "the cables share no trench: %+v", d.Materials)
	e.prints("No changes.", "plan")

	rows := regexp.MustCompile(`(?m)^  [-+~Y] `)
	for _, year := range []struct {
		setting string
		homes   int
	}{{"year=2", 12}, {"year=3", 1}} {
		text := e.run("plan", "-var", year.setting, "-out", "next.plan")
		e.expect(len(rows.FindAllString(text, -1)) < 12 && strings.Contains(text, "dig in "), "this is not a few lines that name streets:\n%s", text)
		next := e.json("apply", "next.plan")
		added := len(next.Design.Links) - len(next.Design.Junctions) - len(d.Design.Links) + len(d.Design.Junctions)
		e.expect(added == year.homes && next.count("remove") == 0, "%s adds %d homes with %v", year.setting, added, next.Changes)
		e.expect(next.Spend > 0 && next.Spend < next.Prior.Cost/20, "%s spends %v on a network of %v", year.setting, next.Spend, next.Prior.Cost)
		d = next
	}
}

func backhaul(e example) {
	d := e.json("apply", "-auto-approve", "-effort", "0.2")
	hubs := len(d.Design.Switches)
	e.expect(hubs > 1 && hubs < 16/2, "it builds %v", d.Design.Switches)
	e.expect(len(d.Design.Links)+len(d.Design.Unserved) == 66 && slices.Contains(d.Design.Unserved, "Cisna"), "it leaves out %v", d.Design.Unserved)
	for _, l := range d.Design.Links {
		hops, km := d.way(l.From)
		e.expect(hops <= 5 && km < 45.0005, "%s is %d hops and %v km from its hub", l.From, hops, km)
	}
	e.prints("left out", "explain", "Cisna")
	richer := e.json("plan", "-var", "grant=150", "-effort", "0.2")
	e.expect(len(richer.Design.Unserved) < len(d.Design.Unserved), "a larger grant leaves out %v", richer.Design.Unserved)
	for _, school := range richer.Design.Unserved {
		e.expect(slices.Contains(d.Design.Unserved, school), "%s is cut off", school)
	}
}

func ring(e example) {
	e.prints("Dropped 10 links", "import", "existing.csv")
	e.prints("No changes.", "plan")
	free, one := e.json("plan", "-reoptimize"), e.json("plan", "-reoptimize", "-max-changes", "1")
	lower, lowerByOne := free.Prior.Cost-free.Design.Cost, one.Prior.Cost-one.Design.Cost
	e.expect(math.Round(free.Prior.Cost/lower) == 5, "the design cost is lower by %v of %v", lower, free.Prior.Cost)
	e.expect(lowerByOne > lower/2, "moving one link lowers it by %v", lowerByOne)
	e.expect(free.Spend > lower && one.Spend > lowerByOne, "they spend only %v and %v", free.Spend, one.Spend)
}

func spreadsheet(e example) {
	d := e.json("plan", "-effort", "0.1")
	e.expect(len(d.Design.Links) == 30 && d.linkFrom("007 Dydnia").To != "", "the links are %+v", d.Design.Links)
}

func ducts(e example) {
	d := e.json("plan")
	e.expect(d.joins("Hospital", "North hall") && d.joins("Library", "Archive") && !d.joins("Observatory", "Physics"), "a rule is broken in %+v", d.Design.Links)
	table := e.read("ducts.csv")
	for _, l := range d.Design.Links {
		e.expect(strings.Contains(table, l.From+","+l.To) || strings.Contains(table, l.To+","+l.From), "%+v follows no duct", l)
	}
	text := e.read("network.hcl")
	rules := regexp.MustCompile(`(?s)link \{.*?\}`).FindAllString(text, -1)
	e.expect(len(rules) == 3, "there are %d rules", len(rules))
	for _, rule := range rules {
		if err := os.WriteFile(filepath.Join(e.dir, "network.hcl"), []byte(strings.Replace(text, rule, "", 1)), 0o644); err != nil {
			e.Fatal(err)
		}
		e.expect(e.json("plan", "-effort", "0.1").Design.Cost < d.Design.Cost, "this rule costs nothing: %s", rule)
	}
}

func windFarm(e example) {
	d := e.json("plan", "-effort", "0.1")
	e.expect(len(d.Design.Links) == 42 && d.children("Substation") >= 6, "%d turbines in %d strings", len(d.Design.Links), d.children("Substation"))
	for _, l := range d.Design.Links {
		e.expect(l.Channels["150mm2"]+l.Channels["400mm2"]+l.Channels["800mm2"] == 1, "%+v is not one cable", l)
		e.expect(d.children(l.From) <= 1, "the string forks at %s", l.From)
	}
	forked := e.json("plan", "-var", "forks=true", "-effort", "0.1")
	e.expect(slices.ContainsFunc(forked.Design.Links, func(l link) bool { return forked.children(l.From) > 1 }), "no string forks even if it may")
	e.refuses("Not enough port capacity", "plan", "-var", "turbine_mw=16")
}
