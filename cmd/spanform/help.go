package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

const appHelp = `{{.Name}}: {{.Usage}}

{{.Description}}

Usage: spanform COMMAND [flags] [arguments]

Commands:{{range .VisibleCommands}}
   {{.Name}}{{"\t"}}{{.Usage}}{{end}}

Flags for every command:{{range .VisibleFlags}}
   {{.}}{{end}}

Run "spanform COMMAND -help" for the rest. Flags take one dash or two, and go
before or after the arguments.
`

const commandHelp = `Usage: {{.HelpName}} [flags]{{with .ArgsUsage}} {{.}}{{end}}

{{.Description}}

Flags:{{range .VisibleFlags}}
   {{.}}{{end}}
`

func init() {
	cli.HelpFlag = &cli.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "show this help"}
	cli.FlagStringer = describeFlag
}

// describeFlag writes flags as Terraform does, as in -out=FILE. The word in
// backquotes in a flag's usage names its value.
func describeFlag(flag cli.Flag) string {
	name, usage := flag.Names()[0], flag.(cli.DocGenerationFlag).GetUsage()
	if parts := strings.SplitN(usage, "`", 3); len(parts) == 3 {
		name, usage = name+"="+parts[1], strings.Join(parts, "")
	}
	return fmt.Sprintf("-%s\t%s", name, usage)
}
