package workflow

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

// Warnings names, at their places in the source, the needs that only installed
// equipment could meet.
func Warnings(cfg *config.Config) (diags hcl.Diagnostics) {
	for _, cause := range needsOfInstalled(cfg) {
		diags = append(diags, warning(cause.Kind.Summary(), cause.Message, placeOf(cfg, cause))...)
	}
	return diags
}

// Shortages is [Warnings] for a plan from head: a site that the installed channels
// provably cannot serve is an error, which spares a hopeless search. With nothing
// applied there are none, as the planner then refuses each need itself.
func Shortages(cfg *config.Config, head *state.Head) (diags hcl.Diagnostics) {
	if head.Baseline == nil {
		return nil
	}
	needs := needsOfInstalled(cfg)
	if len(needs) == 0 {
		return nil
	}
	reached := reachedByUnavailable(cfg, baseline(head, Moves(cfg)).Design)
	for _, cause := range needs {
		summary, place := cause.Kind.Summary(), placeOf(cfg, cause)
		if cause.Node == "" || reached[cause.Node] {
			diags = append(diags, warning(summary, cause.Message, place)...)
		} else {
			diags = append(diags, failure(summary, cause.Message+"\n\nIn the applied design, they do not lead from this site to a switch.", place)...)
		}
	}
	return diags
}

func needsOfInstalled(cfg *config.Config) []planner.Cause {
	if len(unavailableChannels(cfg)) == 0 {
		return nil // which spares every other plan a second round of proofs
	}
	return planner.Warnings(cfg.Problem)
}

func unavailableChannels(cfg *config.Config) (names []string) {
	for _, channel := range cfg.Problem.Catalog.Channels {
		if channel.Unavailable {
			names = append(names, channel.Name)
		}
	}
	return names
}

// reachedByUnavailable finds the sites with a way to a switch on which every link
// has a channel that cannot be ordered.
func reachedByUnavailable(cfg *config.Config, applied network.Design) map[string]bool {
	g, names := cfg.Graph, unavailableChannels(cfg)
	isUnavailable := func(part network.ChannelCount) bool { return slices.Contains(names, part.Channel) }
	var edges [][2]int
	for _, link := range applied.Links {
		from, fromFound := g.Node(link.From)
		to, toFound := g.Node(link.To)
		if fromFound && toFound && slices.ContainsFunc(link.Channels, isUnavailable) {
			edges = append(edges, [2]int{from, to})
		}
	}
	var switches []int
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		switches = append(switches, node)
	}
	reached := map[string]bool{}
	for _, node := range forest.Orient(g.NodeCount(), edges, switches...) {
		if node != forest.Adrift && node != forest.SecondWay {
			reached[g.Name(node)] = true
		}
	}
	return reached
}
