package replan

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// restorePorts reassigns the links of each switch to its ports so that as few
// built links as possible change port. A search shuffles ports freely, since
// that costs nothing; a reviewer would have to approve each shuffle.
func (b *Built) restorePorts(links []network.Link, homes map[network.Pair]string) {
	bySwitch := map[string][]*network.Link{}
	for i := range links {
		if link := &links[i]; link.Port != "" {
			bySwitch[link.To] = append(bySwitch[link.To], link)
		}
	}
	for name, links := range bySwitch {
		node, _ := b.graph.Node(name)
		newSeating(b.freePorts(b.graph.Switch(node), links), links, homes).improve()
	}
}

// freePorts lists the ports that the links of a switch may take at no further cost.
func (b *Built) freePorts(s *network.Switch, links []*network.Link) []network.Port {
	return slices.DeleteFunc(slices.Clone(s.Ports), func(port network.Port) bool {
		_, built := slices.BinarySearchFunc(b.standing.Builds, network.Build{Switch: s.Name, Port: port.Name}, network.Build.Compare)
		return port.BuildCost > 0 && (!built || b.writeOff < 1) && !slices.ContainsFunc(links, func(link *network.Link) bool { return link.Port == port.Name })
	})
}

// seating assigns one switch's links to its ports, by branch and bound on the
// number of built links that are moved.
type seating struct {
	ports []network.Port
	room  []network.Load
	links []*network.Link // heaviest first
	home  []int           // for each link, its built port, or noHome
	seats []int
	steps int // left before the search gives up
}

const noHome = -1

// seatingSteps bounds the work for one switch and one number of moves.
const seatingSteps = 500_000

func newSeating(ports []network.Port, links []*network.Link, homes map[network.Pair]string) *seating {
	slices.SortStableFunc(links, func(a, b *network.Link) int { return cmp.Compare(b.Load, a.Load) })
	s := &seating{ports: ports, links: links, room: make([]network.Load, len(ports))}
	positions := make(map[string]int, len(ports))
	for i, port := range ports {
		positions[port.Name] = i
	}
	for _, link := range links {
		home, exists := positions[homes[link.Pair()]]
		if !exists {
			home = noHome
		}
		s.home, s.seats = append(s.home, home), append(s.seats, positions[link.Port])
	}
	return s
}

// improve first sends home whatever fits, then looks for a seating with 0, 1, 2…
// moves, up to what that left.
func (s *seating) improve() {
	moved := s.sendHome()
	s.assign()
	const mostMovesTried = 8
	for moves := range min(moved, mostMovesTried) {
		s.steps = seatingSteps
		if s.seatAllHome(); s.relieve(moves) {
			s.assign()
			return
		}
	}
}

func (s *seating) assign() {
	for i, link := range s.links {
		link.Port = s.ports[s.seats[i]].Name
	}
}

func (s *seating) countRoom() {
	for i, port := range s.ports {
		s.room[i] = port.Capacity
	}
	for i, seat := range s.seats {
		if seat != noHome {
			s.room[seat] -= s.links[i].Load
		}
	}
}

// sendHome returns links to their built ports, alone or by a swap, while that
// fits. It counts those that stay away.
func (s *seating) sendHome() (moved int) {
	s.countRoom()
	for progress := true; progress; {
		progress, moved = false, 0
		for i, home := range s.home {
			if home == noHome || s.seats[i] == home {
				continue
			}
			if s.tryHome(i) {
				progress = true
			} else {
				moved++
			}
		}
	}
	return moved
}

func (s *seating) tryHome(i int) bool {
	home, away, load := s.home[i], s.seats[i], s.links[i].Load
	if s.room[home] >= load {
		s.move(i, home)
		return true
	}
	for j, guest := range s.links {
		if s.seats[j] == home && s.home[j] != home && s.room[home]+guest.Load >= load && s.room[away]+load >= guest.Load {
			s.move(i, home)
			s.move(j, away)
			return true
		}
	}
	return false
}

func (s *seating) move(i, seat int) {
	if s.seats[i] != noHome {
		s.room[s.seats[i]] += s.links[i].Load
	}
	if s.seats[i] = seat; seat != noHome {
		s.room[seat] -= s.links[i].Load
	}
}

func (s *seating) seatAllHome() {
	copy(s.seats, s.home)
	s.countRoom()
}

// relieve completes the seating with at most moves more built links moved: it
// moves one off an overloaded port or, with none overloaded, seats a new link.
func (s *seating) relieve(moves int) bool {
	if s.steps -= len(s.links) + len(s.ports); s.steps < 0 {
		return false
	}
	full := slices.IndexFunc(s.room, func(room network.Load) bool { return room < 0 })
	if full < 0 {
		next := slices.Index(s.seats, noHome)
		return next < 0 || s.trySeats(next, moves)
	}
	for i, seat := range s.seats {
		if moves > 0 && seat == full && s.home[i] == full && s.trySeats(i, moves-1) {
			return true
		}
	}
	return false
}

// trySeats tries link i on each other port, first those where it fits.
func (s *seating) trySeats(i, moves int) bool {
	was := s.seats[i]
	for _, fitting := range [...]bool{true, false} {
		for seat := range s.ports {
			if seat == was || (s.room[seat] >= s.links[i].Load) != fitting || !fitting && moves == 0 || s.steps < 0 {
				continue
			}
			if s.move(i, seat); s.relieve(moves) {
				return true
			}
			s.move(i, was)
		}
	}
	return false
}
