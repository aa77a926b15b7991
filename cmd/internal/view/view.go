// Package view writes what people and scripts read: plans, designs, history,
// explanations, diagnostics and progress, as text, JSON or Markdown.
//
// Each method of [View] is one command's output. Text from users is escaped on
// its way out, so callers pass it as it is.
package view

import (
	"io"
	"strings"

	"github.com/spanform/spanform/internal/spell"
)

// Format is a kind of output.
type Format int

// The formats. Output that has no Markdown form is written as text.
const (
	Text Format = iota
	JSON
	Markdown
)

// View writes to Out in one format. Its methods fail only if Out does.
type View struct {
	Out    io.Writer
	Format Format
	Color  bool // in text only
	Full   bool // list everything that text would summarise
	// DesignFile names a baseline that has no revision. Empty means spanform.design.
	DesignFile string
}

// style is the parameter of an ANSI graphics sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
	alarm  style = "1;31"
	notice style = "1;33"
)

// page collects text for a terminal. Everything put on it is made safe.
type page struct {
	text       strings.Builder
	color      bool
	full       bool
	gapPending bool
}

// writeText sends out what draw puts on a page.
func (v View) writeText(draw func(*page)) error {
	p := &page{color: v.Color, full: v.Full}
	draw(p)
	_, err := io.WriteString(v.Out, p.text.String())
	return err
}

// gap leaves one blank line, if there is text both before and after it.
func (p *page) gap() { p.gapPending = p.text.Len() > 0 }

// span adds text to the current line.
func (p *page) span(s style, text string) {
	if p.gapPending {
		p.text.WriteByte('\n')
		p.gapPending = false
	}
	if text = Safe(text); p.color && s != plain && text != "" {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	p.text.WriteString(text)
}

// line adds text and ends the line.
func (p *page) line(s style, text string) {
	p.span(s, text)
	p.text.WriteByte('\n')
}

// list writes indented items, up to limit of them unless the page is full.
func (p *page) list(s style, items []string, limit int) {
	if p.full || len(items) <= limit+1 {
		limit = len(items)
	}
	for _, item := range items[:limit] {
		p.line(s, "  "+item)
	}
	if more := len(items) - limit; more > 0 {
		p.line(faint, "  (and "+spell.Count(more)+" more; -full lists them)")
	}
}
