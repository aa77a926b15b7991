package wording

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Unnamed stands for the trenches that are in no street with a name.
const Unnamed = "Drops, and streets with no name"

// Names says where junctions are, as in "in Mill Lane", since their own names are only
// coordinates. The zero value leaves every name as it is.
type Names map[string]string

// NamesFor places the junctions of a report's design and of its prior.
func NamesFor(r *report.Report) Names {
	names := Names{}
	if r.Prior != nil {
		names.add(r.Prior.Design)
	}
	names.add(r.Design)
	return names
}

// add puts a junction in the street that its link leaves by, or else in any that it
// touches, or else off the first that its link reaches.
func (n Names) add(d network.Design) {
	if len(d.Junctions) == 0 {
		return
	}
	along, touching := map[network.Ends]string{}, map[network.Corner]string{}
	for _, t := range d.Trenches {
		if t.Street != "" {
			along[t.Ends()], touching[t.From], touching[t.To] = t.Street, t.Street, t.Street
		}
	}
	for _, j := range d.Junctions {
		at, found := slices.BinarySearchFunc(d.Links, j.Name, func(l network.Link, name string) int { return strings.Compare(l.From, name) })
		if !found || !j.At.Placed() {
			continue
		}
		path, street := d.Links[at].Path, touching[j.At]
		if len(path) > 1 {
			street = cmp.Or(along[network.EndsOf(path[0], path[1])], street)
		}
		if street != "" {
			n[j.Name] = "in " + street
		} else if next := slices.IndexFunc(path, func(c network.Corner) bool { return touching[c] != "" }); next >= 0 {
			n[j.Name] = "off " + touching[path[next]]
		}
	}
}

// Node gives "junction in Mill Lane", or the name itself.
func (n Names) Node(name string) string {
	if where := n[name]; where != "" {
		return "junction " + where
	}
	return name
}

// Called lists, in order, the junctions of a design that some words stand for: "junction in
// Mill Lane", or just "Mill Lane".
func (n Names) Called(words string, d network.Design) (names []string) {
	for _, j := range d.Junctions {
		if _, street, placed := strings.Cut(n[j.Name], " "); placed && (words == street || words == n.Node(j.Name)) {
			names = append(names, j.Name)
		}
	}
	return names
}

// Link gives "12 Mill Lane — junction in Mill Lane".
func (n Names) Link(link *network.Link) string { return LinkName(n.Node(link.From), n.Node(link.To)) }

// Cuts names the junctions between the parts of a splice.
func Cuts(parts []*network.Link) []string {
	var names []string
	for i, part := range parts[1:] {
		if name := part.From; name == parts[i].From || name == parts[i].To {
			names = append(names, name)
		} else {
			names = append(names, part.To)
		}
	}
	return names
}

// Streets gives "Mill Lane and High Street" for some trenches, the longest first. It is
// empty if none has a name.
func Streets(trenches []network.Trench) string {
	const most = 2
	lengths := map[string]network.Length{}
	var names []string
	for _, t := range trenches {
		if _, seen := lengths[t.Street]; !seen && t.Street != "" {
			names = append(names, t.Street)
		}
		lengths[t.Street] += t.Length
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(lengths[b], lengths[a]) })
	if len(names) > most+1 {
		names = append(names[:most], spell.Counted(len(names)-most, "more street"))
	}
	return spell.Join(names)
}

// LeftOut gives "12 sites, worth 24,000 EUR", or nothing.
func (s Scale) LeftOut(r *report.Report) string {
	if len(r.Unserved) == 0 {
		return ""
	}
	return spell.Counted(len(r.Unserved), "site") + ", worth " + s.Total(r.UnservedValue)
}

// SwitchWork says what becomes of a switch and its ports, as in "build, with 3 ports".
func SwitchWork(step report.SwitchStep) string {
	ports := func(names []string) string {
		if len(names) == 1 {
			return "port " + names[0]
		}
		return spell.Counted(len(names), "port")
	}
	if step.Closes {
		return "leave idle"
	}
	var deeds []string
	switch {
	case step.Builds && len(step.Built) > 0:
		return "build, with " + ports(step.Built)
	case step.Builds:
		return "build"
	case step.Opens:
		deeds = append(deeds, "use again")
	}
	if len(step.Built) > 0 {
		deeds = append(deeds, "build "+ports(step.Built))
	}
	if len(step.Reused) > 0 && !step.Opens {
		deeds = append(deeds, "use "+ports(step.Reused)+" again")
	}
	if len(step.Idled) > 0 {
		deeds = append(deeds, "leave "+ports(step.Idled)+" idle")
	}
	return strings.Join(deeds, ", ")
}
