package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/safefile"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/internal/realpath"
)

func fmtCommand(s *session) *cli.Command {
	var check bool
	return &cli.Command{
		Name:      "fmt",
		Usage:     "format the configuration",
		ArgsUsage: "[PATH...]",
		Description: `Rewrites the configuration in the standard layout, and lists the files that it
changed. Each PATH is a file or a folder; the default is this folder. A file with
a syntax error is left as it is.`,
		Flags:  []cli.Flag{boolFlag("check", "change nothing, and exit 3 if a file is not formatted", &check), s.jsonFlag()},
		Action: func(c *cli.Context) error { return s.format(c.Args().Slice(), check) },
	}
}

func (s *session) format(paths []string, check bool) error {
	files, err := filesToFormat(paths)
	if err != nil {
		return err
	}
	s.sources = map[string]*hcl.File{}
	var changed []string
	var diags hcl.Diagnostics
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			return fmt.Errorf("cannot format: %w", err)
		}
		s.sources[file] = &hcl.File{Bytes: source}
		formatted, problems := config.Format(file, source)
		if diags = append(diags, problems...); problems.HasErrors() || bytes.Equal(source, formatted) {
			continue
		}
		if changed = append(changed, file); !check {
			if err := safefile.Replace(file, bytes.NewReader(formatted)); err != nil {
				return fmt.Errorf("cannot rewrite %q: %w", file, err)
			}
		}
	}
	if err := errors.Join(s.results().Fmt(changed), s.check(diags)); err != nil || !check || len(changed) == 0 {
		return err
	}
	return exitUnformatted
}

func filesToFormat(paths []string) ([]string, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		found := []string{realpath.Clean(path)}
		switch extension := filepath.Ext(path); {
		case err != nil:
			err = errors.Unwrap(err)
		case info.IsDir():
			found, err = config.FormatFiles(path)
		case extension != ".hcl" && extension != ".sfvars":
			err = errors.New("it is neither an .hcl nor an .sfvars file")
		}
		if err != nil {
			return nil, fmt.Errorf("cannot format %q: %w", path, err)
		}
		files = append(files, found...)
	}
	slices.Sort(files)
	return slices.Compact(files), nil
}
