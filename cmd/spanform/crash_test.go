//go:build unix

package main

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// growth gives each revision a problem of its own.
func growth(revision int) string { return fmt.Sprintf("-var=growth=%g", 1+float64(revision)/1000) }

// inEachFormat runs a test on a project whose files are of version 1, and on one with streets and builds.
func inEachFormat(t *testing.T, test func(t *testing.T, fresh func(*testing.T) project)) {
	t.Parallel()
	for _, sample := range []string{"valley", "hamlet"} {
		t.Run(sample, func(t *testing.T) {
			test(t, func(t *testing.T) project {
				p := project{t, t.TempDir()}
				p.check(os.CopyFS(p.folder, os.DirFS("testdata/"+sample)))
				return p
			})
		})
	}
}

func (p project) applyKilledAt(step string, revision int) {
	p.Helper()
	c := p.command("apply", "-auto-approve", "-effort=0.01", growth(revision))
	c.Env = append(c.Env, "SPANFORM_KILL_AT="+step)
	if err := c.Run(); err == nil || c.ProcessState.Exited() {
		p.Fatalf("not killed at %q: %v\n%s", step, err, &c.stderr)
	}
}

// isTidy checks that a write has swept away what the killed ones left.
func (p project) isTidy() {
	p.Helper()
	var files []string
	p.check(fs.WalkDir(os.DirFS(p.folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains([]string{".plan", ".hcl", ".csv", ".geojson"}, filepath.Ext(path)) {
			files = append(files, path)
		}
		return err
	}))
	if want := []string{".spanform/.gitignore", ".spanform/state.db", "spanform.design"}; !slices.Equal(files, want) {
		p.Errorf("the folder holds %v, want %v", files, want)
	}
}

func TestKillAtEachStep(t *testing.T) { inEachFormat(t, killAtEachStep) }

func killAtEachStep(t *testing.T, fresh func(*testing.T) project) {
	for _, step := range []string{"database made", "locked", "staged", "inserted", "committed", "published"} {
		for old := range 2 {
			if old > 0 && step == "database made" {
				continue
			}
			t.Run(fmt.Sprintf("%s after revision %d", step, old), func(t *testing.T) {
				p := fresh(t)
				if old > 0 {
					p.run("apply", "-auto-approve", "-effort=0.01", growth(old))
				}
				p.applyKilledAt(step, old+1)
				now := old
				if step == "published" {
					now++
				}
				if now > 0 { // a command that only reads knows which
					p.run("plan", "-detailed-exitcode", growth(now))
				}
				p.standsAt(now)
				p.run("apply", "-auto-approve", "-effort=0.01", growth(now+1))
				p.standsAt(now + 1)
				p.isTidy()
			})
		}
	}
}

// Both leave the old design file beside a database with a newer row.
func TestKillIsNotMistakenForACheckout(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.run("apply", "-auto-approve", "-effort=0.01", growth(1))
	older := p.read("spanform.design")
	p.run("apply", "-auto-approve", "-effort=0.01", growth(2))
	p.write("spanform.design", older)
	p.applyKilledAt("committed", 3) // two rows: the checked-out file and the new design
	p.applyKilledAt("staged", 3)

	var history struct{ Revisions []struct{ Action string } }
	if p.runJSON(&history, "history"); len(history.Revisions) != 2 {
		t.Fatalf("after the kills the history is %v", history.Revisions)
	}
	p.run("plan", "-detailed-exitcode", growth(1))
	p.run("apply", "-auto-approve", "-effort=0.01", growth(3))
	if p.runJSON(&history, "history"); fmt.Sprint(history.Revisions) != "[{apply} {apply} {adopt} {apply}]" {
		t.Errorf("the history is %v", history.Revisions)
	}
	p.isTidy()
}

func TestKillsAtRandomMoments(t *testing.T) { inEachFormat(t, killsAtRandomMoments) }

