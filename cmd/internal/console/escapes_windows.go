package console

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableEscapes fails on a console from before Windows 10, which would print the codes.
func enableEscapes(stream *os.File) bool {
	const wanted = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	handle := windows.Handle(stream.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil && windows.SetConsoleMode(handle, mode|wanted) == nil
}
