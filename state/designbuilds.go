package state

import (
	"fmt"

	"github.com/spanform/spanform/planner/network"
)

// appendBuilds writes the switches and ports that were built at a price:
//
//	built
//	"Matane", cost 80000
//	"Matane" port "card[0]", cost 6000, idle
func appendBuilds(text []byte, builds []network.Build) []byte {
	var lines []byte
	for _, b := range builds {
		if lines = appendName(lines, b.Switch); b.Port != "" {
			lines = appendName(append(lines, " port "...), b.Port)
		}
		if lines = append(lines, ", cost "+b.Cost.String()...); b.Idle {
			lines = append(lines, ", idle"...)
		}
		lines = append(lines, '\n')
	}
	return appendSections(text, map[string][]byte{builtHeading: lines})
}

func (r *designReader) builds(*scanner) func(*scanner) {
	return func(s *scanner) {
		var b network.Build
		b.Switch, b.Port = s.end()
		b.Cost = s.cost()
		if b.Idle = s.accept(","); b.Idle {
			s.expect("idle")
		}
		if line, listed := r.listedBuilds[[2]string{b.Switch, b.Port}]; listed {
			s.fail(fmt.Errorf("line %d lists this switch or port already", line))
		}
		r.count(s, b.Cost)
		r.listedBuilds[[2]string{b.Switch, b.Port}], r.design.Builds = r.line, append(r.design.Builds, b)
	}
}
