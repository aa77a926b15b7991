package workflow

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/internal/reframe"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// faultsShown keeps a message readable when thousands of ports overflow.
const faultsShown = 10

// Check names, at their places in the source, the causes of infeasibility that can be
// proved without a search, and the warnings. If something may be built, what a built
// route could cure is only a warning.
func Check(cfg *config.Config, built bool) hcl.Diagnostics {
	found, err := planner.Review(cfg.Problem)
	if err != nil {
		return failure("Invalid problem", err.Error(), nil)
	}
	if !built {
		return slices.Concat(causes(cfg, failure, found.Proofs...), causes(cfg, failure, found.UnlessDug...), causes(cfg, warning, found.Warnings...))
	}
	for i := range found.UnlessDug {
		found.UnlessDug[i].Message += "\n\nA route that is already built may do, which only `spanform plan` can tell."
	}
	return slices.Concat(causes(cfg, failure, found.Proofs...), causes(cfg, warning, found.UnlessDug...), causes(cfg, warning, found.Warnings...))
}

// diagnose words a failed search.
func diagnose(cfg *config.Config, settings Settings, err error) error {
	var infeasible *planner.InfeasibleError
	var notFound *planner.NotFoundError
	var capped *planner.MaxChangesError
	switch {
	case errors.As(err, &infeasible):
		return causes(cfg, failure, infeasible.Causes...)
	case errors.Is(err, reframe.ErrImpossible):
		return failure("The coordinate system has changed", fmt.Sprintf("With these files %v.\n\n"+
			"Go back to the files of the applied design. If they have no crs, give them one and apply that: "+
			"spanform can then carry the routes into any system that it knows. Or convert the built routes yourself, and `spanform import` them.", err), cfg.StreetsRange())
	case errors.As(err, &notFound):
		return failure("No feasible design was found", notFoundDetail(cfg, notFound), nil)
	case errors.As(err, &capped):
		var place *hcl.Range
		if settings.MaxChanges == nil {
			place = cfg.OptimizerRange("max_changes")
		}
		return failure("Too few changes allowed", fmt.Sprintf(
			"No feasible design was found within max_changes = %d. The smallest number found to work is %d, so try -max-changes=%[2]d.",
			capped.Allowed, capped.Needed), place)
	}
	return err
}

func causes(cfg *config.Config, severity func(summary, detail string, place *hcl.Range) hcl.Diagnostics, found ...planner.Cause) (diags hcl.Diagnostics) {
	for _, cause := range found {
		diags = append(diags, severity(cause.Kind.Summary(), cause.Message, placeOf(cfg, cause))...)
	}
	return diags
}

// placeOf is the link block that a cause concerns, or the limit that cannot be met, or its node.
func placeOf(cfg *config.Config, cause planner.Cause) *hcl.Range {
	var limit *hcl.Range
	if cause.Kind == planner.LimitTooTight {
		limit = cfg.AttributeRange(cause.Node, cause.Rule)
	}
	return cmp.Or(cfg.RuleRange(cause.Pair[0], cause.Pair[1]), limit, cfg.NodeRange(cause.Node))
}

// warnTo places the planner's warnings in the source, for a receiver that may be nil.
func warnTo(receiver func(hcl.Diagnostics), cfg *config.Config) func(planner.Cause) {
	if receiver == nil {
		return nil
	}
	return func(cause planner.Cause) { receiver(causes(cfg, warning, cause)) }
}

func unavailableChannels(cfg *config.Config) (names []string) {
	for _, channel := range cfg.Problem.Catalog.Channels {
		if channel.Unavailable {
			names = append(names, channel.Name)
		}
	}
	return names
}

func notFoundDetail(cfg *config.Config, notFound *planner.NotFoundError) string {
	var detail string
	if len(notFound.Faults) > 0 {
		detail = "In the closest design:\n" + faultList(notFound.Faults) + "\n\n"
	}
	switch notFound.Stop {
	case planner.Interrupted:
		return detail + "The search was interrupted before it found one."
	case planner.TimeLimit:
		return detail + "The search reached its -time-limit before it found one. Give it longer."
	}
	detail += "None may exist. Add capacity, loosen the link rules, or search longer with -effort=10."
	if names := unavailableChannels(cfg); len(names) > 0 {
		detail += fmt.Sprintf(" With available = false, %s could not be ordered.", spell.List(names))
	}
	return detail
}

func faultList(faults []network.Fault) string {
	messages := make([]string, len(faults))
	for i, fault := range faults {
		messages[i] = fault.Message
	}
	return bullets(messages)
}

func bullets(items []string) string {
	text := "  - " + strings.Join(items[:min(len(items), faultsShown)], "\n  - ")
	if more := len(items) - faultsShown; more > 0 {
		text += fmt.Sprintf("\n  - and %d more", more)
	}
	return text
}

func failure(summary, detail string, place *hcl.Range) hcl.Diagnostics {
	return hcl.Diagnostics{{Severity: hcl.DiagError, Summary: summary, Detail: detail, Subject: place}}
}

func warning(summary, detail string, place *hcl.Range) hcl.Diagnostics {
	return hcl.Diagnostics{{Severity: hcl.DiagWarning, Summary: summary, Detail: detail, Subject: place}}
}
