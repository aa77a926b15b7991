package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner"
)

// maxPenalty is the highest price that the model allows.
const maxPenalty = 1e12

func (s *session) globalFlags() []cli.Flag {
	return []cli.Flag{
		valueFlag("chdir", "work in `DIR`; other paths are then relative to it", into(&s.chdir, fileName)),
		valueFlag("state", "keep the history in `FILE`, not .spanform/state.db", into(&s.store.Path, fileName)),
		boolFlag("no-color", "print without colour", &s.noColor),
	}
}

func (s *session) jsonFlag() cli.Flag {
	return boolFlag("json", "print one JSON document, and never ask anything", &s.json)
}

func (s *session) markdownFlag() cli.Flag {
	return boolFlag("markdown", "print Markdown for a pull-request comment", &s.markdown)
}

func (s *session) fullFlag() cli.Flag {
	return boolFlag("full", "list every link, even of a large network", &s.full)
}

func (s *session) detailedExitFlag() cli.Flag {
	return boolFlag("detailed-exitcode", "exit 0 for no changes, 1 for an error, 2 for changes", &s.detailedExit)
}

func (s *session) revisionFlag() cli.Flag {
	return valueFlag("revision", "use revision `N`, not the applied design", into(&s.revision, wholeFrom(1)))
}

func (s *session) autoApproveFlag() cli.Flag {
	return boolFlag("auto-approve", "do not ask for approval", &s.autoApprove)
}

func (s *session) messageFlag() cli.Flag {
	return valueFlag("message", "describe the revision in the history with `TEXT`", into(&s.message, anyText))
}

func (s *session) inputFlag() cli.Flag {
	return boolFlag("input", "if `false`, fail instead of asking", &s.input)
}

func (s *session) lockFlag() cli.Flag {
	return valueFlag("lock-timeout", "wait `TIME` for a locked state (default 10s)", into(&s.store.LockTimeout, duration))
}

// variableFlags share one list, since the later of any two wins.
func (s *session) variableFlags() []cli.Flag {
	return []cli.Flag{
		valueFlag("var", "set a variable, as `NAME=VALUE`; may be repeated", func(text string) error {
			s.vars = append(s.vars, config.VarArg{Assignment: text})
			return nil
		}),
		valueFlag("var-file", "set variables from `FILE`; may be repeated", func(text string) error {
			file, err := fileName(text)
			s.vars = append(s.vars, config.VarArg{File: file})
			return err
		}),
	}
}

// effortFlags apply to any search.
func (s *session) effortFlags() []cli.Flag {
	o := &s.settings
	return []cli.Flag{
		valueFlag("effort", "do `X` times the work, such as 0.05 or 10 (default 1)",
			optional(&o.Effort, numberIn(planner.MinEffort, planner.MaxEffort))),
		valueFlag("time-limit", "stop after `TIME`, such as 30s, with the best so far", into(&o.TimeLimit, duration)),
		valueFlag("seed", "seed the search with `N` (default 1)", optional(&o.Seed, anyWhole)),
	}
}

// replanFlags say how freely a search may depart from the applied design.
func (s *session) replanFlags() []cli.Flag {
	o := &s.settings
	return []cli.Flag{
		boolFlag("reoptimize", "look for a lower design cost, whatever it takes to build", &o.Reoptimize),
		valueFlag("write-off", "count `X` times the price of what is given up as lost (default 1)",
			optional(&o.WriteOff, numberIn(0, planner.MaxWriteOff))),
		valueFlag("max-changes", "remove at most `N` of the applied links", optional(&o.MaxChanges, wholeFrom(0))),
	}
}

// methodFlags choose and tune the methods of the 2001 paper.
func (s *session) methodFlags() []cli.Flag {
	o := &s.settings
	return []cli.Flag{
		valueFlag("method", "search by `NAME`: tabu (default), he, hp or hpd",
			optional(&o.Method, oneOf(string(planner.Tabu), string(planner.HE), string(planner.HP), string(planner.HPD)))),
		valueFlag("penalty", "he, hp, hpd: charge `X` for each unit of overload", optional(&o.Penalty, numberIn(0, maxPenalty))),
		valueFlag("tenure-min", "he: keep a link tabu for at least `N` iterations", optional(&o.TenureMin, wholeFrom(1))),
		valueFlag("tenure-max", "he: keep a link tabu for at most `N` iterations", optional(&o.TenureMax, wholeFrom(1))),
		valueFlag("list-length", "hp, hpd: hold `N` moves in the tabu list", optional(&o.ListLength, wholeFrom(1))),
		valueFlag("father-limit", "hpd: freeze a site after `N` changes of father", optional(&o.FatherLimit, wholeFrom(1))),
	}
}

// planningFlags decide what a plan holds, so a saved plan takes none of them.
func (s *session) planningFlags() []cli.Flag {
	return slices.Concat(s.variableFlags(), s.replanFlags(), s.effortFlags(), s.methodFlags())
}
