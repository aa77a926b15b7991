package state

import (
	"database/sql"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/vary"
	"github.com/spanform/spanform/planner/network"
)

// A field that is added to a problem or a link fails these tests until all that
// handles one has dealt with it, or it is given an exemption.

// exemptions give the reason that a field, with all within it, is passed over.
type exemptions map[string]string

func (e exemptions) cover(field string) bool {
	for exempt := range e {
		if field == exempt || strings.HasPrefix(field, exempt+".") {
			return true
		}
	}
	return false
}

// observer is something that must notice each field, and none that is exempt.
type observer[T any] struct {
	name    string
	notices func(sample *T, v vary.Variant[T]) bool
	exempt  exemptions
}

func observe[T any](t *testing.T, sample func() *T, observers []observer[T]) {
	variants, err := vary.Each(sample)
	if err != nil {
		t.Error(err)
	}
	for _, o := range observers {
		for _, v := range variants {
			switch noticed, exempt := o.notices(sample(), v), o.exempt.cover(v.Field); {
			case !noticed && !exempt:
				t.Errorf("%s overlooks %s", o.name, v.At)
			case noticed && exempt:
				t.Errorf("%s takes %s into account, though it is exempt", o.name, v.At)
			}
		}
	}
}

// tellsApart notices whatever changes the result of f.
func tellsApart[T, Result any](f func(*T) Result) func(*T, vary.Variant[T]) bool {
	return func(sample *T, v vary.Variant[T]) bool { return !cmp.Equal(f(sample), f(v.Value)) }
}

// reread writes and reads a plan as DecodePlan would, but takes one that is not valid.
func reread(t *testing.T, p *Plan) *Plan {
	var stored planJSON
	check(t, json.Unmarshal(encode(t, p), &stored))
	p, err := stored.plan()
	check(t, err)
	return p
}

// throughDatabase stores and loads a problem, which need not be valid.
func throughDatabase(t *testing.T, p *network.Problem) *network.Problem {
	db, err := sql.Open("sqlite3", ":memory:")
	check(t, err)
	defer db.Close()
	tx, err := db.Begin()
	check(t, err)
	defer func() { _ = tx.Rollback() }()
	_, err = tx.Exec(firstSchema)
	check(t, err)
	check(t, addColumns(tx))
	s := NewSnapshot(p, network.Design{})
	check(t, insertProblem(tx, s))
	stored, err := loadProblem(tx, s.Fingerprint)
	check(t, err)
	loaded, err := stored.unpack(nil)
	check(t, err)
	return loaded
}

func jsonOf(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	check(t, err)
	return string(text)
}

// followsMoves takes a varied text for the name of a node, and says whether a move
// renames it. Any other value has only to outlast a move there and back.
func followsMoves(t *testing.T, varied any, links []network.Link, p *network.Problem) bool {
	name, isText := varied.(string)
	if !isText {
		name = "Alder"
	}
	design := network.Design{Links: append(links, network.Link{From: name, To: "~"})} // which puts the name in use
	moved, movedProblem := diff.Moves{{From: name, To: "Zelkova"}}.Rename(design, p)
	back, backProblem := diff.Moves{{From: "Zelkova", To: name}}.Rename(moved, movedProblem)
	byEnds := cmpopts.SortSlices(func(a, b network.Link) int { return a.Pair().Compare(b.Pair()) })
	return cmp.Equal(back, design, byEnds) && cmp.Equal(backProblem, canonical(p)) &&
		!strings.Contains(jsonOf(t, []any{moved, movedProblem}), jsonOf(t, name))
}

func TestEveryFieldOfAProblem(t *testing.T) {
	type variant = vary.Variant[network.Problem]
	const label, equipment = "it is a label", "it names equipment, not a node"
	observe(t, drawnProblem, []observer[network.Problem]{
		{"the fingerprint", tellsApart(Fingerprint), exemptions{"CRS": "it changes no length, and released projects have one without hashing it"}},
		{"the database", func(_ *network.Problem, v variant) bool {
			return cmp.Equal(throughDatabase(t, v.Value), canonical(v.Value), cmpopts.EquateEmpty())
		}, nil},
		{"a saved plan", func(_ *network.Problem, v variant) bool {
			s := NewSnapshot(v.Value, network.Design{})
			p := reread(t, &Plan{Proposed: NewSnapshot(sampleProblem(), network.Design{}), Prior: &s})
			return cmp.Equal([]*network.Problem{reread(t, &Plan{Proposed: s}).Proposed.Problem, p.Prior.Problem},
				[]*network.Problem{canonical(v.Value), canonical(v.Value)}, cmpopts.EquateEmpty())
		}, nil},
		{"the diff", func(sample *network.Problem, v variant) bool {
			return len(diff.Problems(sample, v.Value)) > 0 && len(diff.Problems(v.Value, sample)) > 0
		}, nil},
		{"a rename", func(_ *network.Problem, v variant) bool { return followsMoves(t, v.To, nil, v.Value) }, exemptions{
			"Name": label, "Currency": label, "DemandUnit": label, "Catalog.Name": label, "CRS": label, "Distances.Route.CRS": label,
			"Catalog.Channels.Name": equipment, "Switches.Ports.Name": equipment,
		}},
	})
}

