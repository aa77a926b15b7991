package view

import (
	"fmt"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// cautions says why a plan replaces what stands, where the cause may be a slip in the configuration.
func (s story) cautions() []string {
	sentences := each(s.Vanished(), func(part network.ChannelCount) string {
		return fmt.Sprintf("The catalog no longer has %q, so this plan replaces the %s installed. To keep what is installed, list the type with available = false.",
			part.Channel, spell.Count(part.Count))
	})
	if count := s.Materials.JunctionsRemoved; count > 0 && s.Search != nil && s.Graph.Problem().NoJunctions {
		sentences = append(sentences, "junctions = false also holds for what is built, so this plan takes out "+spell.Counted(count, "junction")+" and every link that ends at one.")
	}
	switch misfits := s.Misfits(); {
	case misfits == 0:
	case s.Graph.Problem().OnStreets():
		sentences = append(sentences, "Links now follow streets, so this plan replaces "+spell.Counted(misfits, "link")+" with no route along them.",
			"To keep what is built, export the design as CSV and import that file. If nothing is built, move the design file and the state away, and plan afresh.")
	default:
		sentences = append(sentences, "The configuration has no streets, so this plan replaces "+spell.Counted(misfits, "link")+" along streets. To keep what is built, restore the streets block.")
	}
	return sentences
}
