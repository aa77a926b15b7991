package tree

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
)

// Patch is the difference that a step made, so that another tree can take the same step.
type Patch []amendment

type amendment struct {
	vertex   int32
	was, now stance
}

// stance is all that a design says about one vertex.
type stance struct {
	route   *plot.Route
	port    int32
	present bool
}

func stanceOf(s *Shape) stance { return stance{s.Route, s.Port, s.Present} }

// Patch lists what differs from the state at a mark.
func (t *Tree) Patch(m Mark) (patch Patch) {
	for i := range t.shapes[m.shapes:] {
		// Only the first entry of a vertex was saved before the mark.
		if entry := &t.shapes[m.shapes+i]; entry.was.saved < m.epoch {
			if was, now := stanceOf(&entry.was), stanceOf(&t.Shapes[entry.at]); was != now {
				patch = append(patch, amendment{entry.at, was, now})
			}
		}
	}
	return patch
}

// Apply takes the step of a patch. It is false, and may leave any state to undo, if the
// tree has changed so that the step would break a limit or make no design.
func (t *Tree) Apply(patch Patch) bool {
	if slices.ContainsFunc(patch, func(a amendment) bool { return stanceOf(&t.Shapes[a.vertex]) != a.was }) {
		return false
	}
	for _, a := range patch {
		if a.was.route != nil {
			t.Detach(a.vertex)
		}
	}
	for _, a := range patch {
		switch {
		case a.was.present == a.now.present:
		case a.now.present:
			t.Enter(a.vertex)
		case t.Shapes[a.vertex].Children > 0:
			return false
		default:
			t.Leave(a.vertex)
		}
	}
	for _, a := range patch {
		if a.now.route == nil {
			continue
		}
		to := a.now.route.From + a.now.route.To - a.vertex
		if !t.Shapes[to].Present || t.Shapes[to].Children >= t.Plot.Vertices[to].MaxChildren || t.Top(to) == a.vertex {
			return false
		}
		t.Attach(plot.Link{From: a.vertex, To: to, Port: a.now.port, Route: a.now.route})
	}
	return !slices.ContainsFunc(patch, t.spoils)
}

// spoils says whether an amendment left a dead end, a broken cable or a broken limit.
func (t *Tree) spoils(a amendment) bool {
	if r := a.was.route; r != nil {
		parent := r.From + r.To - a.vertex
		if t.Shapes[parent].Present && t.IsJunction(parent) && t.Shapes[parent].Children == 0 || r.Cable != none && !t.isWhole(r.Cable) {
			return true
		}
	}
	r := a.now.route
	return r != nil && (r.Cable != none && !t.isWhole(r.Cable) || t.IsJunction(a.vertex) && t.Shapes[a.vertex].Children == 0 ||
		t.Plot.Limited && !Allows(t.Shapes[a.vertex].Slack, r.Length, t.Way(t.Flows[a.vertex].Parent)))
}

// isWhole says whether the parts of a cable, if it has any, lead from one end to the other once.
func (t *Tree) isWhole(cable int32) bool {
	ends := t.Plot.Cables[cable]
	at, last, left := ends.From, (*plot.Route)(nil), t.parts[cable]
	for ; left > 0 && at != ends.To; left-- {
		around := append(t.AppendChildren(nil, at), at)
		i := slices.IndexFunc(around, func(v int32) bool { r := t.Shapes[v].Route; return r != nil && r != last && r.Cable == cable })
		if i < 0 {
			return false
		}
		last = t.Shapes[around[i]].Route
		at = last.From + last.To - at
	}
	return left == 0 && (at == ends.To || last == nil)
}
