package view

import (
	"bytes"
	"encoding/json"
	"fmt"
	"unicode/utf8"
)

// formatVersion is that of every JSON document. Scripts compare it, so keys that
// are only added, and that an older script never reads, leave it as it is.
const formatVersion = "1.0"

// largestIndented is the size past which no person reads a document, so that
// indenting it would only cost time.
const largestIndented = 1 << 20

func (v View) writeJSON(document any) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return err
	}
	text := encoded.Bytes()
	if len(text) <= largestIndented {
		var indented bytes.Buffer
		if err := json.Indent(&indented, text, "", "  "); err != nil {
			return err
		}
		text = indented.Bytes()
	}
	_, err := v.Out.Write(escapeSteering(text))
	return err
}

// escapeSteering escapes the characters that [Safe] does and JSON need not.
// They can only be inside strings, whose values stay the same.
func escapeSteering(text []byte) []byte {
	var escaped []byte
	copied := 0
	for at := 0; at < len(text); {
		if text[at] < 0x7f {
			at++
			continue
		}
		r, size := utf8.DecodeRune(text[at:])
		if steers(r) {
			escaped = fmt.Appendf(append(escaped, text[copied:at]...), `\u%04x`, r)
			copied = at + size
		}
		at += size
	}
	if copied == 0 {
		return text
	}
	return append(escaped, text[copied:]...)
}

// exact writes a length, load or cost from its integer, with no float between.
func exact[T fmt.Stringer](value T) json.Number { return json.Number(value.String()) }

// orNull is null for the zero value.
func orNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// each converts a list. The result is never nil, so that it is written as [].
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
