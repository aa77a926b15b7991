package plot

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// reduction relates the plot to the ground that it was made from.
type reduction struct {
	vertexOf []int32 // for each vertex of the ground; None if it is gone
	chains   [][]Arc // for each edge, the ground's arcs from its first end
	arcOf    map[Arc]Arc
	folded   []Arc // the only way out of each dead end with sites in it, farthest first
}

// leastReduced is the number of corners from which streets are reduced even where a
// corner that is lost could, rarely, have been the place for one more junction.
const leastReduced = 200

// reducer takes away what a search need not see.
type reducer struct {
	*Plot
	all    []Vertex
	gone   []bool // for each edge of the ground
	degree []int32
	kept   []bool
}

// reduce drops dead ends, folds those with sites into the corner that they hang from, and
// joins the edges between forks. It numbers what is left so that neighbours lie close in memory.
func (p *Plot) reduce(all []Vertex, built []ground.Run) {
	p.vertexOf = make([]int32, len(all))
	if p.ground == nil {
		for v := range all {
			p.vertexOf[v] = int32(v)
		}
		p.Vertices, p.firstStep = all, make([]int32, len(all)+1)
		return
	}
	r := reducer{p, all, make([]bool, len(p.ground.Edges)), make([]int32, len(all)), make([]bool, len(all))}
	few := len(all)-p.graph.NodeCount() < leastReduced && !p.Merging
	for v := range all {
		r.degree[v], r.kept[v] = int32(len(p.ground.Arcs(int32(v)))), all[v].Kind != Corner || all[v].Stands || few
	}
	for _, run := range built {
		r.kept[run.From], r.kept[run.To] = true, true
		for i := 1; i < len(run.Arcs); i++ {
			if run.Arcs[i] == run.Arcs[i-1].Back() {
				r.kept[p.ground.Tail(run.Arcs[i])] = true
			}
		}
	}
	r.trimDeadEnds()
	r.keepForks()
	r.number()
	p.listSteps()
}

// arcs lists what is left at a vertex of the ground.
func (r reducer) arcs(v int32) (left []Arc) {
	for _, a := range r.ground.Arcs(v) {
		if !r.gone[a.Edge()] {
			left = append(left, a)
		}
	}
	return left
}

func (r reducer) trimDeadEnds() {
	for start := range int32(len(r.all)) {
		for v := start; r.degree[v] == 1; {
			out := r.arcs(v)[0]
			next := r.ground.Head(out)
			if r.kept[v] && !r.fold(v, next) {
				break
			}
			if r.kept[v] {
				r.folded = append(r.folded, out)
			}
			r.gone[out.Edge()], r.kept[v], r.degree[v] = true, false, 0
			r.degree[next]--
			v = next
		}
	}
}

// fold moves the demand of a dead end to its only neighbour, if it must pass there anyway.
func (r reducer) fold(v, next int32) bool {
	site, to := r.all[v], &r.all[next]
	if !r.Merging || site.Kind != Site || to.Kind == Outlet || to.Kind == Corner && !to.CanJoin || to.MaxChildren != countOr(nil) {
		return false
	}
	to.Kind, to.Must, to.Demand, r.kept[next] = Site, true, to.Demand+site.Demand, true
	return true
}

// keepForks keeps the corners where streets fork, and those beside a vertex at which
// links cannot meet freely: a junction is best at one end of a stretch or the other.
func (r reducer) keepForks() {
	for v, vertex := range r.all {
		r.kept[v] = r.kept[v] || r.degree[v] > 2
		limited := vertex.MaxChildren != countOr(nil) || vertex.Slack.Hops < Far || vertex.Kind == Outlet
		if (limited && r.degree[v] > 1 || vertex.Kind == Outlet || vertex.Kind == Corner && !vertex.CanJoin && r.degree[v] > 2) && !r.graph.Problem().NoJunctions {
			for _, a := range r.arcs(int32(v)) {
				r.kept[r.ground.Head(a)] = true
			}
		}
	}
}

