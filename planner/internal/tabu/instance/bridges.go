package instance

import (
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
)

// The nearest sites of a home are all in its own village, so the links that matter
// most are not among them. Bridges supply those. Sites grow into ever larger clusters
// as in Borůvka's method, and at each stage a cluster is bridged to its nearest few
// others. The near sites and the bridges together hold a minimum spanning tree.

// CloseSites is how many of a site's near sites every move tries. No bridge repeats one of those.
const CloseSites = 6

// A cluster of at least leastCluster sites is bridged to bridgesPerCluster others, and a smaller one to one.
const (
	leastCluster      = 8
	bridgesPerCluster = 5
)

type bridge struct {
	site int32
	to   Neighbour
}

func (in *Instance) findBridges(tree *spatial.Tree) {
	in.Bridges = make([][]Neighbour, in.Sites)
	clusters := disjoint.New(int(in.Sites))
	for joined := true; joined; {
		s := stage{Instance: in, clusterOf: make([]int, in.Sites)}
		members := make([][]int32, in.Sites)
		for site := range in.Sites {
			s.clusterOf[site] = clusters.Find(int(site))
			members[s.clusterOf[site]] = append(members[s.clusterOf[site]], site)
		}
		if members = slices.DeleteFunc(members, func(sites []int32) bool { return sites == nil }); len(members) == 1 {
			return
		}
		s.groups = tree.Grouped(func(site int) int { return s.clusterOf[site] })
		found := make([][]bridge, len(members))
		parallel.Run(len(members), func(i int) { found[i] = s.bridgesFrom(members[i], len(members)-1) })
		joined = false
		for _, bridges := range found {
			for i, b := range bridges {
				joined = i == 0 && clusters.Join(int(b.site), int(b.to.Vertex)) || joined
				in.addBridge(b.site, b.to)
				in.addBridge(b.to.Vertex, Neighbour{Vertex: b.site, Length: b.to.Length})
			}
		}
	}
}

func (in *Instance) addBridge(site int32, to Neighbour) {
	if !slices.Contains(in.NearestSites(site, CloseSites), to) {
		in.Bridges[site] = InsertNeighbour(in.Bridges[site], to)
	}
}

// stage is the clusters at one time.
type stage struct {
	*Instance
	clusterOf []int
	groups    *spatial.Groups
}

// bridgesFrom lists the shortest links from a cluster to different others, shortest first.
func (s stage) bridgesFrom(sites []int32, others int) []bridge {
	wanted := 1
	if len(sites) >= leastCluster {
		wanted = min(bridgesPerCluster, others)
	}
	var bridges []bridge
	for reached := []int{s.clusterOf[sites[0]]}; len(bridges) < wanted; {
		b := s.shortestFrom(sites, func(cluster int) bool { return !slices.Contains(reached, cluster) })
		if b.site == None {
			break
		}
		bridges, reached = append(bridges, b), append(reached, s.clusterOf[b.to.Vertex])
	}
	return bridges
}

func (s stage) shortestFrom(sites []int32, isNew func(cluster int) bool) bridge {
	best := bridge{site: None}
	beats := func(length int32) bool { return length != None && (best.site == None || length < best.to.Length) }
	var unsettled []int32 // sites whose near sites hold no answer
	for _, site := range sites {
		near := s.NearSites[site]
		at := slices.IndexFunc(near, func(to Neighbour) bool { return !beats(to.Length) || isNew(s.clusterOf[to.Vertex]) })
		if at >= 0 && beats(near[at].Length) {
			best = bridge{site, near[at]}
		} else if at < 0 && len(near) > 0 {
			unsettled = append(unsettled, site)
		}
	}
	exit := spatial.NoExit
	for _, site := range unsettled {
		if near := s.NearSites[site]; !beats(near[len(near)-1].Length) {
			continue
		}
		offer := func(node int) {
			if length := s.Length(site, int32(node)); beats(length) {
				best = bridge{site, Neighbour{Vertex: int32(node), Length: length}}
			}
		}
		listed := slices.Collect(s.Graph.Listed(int(site)))
		for _, node := range listed {
			if node < int(s.Sites) && isNew(s.clusterOf[node]) {
				offer(node)
			}
		}
		if at, placed := s.Graph.Vector(int(site)); placed {
			if nearer, found := s.groups.NearestIn(at, exit, isNew, s.measuredByPlace(site, listed)); found {
				exit = nearer
				offer(exit.Node)
			}
		}
	}
	return best
}
