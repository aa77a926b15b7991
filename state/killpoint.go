//go:build !killpoints

package state

// killPoint marks a step of a write. It does something only in the binary that
// the crash tests build.
func killPoint(string) {}
