// Command spanbench measures spanform's methods on generated networks and on
// OR-Library's capacitated spanning tree set. Run it with -help for its suites.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path"
	"runtime/pprof"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner"
)

// suite is one table, or one family of tables.
type suite struct {
	name, about string
	run         func(context.Context, *bench) error
}

var suites = []suite{
	{"sonet", "the four methods on random networks of 20 to 100 nodes and on carriers", runSonet},
	{"growth", "five years of growth, replanned, beside planning from scratch each year", runGrowth},
	{"orlib", "the four methods on the OR-Library files in the -orlib directory", runORLibrary},
	{"shapes", "the default method on awkward inputs", runShapes},
	{"terrain", "the default method on homes in villages, valleys and other shapes, beside plain designs", runTerrain},
	{"ladder", "the default method on 100 to 100,000 sites", runLadder},
	{"towns", "the default method along streets, on 300 to 100,000 homes", runTowns},
	{"features", "the default method with junction costs, a choice of switches, rules and values", runFeatures},
	{"parameters", "the paper's methods with other parameters than the defaults", runParameters},
}

var allMethods = []planner.Method{planner.HE, planner.HP, planner.HPD, planner.Tabu}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "spanbench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	b := &bench{out: out}
	flags := flag.NewFlagSet("spanbench", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	names := flags.String("suite", "", "`suites` to run, with commas (default sonet,growth, or orlib with -orlib)")
	flags.Func("method", "`methods` to run, with commas, out of he, hp, hpd and tabu (default: the suite's)", func(list string) (err error) {
		b.methods, err = pick(list, allMethods, func(m planner.Method) string { return string(m) })
		return err
	})
	flags.StringVar(&b.pattern, "case", "*", "run only the cases whose names match this `pattern`")
	flags.StringVar(&b.orlib, "orlib", "", "`directory` of OR-Library's capmst files")
	flags.Int64Var(&b.seed, "seed", 1, "seed of the searches; the cases are always the same")
	flags.Float64Var(&b.effort, "effort", 1, "multiplies the work done")
	flags.BoolVar(&b.digest, "digest", false, "print a hash of each design in place of its time, to compare two builds")
	profile := flags.String("cpuprofile", "", "write a CPU profile to this `file`")

	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		printHelp(out, flags)
		return nil
	case err != nil:
		return fmt.Errorf("%w; see -help", err)
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q; see -help", flags.Arg(0))
	case !(b.effort >= planner.MinEffort && b.effort <= planner.MaxEffort):
		return fmt.Errorf("-effort must be from %v to %v", planner.MinEffort, planner.MaxEffort)
	case *names == "" && b.orlib != "":
		*names = "orlib"
	case *names == "":
		*names = "sonet,growth"
	}
	chosen, err := pick(*names, suites, func(s suite) string { return s.name })
	if err != nil {
		return fmt.Errorf("-suite: %w", err)
	}
	if _, err := path.Match(b.pattern, ""); err != nil {
		return fmt.Errorf("-case %q: %w", b.pattern, err)
	}
	return profiled(*profile, func() error { return b.runAll(ctx, chosen) })
}

// pick finds each name of a list with commas among the choices.
func pick[T any](list string, choices []T, nameOf func(T) string) ([]T, error) {
	var names []string
	for _, choice := range choices {
		names = append(names, nameOf(choice))
	}
	var picked []T
	for name := range strings.SplitSeq(list, ",") {
		at := slices.Index(names, name)
		if at < 0 {
			return nil, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
		}
		picked = append(picked, choices[at])
	}
	return picked, nil
}

func printHelp(out io.Writer, flags *flag.FlagSet) {
	fmt.Fprint(out, "Usage: spanbench [flags]\n\nSuites:\n")
	for _, s := range suites {
		fmt.Fprintf(out, "  %-11s %s\n", s.name, s.about)
	}
	fmt.Fprint(out, "\nFlags:\n")
	flags.SetOutput(out)
	flags.PrintDefaults()
}

func profiled(name string, work func() error) error {
	if name == "" {
		return work()
	}
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	if err = pprof.StartCPUProfile(file); err == nil {
		err = work()
		pprof.StopCPUProfile()
	}
	return errors.Join(err, file.Close())
}
