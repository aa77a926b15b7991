package workflow

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// faultsShown keeps a message readable when thousands of ports overflow.
const faultsShown = 10

// Check names, at their places in the source, the causes of infeasibility that
// can be proved without a search.
func Check(cfg *config.Config) hcl.Diagnostics {
	var infeasible *planner.InfeasibleError
	switch err := planner.Check(cfg.Problem); {
	case err == nil:
		return nil
	case errors.As(err, &infeasible):
		return causes(cfg, infeasible)
	default:
		return failure("Invalid problem", err.Error(), nil)
	}
}

// diagnose words a failed search.
func diagnose(cfg *config.Config, settings Settings, err error) error {
	var infeasible *planner.InfeasibleError
	var notFound *planner.NotFoundError
	var capped *planner.MaxChangesError
	switch {
	case errors.As(err, &infeasible):
		return causes(cfg, infeasible)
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

func causes(cfg *config.Config, infeasible *planner.InfeasibleError) hcl.Diagnostics {
	var diags hcl.Diagnostics
	for _, cause := range infeasible.Causes {
		diags = append(diags, failure(cause.Kind.Summary(), cause.Message, placeOf(cfg, cause))...)
	}
	return diags
}

func placeOf(cfg *config.Config, cause planner.Cause) *hcl.Range {
	return cmp.Or(cfg.RuleRange(cause.Pair[0], cause.Pair[1]), cfg.NodeRange(cause.Node))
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
