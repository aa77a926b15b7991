package state

import (
	"database/sql"
	"encoding/json"
	"maps"
	"reflect"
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

// A field that is added to a problem or a design fails these tests until all that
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

// observe leaves alone the fields that are tested elsewhere.
func observe[T any](t *testing.T, sample func() *T, observers []observer[T], elsewhere ...string) {
	variants, err := vary.Each(sample, elsewhere...)
	if err != nil {
		t.Error(err)
	}
	variants = slices.DeleteFunc(variants, func(v vary.Variant[T]) bool { return !soundCorners(reflect.ValueOf(v.Value)) })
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

// soundCorners says whether no corner within v has both a name and a place.
func soundCorners(v reflect.Value) bool {
	if c, isCorner := v.Interface().(network.Corner); isCorner {
		return c.Placed() || c.Place == network.Point{}
	}
	sound := true
	switch v.Kind() {
	case reflect.Pointer:
		sound = v.IsNil() || soundCorners(v.Elem())
	case reflect.Struct:
		for _, field := range v.Fields() {
			sound = sound && soundCorners(field)
		}
	case reflect.Slice:
		for i := range v.Len() {
			sound = sound && soundCorners(v.Index(i))
		}
	}
	return sound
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
func followsMoves(t *testing.T, varied any, design network.Design, p *network.Problem) bool {
	name, isText := varied.(string)
	if !isText {
		name = "Alder"
	}
	design = inDesignOrder(design)
	design.Links = append(slices.Clone(design.Links), network.Link{From: name, To: "~"}) // which puts the name in use
	moved, movedProblem := diff.Moves{{From: name, To: "Zelkova"}}.Rename(design, p)
	back, backProblem := diff.Moves{{From: "Zelkova", To: name}}.Rename(moved, movedProblem)
	byEnds := cmpopts.SortSlices(func(a, b network.Link) int { return a.Pair().Compare(b.Pair()) })
	return cmp.Equal(back, design, byEnds) && cmp.Equal(backProblem, canonical(p)) &&
		!strings.Contains(jsonOf(t, []any{moved, movedProblem}), jsonOf(t, name))
}

func TestEveryFieldOfAProblem(t *testing.T) {
	type variant = vary.Variant[network.Problem]
	const label, equipment = "it is a label", "it names equipment, not a node"
	whole := func() *network.Problem {
		p, town := drawnProblem(), townProblem()
		p.Streets, p.Limits, p.Sites[0].Limits = town.Streets, town.Limits, townProblem().Limits
		p.Sites[0].Value, p.Switches[0].MaxLinks = new(network.Price(5)), new(5)
		return p
	}
	observe(t, whole, []observer[network.Problem]{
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
		{"a rename", func(_ *network.Problem, v variant) bool { return followsMoves(t, v.To, network.Design{}, v.Value) }, exemptions{
			"Name": label, "Currency": label, "DemandUnit": label, "Catalog.Name": label, "CRS": label, "Distances.Route.CRS": label,
			"Streets.Street":        label,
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
			return followsMoves(t, v.To, designOf(v.Value), sampleProblem())
		},
			exemptions{"Port": equipment, "Channels.Channel": equipment, "Installed.Channel": equipment, "Route.CRS": "it is a label"}},
	}, "Path")
}

func TestEveryFieldOfADesign(t *testing.T) {
	type variant = vary.Variant[network.Design]
	sample := func() *network.Design {
		d := town(t, townProblem()).Design
		for i := range d.Links {
			d.Links[i].Load, d.Links[i].Installed = 0, nil // as stored
		}
		return &d
	}
	snapshot := func(d *network.Design) Snapshot { return NewSnapshot(townProblem(), *d) }
	const label, equipment = "it is a label", "it names equipment, not a node"
	var ofLinks []string
	for field := range reflect.TypeFor[network.Link]().Fields() {
		if field.Name != "Path" {
			ofLinks = append(ofLinks, "Links."+field.Name)
		}
	}
	observe(t, sample, []observer[network.Design]{
		{"the digest", tellsApart(func(d *network.Design) string { return snapshot(d).digest() }), nil},
		{"the design file", func(sample *network.Design, v variant) bool {
			text := encodeDesign(snapshot(new(turned(*v.Value))))
			if !tracesItsTrenches(*v.Value) { // so it is never stored
				return true
			}
			stored, err := decodeDesign(text)
			if err != nil { // a junction with no link
				return v.Field == "Junctions.Name" || v.Field == "Links"
			}
			return cmp.Equal(stored.Design, turned(*v.Value), cmpopts.EquateEmpty()) && !cmp.Equal(text, encodeDesign(snapshot(sample)))
		}, nil},
		{"a saved plan", func(_ *network.Design, v variant) bool {
			p := reread(t, &Plan{Proposed: snapshot(v.Value), Prior: new(snapshot(v.Value))})
			want := turned(*v.Value)
			return cmp.Equal([]network.Design{p.Proposed.Design, p.Prior.Design}, []network.Design{want, want}, cmpopts.EquateEmpty())
		}, nil},
		{"the diff", func(sample *network.Design, v variant) bool {
			after, err := diff.Designs(*sample, *v.Value).Apply(*sample)
			check(t, err)
			return cmp.Equal(after, *v.Value)
		}, nil},
		{"a rename", func(_ *network.Design, v variant) bool {
			d := turned(*v.Value)
			if v.To == "j100,0'" { // a junction that is named after its place keeps that name
				return true
			}
			return followsMoves(t, v.To, d, sampleProblem())
		}, exemptions{"CRS": label, "Trenches.Segment.Street": label, "Builds.Port": equipment}},
	}, ofLinks...)
}

// turned puts the ends of each trench in order, and then the design.
func turned(d network.Design) network.Design {
	d.Trenches = each(d.Trenches, func(t network.Trench) network.Trench {
		t.From, t.To = t.Ends()[0], t.Ends()[1]
		return t
	})
	return inDesignOrder(d)
}

// tracesItsTrenches says whether the trenches in use are just those that the paths follow.
func tracesItsTrenches(d network.Design) bool {
	followed, used := map[network.Ends]bool{}, map[network.Ends]bool{}
	for _, link := range d.Links {
		for i := 1; i < len(link.Path); i++ {
			followed[network.EndsOf(link.Path[i-1], link.Path[i])] = true
		}
	}
	for _, t := range d.Trenches {
		if !t.Idle {
			used[t.Ends()] = true
		}
	}
	return maps.Equal(followed, used)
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
