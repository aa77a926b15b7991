package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/spanform/spanform/cmd/internal/view"
	"github.com/spanform/spanform/cmd/internal/workflow"
)

var (
	errCannotAsk   = errors.New("approval is needed, but -input=false and -json do not ask\n\nNothing was recorded. Add -auto-approve to go ahead")
	errInterrupted = errors.New("interrupted, so nothing was recorded")
)

func (s *session) mayAsk() bool { return s.input && !s.json }

// review shows the changes and, if there are any, waits for a yes. With -json
// the one document comes after the revision is recorded, so it shows nothing.
func (s *session) review(ctx context.Context, pending *workflow.Pending, question string) error {
	if !s.json || ctx.Err() != nil {
		if err := s.results().Plan(pending.Report); err != nil {
			return err
		}
	}
	if !s.json && pending.Report.HasChanges() && (s.autoApprove || len(pending.Warnings) > 0) {
		fmt.Fprintln(s.stdout) // a question brings its own gap
	}
	s.printDiagnostics(pending.Warnings)
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case s.autoApprove || !pending.Report.HasChanges():
		return nil
	case !s.mayAsk():
		return errCannotAsk
	}
	answer, err := s.ask(ctx, question+" Only 'yes' will be accepted.")
	switch {
	case errors.Is(err, errInterrupted):
		return err
	case err != nil:
		return errors.New("the input ended with no answer\n\nNothing was recorded. In a script, use -auto-approve")
	case answer != "yes":
		return errors.New("cancelled, so nothing was recorded")
	}
	return nil
}

// variablePrompt is nil unless a person is there to answer. A pipe is left
// unread, since it may hold the approval.
func (s *session) variablePrompt() func(name, description string) (string, error) {
	if !s.mayAsk() || !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil
	}
	return func(name, description string) (string, error) {
		return s.ask(context.Background(), strings.TrimSpace(view.Safe("var."+name+"  "+description)))
	}
}

// ask reads one whole line.
func (s *session) ask(ctx context.Context, question string) (string, error) {
	fmt.Fprintf(s.stderr, "\n%s\n  Enter a value: ", question)
	defer fmt.Fprintln(s.stderr)
	type reply struct {
		line string
		err  error
	}
	replies := make(chan reply, 1)
	go func() {
		line, err := s.stdin.ReadString('\n')
		replies <- reply{line, err}
	}()
	select {
	case <-ctx.Done():
		return "", errInterrupted
	case r := <-replies:
		return strings.TrimRight(r.line, " \t\r\n"), r.err
	}
}
