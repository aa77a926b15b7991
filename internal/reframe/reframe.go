// Package reframe carries what is built on streets into another coordinate system, so
// that a project whose files change their system keeps its routes.
package reframe

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/planner/network"
)

// ErrImpossible is the error of [Onto].
var ErrImpossible = errors.New("the built routes cannot be laid over the streets")

// Onto gives d with its corners in the system of p's streets, if p has any. Junctions get
// the names of their new places, and lengths stay. If it fails, it returns d.
func Onto(d network.Design, p *network.Problem) (network.Design, error) {
	if !p.OnStreets() {
		return d, nil
	}
	return into(d, p.Geographic, p.CRS, func(has map[network.Corner]bool) bool {
		at := func(place *network.Point) bool { return place != nil && has[network.CornerAt(*place, p.Geographic)] }
		return slices.ContainsFunc(p.Streets, func(s network.Segment) bool { return has[s.From] || has[s.To] }) ||
			slices.ContainsFunc(p.Sites, func(s network.Site) bool { return at(s.Place) }) ||
			slices.ContainsFunc(p.Switches, func(s network.Switch) bool { return at(s.Place) })
	})
}

// Like gives d in the system of a later design, or as it is if that has none or it cannot be converted.
func Like(d, later network.Design) network.Design {
	if hasPlaces(later) {
		d, _ = into(d, later.Geographic, later.CRS, func(has map[network.Corner]bool) bool {
			return slices.ContainsFunc(later.Trenches, func(t network.Trench) bool { return has[t.From] || has[t.To] })
		})
	}
	return d
}

// into takes a plane with no name to be any other plane. So it does one that shares a corner
// with the target as it stands, to the centimetre: only the name of its system was corrected.
func into(d network.Design, geographic bool, grid string, sharesAny func(corners map[network.Corner]bool) bool) (network.Design, error) {
	if !hasPlaces(d) || d.Geographic == geographic && (geographic || d.CRS == grid || d.CRS == "" || grid == "") {
		return d, nil
	}
	from, to := systemOf(d.Geographic, d.CRS), systemOf(geographic, grid)
	if d.Geographic == geographic && (from.Same(to) || sharesAny(placedCorners(d))) {
		d.CRS = grid
		return d, nil
	}
	if from == nil || to == nil || !from.Known() || !to.Known() {
		return d, fmt.Errorf("%w: they are in %s, but the network is now in %s", ErrImpossible, describe(from), describe(to))
	}
	c := converter{from, to, geographic, map[network.Corner]network.Corner{}, map[network.Corner]bool{}, nil}
	converted := c.design(d)
	if c.failed != nil {
		return d, fmt.Errorf("%w: their corner %v, %v in %s is no place in %s", ErrImpossible, c.failed.X, c.failed.Y, describe(from), describe(to))
	}
	converted.Geographic, converted.CRS = geographic, grid
	return converted, nil
}

func placedCorners(d network.Design) map[network.Corner]bool {
	corners := make(map[network.Corner]bool, len(d.Trenches))
	for _, t := range d.Trenches {
		corners[t.From], corners[t.To] = t.From.Placed(), t.To.Placed()
	}
	return corners
}

func hasPlaces(d network.Design) bool {
	return slices.ContainsFunc(d.Trenches, func(t network.Trench) bool { return t.From.Placed() }) ||
		slices.ContainsFunc(d.Links, func(link network.Link) bool { return slices.ContainsFunc(link.Path, network.Corner.Placed) })
}

// systemOf is nil for a plane with no name.
func systemOf(geographic bool, grid string) *crs.System {
	switch system, err := crs.Parse(grid); {
	case geographic:
		return crs.WGS84()
	case grid == "":
		return nil
	case err != nil:
		return crs.Unknown(grid)
	default:
		return system
	}
}

func describe(system *crs.System) string {
	switch {
	case system == nil:
		return "x and y with no crs"
	case !system.Known():
		return system.String() + ", which spanform cannot convert"
	}
	return system.String()
}

type converter struct {
	from, to   *crs.System
	geographic bool
	done       map[network.Corner]network.Corner
	taken      map[network.Corner]bool
	failed     *network.Point
}

// corner keeps corners apart that would be rounded to one, by a centimetre.
func (c *converter) corner(old network.Corner) network.Corner {
	if !old.Placed() {
		return old
	}
	if converted, done := c.done[old]; done {
		return converted
	}
	lon, lat, isPlace := c.from.ToWGS84(old.Place.X, old.Place.Y)
	x, y, isShown := c.to.FromWGS84(lon, lat)
	if !isPlace || !isShown {
		c.failed = &old.Place
		return old
	}
	step := 0.01
	if c.geographic {
		step = 1e-7
	}
	converted := network.CornerAt(network.Point{X: x, Y: y}, c.geographic)
	for c.taken[converted] {
		converted = network.CornerAt(network.Point{X: converted.Place.X + step, Y: y}, c.geographic)
	}
	c.done[old], c.taken[converted] = converted, true
	return converted
}

func (c *converter) design(d network.Design) network.Design {
	d.Trenches, d.Junctions, d.Links = slices.Clone(d.Trenches), slices.Clone(d.Junctions), slices.Clone(d.Links)
	for i, t := range d.Trenches {
		ends := network.EndsOf(c.corner(t.From), c.corner(t.To))
		d.Trenches[i].From, d.Trenches[i].To = ends[0], ends[1]
	}
	names := make(map[string]string, len(d.Junctions))
	for i, old := range d.Junctions {
		j := &d.Junctions[i]
		j.At = c.corner(old.At)
		j.Name = j.At.JunctionName(c.geographic)
		names[old.Name] = j.Name
	}
	for i := range d.Links {
		link := &d.Links[i]
		for _, end := range [...]*string{&link.From, &link.To} {
			if name, isJunction := names[*end]; isJunction {
				*end = name
			}
		}
		link.Path = slices.Clone(link.Path)
		for j, corner := range link.Path {
			link.Path[j] = c.corner(corner)
		}
	}
	slices.SortFunc(d.Trenches, func(a, b network.Trench) int { return a.Ends().Compare(b.Ends()) })
	slices.SortFunc(d.Junctions, func(a, b network.Junction) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(d.Links, func(a, b network.Link) int { return strings.Compare(a.From, b.From) })
	return d
}
