package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

const overview = `Describe sites, switches and equipment in *.hcl files. spanform finds the
cheapest tree of links, shows how it differs from the network that you have,
and records each design that you accept.

   spanform init      write a small example to start from
   spanform plan      find the cheapest design and show the changes
   spanform apply     accept it`

func (s *session) commands() []*cli.Command {
	return []*cli.Command{
		initCommand(s), validateCommand(s), fmtCommand(s), planCommand(s), applyCommand(s),
		showCommand(s), explainCommand(s), exportCommand(s), frontierCommand(s),
		historyCommand(s), diffCommand(s), rollbackCommand(s), importCommand(s), versionCommand(s),
	}
}

func (s *session) app() *cli.App {
	app := &cli.App{
		Name:                  "spanform",
		Usage:                 "plan access networks the way Terraform plans infrastructure",
		Description:           overview,
		Flags:                 s.globalFlags(),
		Commands:              s.commands(),
		CustomAppHelpTemplate: appHelp,
		EnableBashCompletion:  true,
		HideHelpCommand:       true,
		Writer:                s.stdout,
		ErrWriter:             s.stderr,
		ExitErrHandler:        func(*cli.Context, error) {}, // run sets the exit code
	}
	for _, command := range app.Commands {
		command.Flags = append(command.Flags, s.globalFlags()...)
		command.CustomHelpTemplate = commandHelp
		command.HideHelpCommand = true // or a site named "help" would show the help
		command.Before = func(c *cli.Context) error { return s.prepare(command, c.Args().Slice()) }
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usageError(command, err.Error()) }
	}
	return app
}

func (s *session) dispatch(args []string) error {
	app := s.app()
	if len(args) > 0 && args[len(args)-1] == "--"+cli.BashCompletionFlag.Names()[0] {
		// After a "--", urfave/cli would run the command instead of completing it.
		args = slices.DeleteFunc(args, func(arg string) bool { return arg == "--" })
		return app.Run(append([]string{app.Name}, args...))
	}
	args, err := arrange(app, args)
	if err != nil {
		return err
	}
	return app.Run(append([]string{app.Name}, args...))
}

// prepare runs before every command.
func (s *session) prepare(command *cli.Command, args []string) error {
	wanted := strings.Fields(command.ArgsUsage)
	switch {
	case len(args) < len(wanted) && !strings.HasPrefix(wanted[len(args)], "["):
		return usageError(command, fmt.Sprintf("%s needs the argument %s", command.Name, wanted[len(args)]))
	case len(args) > len(wanted) && !strings.Contains(command.ArgsUsage, "..."):
		return usageError(command, surplusArgument(command, args[len(wanted)]))
	case s.json && s.markdown:
		return usageError(command, "-json and -markdown cannot be used together")
	case s.chdir == "":
		return nil
	}
	if err := os.Chdir(s.chdir); err != nil {
		return fmt.Errorf("cannot use -chdir=%q: %w", s.chdir, errors.Unwrap(err))
	}
	return nil
}

func surplusArgument(command *cli.Command, arg string) string {
	text := fmt.Sprintf("unexpected argument %q", arg)
	if info, err := os.Stat(arg); err == nil && info.IsDir() {
		return text + "; to work in that folder, use -chdir=" + arg
	}
	if findFlag(command.Flags, "out") != nil {
		return text + "; to save a plan, use -out=" + arg
	}
	return text
}

func usageError(command *cli.Command, text string) error {
	return fmt.Errorf("%s\n\nUsage: %s\nRun `spanform %s -help` for the flags", text,
		strings.TrimSpace("spanform "+command.Name+" [flags] "+command.ArgsUsage), command.Name)
}
