package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/forest"
)

const (
	ringGap   = 100.0 // the least distance between one depth and the next
	nodeGap   = 45.0  // the least distance along a ring between two nodes
	treeGap   = 130.0
	wideShape = 1.3 // the width to height that the rows of trees aim at
)

// wedge is the angle around the root that a node and all behind it have to themselves.
type wedge struct{ middle, width float64 }

// diagram is a forest while it is being drawn.
type diagram struct {
	*forest.Forest
	leaves []float64 // behind each node
	wedges []wedge
	points []Point
}

// drawTrees draws each tree in rings around its root, and sets the trees in rows.
func drawTrees(parents []int) []Point {
	n := len(parents)
	f := diagram{forest.New(parents), make([]float64, n), make([]wedge, n), make([]Point, n)}
	for node := range n {
		if len(f.Children(node)) == 0 {
			f.leaves[node] = 1
		}
	}
	forest.Accumulate(f.Forest, f.leaves)
	var trees [][]int
	for node, parent := range parents {
		if parent == NoParent {
			f.drawRings(node)
			trees = append(trees, f.Subtree(node))
		}
	}
	f.pack(trees)
	return f.points
}

// drawRings positions one tree around the origin.
func (f *diagram) drawRings(root int) {
	f.wedges[root] = wedge{0, 2 * math.Pi}
	for ring, radius := []int{root}, 0.0; len(ring) > 0; {
		// The next ring is pushed out until its nodes have room.
		outer := radius + ringGap
		next := f.shareWedges(ring, radius, outer)
		for f.crowded(next, outer) {
			outer = radius + (outer-radius)*1.2
			next = f.shareWedges(ring, radius, outer)
		}
		for _, node := range next {
			f.points[node] = Point{}.step(outer, f.wedges[node].middle)
		}
		ring, radius = next, outer
	}
}

// shareWedges divides each node's wedge among its children, by their leaves, and
// returns them. They stay beyond the ring's tangent, so that no links cross.
func (f *diagram) shareWedges(ring []int, radius, outer float64) []int {
	var next []int
	for _, node := range ring {
		own := f.wedges[node]
		if radius > 0 && len(f.Children(node)) > 1 {
			own.width = min(own.width, 2*math.Acos(radius/outer))
		}
		start := own.middle - own.width/2
		for _, child := range f.Children(node) {
			width := own.width * f.leaves[child] / f.leaves[node]
			f.wedges[child] = wedge{start + width/2, width}
			start += width
		}
		next = append(next, f.Children(node)...)
	}
	return next
}

func (f *diagram) crowded(ring []int, radius float64) bool {
	if len(ring) < 2 {
		return false
	}
	previous := f.wedges[ring[len(ring)-1]].middle - 2*math.Pi
	for _, node := range ring {
		angle := f.wedges[node].middle
		if (angle-previous)*radius < nodeGap {
			return true
		}
		previous = angle
	}
	return false
}

// pack moves the trees into rows, the tallest first.
func (f *diagram) pack(trees [][]int) {
	type drawing struct {
		nodes []int
		box   Box
	}
	drawings, area := make([]drawing, len(trees)), 0.0
	for i, nodes := range trees {
		points := make([]Point, len(nodes))
		for j, node := range nodes {
			points[j] = f.points[node]
		}
		drawings[i] = drawing{nodes, BoxOf(points)}
		area += (drawings[i].box.Width() + treeGap) * (drawings[i].box.Height() + treeGap)
	}
	slices.SortStableFunc(drawings, func(a, b drawing) int { return cmp.Compare(b.box.Height(), a.box.Height()) })

	var corner Point
	rowWidth, rowHeight := math.Sqrt(area*wideShape), 0.0
	for _, d := range drawings {
		if corner.X > 0 && corner.X+d.box.Width()/2 > rowWidth {
			corner, rowHeight = Point{0, corner.Y + rowHeight + treeGap}, 0
		}
		rowHeight = max(rowHeight, d.box.Height())
		right, down := corner.X-d.box.Min.X, corner.Y+rowHeight/2-d.box.Centre().Y
		for _, node := range d.nodes {
			f.points[node] = Point{f.points[node].X + right, f.points[node].Y + down}
		}
		corner.X += d.box.Width() + treeGap
	}
}
