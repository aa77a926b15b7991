package view

import (
	"slices"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// A link calls a junction by its street, as a plan does. Where a junction stands alone, its
// own name is added, since a street may have several.

// inFull gives "junction in Mill Lane (j500,0)", or the name itself.
func inFull(names wording.Names, name string) string {
	if names[name] == "" {
		return name
	}
	return names.Node(name) + " (" + name + ")"
}

// mention is [inFull] for a sentence.
func (e explanation) mention(name string) string {
	if e.names[name] == "" {
		return name
	}
	return "the " + inFull(e.names, name)
}

func (e explanation) linkName(from, to string) string {
	return wording.LinkName(e.names.Node(from), e.names.Node(to))
}

// splicedFrom is the lower end of the link that an alternative splices.
func (e explanation) splicedFrom(a planner.Alternative) string {
	at := slices.IndexFunc(e.report.Design.Links, func(l network.Link) bool { return l.Pair() == a.Splices })
	return e.report.Design.Links[at].From
}

// targetCell names the end of an alternative in a table.
func (e explanation) targetCell(a planner.Alternative) string {
	switch {
	case a.Splices != (network.Pair{}):
		return "a splice in the link from " + e.names.Node(e.splicedFrom(a))
	case a.Port != "":
		return a.To + ", port " + a.Port
	}
	return inFull(e.names, a.To)
}

// target names the end of an alternative in a sentence.
func (e explanation) target(a planner.Alternative) string {
	if a.Splices != (network.Pair{}) {
		return "a new junction (" + a.To + ") on the link from " + e.mention(e.splicedFrom(a))
	}
	return e.mention(a.To)
}
