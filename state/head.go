package state

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/spanform/spanform/planner/network"
)

// Head is where a [Store] stands at one moment.
type Head struct {
	// Baseline is the network that stands today: the design file, or the latest
	// revision if there is no such file. It is nil if there is neither.
	Baseline *Snapshot
	// Latest is the number of the latest revision, or zero.
	Latest int
	// Unrecorded says that Baseline is a design file that differs from the latest
	// revision, as after a clone, a pull or a change of branch.
	Unrecorded bool

	basis basis
	found observation
	// staleCRS says that the database has the baseline's problem with another CRS.
	staleCRS bool
}

// Revision is the number of the baseline, or zero if it has none.
func (h *Head) Revision() int {
	if h.Unrecorded {
		return 0
	}
	return h.Latest
}

// basis is what must not change between a plan and its apply.
type basis struct {
	Lineage    string `json:"lineage,omitempty"` // set only once there is a revision
	Revision   int    `json:"revision"`
	DesignFile string `json:"design_file,omitempty"` // its digest, if there is one
}

// check explains why a plan made at b cannot be applied now, if it cannot.
func (b basis) check(now basis) error {
	const advice = "\n\nNothing was recorded. Make a new plan"
	switch {
	case b.Lineage != "" && b.Lineage != now.Lineage:
		return fmt.Errorf("%w\n\nApply it in the folder, and with the -state, that it was made with; or make a new plan here", errOtherState)
	case b.Revision < now.Revision:
		return fmt.Errorf("%w: revision %d was recorded after it was made"+advice, ErrStale, now.Revision)
	case b.Revision > now.Revision:
		return fmt.Errorf("%w: it starts from revision %d, but the state ends at %d"+advice, ErrStale, b.Revision, now.Revision)
	case b.DesignFile != now.DesignFile:
		return fmt.Errorf("%w: the design file has changed since it was made"+advice, ErrStale)
	}
	return nil
}

// Head reads the baseline, and writes nothing. The caller's current problem, if
// it is not nil, becomes the baseline's when the fingerprints match. Nothing
// else can tell the problem of a design file on a fresh clone.
func (s Store) Head(ctx context.Context, current *network.Problem) (*Head, error) {
	return s.head(ctx, current, decodeBaseline)
}

// HeadAfter is [Store.Head] for a problem that takes a while to load. It reads the design
// file meanwhile, and holds no lock. An error of load is returned as it is.
func (s Store) HeadAfter(ctx context.Context, load func() (*network.Problem, error)) (*Head, error) {
	var early []byte
	decoded := sync.OnceValues(func() (baselineFile, error) {
		early, _ = readWhole(s.DesignPath()) // head reads it again, and reports any failure
		return decodeBaseline(early)
	})
	go func() { _, _ = decoded() }()
	current, err := load()
	if err != nil {
		return nil, err
	}
	return s.head(ctx, current, func(content []byte) (baselineFile, error) {
		if file, err := decoded(); bytes.Equal(content, early) {
			return file, err
		}
		return decodeBaseline(content)
	})
}

// baselineFile is a design file that has been decoded.
type baselineFile struct {
	snapshot Snapshot
	digest   string
}

type baselineDecoder func(content []byte) (baselineFile, error)

func decodeBaseline(content []byte) (baselineFile, error) {
	snapshot, err := decodeDesign(content)
	return baselineFile{snapshot, snapshot.digest()}, err
}

func (s Store) head(ctx context.Context, current *network.Problem, decode baselineDecoder) (*Head, error) {
	var fingerprint string
	if current != nil {
		fingerprint = Fingerprint(current)
	}
	var head *Head
	var problem *storedProblem
	err := s.read(ctx, func(tx *sql.Tx) error {
		found, err := s.observe(tx)
		if err == nil {
			head, err = s.interpret(found, decode)
		}
		switch {
		case err != nil || head.Baseline == nil:
		case head.Baseline.Fingerprint == fingerprint:
			head.staleCRS, err = hasOtherCRS(tx, fingerprint, current.CRS)
		default:
			problem, err = loadProblem(tx, head.Baseline.Fingerprint)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if problem != nil {
		if current, err = problem.unpack(current); err != nil {
			return nil, s.explain(err)
		}
	}
	switch known := problem != nil || head.Baseline != nil && head.Baseline.Fingerprint == fingerprint; {
	case known && head.Unrecorded:
		*head.Baseline = head.Baseline.underIfItFits(current)
	case known:
		*head.Baseline = head.found.latest.attach(*head.Baseline, current)
	}
	return head, nil
}

// observation is the database and the design file, as read under one lock.
type observation struct {
	lineage string
	number  int // of the latest revision
	latest  storedRevision
	hasFile bool
	file    []byte
}

func (s Store) observe(tx *sql.Tx) (found observation, err error) {
	if found.number, err = s.latestNumber(tx); err != nil {
		return found, err
	}
	if found.number > 0 {
		if err = tx.QueryRow(`SELECT lineage FROM identity`).Scan(&found.lineage); err != nil {
			return found, damaged(err)
		}
		if found.latest, err = loadRevision(tx, found.number); err != nil {
			return found, err
		}
	}
	found.file, err = readWhole(s.DesignPath())
	found.hasFile = err == nil
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return found, fmt.Errorf("cannot read %q: %w", s.DesignPath(), err)
	}
	return found, nil
}

// interpret chooses the baseline, and leaves it without a problem.
func (s Store) interpret(found observation, decode baselineDecoder) (*Head, error) {
	head := &Head{Latest: found.number, basis: basis{Lineage: found.lineage, Revision: found.number}, found: found}
	switch {
	case found.hasFile:
		file, err := decode(found.file)
		if err != nil {
			return nil, designError(s.DesignPath(), err)
		}
		head.Baseline, head.basis.DesignFile = &file.snapshot, file.digest
		head.Unrecorded = head.basis.DesignFile != found.latest.digest
	case found.number > 0:
		snapshot, err := unpackDesign(found.latest.design)
		if err != nil {
			return nil, err
		}
		head.Baseline = &snapshot
	}
	return head, nil
}
