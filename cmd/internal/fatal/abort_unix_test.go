//go:build unix

package fatal

import (
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
)

func recurse(depth int) int {
	if depth < 0 {
		return 0
	}
	return recurse(depth+1) + 1
}

// crashes holds ways to crash that no recover in main can catch, by what they print.
var crashes = map[string]func(){
	"stack overflow":           func() { debug.SetMaxStack(1 << 20); os.Exit(recurse(0)) },
	"unlock of unlocked mutex": func() { new(sync.Mutex).Unlock() },
	"in a worker":              func() { go panic("in a worker"); select {} },
}

func TestCrashesExitOne(t *testing.T) {
	if crash := crashes[os.Getenv("CRASH")]; crash != nil {
		crash()
		return
	}
	for message := range crashes {
		child := exec.Command(os.Args[0], "-test.run=TestCrashesExitOne")
		child.Env = append(os.Environ(), "CRASH="+message)
		output, _ := child.CombinedOutput()
		if child.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), message) {
			t.Errorf("%s: %v\n%s", message, child.ProcessState, output)
		}
	}
}
