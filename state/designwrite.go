package state

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/spanform/spanform/planner/network"
)

const (
	designFormat = 2 // the newest
	designHeader = "# The network that spanform last applied. Commit this file, and leave the editing to spanform.\n"
)

// encodeDesign writes the design file. A line depends on neither the load nor
// the direction of its link, so it changes only when the equipment does:
//
//	"Matane" -- "Rimouski" port "p", 97.5 km, 1 x "OC-12" + 2 x "OC-3", cost 128750
//
// From format 2 on, sections follow the links, each under a heading.
func encodeDesign(s Snapshot) []byte {
	d := inDesignOrder(s.Design)
	links := slices.SortedFunc(slices.Values(d.Links), func(a, b network.Link) int { return a.Pair().Compare(b.Pair()) })
	text := fmt.Appendf(nil, "%sformat %d\nproblem %s\n\n", designHeader, s.designVersion(), s.Fingerprint)
	for _, link := range links {
		text = appendLink(text, link)
	}
	return appendBuilds(appendStreets(appendRoutes(text, links), d, links), d.Builds)
}

func appendLink(text []byte, link network.Link) []byte {
	for i, name := range link.Pair() {
		if i > 0 {
			text = append(text, " -- "...)
		}
		text = appendName(text, name)
		if name == link.To && link.Port != "" {
			text = appendName(append(text, " port "...), link.Port)
		}
	}
	text = append(text, ", "+link.Length.String()+" km, "...)
	for i, part := range link.Channels {
		if i > 0 {
			text = append(text, " + "...)
		}
		text = appendName(append(text, strconv.Itoa(part.Count)+" x "...), part.Channel)
	}
	return append(text, ", cost "+link.Cost.String()+"\n"...)
}

// appendName quotes a name. Unlike strconv.Quote, what it escapes does not
// depend on the version of Unicode, so a new release rewrites no line.
func appendName(text []byte, name string) []byte {
	text = append(text, '"')
	for _, r := range name {
		switch {
		case r == '"' || r == '\\':
			text = append(text, '\\', byte(r))
		case unicode.IsControl(r):
			text = fmt.Appendf(text, `\u%04x`, r)
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	return append(text, '"')
}
