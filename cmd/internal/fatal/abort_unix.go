//go:build unix

package fatal

/*
#include <signal.h>
#include <unistd.h>

static void exit_failed(int signal) { _exit(1); }

__attribute__((constructor)) static void catch_abort(void) {
	struct sigaction action = {.sa_handler = exit_failed, .sa_flags = SA_ONSTACK};
	sigaction(SIGABRT, &action, NULL);
}
*/
import "C"

import "runtime/debug"

func init() { debug.SetTraceback("crash") }
