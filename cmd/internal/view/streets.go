package view

import (
	"cmp"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// trenchAndJunctions heads the materials of a design on streets.
func (s story) trenchAndJunctions() string {
	m := s.Materials
	if s.Prior == nil {
		text := s.Km(m.Trench) + " of trench"
		if s.Compared {
			text += " to dig"
		}
		return text + ", " + spell.Counted(m.Junctions, "junction") + s.idleTrench()
	}
	dig, place, remove := " of trench to dig, ", " to place, ", " to remove, "
	if s.past {
		dig, place, remove = " of trench dug, ", " placed, ", " removed, "
	}
	text := s.Km(m.Dug) + dig + s.Km(m.Trench) + " in all; " + spell.Counted(m.JunctionsAdded, "junction") + place
	if m.JunctionsRemoved > 0 {
		text += spell.Count(m.JunctionsRemoved) + remove
	}
	return text + spell.Count(m.Junctions) + " in all" + s.idleTrench()
}

func (s story) idleTrench() string {
	if s.Materials.Idle == 0 {
		return ""
	}
	return "; " + s.Km(s.Materials.Idle) + " of trench is idle"
}

// cableTable is the channel table of a design on streets, where cable is bought by length.
func (s story) cableTable() table {
	t := table{align: "llrrrrr", header: []string{"Cable", "End", "Order", "To lay", "Recover", "In design", "Length"}}
	lines, end := s.Materials.Channels, report.ChannelLine.End
	if costs := s.Materials.Costs; costs != nil && costs.ADM+costs.Port == 0 { // no equipment tells the ends apart
		lines, end = s.Materials.ByType(), func(report.ChannelLine) string { return "" }
	}
	for _, line := range lines {
		toLay, count, length := "", spell.Count(line.Count), s.Km(line.Length)
		if line.Order > 0 {
			toLay = s.Km(line.OrderLength)
		}
		if s.Compared && s.Prior == nil {
			count, length = "", "" // the same as the order
		}
		t.add(plain, line.Channel, end(line), unlessZero(line.Order), toLay, unlessZero(line.Recover), count, length)
	}
	return t
}

// cableOrder gives "140 m of 2f and 35 m of 12f", or nothing.
func (s story) cableOrder() string {
	var orders []string
	for _, line := range s.Materials.ByType() {
		if line.Order > 0 {
			orders = append(orders, s.Km(line.OrderLength)+" of "+line.Channel)
		}
	}
	return spell.Join(orders)
}

// streetTable gives the trench to dig, or that of a design alone, street by street. Past
// a limit, streets share a row. It is empty if no street has a name.
func (s story) streetTable(limit int) table {
	t := table{align: "lr", header: []string{"Street", "Trench"}}
	length := func(line report.StreetLine) network.Length { return line.Trench }
	if s.Compared {
		t.header[1], length = "To dig", func(line report.StreetLine) network.Length { return line.Dug }
	}
	if s.past {
		t.header[1] = "Dug"
	}
	var unnamed, rest network.Length
	others := 0
	for _, line := range s.Materials.Streets {
		switch {
		case length(line) == 0:
		case line.Street == "":
			unnamed = length(line)
		case len(t.rows) < limit:
			t.add(plain, line.Street, s.Km(length(line)))
		default:
			others, rest = others+1, rest+length(line)
		}
	}
	if others > 0 {
		t.add(plain, spell.Counted(others, "more street"), s.Km(rest))
	}
	if unnamed > 0 && len(t.rows) > 0 {
		t.add(plain, wording.Unnamed, s.Km(unnamed))
	}
	return t
}

// spliceNote gives "splice in Mill Lane". It names a junction that is in no street, and in full every one.
func (s story) spliceNote(parts []*network.Link) string {
	cuts := wording.Cuts(parts)
	if len(cuts) > 1 && !s.full {
		return "splice at " + spell.Counted(len(cuts), "junction") + prefixed(" ", s.where[cuts[0]])
	}
	return "splice " + spell.Join(each(cuts, func(name string) string {
		return cmp.Or(s.names[name], strings.TrimSpace(s.where[name]+" at "+name))
	}))
}
