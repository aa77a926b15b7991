package workflow

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"os/user"
	"strings"

	"github.com/spanform/spanform/state"
)

// Origin says who is recording a revision, and at which git commit. Outside a
// repository, or without git, it has the login name and no commit.
func Origin(ctx context.Context, message, version string) state.Origin {
	return state.Origin{
		Author:    cmp.Or(os.Getenv("GIT_AUTHOR_NAME"), git(ctx, "config", "user.name"), loginName()),
		GitCommit: git(ctx, "rev-parse", "--verify", "--quiet", "HEAD"),
		Message:   message,
		Version:   version,
	}
}

func git(ctx context.Context, args ...string) string {
	output, err := exec.CommandContext(ctx, "git", args...).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(output))
}

func loginName() string {
	if current, err := user.Current(); err == nil {
		return current.Username
	}
	return os.Getenv("USER")
}
