package ground

import (
	"errors"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// pick draws one of the items that suit, or nil.
func pick[T any](w town, items []T, suits func(T) bool) *T {
	for _, i := range w.Perm(len(items)) {
		if suits == nil || suits(items[i]) {
			return &items[i]
		}
	}
	return nil
}

// with changes an item, and is false if there is none.
func with[T any](item *T, change func(*T)) bool {
	if item != nil {
		change(item)
	}
	return item != nil
}

// wayOf follows a design from a site, to the next site or switch and on to the switch.
func wayOf(d network.Design, site string) (next string, span, reach network.Length, hops int) {
	for at := site; ; {
		i := slices.IndexFunc(d.Links, func(link network.Link) bool { return link.From == at })
		if i < 0 {
			return next, span, reach, hops
		}
		if !isJunction(d, at) {
			hops++
		}
		if at, reach = d.Links[i].To, reach+d.Links[i].Length; next == "" && !isJunction(d, at) {
			next, span = at, reach
		}
	}
}

func isJunction(d network.Design, name string) bool {
	return slices.ContainsFunc(d.Junctions, func(j network.Junction) bool { return j.Name == name })
}

func linksInto(d network.Design, name string) (count int) {
	for _, link := range d.Links {
		if link.To == name {
			count++
		}
	}
	return count
}

func (w town) faults(d network.Design) []network.Fault {
	w.t.Helper()
	err := network.Verify(w.Problem, d)
	if faulty, ok := errors.AsType[*network.VerifyError](err); ok {
		return faulty.Faults
	}
	if err != nil {
		w.t.Fatal(err)
	}
	return nil
}

func TestVerifyFaultsEveryTampering(t *testing.T) {
	type (
		design   = *network.Design
		link     = network.Link
		trench   = network.Trench
		junction = network.Junction
	)
	long := func(t trench) bool { return t.Length > 2 && t.Placed() }
	winding := func(l link) bool { return len(l.Path) > 1 }
	for name, tamper := range map[string]func(town, design) bool{
		"link length": func(w town, d design) bool { return with(pick(w, d.Links, nil), func(l *link) { l.Length++ }) },
		"link cost":   func(w town, d design) bool { return with(pick(w, d.Links, nil), func(l *link) { l.Cost-- }) },
		"link load":   func(w town, d design) bool { return with(pick(w, d.Links, nil), func(l *link) { l.Load-- }) },
		"no path":     func(w town, d design) bool { return with(pick(w, d.Links, nil), func(l *link) { l.Path = nil }) },
		"path backwards": func(w town, d design) bool {
			return with(pick(w, d.Links, func(l link) bool { return l.Length > 2 && l.Path[0].Placed() && l.Path[0] != l.Path[len(l.Path)-1] }), func(l *link) { slices.Reverse(l.Path) })
		},
		"short cut": func(w town, d design) bool {
			return with(pick(w, d.Links, winding), func(l *link) { l.Path = slices.Insert(l.Path, 1, w.corner(999, 999)) })
		},
		"trench price": func(w town, d design) bool {
			return with(pick(w, d.Trenches, long), func(t *trench) { t.TrenchPerKm++ })
		},
		"trench length": func(w town, d design) bool {
			return with(pick(w, d.Trenches, long), func(t *trench) {
				t.Length -= 2
				*d, _ = w.ground(network.Design{}).Graph.RefitDesign(*d, 0)
			})
		},
		"trench idle": func(w town, d design) bool { return with(pick(w, d.Trenches, nil), func(t *trench) { t.Idle = true }) },
		"trench missing": func(_ town, d design) bool {
			return len(d.Trenches) > 0 && with(d, func(d design) { d.Trenches = d.Trenches[1:] })
		},
		"trench twice": func(w town, d design) bool {
			return with(pick(w, d.Trenches, nil), func(t *trench) { d.Trenches = append(d.Trenches, *t) })
		},
		"streets gone": func(w town, d design) bool {
			w.Streets = []network.Segment{{From: w.corner(5000, 0), To: w.corner(5000, 9), Length: 9}}
			return len(d.Trenches) > 0 && slices.ContainsFunc(d.Trenches, long)
		},
		"drop price": func(w town, d design) bool {
			w.Catalog.TrenchPerKm++
			return slices.ContainsFunc(d.Trenches, w.isPlainDrop)
		},
		"max_drop_km": func(w town, d design) bool {
			return with(pick(w, d.Trenches, w.isPlainDrop), func(t *trench) { w.MaxDrop = t.Length - 1 })
		},
		"junction cost": func(w town, d design) bool { return with(pick(w, d.Junctions, nil), func(j *junction) { j.Cost-- }) },
		"junction place": func(w town, d design) bool {
			return with(pick(w, d.Junctions, nil), func(j *junction) { j.At = w.corner(999, 999) })
		},
		"junction missing": func(_ town, d design) bool {
			return len(d.Junctions) > 0 && with(d, func(d design) { d.Junctions = d.Junctions[1:] })
		},
		"junction unused": func(w town, d design) bool {
			at := w.corner(100, 0)
			d.Junctions = append(d.Junctions, junction{Name: at.JunctionName(w.Geographic), At: at, Cost: w.Catalog.JunctionCost.Cost()})
			return true
		},
		"junctions barred": func(w town, d design) bool { w.NoJunctions = true; return len(d.Junctions) > 0 },
		"build cost":       func(w town, d design) bool { return with(pick(w, d.Builds, nil), func(b *network.Build) { b.Cost-- }) },
		"build idle": func(w town, d design) bool {
			return with(pick(w, d.Builds, nil), func(b *network.Build) { b.Idle = true })
		},
		"build missing": func(_ town, d design) bool {
			return len(d.Builds) > 0 && with(d, func(d design) { d.Builds = d.Builds[1:] })
		},
		"site left out": func(w town, _ design) bool { w.addHome(); return true },
	} {
		t.Run(name, func(t *testing.T) {
			var tried int
			for seed := range uint64(40) {
				w := newTown(t, seed)
				if d := w.build(); tamper(w, &d) {
					if tried++; w.faults(d) == nil {
						t.Errorf("town %d passes", seed)
					}
				}
			}
			if tried < 10 {
				t.Errorf("only %d towns could be tampered with", tried)
			}
		})
	}
}

// isPlainDrop says whether a trench leads to a site that is clear of every street.
func (w town) isPlainDrop(t network.Trench) bool {
	g := w.ground(network.Design{})
	for node, drop := range g.Drops {
		if at := g.Vertices[node].Corner; drop.Nearest > 2 && (at == t.From || at == t.To) && t.Length > 2 {
			return true
		}
	}
	return false
}

func TestVerifyHoldsEachRuleToTheMetre(t *testing.T) {
	// Each sets a limit to what the design has for a site, less an excess, if the limit can be that.
	for rule, set := range map[string]func(w town, d network.Design, site *network.Site, excess int) bool{
		"max_reach_km": func(_ town, d network.Design, site *network.Site, excess int) bool {
			_, _, reach, _ := wayOf(d, site.Name)
			site.Limits.MaxReach = new(reach - network.Length(excess))
			return reach > 1
		},
		"max_hops": func(_ town, d network.Design, site *network.Site, excess int) bool {
			_, _, _, hops := wayOf(d, site.Name)
			site.Limits.MaxHops = new(hops - excess)
			return hops > 1
		},
		"max_children": func(w town, d network.Design, site *network.Site, excess int) bool {
			w.Limits.MaxChildren, site.Limits.MaxChildren = new(len(d.Links)), new(linksInto(d, site.Name)-excess)
			return linksInto(d, site.Name) > 0
		},
		"max_links": func(w town, d network.Design, _ *network.Site, excess int) bool {
			w.Switches[0].MaxLinks = new(linksInto(d, "S0") - excess)
			return linksInto(d, "S0") > 0
		},
		"max_link_km": func(w town, d network.Design, _ *network.Site, excess int) bool {
			w.MaxLinkLength = 0
			for _, site := range w.Sites {
				_, span, _, _ := wayOf(d, site.Name)
				w.MaxLinkLength = max(w.MaxLinkLength, span-network.Length(excess))
			}
			return w.MaxLinkLength > 1
		},
		"forbid": func(w town, d network.Design, site *network.Site, excess int) bool {
			next, _, _, _ := wayOf(d, site.Name)
			w.Rules = []network.LinkRule{{Between: network.PairOf(site.Name, next), Forbid: excess > 0, Require: excess == 0}}
			return true
		},
		"require": func(w town, d network.Design, site *network.Site, excess int) bool {
			next, _, _, _ := wayOf(d, site.Name)
			w.Rules = []network.LinkRule{{Between: network.PairOf(site.Name, "S0"), Require: excess > 0, Forbid: excess == 0}}
			return next != "S0"
		},
		"length_km": func(w town, d network.Design, site *network.Site, excess int) bool {
			if next, span, _, _ := wayOf(d, site.Name); excess > 0 {
				w.Rules = []network.LinkRule{{Between: network.PairOf(site.Name, next), Length: &span}}
			}
			return true
		},
	} {
		t.Run(rule, func(t *testing.T) {
			var tried int
			for seed := range uint64(300) {
				w := newTown(t, seed)
				d := w.build()
				site := pick(w, w.Sites, func(s network.Site) bool {
					_, _, _, hops := wayOf(d, s.Name)
					return rule != "max_hops" && rule != "max_children" || hops > 1 || linksInto(d, s.Name) > 0
				})
				if site == nil || !set(w, d, site, 0) {
					continue
				}
				if tried++; w.faults(d) != nil {
					t.Fatalf("town %d just meets the rule, but: %v", seed, w.faults(d))
				}
				if set(w, d, site, 1); len(w.faults(d)) == 0 || w.faults(d)[0].Rule != rule {
					t.Fatalf("town %d breaks the rule, but has the faults %v", seed, w.faults(d))
				}
			}
			if tried < 5 {
				t.Errorf("only %d towns had use for the rule", tried)
			}
		})
	}
}

func TestOnlyASiteWithAValueMayBeLeftOut(t *testing.T) {
	w := newTown(t, 0)
	d := w.build()
	w.Sites = append(w.Sites, network.Site{Name: "farm", Demand: 1, Value: new(network.PriceOf(70))}, network.Site{Name: "pole", Value: new(network.Price)})
	names, lost := w.ground(d).Graph.Unserved(d)
	if faults := w.faults(d); faults != nil || !slices.Equal(names, []string{"farm"}) || lost != network.PriceOf(70).Cost() {
		t.Errorf("got the faults %v, and %v left out for %v", faults, names, lost)
	}
}
