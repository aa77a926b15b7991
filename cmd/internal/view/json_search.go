package view

import (
	"encoding/json"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

type jsonSearch struct {
	Method     planner.Method `json:"method"`
	Seed       int64          `json:"seed"`
	Iterations int64          `json:"iterations"`
	Seconds    float64        `json:"seconds"`
	Stopped    *planner.Stop  `json:"stopped"`
	Paper      *jsonPaper     `json:"paper"`
}

type jsonPaper struct {
	InitialCost       json.Number `json:"initial_cost"`
	PenalisedCost     json.Number `json:"penalised_cost"`
	FirstFeasibleCost json.Number `json:"first_feasible_cost"`
	FinalCost         json.Number `json:"final_cost"`
	BestIteration     int64       `json:"best_iteration"`
}

func searchJSON(s *planner.Search, final network.Cost) *jsonSearch {
	if s == nil {
		return nil
	}
	j := &jsonSearch{s.Method, s.Seed, s.Iterations, float64(s.Elapsed.Milliseconds()) / 1000, orNull(s.Stop), nil}
	if t := s.Paper; t != nil {
		j.Paper = &jsonPaper{exact(t.Initial), exact(t.Penalised), exact(t.FirstFeasible), exact(final), t.BestIteration}
	}
	return j
}
