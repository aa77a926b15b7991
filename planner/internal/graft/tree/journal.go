package tree

import "github.com/spanform/spanform/planner/internal/graft/plot"

// journal holds what was overwritten. A vertex is saved once between two marks.
type journal struct {
	epoch  uint32
	flows  []saved[Flow]
	shapes []saved[Shape]
	seats  []saved[portState]
	laid   []laying
}

type saved[T any] struct {
	at  int32
	was T
}

// laying is a route that was put into its trenches, or with a count of -1 taken out.
type laying struct {
	route *plot.Route
	count int32
}

// Mark is a state to go back to.
type Mark struct {
	Totals
	epoch                      uint32
	flows, shapes, seats, laid int
}

// Mark notes the present state. Marks nest.
func (t *Tree) Mark() Mark {
	t.epoch++
	return Mark{t.Totals, t.epoch, len(t.flows), len(t.shapes), len(t.seats), len(t.laid)}
}

// Undo goes back to a mark.
func (t *Tree) Undo(m Mark) {
	for i := len(t.laid) - 1; i >= m.laid; i-- {
		t.relay(t.laid[i].route, -t.laid[i].count)
	}
	t.Work += int64(len(t.flows)-m.flows)/2 + int64(len(t.shapes)-m.shapes)
	t.flows, t.shapes, t.seats = restore(t.Flows, t.flows, m.flows), restore(t.Shapes, t.shapes, m.shapes), restore(t.ports, t.seats, m.seats)
	t.Totals, t.laid = m.Totals, t.laid[:m.laid]
	t.epoch++
}

func restore[T any](values []T, log []saved[T], keep int) []saved[T] {
	for i := len(log) - 1; i >= keep; i-- {
		values[log[i].at] = log[i].was
	}
	return log[:keep]
}

// Forget gives up every mark.
func (t *Tree) Forget() {
	t.flows, t.shapes, t.seats, t.laid = t.flows[:0], t.shapes[:0], t.seats[:0], t.laid[:0]
	t.epoch++
}

// Touched counts the times that the shape of a vertex was saved since a mark, and gives the vertex of each.
func (t *Tree) Touched(m Mark) (count int, vertex func(i int) int32) {
	return len(t.shapes) - m.shapes, func(i int) int32 { return t.shapes[m.shapes+i].at }
}

func (t *Tree) flow(v int32) *Flow {
	f := &t.Flows[v]
	if f.saved != t.epoch {
		t.flows = append(t.flows, saved[Flow]{v, *f})
		f.saved = t.epoch
	}
	return f
}

func (t *Tree) shape(v int32) *Shape {
	s := &t.Shapes[v]
	if s.saved != t.epoch {
		t.shapes = append(t.shapes, saved[Shape]{v, *s})
		s.saved = t.epoch
	}
	return s
}

func (t *Tree) port(port int32) *portState {
	t.seats = append(t.seats, saved[portState]{port, t.ports[port]})
	return &t.ports[port]
}
