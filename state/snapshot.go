package state

import (
	"errors"
	"slices"
	"strings"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/internal/reframe"
	"github.com/spanform/spanform/planner/network"
)

// Snapshot is a design with the problem that it was made for.
type Snapshot struct {
	// Fingerprint is that of the problem, and is set even where Problem is not.
	Fingerprint string
	// Problem is nil for a design that came from the design file, if neither the
	// caller nor any revision has a problem that accounts for it. The design's
	// loads are then unknown and left at zero, and no link has Installed set.
	Problem *network.Problem
	Design  network.Design
}

// NewSnapshot pairs a design with its problem.
func NewSnapshot(p *network.Problem, d network.Design) Snapshot {
	return Snapshot{Fingerprint(p), p, d}
}

// digest identifies a snapshot, however its file is laid out.
func (s Snapshot) digest() string {
	d := newDigest()
	d.snapshot(s)
	return d.sum()
}

// designVersion is the oldest format of the design file that can hold s.
func (s Snapshot) designVersion() int {
	d := newDigest()
	d.snapshot(s)
	return d.version
}

func bySite(a, b network.Link) int { return strings.Compare(a.From, b.From) }

// inDesignOrder is d with each list in the order that [network.Design] gives it.
func inDesignOrder(d network.Design) network.Design {
	d.Links, d.Trenches = sorted(d.Links, bySite), sorted(d.Trenches, byEnds)
	d.Junctions = sorted(d.Junctions, func(a, b network.Junction) int { return strings.Compare(a.Name, b.Name) })
	d.Builds = sorted(d.Builds, network.Build.Compare)
	return d
}

// sorted copies the items only if they are out of order.
func sorted[T any](items []T, compare func(a, b T) int) []T {
	if !slices.IsSortedFunc(items, compare) {
		items = slices.Clone(items)
		slices.SortFunc(items, compare)
	}
	return items
}

// under gives s its problem, and the loads that follow from it. All of a stored
// design is installed, so a link is marked as that wherever it matters.
func (s Snapshot) under(p *network.Problem) Snapshot {
	links := slices.Clone(s.Design.Links)
	linkFrom := make(map[string]int, len(links))
	for i, link := range links {
		linkFrom[link.From] = i
	}
	parents, loads := slices.Repeat([]int{forest.None}, len(links)), make([]network.Load, len(links))
	for i, link := range links {
		if up, found := linkFrom[link.To]; found {
			parents[i] = up
		}
	}
	for _, site := range p.Sites {
		if i, linked := linkFrom[site.Name]; linked {
			loads[i] = site.Demand
		}
	}
	forest.Accumulate(forest.New(parents), loads)
	for i := range links {
		links[i].Load = loads[i]
		p.Catalog.MarkInstalled(&links[i])
	}
	s.Problem, s.Design.Links = p, links
	return s
}

// underIfItFits is [Snapshot.under] for a design that an edit or a merge may
// have changed since it was priced. If one has, s stays without a problem.
func (s Snapshot) underIfItFits(p *network.Problem) Snapshot {
	if known := s.under(p); describesNetwork(network.Verify(p, known.Design)) == nil {
		return known
	}
	return s
}

// describesNetwork takes the verifier's verdict, and allows the faults that a
// network which stands today may have, such as an overloaded port.
func describesNetwork(err error) error {
	var faulty *network.VerifyError
	if errors.As(err, &faulty) && !slices.ContainsFunc(faulty.Faults, func(f network.Fault) bool {
		return f.Kind == network.Malformed || f.Kind == network.Mispriced
	}) {
		return nil
	}
	return err
}

// leadingTo is the design under the names and in the coordinate system of the next one,
// and the moves that took effect.
func (s Snapshot) leadingTo(next network.Design, moves diff.Moves) (network.Design, diff.Moves) {
	moves = moves.Resolve(s.Design, s.Problem)
	design, _ := moves.Rename(s.Design, nil)
	return reframe.Like(design, next), moves
}
