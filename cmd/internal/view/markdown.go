package view

import (
	"io"
	"strings"

	"github.com/spanform/spanform/internal/spell"
)

// GitHub refuses comments above 65,536 characters. Sizes here are in bytes,
// which are never fewer, and leave room for a heading that a CI job adds.
const (
	commentSize  = 64_000
	sectionSize  = 5_000 // for each section but the list of links
	longestCell  = 200   // before escaping
	longestProse = 600
	cutNoteSize  = 300
)

// markdownEscaper keeps text from being read as markup or HTML. GitHub finds
// mentions, references and emoji after it has removed escapes, so those are
// broken with a zero-width space.
var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`,
	"&", "&amp;", "<", "&lt;", ">", "&gt;",
	"@", "@&#8203;", "#", `\#&#8203;`, "GH-", "GH&#8203;-", "gh-", "gh&#8203;-",
	": ", ": ", ":", ":&#8203;", "www.", "www&#8203;.",
)

// escaped makes Markdown of text. It must not begin a line, where a leading
// dash or number would still start a list.
func escaped(text string, limit int) string {
	return strings.TrimSuffix(markdownEscaper.Replace(Safe(clip(text, limit))+" "), " ")
}

// comment collects Markdown that fits in a pull-request comment.
type comment struct{ strings.Builder }

func (v View) writeMarkdown(draw func(*comment)) error {
	var c comment
	draw(&c)
	_, err := io.WriteString(v.Out, strings.TrimRight(c.String(), "\n")+"\n")
	return err
}

// paragraph writes text after markup, such as "### ".
func (c *comment) paragraph(markup, text string) {
	c.WriteString(markup + escaped(text, longestProse) + "\n\n")
}

// fold wraps what fill writes in a closed section. The title is our own text.
func (c *comment) fold(title string, fill func()) {
	c.WriteString("<details><summary>" + title + "</summary>\n\n")
	fill()
	c.WriteString("</details>\n\n")
}

// room is what is left for a last section.
func (c *comment) room() int { return commentSize - c.Len() - cutNoteSize }

func markdownRow(cells []string) string {
	var line strings.Builder
	for _, cell := range cells {
		line.WriteString("| " + escaped(cell, longestCell) + " ")
	}
	return line.String() + "|\n"
}

// table writes as many rows as fit in size, and says how many it cut.
func (c *comment) table(t table, size int) {
	if len(t.rows) == 0 {
		return
	}
	t = t.withoutEmptyColumns()
	end := c.Len() + size
	c.WriteString(markdownRow(t.header))
	c.WriteString(strings.NewReplacer("l", "|:--", "r", "|--:").Replace(t.align) + "|\n")
	for i, r := range t.rows {
		line := markdownRow(r.cells)
		if c.Len()+len(line) > end {
			c.WriteString("\n")
			c.cut(spell.Counted(len(t.rows)-i, "more row"))
			return
		}
		c.WriteString(line)
	}
	c.WriteString("\n")
}

// list writes as many items as fit in a section. Each begins with our own word.
func (c *comment) list(items []string, omitted int) {
	end := c.Len() + sectionSize
	for i, item := range items {
		line := "- " + escaped(item, longestProse) + "\n"
		if c.Len()+len(line) > end {
			omitted += len(items) - i
			break
		}
		c.WriteString(line)
	}
	c.WriteString("\n")
	if omitted > 0 {
		c.cut(spell.Counted(omitted, "more item"))
	}
}

func (c *comment) cut(what string) {
	c.WriteString("*Cut to fit a comment: " + what + ". `-full` in place of `-markdown` lists everything.*\n\n")
}
