package hang

// Queue is a binary heap of vertices, cheapest first. Package heap's interface would
// double the time of a search.
type Queue []queued

type queued struct {
	cost   float64
	vertex int32
}

// Push adds a vertex.
func (q *Queue) Push(cost float64, vertex int32) {
	h := append(*q, queued{})
	i := len(h) - 1
	for ; i > 0 && h[(i-1)/2].cost > cost; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = queued{cost, vertex}, h
}

// Pop takes the cheapest vertex.
func (q *Queue) Pop() (cost float64, vertex int32) {
	h := *q
	first, last := h[0], h[len(h)-1]
	h = h[:len(h)-1]
	i := 0
	for child := 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].cost < h[child].cost {
			child++
		}
		if h[child].cost >= last.cost {
			break
		}
		h[i], i = h[child], child
	}
	if *q = h; i < len(h) {
		h[i] = last
	}
	return first.cost, first.vertex
}
