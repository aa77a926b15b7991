// Package console says what a terminal can do.
package console

import (
	"os"

	"golang.org/x/term"
)

// IsTerminal says whether a person is at the other end of a stream.
func IsTerminal(stream *os.File) bool {
	return term.IsTerminal(int(stream.Fd())) && os.Getenv("TERM") != "dumb"
}

// EnableColor readies a stream for escape codes, and says whether it obeys them.
func EnableColor(stream *os.File) bool { return IsTerminal(stream) && enableEscapes(stream) }
