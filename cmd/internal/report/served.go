package report

// SitesBehindLinksInto counts the sites that each link into a switch serves, by the
// link's start. It needs a Graph.
func (r *Report) SitesBehindLinksInto(hub string) map[string]int {
	children := make(map[string][]string, len(r.Design.Links))
	for _, link := range r.Design.Links {
		children[link.To] = append(children[link.To], link.From)
	}
	counts := map[string]int{}
	for _, top := range children[hub] {
		for waiting := []string{top}; len(waiting) > 0; waiting = append(waiting[1:], children[waiting[0]]...) {
			if _, isSite := r.Graph.Node(waiting[0]); isSite {
				counts[top]++
			}
		}
	}
	return counts
}
