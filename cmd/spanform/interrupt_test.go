//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func TestInterruptedSearchShowsItsBestAndRecordsNothing(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	sites := "name,x,y,demand\n"
	for i := range 150 {
		sites += fmt.Sprintf("s%d,%d,%d,3\n", i, i*7919%50000, i*i*613%30000)
	}
	p.write("sites.csv", sites)
	for _, args := range [][]string{{"plan", "-detailed-exitcode"}, {"apply", "-auto-approve"}} {
		// A signal that comes before the search just ends the process, so try again later.
		for delay := 200 * time.Millisecond; ; delay *= 2 {
			c := p.command(append(args, "-effort=10000")...)
			p.check(c.Start())
			time.Sleep(delay)
			p.check(c.Process.Signal(os.Interrupt))
			_ = c.Wait()
			p.standsAt(0)
			if output := c.stdout.String(); strings.Contains(output, "Plan: 150 to add") && strings.Contains(output, "interrupted") {
				p.failed(c, "interrupted")
				break
			} else if output != "" || delay > 10*time.Second {
				t.Fatalf("%v:\n%s%s", c.ProcessState, output, &c.stderr)
			}
		}
	}
}

// atPrompt starts an apply and waits until it asks. The function returned waits
// for its end.
func (p project) atPrompt() (c *process, answer io.Writer, wait func()) {
	c = p.command("apply", "-effort=0.01")
	c.Stderr = nil
	answer, err := c.StdinPipe()
	p.check(err)
	stderr, err := c.StderrPipe()
	p.check(err)
	p.check(c.Start())
	messages := bufio.NewReader(stderr)
	for text := ""; !strings.HasSuffix(text, "Enter a value:"); {
		text, err = messages.ReadString(':')
		p.check(err)
	}
	return c, answer, func() {
		_, _ = io.Copy(&c.stderr, messages)
		_ = c.Wait()
	}
}

func TestInterruptAtThePrompt(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	c, _, wait := p.atPrompt()
	p.check(c.Process.Signal(os.Interrupt))
	wait()
	p.failed(c, "interrupted")
	p.standsAt(0)
}

func TestPromptHoldsNoLock(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.run("apply", "-auto-approve", "-effort=0.01", growth(1))
	c, answer, wait := p.atPrompt()
	p.run("apply", "-auto-approve", "-effort=0.01", "-lock-timeout=0s", growth(2))
	fmt.Fprintln(answer, "yes")
	wait()
	p.failed(c, "stale")
	p.standsAt(2)
}
