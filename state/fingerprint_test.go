package state

import (
	"math"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestFingerprintIgnoresOrderAndSpelling(t *testing.T) {
	plain := func() *network.Problem {
		p := sampleProblem()
		p.RouteFactor, p.Sites[1].Place.X = 1, 0
		p.Streets = townProblem().Streets
		return p
	}
	shuffled := func() *network.Problem {
		p := plain()
		p.RouteFactor, p.Sites[1].Place.X = 0, math.Copysign(0, -1)
		slices.Reverse(p.Sites)
		slices.Reverse(p.Catalog.Channels)
		slices.Reverse(p.Switches[0].Ports)
		slices.Reverse(p.Distances)
		slices.Reverse(p.Distances[0].Between[:])
		slices.Reverse(p.Streets)
		s := &p.Streets[0]
		s.From, s.To = s.To, s.From
		p.Streets = append(p.Streets, network.Segment{From: s.From, To: s.To, Length: s.Length, TrenchPerKm: s.TrenchPerKm + 1}) // a dearer twin
		slices.Reverse(p.Rules)
		slices.Reverse(p.Rules[0].Between[:])
		return p
	}
	p := shuffled()
	equal(t, "fingerprint", Fingerprint(p), Fingerprint(plain()))
	equal(t, "the problem afterwards", p, shuffled())
}
