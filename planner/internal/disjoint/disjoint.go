// Package disjoint keeps a partition of the numbers from 0 into sets that can
// be joined.
package disjoint

// Sets is a union-find structure. The lowest member of a set names it.
type Sets []int32

// New puts each of count numbers in a set of its own.
func New(count int) Sets {
	sets := make(Sets, count)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

// Find returns the lowest member of the set that holds member.
func (s Sets) Find(member int) int {
	for int(s[member]) != member {
		s[member] = s[s[member]]
		member = int(s[member])
	}
	return member
}

// Join merges the sets of a and b. It is false if they were one already.
func (s Sets) Join(a, b int) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = int32(min(a, b))
	return a != b
}
