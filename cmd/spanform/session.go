package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/console"
	"github.com/spanform/spanform/cmd/internal/view"
	"github.com/spanform/spanform/cmd/internal/workflow"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/state"
)

// session is one run of the program: its streams, and what its flags said.
type session struct {
	stdin          *bufio.Reader
	stdout, stderr *os.File

	chdir    string
	store    state.Store
	vars     []config.VarArg
	settings workflow.Settings
	revision int
	message  string

	json, markdown, full, noColor    bool
	input, autoApprove, detailedExit bool

	// sources holds the files that diagnostics point into.
	sources map[string]*hcl.File
}

func newSession() *session {
	return &session{
		stdin: bufio.NewReader(os.Stdin), stdout: os.Stdout, stderr: os.Stderr,
		store: state.Store{Path: state.DefaultPath, LockTimeout: state.DefaultLockTimeout},
		input: true,
	}
}

// results is the view of standard output.
func (s *session) results() view.View {
	v := view.View{Out: s.stdout, Format: view.Text, Color: s.colored(s.stdout), Full: s.full, DesignFile: filepath.Base(s.store.DesignPath())}
	switch {
	case s.json:
		v.Format = view.JSON
	case s.markdown:
		v.Format = view.Markdown
	}
	return v
}

// messages is the view of standard error, which is always text.
func (s *session) messages() view.View {
	return view.View{Out: s.stderr, Format: view.Text, Color: s.colored(s.stderr)}
}

func (s *session) colored(stream *os.File) bool {
	return !s.noColor && os.Getenv("NO_COLOR") == "" && console.EnableColor(stream)
}

// printError has nowhere to report its own failure, and nor has printDiagnostics.
func (s *session) printError(err error) {
	var diags hcl.Diagnostics
	if errors.As(err, &diags) {
		s.printDiagnostics(diags)
		return
	}
	_ = s.messages().Error(err)
}

func (s *session) printDiagnostics(diags hcl.Diagnostics) {
	if len(diags) > 0 {
		_ = s.messages().Diagnostics(diags, s.sources)
	}
}

// check prints warnings, or returns them with the errors if there are any.
func (s *session) check(diags hcl.Diagnostics) error {
	if diags.HasErrors() {
		return diags
	}
	s.printDiagnostics(diags)
	return nil
}

func (s *session) warn(summary, detail string) {
	s.printDiagnostics(hcl.Diagnostics{{Severity: hcl.DiagWarning, Summary: summary, Detail: detail}})
}

// note tells a person something beside the result. Output for machines gets none.
func (s *session) note(format string, args ...any) {
	if !s.json && !s.markdown {
		fmt.Fprintln(s.stderr, view.Safe(fmt.Sprintf(format, args...)))
	}
}

// changesOutcome is the exit code of a command that has shown its changes.
func (s *session) changesOutcome(changes bool) error {
	if changes && s.detailedExit {
		return exitChanges
	}
	return nil
}

// interruptible is cancelled by the first Ctrl-C. A second one ends the process
// at once, as does any Ctrl-C outside such a context: the state is safe either way.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// showProgress reports on the next search, and prints its warnings, until the function returned is called.
func (s *session) showProgress(cfg *config.Config) (done func()) {
	progress := view.NewProgress(s.stderr, console.IsTerminal(s.stderr), cfg.Problem.Currency)
	s.settings.Progress, s.settings.Warn = progress.Update, s.printDiagnostics
	return func() { progress.Close() }
}
