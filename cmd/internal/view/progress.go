package view

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner"
)

const (
	barWidth    = 20
	barDelay    = 300 * time.Millisecond // a quick search shows nothing
	barInterval = 100 * time.Millisecond
	logInterval = 10 * time.Second
)

// Progress shows a running search: as a bar on a terminal, and otherwise as a
// line now and then. Failures to write are ignored, since they lose no result.
type Progress struct {
	out      io.Writer
	terminal bool
	currency string
	now      func() time.Time

	start, next time.Time
	drawn       int // columns that the bar covers
}

// NewProgress starts the clock. Pass [Progress.Update] to the search, and call
// [Progress.Close] before writing anything else.
func NewProgress(out io.Writer, terminal bool, currency string) *Progress {
	return newProgress(out, terminal, currency, time.Now)
}

func newProgress(out io.Writer, terminal bool, currency string, now func() time.Time) *Progress {
	p := &Progress{out: out, terminal: terminal, currency: Safe(clip(currency, 8)), now: now, start: now()}
	p.next = p.start.Add(logInterval)
	if terminal {
		p.next = p.start.Add(barDelay)
	}
	return p
}

// Update shows the search's state, if it is time to.
func (p *Progress) Update(state planner.Progress) {
	now := p.now()
	if now.Before(p.next) {
		return
	}
	done, elapsed := min(max(state.Done, 0), 1), now.Sub(p.start).Truncate(time.Second)
	best := "no feasible design yet"
	if state.Feasible {
		best = "best " + wording.Scale{Currency: p.currency}.Total(state.Best)
	}
	if !p.terminal {
		p.next = now.Add(logInterval)
		fmt.Fprintf(p.out, "Searching: %d%% after %v, %s\n", int(done*100), elapsed, best)
		return
	}
	p.next = now.Add(barInterval)
	filled := int(done * barWidth)
	bar := fmt.Sprintf("Searching %s%s %3d%%  %v  %s", strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), int(done*100), elapsed, best)
	fmt.Fprint(p.out, "\r", bar, strings.Repeat(" ", max(0, p.drawn-width(bar))))
	p.drawn = width(bar)
}

// Close erases the bar.
func (p *Progress) Close() {
	if p.drawn > 0 {
		const echoedInterrupt = len("^C")
		fmt.Fprint(p.out, "\r", strings.Repeat(" ", p.drawn+echoedInterrupt), "\r")
		p.drawn = 0
	}
}
