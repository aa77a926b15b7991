package main

import (
	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/view"
)

func historyCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:  "history",
		Usage: "list the revisions",
		Description: `Lists the revisions recorded in this copy of the project: who made each, when, at
which git commit and why, with its spend, its design cost and its changes.`,
		Flags: []cli.Flag{s.jsonFlag()},
		Action: func(c *cli.Context) error {
			history, err := s.store.History(c.Context)
			if err != nil {
				return err
			}
			s.warnIfUnrecorded()
			rows := make([]view.Revision, len(history))
			for i, r := range history {
				rows[i] = view.Revision{
					Number: r.Number, Action: string(r.Action), Time: r.Time, Author: r.Author, Commit: r.GitCommit, Message: r.Message,
					Spend: r.Spend, Cost: r.Cost, Currency: r.Currency, Added: r.Added, Changed: r.Changed, Removed: r.Removed, Spliced: r.Spliced,
				}
			}
			return s.results().History(rows)
		},
	}
}
