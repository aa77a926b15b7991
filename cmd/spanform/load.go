package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/workflow"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

func (s *session) readConfig(prompt func(name, description string) (string, error)) (*config.Config, hcl.Diagnostics) {
	cfg, diags := config.Load(".", config.Options{Environ: os.Environ(), Vars: s.vars, Prompt: prompt})
	s.sources = cfg.Files
	return cfg, diags
}

// load reads the configuration and the baseline.
func (s *session) load() (*config.Config, *state.Head, error) {
	var cfg *config.Config
	head, err := s.store.HeadAfter(context.Background(), func() (*network.Problem, error) {
		var diags hcl.Diagnostics
		cfg, diags = s.readConfig(s.variablePrompt())
		return cfg.Problem, s.check(diags)
	})
	return cfg, head, err
}

// loadLeniently is for commands that work from the state, and need no valid
// configuration. There may be none, which leaves its Problem nil. Variables
// given on the command line show that one is meant, so its errors then count.
func (s *session) loadLeniently() (*config.Config, *state.Head, error) {
	cfg, diags := s.readConfig(nil)
	if len(s.vars) > 0 && diags.HasErrors() {
		return nil, nil, diags
	}
	head, err := s.store.Head(context.Background(), cfg.Problem)
	return cfg, head, err
}

// readPlan reads a saved plan, and describes it.
func readPlan(path string) (*state.Plan, *report.Report, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, nil, fmt.Errorf("%q is a folder, not a saved plan\n\nTo work in that folder, use -chdir=%[1]s", path)
	}
	plan, err := state.ReadPlan(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%w\n\nSave a new one with `spanform plan -out FILE`", err)
	}
	graph, err := network.NewGraph(plan.Proposed.Problem)
	if err != nil {
		return nil, nil, err
	}
	return plan, workflow.PlanReport(plan, graph, false), nil
}

// selectDesign describes the design that show, explain and export are asked
// for: a saved plan, a revision, or the baseline.
func (s *session) selectDesign(planFile string) (*report.Report, error) {
	if planFile != "" {
		if s.revision != 0 {
			return nil, errors.New("give either -revision or a saved plan, not both")
		}
		if _, err := revisionArgument(planFile); err == nil && !exists(planFile) {
			return nil, fmt.Errorf("there is no saved plan %q; for that revision, use -revision=%[1]s", planFile)
		}
		_, r, err := readPlan(planFile)
		return r, err
	}
	snapshot, revision, err := s.selectSnapshot()
	if errors.Is(err, workflow.ErrNothingApplied) {
		return nil, fmt.Errorf("%w.\nTo look at a plan first, save it with `spanform plan -out FILE`, and give that file to this command", err)
	} else if err != nil {
		return nil, err
	}
	subject, err := workflow.Subject(snapshot, revision)
	if err != nil {
		return nil, err
	}
	return report.Of(subject), nil
}

func (s *session) selectSnapshot() (state.Snapshot, int, error) {
	if s.revision != 0 {
		snapshot, err := s.store.Snapshot(context.Background(), s.revision)
		return snapshot, s.revision, err
	}
	head, err := s.store.Head(context.Background(), nil)
	if err == nil && head.Baseline != nil && head.Baseline.Problem == nil {
		_, head, err = s.loadLeniently()
	}
	switch {
	case err != nil:
		return state.Snapshot{}, 0, err
	case head.Baseline == nil:
		return state.Snapshot{}, 0, workflow.ErrNothingApplied
	}
	return *head.Baseline, head.Revision(), nil
}

// unknownInputs says why a design can lack its problem, and what to do.
const unknownInputs = "The design came from the design file, and neither the configuration nor any revision has the inputs that it was made for. " +
	"Give the variables that it was applied with, or save a plan with `spanform plan -out FILE` and use that"

func (s *session) warnIfInputsUnknown(r *report.Report) {
	if !r.LoadsKnown() {
		s.warn("Loads, places and capacities are not known", unknownInputs+".")
	}
}

// warnIfUnrecorded is for commands that look at the history alone.
func (s *session) warnIfUnrecorded() {
	head, err := s.store.Head(context.Background(), nil)
	switch {
	case err != nil:
		s.warn("The design file cannot be used", err.Error()+".")
	case head.Unrecorded:
		s.warn("The design file is not in the history yet", fmt.Sprintf(
			"%q was written elsewhere, as in another clone or on another branch. It is the baseline, and the next apply records it as revision %d.",
			s.store.DesignPath(), head.Latest+1))
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// protectedFiles are those that no output may replace.
func (s *session) protectedFiles(cfg *config.Config, others ...string) []string {
	return append(append([]string{s.store.Path, s.store.DesignPath()}, cfg.Inputs...), others...)
}
