//go:build unix

package main

import (
	"syscall"
	"testing"
)

// The runtime ends on SIGQUIT as it does when memory runs out.
func TestAFatalErrorIsNotTakenForChanges(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	c, _, wait := p.atPrompt()
	p.check(c.Process.Signal(syscall.SIGQUIT))
	wait()
	p.failed(c, "SIGQUIT")
	p.standsAt(0)
}
