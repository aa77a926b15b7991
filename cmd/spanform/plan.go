package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/export"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/safefile"
	"github.com/spanform/spanform/cmd/internal/workflow"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/internal/realpath"
	"github.com/spanform/spanform/state"
)

// planFiles names what plan writes. Either may be empty.
type planFiles struct{ plan, picture string }

func planCommand(s *session) *cli.Command {
	var files planFiles
	return &cli.Command{
		Name:  "plan",
		Usage: "find the cheapest design and show the changes",
		Description: `Finds the cheapest design for the *.hcl files in this folder, and shows how it
differs from the applied one. It records nothing.

Once a design is applied, a plan keeps what is installed, and spends as little
as it can on what the inputs call for. Ctrl-C shows the best design so far.

   spanform plan -map plan.html    look at it in a browser
   spanform plan -out next.plan    save it for "spanform apply next.plan"
   spanform plan -reoptimize       look for a lower design cost, whatever the spend`,
		Flags: slices.Concat([]cli.Flag{
			valueFlag("out", "save the plan in `FILE`, for apply", into(&files.plan, fileName)),
			valueFlag("map", "draw the plan in `FILE`, an .html map or an .svg picture", into(&files.picture, fileName)),
			s.fullFlag(), s.jsonFlag(), s.markdownFlag(), s.detailedExitFlag(),
		}, s.planningFlags(), []cli.Flag{s.inputFlag(), s.lockFlag()}),
		Action: func(*cli.Context) error { return s.plan(files) },
	}
}

func (s *session) plan(files planFiles) error {
	cfg, head, err := s.load()
	if err != nil {
		return err
	}
	if err := files.check(s.protectedFiles(cfg)); err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	plan, r, err := s.propose(ctx, cfg, head)
	if err != nil {
		return err
	}
	// The files come first, in case the reader of a pipe leaves early; but a
	// failure to write them must not cost the user the search's result.
	if err := errors.Join(files.write(plan, r), s.results().Plan(r)); err != nil {
		return err
	}
	if files != (planFiles{}) {
		s.note("")
	}
	if files.picture != "" {
		s.note("Drew the plan in %q.", files.picture)
	}
	if files.plan != "" {
		s.note("Saved the plan in %q. Give that file to `spanform apply` to record exactly this.", files.plan)
	}
	if ctx.Err() != nil {
		return errInterrupted
	}
	return s.changesOutcome(r.HasChanges())
}

func (s *session) propose(ctx context.Context, cfg *config.Config, head *state.Head) (*state.Plan, *report.Report, error) {
	if head.Unrecorded && head.Latest > 0 {
		s.note("Starting from %q, which differs from revision %d, the latest here.", s.store.DesignPath(), head.Latest)
	}
	done := s.showProgress(cfg)
	plan, err := workflow.Propose(ctx, cfg, head, s.settings)
	done()
	if err != nil {
		return nil, nil, err
	}
	if plan.Search == nil && s.settings.Optimizer != (config.Optimizer{}) {
		s.note("Nothing that bears on the links has changed, so no search ran. To search with these flags, add -reoptimize.")
	}
	return plan, workflow.PlanReport(plan, cfg.Graph, true), nil
}

// check runs before the search, so that a wrong name costs no time.
func (f planFiles) check(protected []string) error {
	if f.picture != "" {
		if err := export.Check(f.picture, protected); err != nil {
			return err
		}
	}
	if f.plan == "" {
		return nil
	}
	err := safefile.Check(f.plan, protected)
	reserved := func(other string) bool { return realpath.Same(f.plan, other) }
	if err == nil && (slices.Contains([]string{".hcl", ".sfvars"}, filepath.Ext(f.plan)) || slices.ContainsFunc(append(protected, f.picture), reserved)) {
		err = errors.New("spanform would take it for another kind of file; choose a name such as next.plan")
	}
	return f.saveError(err)
}

func (f planFiles) write(plan *state.Plan, r *report.Report) error {
	if f.plan != "" {
		content, err := plan.Encode()
		if err == nil {
			err = safefile.Replace(f.plan, bytes.NewReader(content))
		}
		if err != nil {
			return f.saveError(err)
		}
	}
	if f.picture != "" {
		return export.Write(f.picture, r)
	}
	return nil
}

func (f planFiles) saveError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot save the plan in %q: %w", f.plan, err)
}
