package view

import (
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// Tables call a junction by its street, as a plan does. Sentences add its own name,
// which is unique and tells where it is.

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

// targetCell names the end of an alternative in a table.
func (e explanation) targetCell(a planner.Alternative) string {
	switch {
	case a.Splices != (network.Pair{}):
		return "a new junction on " + e.linkName(a.Splices[0], a.Splices[1])
	case a.Port != "":
		return a.To + ", port " + a.Port
	}
	return e.names.Node(a.To)
}

// target names the end of an alternative in a sentence.
func (e explanation) target(a planner.Alternative) string {
	if a.Splices != (network.Pair{}) {
		return "a new junction (" + a.To + ") on " + e.linkName(a.Splices[0], a.Splices[1])
	}
	return e.mention(a.To)
}