func TestEveryFieldOfALink(t *testing.T) {
	type variant = vary.Variant[network.Link]
	sample := func() *network.Link {
		return &network.Link{
			From: "Alder", To: "Base", Port: "p", Length: 5, Load: 7, Cost: 9,
			Channels:  network.Mix{{Channel: "c", Count: 2}, {Channel: "d", Count: 1}},
			Installed: network.Mix{{Channel: "c", Count: 1}},
			Route:     &network.Route{Points: []network.Point{{X: 1, Y: 2}, {X: -3.1, Y: 4}, {X: 5, Y: 6}}},
		}
	}
	designOf := func(link *network.Link) network.Design { return network.Design{Links: []network.Link{*link}} }
	snapshot := func(link *network.Link) Snapshot { return NewSnapshot(sampleProblem(), designOf(link)) }
	// stands checks that a stored link comes back exactly, but for what is derived.
	stands := func(link *network.Link, stored network.Design) network.Design {
		want := designOf(link)
		want.Links[0].Load, want.Links[0].Installed = 0, nil
		equal(t, "the stored link", stored, want)
		return stored
	}
	derived := exemptions{"Load": "it follows from the problem", "Installed": "all of a stored design is installed"}
	const equipment = "it names equipment, not a node"
	observe(t, sample, []observer[network.Link]{
		{"the digest", tellsApart(func(link *network.Link) string { return snapshot(link).digest() }), derived},
		{"the design file", tellsApart(func(link *network.Link) network.Design {
			stored, err := decodeDesign(encodeDesign(snapshot(link)))
			check(t, err)
			return stands(link, stored.Design)
		}), derived},
		{"a saved plan's prior design", tellsApart(func(link *network.Link) network.Design {
			return stands(link, reread(t, &Plan{Proposed: snapshot(sample()), Prior: new(snapshot(link))}).Prior.Design)
		}), derived},
		{"a saved plan", func(_ *network.Link, v variant) bool {
			return cmp.Equal(reread(t, &Plan{Proposed: snapshot(v.Value)}).Proposed.Design, designOf(v.Value), cmpopts.EquateEmpty())
		}, nil},
		{"a saved plan's checksum", tellsApart(func(link *network.Link) string { return (&Plan{Proposed: snapshot(link)}).checksum() }),
			exemptions{"Load": "the verifier recomputes it"}},
		{"the diff", func(sample *network.Link, v variant) bool {
			after, err := diff.Designs(designOf(sample), designOf(v.Value)).Apply(designOf(sample))
			check(t, err)
			return cmp.Equal(after, designOf(v.Value))
		}, exemptions{"Installed": "it tells of the link's past, and needs no work"}},
		{"a rename", func(_ *network.Link, v variant) bool {
			return followsMoves(t, v.To, designOf(v.Value).Links, sampleProblem())
		},
			exemptions{"Port": equipment, "Channels.Channel": equipment, "Installed.Channel": equipment, "Route.CRS": "it is a label"}},
	})
}

// A release ignores the keys that it does not know, and so would misread the file.
func TestEveryNewKeyRaisesTheVersion(t *testing.T) {
	keys := regexp.MustCompile(`"\w+":`)
	known := append(keys.FindAllString(string(readFile(t, "testdata/v1/next.plan")), -1), `"crs":`) // which may be ignored
	variants, _ := vary.Each(func() *Snapshot { return new(viaBirch(t, grownProblem())) })          // it has no later field to reach into
	raised := 0
	for _, v := range variants {
		if v.Value.Problem == nil {
			continue
		}
		plan := &Plan{Proposed: *v.Value}
		for _, key := range keys.FindAllString(string(encode(t, plan)), -1) {
			if slices.Contains(known, key) {
				continue
			}
			if raised++; plan.version() == 1 {
				t.Errorf("%s is stored as %s in a file of version 1", v.At, key)
			}
		}
	}
	if raised == 0 {
		t.Error("no variant had a new key")
	}
}
