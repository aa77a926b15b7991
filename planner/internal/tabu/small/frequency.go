package small

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// habits is the long-term memory of frequencies: the design at which each campaign ended.
type habits [][]int32

// mostBannedPercent bounds the share of the sites that get a ban.
const mostBannedPercent = 40

// bans draws, for some sites, the vertex that it must not hang from. The more
// campaigns ended with a link, the likelier it is to be banned.
func (h habits) bans(in *instance.Instance, random *chance.Source) []int32 {
	if len(h) == 0 || !ingredient.Frequency {
		return nil
	}
	banned := slices.Repeat([]int32{instance.None}, int(in.Sites))
	percent := 1 + random.Below(mostBannedPercent)
	for site := range banned {
		if random.Percent(percent) {
			banned[site] = in.VertexOf(h[random.Below(len(h))][site])
		}
	}
	return banned
}
