package state

import (
	"fmt"
	"iter"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// chains joins trenches into ways, which end wherever other than two trenches meet.
// So most corners are written once, and a change in one place rewrites no way in
// another. Each way is valid until the next.
func chains(trenches []network.Trench) iter.Seq[way] {
	return func(yield func(way) bool) {
		// End e is the From of trench e/2 if it is even, and else its To.
		cornerAt := func(end int) network.Corner {
			if end%2 == 0 {
				return trenches[end/2].From
			}
			return trenches[end/2].To
		}
		onward := pairEnds(2*len(trenches), cornerAt)
		taken := make([]bool, len(trenches))
		var w way
		for _, rings := range []bool{false, true} {
			for start := range onward {
				if taken[start/2] || onward[start] != noEnd && !rings {
					continue
				}
				w = way{append(w.corners[:0], cornerAt(start)), w.trenches[:0]}
				for end := start; end != noEnd && !taken[end/2]; end = onward[end^1] {
					taken[end/2] = true
					w = way{append(w.corners, cornerAt(end^1)), append(w.trenches, &trenches[end/2])}
				}
				if !yield(w) {
					return
				}
			}
		}
	}
}

const noEnd = -1

// pairEnds gives each end the other one at its corner, if there is exactly one other.
func pairEnds(count int, cornerAt func(end int) network.Corner) []int {
	partner := slices.Repeat([]int{noEnd}, count)
	first := make(map[network.Corner]int, count/2)
	for end := range count {
		corner := cornerAt(end)
		switch other, met := first[corner]; {
		case !met:
			first[corner] = end
		case other == noEnd:
		case partner[other] == noEnd:
			partner[other], partner[end] = end, other
		default:
			partner[partner[other]], first[corner] = noEnd, noEnd
			partner[other] = noEnd
		}
	}
	return partner
}

// chainTexts writes trenches as ways, but for whether they are idle.
func chainTexts(trenches []network.Trench) []string {
	var texts []string
	var text []byte
	for w := range chains(trenches) {
		text = appendWay(text[:0], w, nil)
		texts = append(texts, string(text))
	}
	return texts
}

// readChains undoes [chainTexts], in no particular order.
func readChains(texts []string) ([]network.Trench, error) {
	var reader wayReader
	for i, text := range texts {
		s := scanner{rest: text}
		if reader.read(&s, nil); s.err != nil {
			return nil, fmt.Errorf("way %d: %w", i+1, s.err)
		}
	}
	return reader.trenches, nil
}

func streetTexts(streets []network.Segment) []string {
	return chainTexts(each(streets, func(s network.Segment) network.Trench { return network.Trench{Segment: s} }))
}

func readStreets(texts []string) ([]network.Segment, error) {
	trenches, err := readChains(texts)
	if err != nil {
		return nil, fmt.Errorf("in its streets, %w", err)
	}
	p := network.Problem{Streets: each(trenches, func(t network.Trench) network.Segment { return t.Segment })}
	p.Sort()
	return p.Streets, nil
}

// byEnds orders trenches that have their own ends in order.
func byEnds(a, b network.Trench) int {
	if a.From != b.From {
		return a.From.Compare(b.From)
	}
	return a.To.Compare(b.To)
}
