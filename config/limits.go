package config

import (
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/planner/network"
)

// limitAttributes is what both the network and a site take.
var limitAttributes = []string{"max_reach_km", "max_hops", "max_children"}

var (
	aHopCount  = wholeFrom(1, maxNodes)
	aLinkCount = wholeFrom(0, maxNodes)
)

// limitReader reads the engineering rules of a block. None defaults to a column,
// as a table may have had one of that name for another purpose.
type limitReader struct{ reach, hops, children *field }

// compileLimits is for the rows of t, which may be nil.
func (l *loader) compileLimits(b *block, t *table.Table) limitReader {
	return limitReader{
		reach:    l.attributeField(b, "max_reach_km", aLength, t),
		hops:     l.attributeField(b, "max_hops", aHopCount, t),
		children: l.attributeField(b, "max_children", aLinkCount, t),
	}
}

func (r limitReader) read(row *table.Row) network.Limits {
	return network.Limits{
		MaxReach:    ifSet(r.reach, row, network.Km),
		MaxHops:     ifSet(r.hops, row, whole),
		MaxChildren: ifSet(r.children, row, whole),
	}
}

// ifSet reads a number that is nil where it is not set.
func ifSet[T any](f *field, row *table.Row, convert func(float64) T) *T {
	if number, result := f.number(row); result == present {
		return new(convert(number))
	}
	return nil
}

func whole(number float64) int { return int(number) }

// inherits says whether an attribute is a limit that the node leaves to the network.
func (n *node) inherits(attribute string) bool {
	switch attribute {
	case "max_reach_km":
		return n.limits.MaxReach == nil
	case "max_hops":
		return n.limits.MaxHops == nil
	case "max_children":
		return n.limits.MaxChildren == nil
	}
	return false
}
