package testnet

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// atlas numbers the nodes of a case and then its other corners, and lists every link
// that each could have.
type atlas struct {
	Case
	g        *network.Graph
	names    []string
	trenches []network.Trench // that are dug or could be; at most 64
	options  [][]option       // for each vertex, the shortest first
}

// option is one link that a vertex could have.
type option struct {
	to       int
	port     int // at a switch
	path     []network.Corner
	trenches uint64 // a bit for each along the path
	length   network.Length
	shortest bool // no other to the same vertex is shorter
	built    bool // all or part of a built link
}

func newAtlas(c Case) *atlas {
	g, err := network.NewGraph(c.Problem)
	if err != nil {
		panic(err)
	}
	a := &atlas{Case: c, g: g}
	for node := range g.NodeCount() {
		a.names = append(a.names, g.Name(node))
	}
	for _, s := range c.Problem.Streets {
		a.trenches = append(a.trenches, network.Trench{Segment: s})
	}
	for _, t := range c.Built.Trenches {
		if !slices.Contains(c.Problem.Streets, t.Segment) {
			a.trenches = append(a.trenches, network.Trench{Segment: t.Segment, AsDug: true})
		}
	}
	for _, t := range a.trenches {
		for _, corner := range t.Ends() {
			if !slices.Contains(a.names, corner.Name) {
				a.names = append(a.names, corner.Name)
			}
		}
	}
	a.options = make([][]option, len(a.names))
	for v := range a.names {
		if g.Switch(v) == nil {
			a.listOptions(v)
		}
	}
	return a
}

func (a *atlas) isJunction(vertex int) bool { return vertex >= a.g.NodeCount() }

func (a *atlas) listOptions(from int) {
	for to := range a.g.NodeCount() {
		if a.isJunction(from) || from == to {
			continue
		}
		if length, known := a.g.Length(from, to); known {
			a.offer(from, option{to: to, length: length})
		}
	}
	a.walk(from, option{path: []network.Corner{{Name: a.names[from]}}})
	list := a.options[from]
	slices.SortStableFunc(list, func(x, y option) int { return cmp.Compare(x.length, y.length) })
	for i, o := range list {
		list[i].shortest = !slices.ContainsFunc(list[:i], func(other option) bool {
			return other.to == o.to && other.port == o.port && (other.path == nil) == (o.path == nil)
		})
	}
}

// walk offers every simple path that goes on from one.
func (a *atlas) walk(from int, sofar option) {
	at := sofar.path[len(sofar.path)-1]
	for i, t := range a.trenches {
		next := t.From
		if next == at {
			next = t.To
		}
		if t.From != at && t.To != at || slices.Contains(sofar.path, next) {
			continue
		}
		o := option{
			to: slices.Index(a.names, next.Name), path: append(slices.Clone(sofar.path), next),
			trenches: sofar.trenches | 1<<i, length: sofar.length + t.Length,
		}
		if !a.isJunction(o.to) || !a.Problem.NoJunctions {
			a.offer(from, o)
		}
		a.walk(from, o)
	}
}

func (a *atlas) offer(from int, o option) {
	o.built = slices.ContainsFunc(a.Built.Links, func(link network.Link) bool {
		if o.path == nil {
			return link.Path == nil && link.Pair() == network.PairOf(a.names[from], a.names[o.to])
		}
		// Only a junction can end a part of a link where the whole does not end.
		fits := func(vertex int) bool {
			return a.isJunction(vertex) || a.names[vertex] == link.From || a.names[vertex] == link.To
		}
		return fits(from) && fits(o.to) && o.trenches&^a.along(link.Path) == 0
	})
	ports := 1
	if s := a.g.Switch(o.to); s != nil {
		ports = len(s.Ports)
	}
	for o.port = range ports {
		a.options[from] = append(a.options[from], o)
	}
}

// along has a bit for each trench of a path.
func (a *atlas) along(path []network.Corner) (trenches uint64) {
	for i := 1; i < len(path); i++ {
		trenches |= 1 << slices.IndexFunc(a.trenches, func(t network.Trench) bool { return t.Ends() == network.EndsOf(path[i-1], path[i]) })
	}
	return trenches
}

func (a *atlas) isDug(trench int) bool {
	return slices.ContainsFunc(a.Built.Trenches, func(t network.Trench) bool { return t.Ends() == a.trenches[trench].Ends() })
}

func (a *atlas) wasJunction(vertex int) bool {
	return slices.ContainsFunc(a.Built.Junctions, func(j network.Junction) bool { return j.Name == a.names[vertex] })
}

// mustServe says whether a site has no value, or has a demand and is served already.
func (a *atlas) mustServe(site int) bool {
	_, optional := a.g.Value(site)
	return !optional || a.g.Demand(site) > 0 && slices.ContainsFunc(a.Built.Links, func(link network.Link) bool { return link.From == a.names[site] })
}

// design completes a choice of links, in which what stands keeps its channels.
func (a *atlas) design(chosen []*option) (network.Design, error) {
	draft := network.Design{Builds: a.Built.Builds}
	var used uint64
	for v, o := range chosen {
		if o == nil {
			continue
		}
		link := network.Link{From: a.names[v], To: a.names[o.to], Path: o.path}
		if s := a.g.Switch(o.to); s != nil {
			link.Port = s.Ports[o.port].Name
		}
		if a.isJunction(v) {
			draft.Junctions = append(draft.Junctions, network.Junction{Name: link.From, At: o.path[0]})
		}
		draft.Links, used = append(draft.Links, link), used|o.trenches
	}
	for i, t := range a.trenches {
		if used&(1<<i) != 0 || a.isDug(i) {
			draft.Trenches = append(draft.Trenches, t)
		}
	}
	for _, m := range network.Match(a.Built, draft) {
		for _, part := range m.After {
			if m.Before != nil {
				part.Channels = m.Before.Channels
			}
		}
	}
	return a.g.RefitDesign(draft, a.WriteOff)
}
