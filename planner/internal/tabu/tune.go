package tabu

import (
	"encoding/json"
	"os"
)

var P = struct {
	Offset                                                               int
	Rise, PortShare, BranchShare                                         float64
	SpliceTops, MaxTops, SpliceNear                                      int
	KickShare, PathShare, SubShare, TabuChance, Alone, RuinSize, Keep    int
	Paths, PathLen, SubSize, OrdHeavy, OrdNear, OrdFar                   int
	WakeNear, WakeTier, WakeOver, Passes, AdaptEvery, Tenure, OverCentre int
	PoolMargin, RowUnit, Pace, Blend, FixShare                           float64
	Fails, DiveNoise, DiveIters, NearSmall, NearLarge, SmallSites        int
	Epochs, SP, Log, Fresh, Elite, DiveShare, Distinct                   int
	Warm, Hot, Cold, EliteT, Spread                                      float64
	Core, DiveCore, Pool, RootIters                                      int
	MaxUnit, Enclose, Guest, Suit, Rounds, Final, Region                 int
	LHot, LCold                                                          float64
	TopNear, DescNear                                                    int
	Abort, Rate0                                                         float64
	TrunkShare, HubUp, Direct, TrunkSize, Second                         int
	RoundWork                                                            int64
	X, Y, Z                                                              int
}{
	Offset: 50, Rise: 1.12, PortShare: 3, BranchShare: 1.2,
	SpliceTops: 1, MaxTops: 20, SpliceNear: 5,
	KickShare: 15, PathShare: 35, SubShare: 10, TabuChance: 70, Alone: 50, RuinSize: 6, Keep: 85,
	Paths: 2, PathLen: 4, SubSize: 8, OrdHeavy: 30, OrdNear: 10, OrdFar: 10,
	WakeNear: 3, WakeTier: 2, WakeOver: 12, Passes: 3, AdaptEvery: 8, Tenure: 0, OverCentre: 35,
	PoolMargin: 1, RowUnit: 3, Pace: 0.1, Blend: 0.1, FixShare: 0.9,
	Fails: 10, DiveNoise: 100, DiveIters: 20, NearSmall: 30, NearLarge: 20, SmallSites: 400,
	Epochs: 24, SP: 1, Fresh: 1, Elite: 1, DiveShare: 20,
	Warm: 0.05, Hot: 0.2, Cold: 0.02, EliteT: 0.1, Spread: 1,
	Core: 15, DiveCore: 6, Pool: 100, RootIters: 150,
	MaxUnit: 400, Enclose: 10, Guest: 8, Suit: 2, Rounds: 64, Final: 6, Region: 500,
	TopNear: 6, DescNear: 14, Abort: 100, Rate0: 3,
	TrunkShare: 12, HubUp: 3, Direct: 50, TrunkSize: 16, Second: 40,
	RoundWork: 8000,
	LHot:      0.4, LCold: 0.02,
}

func SetP(s string) {
	if err := json.Unmarshal([]byte(s), &P); err != nil {
		os.Stderr.WriteString(err.Error())
		os.Exit(1)
	}
}
