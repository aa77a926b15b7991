package diff

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// renaming maps old names to new ones.
type renaming map[string]string

func (r renaming) apply(names ...*string) {
	for _, name := range names {
		if to, moved := r[*name]; moved {
			*name = to
		}
	}
}

func (r renaming) moves(c network.Corner) bool {
	_, moved := r[c.Name]
	return moved
}

func (r renaming) design(d network.Design) network.Design {
	d.Links, d.Junctions = slices.Clone(d.Links), slices.Clone(d.Junctions)
	d.Trenches, d.Builds = slices.Clone(d.Trenches), slices.Clone(d.Builds)
	for i := range d.Links {
		link := &d.Links[i]
		r.apply(&link.From, &link.To)
		if slices.ContainsFunc(link.Path, r.moves) {
			link.Path = slices.Clone(link.Path)
			for j := range link.Path {
				r.apply(&link.Path[j].Name)
			}
		}
	}
	for i := range d.Junctions {
		r.apply(&d.Junctions[i].Name, &d.Junctions[i].At.Name)
	}
	for i := range d.Trenches {
		t := &d.Trenches[i]
		r.apply(&t.From.Name, &t.To.Name)
		ends := t.Ends()
		t.From, t.To = ends[0], ends[1]
	}
	for i := range d.Builds {
		r.apply(&d.Builds[i].Switch)
	}
	sortLinks(d.Links)
	slices.SortFunc(d.Junctions, func(a, b network.Junction) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(d.Trenches, func(a, b network.Trench) int { return a.Ends().Compare(b.Ends()) })
	slices.SortFunc(d.Builds, network.Build.Compare)
	return d
}

func (r renaming) problem(p network.Problem) *network.Problem {
	p.Catalog.Channels = slices.Clone(p.Catalog.Channels)
	p.Sites, p.Switches = slices.Clone(p.Sites), slices.Clone(p.Switches)
	p.Distances, p.Rules, p.Streets = slices.Clone(p.Distances), slices.Clone(p.Rules), slices.Clone(p.Streets)
	for i := range p.Sites {
		r.apply(&p.Sites[i].Name)
	}
	for i := range p.Switches {
		r.apply(&p.Switches[i].Name)
		p.Switches[i].Ports = slices.Clone(p.Switches[i].Ports)
	}
	for i := range p.Distances {
		r.apply(&p.Distances[i].Between[0], &p.Distances[i].Between[1])
	}
	for i := range p.Rules {
		r.apply(&p.Rules[i].Between[0], &p.Rules[i].Between[1])
	}
	for i := range p.Streets {
		r.apply(&p.Streets[i].From.Name, &p.Streets[i].To.Name)
	}
	p.Sort()
	return &p
}
