package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
)

// tabuList is the short-term memory: for each site, a link that it lost and may
// not take back for a while.
type tabuList []tabuLink

type tabuLink struct {
	vertex int32
	until  uint32 // the count of commits from which the link is free again
}

func (l tabuList) forbid(site, vertex int32, until uint32) {
	if ingredient.Tabu {
		l[site] = tabuLink{vertex, until}
	}
}

func (l tabuList) bars(site, vertex int32, now uint32) bool {
	if l[site].vertex == vertex && now < l[site].until {
		return true
	}
	return int(vertex) < len(l) && l[vertex].vertex == site && now < l[vertex].until
}
