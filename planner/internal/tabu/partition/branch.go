package partition

import "github.com/spanform/spanform/planner/network"

// Branch is a subtree that hangs from an outlet. It never changes once it is in a pool.
type Branch struct {
	Key     uint64
	Cost    network.Cost
	Load    network.Load
	Vertex  int32
	Sites   []int32 // the top first
	Parents []int32 // for each of sites; the top's is the port that it was seen on
}

// Needs is what a set of branches must meet. Rows are numbered from the sites on to the outlets.
type Needs struct {
	Sites  int32
	Demand network.Load   // of all the sites
	Room   []network.Load // at each outlet
}
