package tabu

import (
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// usualWork is the work for a number of sites at effort 1, joined by straight
// lines between these points.
func usualWork(sites int) float64 {
	points := [...]struct{ sites, millions float64 }{
		{0, 1}, {10, 18}, {20, 56}, {50, 140}, {80, 550}, {200, 1500}, {400, 1400}, {4000, 1950}, {15_000, 9000}, {100_000, 16_500},
	}
	at := 1
	for at+1 < len(points) && points[at].sites < float64(sites) {
		at++
	}
	low, high := points[at-1], points[at]
	return 1e6 * (low.millions + float64((high.millions-low.millions)*(float64(sites)-low.sites))/(high.sites-low.sites))
}

// A replan gets a share of a first plan's work for each change, but no more than
// focusWork for each site in its focus and for focusMargin more.
const (
	sharePerChange = 1.0 / 20
	focusWork      = 300_000
	focusMargin    = 100
	leastWork      = 6_000_000 // which nobody waits for
)

// narrow turns the search to the surroundings of what changed, with work to match.
func (s *search) narrow(start *walk.Tree) {
	s.Focus = walk.NewFocus(start, s.options.Focus)
	changes := max(1, len(s.options.Focus), start.Strain())
	usual := usualWork(int(s.Whole.Sites))
	share := min(1, sharePerChange*float64(changes), focusWork*float64(len(s.Focus.Sites(start))+focusMargin)/usual)
	s.Effort *= max(share, min(1, leastWork/usual))
	s.Work = int64(s.Effort * usual)
}

// temper cools and shortens the search where the start is already near a lower bound, as
// when trenches are most of the cost. All that is left to gain is then tiny beside a link.
func (s *search) temper(start *walk.Tree, bound network.Cost) {
	cost := float64(start.MeanLinkCost()+1) * float64(s.Whole.Sites)
	if cost < float64(bound) {
		return // links that stand are free, so the bound is none
	}
	s.Heat = min(1, 2*max(0.01, 1-float64(bound)/cost))
	s.Work = int64(float64(s.Work) * min(1, 0.35+float64(1.5*s.Heat)))
}
