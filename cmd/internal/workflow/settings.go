package workflow

import (
	"cmp"
	"fmt"
	"time"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner"
)

// The defaults that differ from the planner's zero values.
const (
	defaultSeed     = 1
	defaultWriteOff = 1
)

// Settings is what the command line says about the search.
type Settings struct {
	// Optimizer overrides the configuration's block, setting by setting.
	config.Optimizer
	Reoptimize bool
	TimeLimit  time.Duration
	Progress   func(planner.Progress)
	// Warn, if set, gets the warnings before a search.
	Warn func(hcl.Diagnostics)
}

func (s Settings) options(cfg *config.Config) (planner.Options, error) {
	block := cfg.Optimizer
	writeOff := first(s.WriteOff, block.WriteOff, new(float64(defaultWriteOff)))
	if s.Reoptimize {
		writeOff = first(s.WriteOff)
	}
	paper := planner.PaperOptions{
		Penalty:     first(s.Penalty, block.Penalty),
		TenureMin:   first(s.TenureMin, block.TenureMin),
		TenureMax:   first(s.TenureMax, block.TenureMax),
		ListLength:  first(s.ListLength, block.ListLength),
		FatherLimit: first(s.FatherLimit, block.FatherLimit),
	}
	if paper.TenureMax > 0 && paper.TenureMin > paper.TenureMax {
		return planner.Options{}, fmt.Errorf("-tenure-min is %d, which is above -tenure-max, %d", paper.TenureMin, paper.TenureMax)
	}
	return planner.Options{
		Method:     planner.Method(first(s.Method, block.Method)),
		Seed:       first(s.Seed, block.Seed, new(int64(defaultSeed))),
		Effort:     first(s.Effort, block.Effort),
		TimeLimit:  s.TimeLimit,
		WriteOff:   writeOff,
		MaxChanges: cmp.Or(s.MaxChanges, block.MaxChanges),
		Reoptimize: s.Reoptimize,
		Paper:      paper,
		Progress:   s.Progress,
		Warn:       warnTo(s.Warn, cfg),
	}, nil
}

// first is the first setting that is set, or zero.
func first[T any](settings ...*T) T {
	return *cmp.Or(append(settings, new(T))...)
}
