package tabu

// tabuList is the short-term memory: for each site, a link that it lost and may
// not take back for a while.
type tabuList []tabuLink

type tabuLink struct {
	place int32
	until uint32 // the first edition of the tree in which the link is free again
}

func (l tabuList) forbid(site, place int32, until uint32) {
	if useTabu {
		l[site] = tabuLink{place, until}
	}
}

func (l tabuList) bars(site, place int32, now uint32) bool {
	if l[site].place == place && now < l[site].until {
		return true
	}
	return int(place) < len(l) && l[place].place == site && now < l[place].until
}
