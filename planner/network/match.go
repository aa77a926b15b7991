package network

import (
	"slices"
)

// Matched is one link on both sides of a comparison. It points into the two designs.
type Matched struct {
	// Before is nil for a link that is added.
	Before *Link
	// After is empty for a link that is removed, and else has one link. Only a link that
	// is spliced has more: its parts in order from Before.From, which meet at new junctions.
	After []*Link
}

// Match finds what becomes of each link of before, in order, and then lists the links
// that after adds. A link is its two ends, whichever way it runs, and on streets its
// route. Corners along the way that only one design has make no other route.
func Match(before, after Design) []Matched { return newOverlay(before, after).match() }

func (o *overlay) match() []Matched {
	before, after := o.before, o.after
	unclaimed := make(map[Pair]*Link, len(after.Links))
	for i, link := range after.Links {
		unclaimed[link.Pair()] = &after.Links[i]
	}
	matches := make([]Matched, len(before.Links), max(len(before.Links), len(after.Links)))
	for i := range before.Links {
		old := &before.Links[i]
		if matches[i].Before = old; unclaimed[old.Pair()] != nil && o.sameRoute(old, unclaimed[old.Pair()]) {
			matches[i].After = []*Link{unclaimed[old.Pair()]}
			delete(unclaimed, old.Pair())
		}
	}
	if s := o.newSplicer(unclaimed); len(s.fresh) > 0 {
		for i, m := range matches {
			if m.After == nil && m.Before.Path != nil {
				matches[i].After = s.follow(m.Before.From, m.Before.To, o.steps(m.Before, m.Before.From))
			}
		}
	}
	for i, link := range after.Links {
		if unclaimed[link.Pair()] == &after.Links[i] {
			matches = append(matches, Matched{After: []*Link{&after.Links[i]}})
		}
	}
	return matches
}

func (o *overlay) sameRoute(a, b *Link) bool {
	if a.Path == nil || b.Path == nil {
		return a.Path == nil && b.Path == nil
	}
	return a.From == b.From && slices.Equal(a.Path, b.Path) || slices.Equal(o.steps(a, a.From), o.steps(b, a.From))
}

// splicer finds the parts of links that were cut at new junctions.
type splicer struct {
	*overlay
	fresh     map[string]bool    // the new junctions
	unclaimed map[Pair]*Link     // the links of after that are nothing's part yet
	touching  map[string][]*Link // those of them with a new junction, by each end
}

func (o *overlay) newSplicer(unclaimed map[Pair]*Link) splicer {
	s := splicer{o, map[string]bool{}, unclaimed, map[string][]*Link{}}
	for _, j := range o.after.Junctions {
		s.fresh[j.Name] = true
	}
	for _, j := range o.before.Junctions {
		delete(s.fresh, j.Name)
	}
	for i, link := range o.after.Links {
		if link.Path != nil && (s.fresh[link.From] || s.fresh[link.To]) {
			s.touching[link.From] = append(s.touching[link.From], &o.after.Links[i])
			s.touching[link.To] = append(s.touching[link.To], &o.after.Links[i])
		}
	}
	return s
}

// follow claims the links that take exactly these steps from one node to another, or gives nil.
func (s splicer) follow(at, end string, steps []Ends) []*Link {
	for _, link := range s.touching[at] {
		next := link.To
		if next == at {
			next = link.From
		}
		if s.unclaimed[link.Pair()] != link || next != end && !s.fresh[next] {
			continue
		}
		own := s.steps(link, at)
		if len(own) > len(steps) || !slices.Equal(own, steps[:len(own)]) {
			continue
		}
		delete(s.unclaimed, link.Pair())
		if next == end && len(own) == len(steps) {
			return []*Link{link}
		}
		if next != end {
			if rest := s.follow(next, end, steps[len(own):]); rest != nil {
				return append([]*Link{link}, rest...)
			}
		}
		s.unclaimed[link.Pair()] = link
	}
	return nil
}
