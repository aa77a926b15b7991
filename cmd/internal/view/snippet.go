package view

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hcled"
)

// snippetMargin is the most bytes of a line shown before, in and after a range.
const snippetMargin = 80

// sources finds the text that diagnostics point at.
type sources struct {
	files map[string]*hcl.File
	lines map[string][][]byte // of the files asked about so far
}

func sourcesOf(files map[string]*hcl.File) *sources {
	return &sources{files, map[string][][]byte{}}
}

// snippet is one line, split around a range.
type snippet struct {
	before, marked, after string
	located               bool // whether the range says where in the line it is
}

func (s *sources) snippet(subject hcl.Range) (code snippet, found bool) {
	file := s.files[subject.Filename]
	if file == nil {
		return snippet{}, false
	}
	lines, split := s.lines[subject.Filename]
	if !split {
		lines = slices.Collect(bytes.Lines(file.Bytes))
		s.lines[subject.Filename] = lines
	}
	number := subject.Start.Line
	if number < 1 || number > len(lines) {
		return snippet{}, false
	}
	offset := 0
	for _, line := range lines[:number-1] {
		offset += len(line)
	}
	line := strings.TrimRight(string(lines[number-1]), "\r\n")
	start := subject.Start.Byte - offset
	if start < 0 || start > len(line) || subject.End.Byte == 0 {
		return snippet{before: readable(clip(line, 2*snippetMargin))}, true
	}
	end := min(max(start, subject.End.Byte-offset), len(line))
	before := line[:start]
	if len(before) > snippetMargin {
		before = "…" + before[runeStart(before, len(before)-snippetMargin):]
	}
	return snippet{readable(before), readable(clip(line[start:end], snippetMargin)), readable(clip(line[end:], snippetMargin)), true}, true
}

// readable drops a byte-order mark, and gives tabs a width that a marker can match.
var readable = strings.NewReplacer("\t", "  ", "\ufeff", "").Replace

// block names the HCL block around a range, such as `site "Matane"`, if there is one.
func (s *sources) block(subject hcl.Range) string {
	if file := s.files[subject.Filename]; file != nil {
		return hcled.ContextString(file, subject.Start.Byte)
	}
	return ""
}
