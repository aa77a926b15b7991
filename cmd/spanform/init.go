package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/safefile"
	"github.com/spanform/spanform/config"
)

const starterName = "network.hcl"

//go:embed starter.hcl
var starter []byte

func initCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:  "init",
		Usage: "write a small configuration to start from",
		Description: `Writes network.hcl, a small commented example that plans as it is. In a folder
that has a configuration already, it does nothing. No other command needs it.`,
		Action: func(*cli.Context) error { return s.writeStarter() },
	}
}

func (s *session) writeStarter() error {
	files, err := config.FormatFiles(".")
	if err != nil {
		return err
	}
	for _, file := range append(files, starterName) {
		if _, err := os.Lstat(file); err == nil && filepath.Ext(file) != ".sfvars" {
			_, err := fmt.Fprintf(s.stdout, "Nothing was written, since %q is here already. Next, run `spanform plan`.\n", file)
			return err
		}
	}
	if err := safefile.Replace(starterName, bytes.NewReader(starter)); err != nil {
		return fmt.Errorf("cannot write %q: %w", starterName, err)
	}
	_, err = fmt.Fprintf(s.stdout, "Wrote %s. Run `spanform plan` to see its design, then edit it to describe your own network.\n", starterName)
	return err
}
