package tree

import "github.com/spanform/spanform/planner/internal/graft/plot"

// Through is what is left of a slack at the far end of a link to a site or a junction.
// It is false if that site is too far.
func (t *Tree) Through(slack plot.Way, length int64, to int32) (plot.Way, bool) {
	slack.Reach, slack.Span = slack.Reach-length, slack.Span-length
	fits := slack.Span >= 0
	if !t.IsJunction(to) {
		slack.Hops, slack.Span = slack.Hops-1, plot.Far
	}
	return slack, fits
}

// Least is the tighter of two slacks in each respect.
func Least(a, b plot.Way) plot.Way {
	return plot.Way{Reach: min(a.Reach, b.Reach), Span: min(a.Span, b.Span), Hops: min(a.Hops, b.Hops)}
}

// SlackWithout is the slack of a vertex if one of its children, or none, is left out.
func (t *Tree) SlackWithout(v, child int32) plot.Way {
	slack := t.Plot.Vertices[v].Slack
	for c := t.Shapes[v].First; c != none; c = t.Shapes[c].Next {
		if t.Work += 2; c != child {
			left, _ := t.Through(t.Shapes[c].Slack, t.Shapes[c].Route.Length, v)
			slack = Least(slack, left)
		}
	}
	return slack
}

// tighten brings the slacks up to date from a vertex upwards.
func (t *Tree) tighten(v int32) {
	for ; t.Plot.Limited && v != none && t.Plot.Vertices[v].Kind != plot.Outlet; v = t.Flows[v].Parent {
		slack := t.SlackWithout(v, none)
		if slack == t.Shapes[v].Slack {
			return
		}
		t.shape(v).Slack = slack
	}
}

// Onward is the way up from a vertex that hangs by a link of a length from one with the way above.
func (t *Tree) Onward(v int32, length int64, above plot.Way) plot.Way {
	if t.IsJunction(v) {
		return plot.Way{Reach: above.Reach + length, Span: above.Span + length, Hops: above.Hops}
	}
	return plot.Way{Reach: above.Reach + length, Hops: above.Hops + 1}
}

// Allows says whether a slack allows a link of a length to a vertex with the way above.
func Allows(slack plot.Way, length int64, above plot.Way) bool {
	return length+above.Reach <= slack.Reach && length+above.Span <= slack.Span && above.Hops <= slack.Hops
}

// Way measures the way up from a present vertex.
func (t *Tree) Way(v int32) (way plot.Way) {
	for spanning := true; t.Flows[v].Parent != none; v = t.Flows[v].Parent {
		length := t.Shapes[v].Route.Length
		if way.Reach += length; !t.IsJunction(v) {
			way.Hops, spanning = way.Hops+1, false
		}
		if spanning {
			way.Span += length
		}
	}
	return way
}

// Stop is the first site or switch from a vertex upwards, or none if only junctions lead to a loose top.
func (t *Tree) Stop(v int32) int32 {
	for v != none && t.IsJunction(v) {
		v = t.Flows[v].Parent
	}
	return v
}

// Spans says whether one of two vertices is the next site or switch above the other. AlongStreets is false for a direct link.
func (t *Tree) Spans(pair [2]int32) (spans, alongStreets bool) {
	for i, v := range pair {
		if t.Stop(t.Flows[v].Parent) == pair[1-i] {
			return true, t.Shapes[v].Route.Arcs != nil
		}
	}
	return false, false
}

// BrokenSpans counts the required pairs that are not linked, and the barred pairs that are.
func (t *Tree) BrokenSpans() (count int32) {
	for _, pair := range t.Plot.Required {
		if spans, _ := t.Spans(pair); !spans {
			count++
		}
	}
	for _, pair := range t.Plot.Barred {
		if _, alongStreets := t.Spans(pair); alongStreets {
			count++
		}
	}
	t.Work += 4 * int64(len(t.Plot.Required)+len(t.Plot.Barred))
	return count
}