func killsAtRandomMoments(t *testing.T, fresh func(*testing.T) project) {
	p := fresh(t)
	random := rand.New(rand.NewPCG(1, 2))
	// The delay hunts for the moment of the write, however fast the machine is.
	delay, latest, design, planned := 5*time.Millisecond, 0, "", -1
	for killed := 0; killed < 120; {
		if planned != latest {
			p.run("plan", "-effort=0.01", "-out=next.plan", growth(latest+1))
			planned = latest
		}
		c := p.command("apply", "next.plan")
		p.check(c.Start())
		time.Sleep(time.Duration(float64(delay) * (0.6 + 0.6*random.Float64())))
		_ = c.Process.Kill() // it may have ended
		err := c.Wait()
		if !c.ProcessState.Exited() {
			killed++
		} else if err != nil {
			t.Fatalf("%v\n%s", err, &c.stderr)
		}
		switch now := p.head().Latest; {
		case now == latest+1:
			p.run("plan", "-detailed-exitcode", growth(now))
			latest, design, delay = now, p.read("spanform.design"), delay*3/4
		case now != latest || err == nil || latest > 0 && p.read("spanform.design") != design:
			t.Fatalf("went from revision %d to %d, ending with %v", latest, now, err)
		default:
			delay += delay / 16
		}
	}
	t.Logf("%d writes got through", latest)
	p.run("apply", "-auto-approve", "-effort=0.01", growth(latest+1))
	p.isTidy()
}

func TestRacingAppliesHaveOneWinner(t *testing.T) { inEachFormat(t, racingAppliesHaveOneWinner) }

func racingAppliesHaveOneWinner(t *testing.T, fresh func(*testing.T) project) {
	p := fresh(t)
	for round := 1; round <= 3; round++ { // in the first, they race to create the database too
		racers := make([]*process, 8)
		for i := range racers {
			name := fmt.Sprint(i, ".plan")
			p.run("plan", "-effort=0.01", "-out="+name, growth(10*round+i))
			racers[i] = p.command("apply", name)
		}
		for _, racer := range racers {
			p.check(racer.Start())
		}
		var winners []int
		for i, racer := range racers {
			if racer.Wait() == nil {
				winners = append(winners, i)
			} else {
				p.failed(racer, "stale")
			}
		}
		if len(winners) != 1 {
			t.Fatalf("the winners are %v", winners)
		}
		p.standsAt(round)
		p.run("plan", "-detailed-exitcode", growth(10*round+winners[0]))
	}
}

// A limit on the size of files stands in for a disk that fills up, at each
// point of the write in turn.
func TestFullDisk(t *testing.T) { inEachFormat(t, fullDisk) }

func fullDisk(t *testing.T, fresh func(*testing.T) project) {
	p := fresh(t)
	for old := range 2 {
		p.run("plan", "-effort=0.01", "-out=next.plan", growth(old+1))
		for blocks := 0; ; blocks += 1 + blocks/2 {
			c := p.program("sh", "-c", fmt.Sprintf("ulimit -f %d && exec spanform apply next.plan", blocks))
			if c.Run() == nil && blocks > 0 {
				break
			}
			p.failed(c, "disk has room")
			p.standsAt(old)
		}
		p.standsAt(old + 1)
		p.isTidy()
	}
}

func TestReadOnlyFolders(t *testing.T) {
	t.Parallel()
	for _, locked := range []string{".", ".spanform", ".spanform/state.db"} {
		p := newProject(t)
		p.run("apply", "-auto-approve", "-effort=0.01", growth(1))
		for _, name := range []string{"..", ".", ".spanform", ".spanform/state.db", "network.hcl", "sites.csv", "spanform.design"} {
			p.check(os.Chmod(p.path(name), 0o777))
		}
		p.check(os.Chmod(p.path(locked), 0o555))
		t.Cleanup(func() { _ = os.Chmod(p.path(locked), 0o777) })

		reader, writer := p.command("plan", growth(1)), p.command("apply", "-auto-approve", "-effort=0.01", growth(2))
		for _, c := range []*process{reader, writer} {
			if os.Geteuid() == 0 { // whom permissions do not bind
				c.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
			}
			if err := c.Run(); c.ProcessState == nil {
				t.Skipf("cannot run as a user other than root: %v", err)
			}
		}
		if !strings.Contains(reader.stdout.String(), "No changes.") {
			t.Errorf("plan with %s read-only:\n%s%s", locked, &reader.stdout, &reader.stderr)
		}
		p.failed(writer, "folder")
		p.standsAt(1)
	}
}
