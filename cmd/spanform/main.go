// Command spanform plans the links of an access network, shows how the plan
// differs from the network already accepted, and records it.
//
// Each command has a file of its own, which only wires the packages together.
// docs/commands.md describes them.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	_ "github.com/spanform/spanform/cmd/internal/fatal" // no crash exits 2
)

// exitCode is an outcome that has been reported already.
type exitCode int

const (
	exitFailed      exitCode = 1
	exitChanges     exitCode = 2 // under -detailed-exitcode
	exitUnformatted exitCode = 3 // under fmt -check
)

func (c exitCode) Error() string { return fmt.Sprintf("exit status %d", int(c)) }

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "spanform crashed, which is a bug: %v\n\n%s", cause, debug.Stack())
			status = int(exitFailed)
		}
	}()
	s := newSession()
	err := s.dispatch(args)
	var code exitCode
	if err != nil && !errors.As(err, &code) {
		s.printError(err)
		code = exitFailed
	}
	return int(code)
}
