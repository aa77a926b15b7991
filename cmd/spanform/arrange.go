package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/internal/spell"
)

// arrange puts a command line in the one order that urfave/cli reads rightly:
// the command, its flags, and then its arguments. It also names unknown commands
// and flags, with a near spelling.
func arrange(app *cli.App, args []string) ([]string, error) {
	name, rest := cutCommand(app, args)
	switch {
	case name == "help":
		return arrange(app, append(rest, "-help"))
	case name == "" && slices.ContainsFunc(rest, isFlagNamed("version", "v")):
		name, rest = "version", slices.DeleteFunc(rest, isFlagNamed("version", "v"))
	case name == "" && (len(rest) == 0 || slices.ContainsFunc(rest, isFlagNamed("help", "h"))):
		return []string{"-help"}, nil
	case name == "":
		return nil, fmt.Errorf("%q needs a command, such as plan\n\nRun `spanform -help` for the commands", strings.Join(rest, " "))
	}
	command := app.Command(name)
	if command == nil {
		var names []string
		for _, c := range app.Commands {
			names = append(names, c.Name)
		}
		return nil, fmt.Errorf("unknown command %q%s\n\nRun `spanform -help` for the commands", name, suggestion("", name, names))
	}
	return arrangeCommand(command, rest)
}

// cutCommand takes out the first word that is neither a flag nor a flag's value.
func cutCommand(app *cli.App, args []string) (name string, rest []string) {
	var all []cli.Flag
	for _, command := range app.Commands {
		all = append(all, command.Flags...)
	}
	for i := 0; i < len(args); i++ {
		name, _, inline := cutFlag(args[i])
		if name == "" {
			return args[i], slices.Concat(args[:i], args[i+1:])
		}
		if !inline && takesValue(findFlag(all, name)) {
			i++
		}
	}
	return "", slices.Clone(args)
}

func arrangeCommand(command *cli.Command, args []string) ([]string, error) {
	arranged := []string{command.Name}
	var arguments []string
	for i := 0; i < len(args); i++ {
		name, value, inline := cutFlag(args[i])
		flag, next := findFlag(command.Flags, name), ""
		if i+1 < len(args) {
			next = args[i+1]
		}
		switch nextFlag, _, _ := cutFlag(next); {
		case args[i] == "--":
			arguments, i = append(arguments, args[i+1:]...), len(args)
		case name == "":
			arguments = append(arguments, args[i])
		case name == "help" || name == "h":
			return []string{command.Name, "-help"}, nil
		case flag == nil:
			return nil, usageError(command, fmt.Sprintf("%s has no flag -%s%s", command.Name, name, flagSuggestion(command, name)))
		case inline:
			arranged = append(arranged, "-"+name+"="+value)
		case !takesValue(flag) && (next == "true" || next == "false"):
			return nil, usageError(command, fmt.Sprintf("write -%s=%s, with an equals sign", name, next))
		case !takesValue(flag):
			arranged = append(arranged, "-"+name)
		case i+1 == len(args) || nextFlag != "":
			return nil, usageError(command, fmt.Sprintf("-%s needs a value, as in -%[1]s=VALUE", name))
		default:
			arranged, i = append(arranged, "-"+name+"="+next), i+1
		}
	}
	return slices.Concat(arranged, []string{"--"}, arguments), nil
}

// cutFlag splits -name=value. The name is empty if arg is not a flag, as a
// negative number is not.
func cutFlag(arg string) (name, value string, inline bool) {
	if _, err := strconv.ParseFloat(arg, 64); err == nil || !strings.HasPrefix(arg, "-") {
		return "", "", false
	}
	return strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
}

func isFlagNamed(names ...string) func(string) bool {
	return func(arg string) bool {
		name, _, _ := cutFlag(arg)
		return slices.Contains(names, name)
	}
}

func findFlag(flags []cli.Flag, name string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool {
	described, known := flag.(cli.DocGenerationFlag)
	return known && described.TakesValue()
}

func flagNames(command *cli.Command) []string {
	var names []string
	for _, flag := range command.Flags {
		names = append(names, flag.Names()[0])
	}
	return names
}

func flagSuggestion(command *cli.Command, typed string) string {
	if typed == "m" && findFlag(command.Flags, "message") != nil { // as in git commit -m
		return "; did you mean -message?"
	}
	return suggestion("-", typed, flagNames(command))
}

func suggestion(prefix, typed string, names []string) string {
	// One name may be short for the other, as -o is for -out.
	related := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !strings.HasPrefix(name, typed) && !strings.HasPrefix(typed, name)
	})
	if len(related) == 1 {
		return "; did you mean " + prefix + related[0] + "?"
	}
	if nearest, found := spell.Nearest(typed, slices.Values(names)); found {
		return "; did you mean " + prefix + nearest + "?"
	}
	return ""
}
