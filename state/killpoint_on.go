//go:build killpoints

package state

import "os"

// killPoint ends the process, with no clean-up, at the step that the
// environment names.
func killPoint(step string) {
	if os.Getenv("SPANFORM_KILL_AT") != step {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Kill() == nil {
		select {}
	}
}
