package view

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
)

var pastTense = map[diff.Action]string{diff.Add: "added", diff.Modify: "changed", diff.Remove: "removed"}

// inputKinds splits input changes into runs of one subject and action.
func inputKinds(inputs []diff.InputChange) [][]diff.InputChange {
	var kinds [][]diff.InputChange
	for len(inputs) > 0 {
		count := 1
		for count < len(inputs) && inputs[count].Subject == inputs[0].Subject && inputs[count].Action == inputs[0].Action {
			count++
		}
		kinds, inputs = append(kinds, inputs[:count]), inputs[count:]
	}
	return kinds
}

// inputSummary gives "2 demands changed, 1 site added".
func inputSummary(inputs []diff.InputChange, renames diff.Moves) string {
	var parts []string
	for _, kind := range inputKinds(inputs) {
		noun := string(kind[0].Subject)
		if kind[0].Subject == diff.Rule {
			noun = "link rule"
		}
		parts = append(parts, spell.Counted(len(kind), noun)+" "+pastTense[kind[0].Action])
	}
	if len(renames) > 0 {
		parts = append(parts, spell.Counted(len(renames), "name")+" changed")
	}
	return strings.Join(parts, ", ")
}

// inputDetails describes up to limit changes of each kind, so that a thousand
// new demands do not hide one new price. It also counts those left out.
func inputDetails(inputs []diff.InputChange, renames diff.Moves, limit int) (details []string, omitted int) {
	for _, kind := range inputKinds(inputs) {
		for _, input := range kind[:min(limit, len(kind))] {
			details = append(details, inputDetail(input))
		}
	}
	for _, move := range renames[:min(limit, len(renames))] {
		details = append(details, "renamed "+move.From+" → "+move.To)
	}
	return details, len(inputs) + len(renames) - len(details)
}

func inputDetail(input diff.InputChange) string {
	value := func(text string) string {
		if input.Subject == diff.Label {
			return cmp.Or(text, "none")
		}
		return spell.Grouped(text)
	}
	name := string(input.Subject) + " " + input.Name
	if input.Subject == diff.Demand || input.Subject == diff.Value || input.Subject == diff.Place {
		name = string(input.Subject) + " of " + input.Name
	}
	if input.Action == diff.Modify {
		return name + ": " + value(input.Before) + " → " + value(input.After)
	}
	name += " " + pastTense[input.Action]
	switch text := value(input.Before + input.After); input.Subject {
	case diff.Switch:
		return name
	case diff.Site:
		return name + ", demand " + text
	case diff.Port, diff.Channel:
		return name + ", capacity " + text
	default:
		return name + ": " + text
	}
}

// movedBlock is the HCL that declares a move, line by line.
func movedBlock(move diff.Move) []string {
	quoted := func(name string) []byte { return hclwrite.TokensForValue(cty.StringVal(name)).Bytes() }
	return []string{"moved {", fmt.Sprintf("  from = %s", quoted(move.From)), fmt.Sprintf("  to   = %s", quoted(move.To)), "}"}
}

func suggestionLead(count int) string {
	if count == 1 {
		return "One name goes and another comes at the same place. If that is a rename, this keeps its links:"
	}
	return spell.Count(count) + " names go and others come at the same places. If those are renames, these keep their links:"
}
