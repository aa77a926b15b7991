package state

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spanform/spanform/planner/network"
)

var (
	errConflict    = errors.New("it holds git's merge-conflict markers")
	errNewerFormat = errors.New("it was written by a newer spanform")

	fingerprintLine = regexp.MustCompile(`^problem (` + digestPrefix + `[0-9a-f]{64})$`)
)

// decodeDesign reads a design file. The snapshot has no problem and no loads.
func decodeDesign(content []byte) (Snapshot, error) {
	lines, err := significantLines(strings.TrimPrefix(string(content), "\ufeff"))
	if err != nil {
		return Snapshot{}, err
	}
	format, fingerprint, err := decodeHeader(lines)
	if err != nil {
		return Snapshot{}, err
	}
	linkLines, sections := untilHeading(lines[2:], format)
	links := make([]undirected, len(linkLines))
	for i, line := range linkLines {
		if links[i], err = decodeLink(line); err != nil {
			return Snapshot{}, line.fault(err)
		}
	}
	design, err := orient(links)
	if err == nil {
		design, err = decodeSections(sections, design)
	}
	return Snapshot{Fingerprint: fingerprint, Design: design}, err
}

// untilHeading cuts lines at the start of a section, which format 1 does not have.
func untilHeading(lines []numberedLine, format int) (before, rest []numberedLine) {
	at := slices.IndexFunc(lines, isHeading)
	if at < 0 || format < 2 {
		return lines, nil
	}
	return lines[:at], lines[at:]
}

type numberedLine struct {
	number int
	text   string
}

func (line numberedLine) fault(err error) error { return fmt.Errorf("line %d: %w", line.number, err) }

// significantLines leaves out comments and blank lines.
func significantLines(text string) ([]numberedLine, error) {
	var lines []numberedLine
	number := 0
	for line := range strings.Lines(text) {
		number++
		switch line = strings.TrimSpace(line); {
		case !utf8.ValidString(line) || strings.ContainsRune(line, 0):
			return nil, fmt.Errorf("line %d: the text is not UTF-8", number)
		case slices.Contains([]string{"<<<<<<<", "|||||||", "=======", ">>>>>>>"}, line[:min(7, len(line))]):
			return nil, fmt.Errorf("line %d: %w", number, errConflict)
		case line != "" && line[0] != '#':
			lines = append(lines, numberedLine{number, line})
		}
	}
	return lines, nil
}

func decodeHeader(lines []numberedLine) (format int, fingerprint string, err error) {
	if len(lines) == 0 {
		return 0, "", errors.New("it is empty")
	}
	version, named := strings.CutPrefix(lines[0].text, "format ")
	format, err = strconv.Atoi(version)
	switch {
	case !named || err != nil || format < 1:
		return 0, "", fmt.Errorf(`line %d: expected "format" and its number`, lines[0].number)
	case format > designFormat:
		return 0, "", fmt.Errorf("%w (format %d; this release reads up to %d)", errNewerFormat, format, designFormat)
	case len(lines) < 2:
		return 0, "", errors.New("it ends before the problem's fingerprint")
	}
	match := fingerprintLine.FindStringSubmatch(lines[1].text)
	if match == nil {
		return 0, "", fmt.Errorf(`line %d: expected "problem" and a fingerprint`, lines[1].number)
	}
	return format, match[1], nil
}

// undirected is one line of the file. Until [orient] has run, the link's From
// and To are right only if it has a port.
type undirected struct {
	network.Link
	line int
}

func decodeLink(line numberedLine) (undirected, error) {
	s := scanner{rest: line.text}
	var link network.Link
	var firstPort string
	link.From, firstPort = s.end()
	s.expect("--")
	link.To, link.Port = s.end()
	s.expect(",")
	s.fail(parseDecimal(s.number(), 3, &link.Length))
	s.expect("km")
	s.expect(",")
	link.Channels = s.mix()
	link.Cost = s.cost()
	switch s.expectEnd(); {
	case link.Length > network.MaxLength:
		s.fail(fmt.Errorf("%v km is too long for a link", link.Length))
	case firstPort != "" && link.Port != "":
		s.fail(errors.New("both ends have a port, but switches are never linked to each other"))
	case firstPort != "":
		link.From, link.To, link.Port = link.To, link.From, firstPort
	}
	return undirected{link, line.number}, s.err
}
