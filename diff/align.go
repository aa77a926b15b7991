package diff

import (
	"iter"
	"slices"
)

// align yields, in order, the items of two lists that compare equal side by
// side, and the others beside nil. The lists are left as they are.
func align[T any](before, after []T, compare func(a, b *T) int) iter.Seq2[*T, *T] {
	return func(yield func(*T, *T) bool) {
		left, right := sortedPointers(before, compare), sortedPointers(after, compare)
		for len(left) > 0 || len(right) > 0 {
			var order int
			switch {
			case len(left) == 0:
				order = 1
			case len(right) == 0:
				order = -1
			default:
				order = compare(left[0], right[0])
			}
			var old, now *T
			if order <= 0 {
				old, left = left[0], left[1:]
			}
			if order >= 0 {
				now, right = right[0], right[1:]
			}
			if !yield(old, now) {
				return
			}
		}
	}
}

func sortedPointers[T any](items []T, compare func(a, b *T) int) []*T {
	pointers := make([]*T, len(items))
	for i := range items {
		pointers[i] = &items[i]
	}
	slices.SortFunc(pointers, compare)
	return pointers
}
