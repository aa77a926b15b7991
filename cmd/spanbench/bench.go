package main

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"path"
	"slices"
	"time"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// bench holds what the flags say, and where tables go.
type bench struct {
	out     io.Writer
	pattern string
	methods []planner.Method // nil leaves it to the suite
	orlib   string
	seed    int64
	effort  float64
	digest  bool

	searches int
	failures []error // of the default method, which must solve every case
}

// benchCase is a problem, built only when it is wanted.
type benchCase struct {
	name      string
	build     func() *network.Problem
	published network.Cost // zero if there is none
}

func (b *bench) runAll(ctx context.Context, chosen []suite) error {
	for _, s := range chosen {
		if err := s.run(ctx, b); err != nil {
			return err
		}
	}
	if b.searches == 0 {
		return fmt.Errorf("nothing to run: no case of these suites matches %q with these methods", b.pattern)
	}
	return errors.Join(b.failures...)
}

func (b *bench) wants(name string) bool {
	matches, _ := path.Match(b.pattern, name)
	return matches
}

func (b *bench) wanted(cases []benchCase) []benchCase {
	return slices.DeleteFunc(cases, func(c benchCase) bool { return !b.wants(c.name) })
}

func (b *bench) methodsOr(usual ...planner.Method) []planner.Method {
	if b.methods != nil {
		return b.methods
	}
	return usual
}

// trial is one timed call of Solve. It has a result or a failure.
type trial struct {
	*planner.Result
	failure error
	elapsed time.Duration
}

// solve runs one search. Its error is that the user has interrupted it.
func (b *bench) solve(ctx context.Context, name string, p *network.Problem, options planner.Options) (trial, error) {
	options.Seed, options.Effort = b.seed, b.effort
	start := time.Now()
	result, err := planner.Solve(ctx, p, options)
	b.searches++
	if err != nil && options.Method == planner.Tabu {
		b.failures = append(b.failures, fmt.Errorf("%s: %w", name, err))
	}
	return trial{result, err, time.Since(start)}, context.Cause(ctx)
}

// timeHeading and timeOf give the last column of a table.
func (b *bench) timeHeading() string {
	if b.digest {
		return "Digest"
	}
	return "Seconds"
}

func (b *bench) timeOf(t trial) string {
	if !b.digest {
		return fmt.Sprintf("%.2f", t.elapsed.Seconds())
	}
	hash := fnv.New32a()
	type digested struct { // so that a new field of a link changes no digest
		from, to, port string
		Length         network.Length
		Load           network.Load
		Channels       network.Mix
		Cost           network.Cost
	}
	var design struct{ Links []digested }
	for _, l := range t.Design.Links {
		design.Links = append(design.Links, digested{l.From, l.To, l.Port, l.Length, l.Load, l.Channels, l.Cost})
	}
	fmt.Fprint(hash, design)
	return fmt.Sprintf("%08x", hash.Sum32())
}
