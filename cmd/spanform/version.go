package main

import (
	"cmp"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/view"
)

// version is set by the Makefile. Other builds have the module's version.
var version string

func versionCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:        "version",
		Usage:       "show the version",
		Description: "Shows the version of spanform, and how it was built.",
		Flags:       []cli.Flag{s.jsonFlag()},
		Action:      func(*cli.Context) error { return s.results().Version(buildVersion()) },
	}
}

func buildVersion() view.Version {
	v := view.Version{Version: version, Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	if info, found := debug.ReadBuildInfo(); found {
		v.Version = cmp.Or(version, info.Main.Version)
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				v.Commit = setting.Value
			}
		}
	}
	v.Version = cmp.Or(v.Version, "(devel)")
	return v
}
