package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

// jsonLink is the part of a link that a change can alter.
type jsonLink struct {
	From, To, Port string
	LengthKm       float64 `json:"length_km"`
	Channels       map[string]int
	Cost           float64
}

type jsonReport struct {
	Design  struct{ Links []jsonLink }
	Changes []struct{ Before, After *jsonLink }
	Moved   []struct{ From, To string }
}

// links is a design by the ends of its links, whichever way they run.
type links map[network.Pair]jsonLink

func (l links) put(link jsonLink) {
	pair := network.PairOf(link.From, link.To)
	link.From, link.To = pair[0], pair[1]
	l[pair] = link
}

// story is a project that a seeded run of commands works on.
type story struct {
	project
	random *rand.Rand
	sites  map[string]string // the rest of the row, by name
	named  int
	moved  string
}

func TestRandomStories(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{3, 12, 17} { // each of which has caught a fault
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &story{project: newProject(t), random: rand.New(rand.NewPCG(seed, 0)), sites: map[string]string{}}
			for range 6 {
				s.sites[s.newName()] = s.newRow()
			}
			s.edit()
			s.apply()
			steps := []func(){s.edit, s.edit, s.edit, s.apply, s.apply, s.rollback, s.importNetwork, s.loseDesignFile}
			for range 30 {
				steps[s.random.IntN(len(steps))]()
			}
			s.apply()
			for range 12 {
				s.checkDiff(s.anyRevision(), s.anyRevision())
			}
		})
	}
}

func (s *story) newName() string {
	s.named++
	return "site " + strconv.Itoa(s.named)
}

func (s *story) newRow() string {
	return fmt.Sprintf("%d,%d,%d", 1000+s.random.IntN(48000), s.random.IntN(20000), s.random.IntN(80))
}

func (s *story) names() []string { return slices.Sorted(maps.Keys(s.sites)) }

func (s *story) anyRevision() string {
	var history struct{ Revisions []struct{} }
	s.runJSON(&history, "history")
	return strconv.Itoa(1 + s.random.IntN(len(history.Revisions)))
}

// edit adds, removes, renames or alters a site.
func (s *story) edit() {
	name := s.names()[s.random.IntN(len(s.sites))]
	switch kind := s.random.IntN(4); {
	case kind == 0 && len(s.sites) < 9:
		s.sites[s.newName()] = s.newRow()
	case kind == 1 && len(s.sites) > 3:
		delete(s.sites, name)
	case kind == 2:
		to := s.newName()
		s.sites[to] = s.sites[name]
		delete(s.sites, name)
		s.moved += fmt.Sprintf("moved {\n  from = %q\n  to = %q\n}\n", name, to)
	default:
		s.sites[name] = s.newRow()
	}
	table := "name,x,y,demand\n"
	for _, name := range s.names() {
		table += name + "," + s.sites[name] + "\n"
	}
	s.write("sites.csv", table)
	s.write("moved.hcl", s.moved)
}

func (s *story) apply() {
	s.run("apply", "-auto-approve", "-effort=0.01")
	s.head()
	if output := s.run("plan", "-detailed-exitcode"); !strings.Contains(output, "No changes.") {
		s.Fatalf("after an apply:\n%s", output)
	}
}

func (s *story) rollback() {
	target := s.anyRevision()
	s.run("rollback", "-auto-approve", target)
	s.run("diff", "-detailed-exitcode", target)
}

// importNetwork imports a random tree, which may overload a port, leave sites
// out, or hold a ring.
func (s *story) importNetwork() {
	nodes, table := []string{"East", "West"}, "from,to\n"
	for _, name := range s.names()[s.random.IntN(2):] {
		table += name + "," + nodes[s.random.IntN(len(nodes))] + "\n"
		nodes = append(nodes, name)
	}
	s.write("links.csv", table+nodes[2]+","+nodes[len(nodes)-1]+"\n")
	s.run("import", "links.csv")
	s.head()
}

func (s *story) loseDesignFile() {
	s.check(os.RemoveAll(s.path("spanform.design")))
}

// checkDiff applies the changes of a diff to its old design.
func (s *story) checkDiff(from, to string) {
	var before, after, changes jsonReport
	s.runJSON(&before, "show", "-revision", from)
	s.runJSON(&after, "show", "-revision", to)
	s.runJSON(&changes, "diff", from, to)
	got, want := links{}, links{}
	for _, link := range before.Design.Links {
		ends := map[string]string{link.From: link.From, link.To: link.To}
		for _, move := range changes.Moved {
			ends[move.From] = move.To
		}
		link.From, link.To = ends[link.From], ends[link.To]
		got.put(link)
	}
	for _, change := range changes.Changes {
		if change.Before != nil {
			delete(got, network.PairOf(change.Before.From, change.Before.To))
		}
		if change.After != nil {
			got.put(*change.After)
		}
	}
	for _, link := range after.Design.Links {
		want.put(link)
	}
	if difference := cmp.Diff(want, got); difference != "" {
		s.Errorf("diff %s %s, applied to the first, does not give the second (-want +got):\n%s", from, to, difference)
	}
}