// number goes depth first from the switches, and then from any site that they do not lead to.
func (r reducer) number() {
	p := r.Plot
	p.arcOf = map[Arc]Arc{}
	for v := range p.vertexOf {
		p.vertexOf[v] = None
	}
	var stack []int32
	visit := func(v int32) int32 {
		if p.vertexOf[v] == None {
			p.vertexOf[v], p.Vertices, stack = int32(len(p.Vertices)), append(p.Vertices, r.all[v]), append(stack, v)
		}
		return p.vertexOf[v]
	}
	for i := range r.all {
		if v := int32((i + p.graph.SiteCount()) % len(r.all)); r.kept[v] && (r.all[v].Kind != Corner || r.all[v].Stands) {
			visit(v)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, first := range p.ground.Arcs(v) {
				if !r.gone[first.Edge()] {
					chain := r.follow(first)
					p.addEdge(p.vertexOf[v], visit(p.ground.Head(chain[len(chain)-1])), chain)
				}
			}
		}
	}
}

// follow takes the arcs up to the next vertex that is kept.
func (r reducer) follow(a Arc) (chain []Arc) {
	for {
		chain, r.gone[a.Edge()] = append(chain, a), true
		at := r.ground.Head(a)
		if r.kept[at] {
			return chain
		}
		arcs := r.ground.Arcs(at)
		a = arcs[slices.IndexFunc(arcs, func(a Arc) bool { return !r.gone[a.Edge()] })]
	}
}

func (p *Plot) addEdge(from, to int32, chain []Arc) {
	edge := Edge{Ends: [2]int32{from, to}}
	var fresh, dug []network.Segment
	for _, a := range chain {
		e := &p.ground.Edges[a.Edge()]
		if edge.Length += int64(e.Length); e.Dug {
			dug = append(dug, network.Segment{Length: e.Length, TrenchPerKm: e.TrenchPerKm})
		} else {
			fresh = append(fresh, network.Segment{Length: e.Length, TrenchPerKm: e.TrenchPerKm})
		}
	}
	edge.Trench = network.TrenchCost(fresh...) + p.standing(network.TrenchCost(dug...))
	if len(dug) > 0 || edge.Length == 0 { // a built link can run only in these
		p.arcOf[chain[0]], p.arcOf[chain[len(chain)-1].Back()] = Arc(2*len(p.Edges)), Arc(2*len(p.Edges)+1)
	}
	p.Edges, p.chains = append(p.Edges, edge), append(p.chains, chain)
}

func (p *Plot) listSteps() {
	p.firstStep, p.steps = make([]int32, len(p.Vertices)+2), make([]Step, 2*len(p.Edges))
	for a := range Arc(len(p.steps)) {
		p.firstStep[p.Head(a.Back())+2]++
	}
	for v := 1; v < len(p.firstStep); v++ {
		p.firstStep[v] += p.firstStep[v-1]
	}
	for a := range Arc(len(p.steps)) {
		edge, next := p.Edges[a.Edge()], &p.firstStep[p.Head(a.Back())+1]
		p.steps[*next] = Step{p.Head(a), a, edge.Length, float64(edge.Trench)}
		*next++
	}
}

func (p *Plot) groundArcs(a Arc) []Arc {
	if a&1 == 0 {
		return p.chains[a.Edge()]
	}
	return Reversed(p.chains[a.Edge()])
}

// arcsAlong finds the plot's arcs for those of a built link.
func (p *Plot) arcsAlong(onGround []Arc) (arcs []Arc) {
	for len(onGround) > 0 {
		a := p.arcOf[onGround[0]]
		arcs, onGround = append(arcs, a), onGround[len(p.chains[a.Edge()]):]
	}
	return arcs
}

// unfold adds the links in the dead ends, and joins those that meet at no fork.
func (p *Plot) unfold(runs []ground.Run) []ground.Run {
	if len(p.folded) == 0 {
		return runs
	}
	for _, a := range p.folded {
		runs = append(runs, ground.Run{From: p.ground.Tail(a), To: p.ground.Head(a), Arcs: []Arc{a}})
	}
	children, from := make([]int32, len(p.vertexOf)), make([]*ground.Run, len(p.vertexOf))
	for i, run := range runs {
		children[run.To]++
		from[run.From] = &runs[i]
	}
	passed := func(v int32) bool { return int(v) >= p.graph.NodeCount() && children[v] == 1 && from[v] != nil }
	var joined []ground.Run
	for _, run := range runs {
		if passed(run.From) {
			continue
		}
		for passed(run.To) {
			next := from[run.To]
			run.To, run.Port, run.Arcs = next.To, next.Port, append(run.Arcs, next.Arcs...)
		}
		joined = append(joined, run)
	}
	return joined
}
