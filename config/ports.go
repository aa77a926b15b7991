package config

import (
	"fmt"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// The limits on the ports of one switch, and of all.
const (
	maxSwitchPorts = 10_000
	maxPorts       = 1_000_000
)

// defaultPort names the port of a switch that has no port block.
const defaultPort = "default"

type port struct {
	network.Port
	block *block // nil for the default port
}

type portReader struct {
	block                      *block // nil for the default port
	capacity, count, buildCost *field
}

func (r *nodeReader) compilePorts() {
	if len(r.block.body.Blocks) == 0 {
		r.portReaders = []portReader{{capacity: r.fieldOrColumn(r.block, table.Capacity, aLoad, r.table)}}
		return
	}
	for i := range r.portReaders {
		p := &r.portReaders[i]
		r.open(p.block, []string{"capacity", "count", "build_cost"}, nil)
		p.capacity = r.fieldOrColumn(p.block, table.Capacity, aLoad, r.table)
		p.count = r.fieldOrColumn(p.block, table.Count, wholeFrom(0, maxSwitchPorts), r.table)
		p.buildCost = r.attributeField(p.block, "build_cost", aPrice, r.table)
	}
}

func (r *nodeReader) readPorts(n *node) []port {
	if r.ports > maxPorts {
		return nil
	}
	var ports []port
	row := n.origin.row
	for _, p := range r.portReaders {
		one := port{network.Port{Name: defaultPort, Capacity: network.Unlimited, BuildCost: p.buildCost.price(row)}, p.block}
		if p.block != nil {
			one.Name = p.block.name
		}
		if capacity, result := p.capacity.number(row); result == present {
			one.Capacity = network.Units(capacity)
		}
		count, result := p.count.number(row)
		if result != present {
			ports = append(ports, one)
		}
		for i := range int(count) {
			ports = append(ports, port{network.Port{Name: fmt.Sprintf("%s[%d]", one.Name, i), Capacity: one.Capacity, BuildCost: one.BuildCost}, p.block})
		}
		if len(ports) > maxSwitchPorts {
			break
		}
	}
	r.ports += len(ports)
	r.checkPorts(n, ports)
	return ports
}

func (r *nodeReader) checkPorts(n *node, ports []port) {
	switch {
	case len(ports) > maxSwitchPorts || r.ports > maxPorts:
		r.errorf(n.origin.subject(), "Too many ports", "The switch %s passes the limit of %s ports on a switch, or %s in all.",
			spell.Quote(n.name), spell.Count(maxSwitchPorts), spell.Count(maxPorts))
		return
	case len(ports) == 0 && len(r.portReaders) > 0:
		r.errorf(n.origin.subject(), "No port", "Every port of the switch %s has count = 0. Give it a port, with capacity = 0 if it must take no load.", spell.Quote(n.name))
	}
	seen := make(map[string]bool, len(ports))
	for _, p := range ports {
		if seen[nameKey(p.Name)] {
			r.errorf(&p.block.DefRange, "Repeated name", "The switch %s has two ports named %s. Rename one.", spell.Quote(n.name), spell.Quote(p.Name))
		}
		seen[nameKey(p.Name)] = true
	}
}
