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
	fingerprint, err := decodeHeader(lines)
	if err != nil {
		return Snapshot{}, err
	}
	links := make([]undirected, len(lines)-2)
	for i, line := range lines[2:] {
		if links[i], err = decodeLink(line); err != nil {
			return Snapshot{}, fmt.Errorf("line %d: %w", line.number, err)
		}
	}
	design, err := orient(links)
	return Snapshot{Fingerprint: fingerprint, Design: design}, err
}

type numberedLine struct {
	number int
	text   string
}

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

func decodeHeader(lines []numberedLine) (fingerprint string, err error) {
	if len(lines) == 0 {
		return "", errors.New("it is empty")
	}
	version, named := strings.CutPrefix(lines[0].text, "format ")
	format, err := strconv.Atoi(version)
	switch {
	case !named || err != nil || format < 1:
		return "", fmt.Errorf(`line %d: expected "format %d"`, lines[0].number, designFormat)
	case format > designFormat:
		return "", fmt.Errorf("%w (format %d; this release reads up to %d)", errNewerFormat, format, designFormat)
	case len(lines) < 2:
		return "", errors.New("it ends before the problem's fingerprint")
	}
	match := fingerprintLine.FindStringSubmatch(lines[1].text)
	if match == nil {
		return "", fmt.Errorf(`line %d: expected "problem" and a fingerprint`, lines[1].number)
	}
	return match[1], nil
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
	s.expect(",")
	s.expect("cost")
	s.fail(parseDecimal(s.number(), 2, &link.Cost))
	switch {
	case s.rest != "":
		s.expected("the end of the line")
	case link.Length > network.MaxLength:
		s.fail(fmt.Errorf("%v km is too long for a link", link.Length))
	case firstPort != "" && link.Port != "":
		s.fail(errors.New("both ends have a port, but switches are never linked to each other"))
	case firstPort != "":
		link.From, link.To, link.Port = link.To, link.From, firstPort
	}
	return undirected{link, line.number}, s.err
}

// scanner reads the parts of one line, and keeps the first error.
type scanner struct {
	rest string
	err  error
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) expected(what string) {
	if s.rest == "" {
		s.fail(fmt.Errorf("expected %s, but the line ends", what))
	} else {
		s.fail(fmt.Errorf("expected %s at %.24q", what, s.rest))
	}
}

func (s *scanner) take(length int) string {
	taken := s.rest[:length]
	s.rest = strings.TrimLeft(s.rest[length:], " \t")
	return taken
}

func (s *scanner) accept(word string) bool {
	found := strings.HasPrefix(s.rest, word)
	if found {
		s.take(len(word))
	}
	return found
}

func (s *scanner) expect(word string) {
	if !s.accept(word) {
		s.expected(strconv.Quote(word))
	}
}

func (s *scanner) number() string {
	length := len(s.rest) - len(strings.TrimLeft(s.rest, "0123456789."))
	if length == 0 {
		s.expected("a number")
	}
	return s.take(length)
}

func (s *scanner) name() string {
	quoted, err := strconv.QuotedPrefix(s.rest)
	name, _ := strconv.Unquote(quoted)
	if err != nil || quoted[0] != '"' || name == "" || !utf8.ValidString(name) {
		s.expected("a name in double quotes")
	}
	s.take(len(quoted))
	return name
}

func (s *scanner) end() (node, port string) {
	node = s.name()
	if s.accept("port") {
		port = s.name()
	}
	return node, port
}

func (s *scanner) mix() network.Mix {
	var mix network.Mix
	for more := true; more && s.err == nil; more = s.accept("+") {
		count, err := strconv.Atoi(s.number())
		s.expect("x")
		channel := s.name()
		if err != nil || count < 1 || len(mix) > 0 && mix[len(mix)-1].Channel >= channel {
			s.fail(fmt.Errorf("channel %q is out of order, or its count is not a whole number above 0", channel))
		}
		mix = append(mix, network.ChannelCount{Channel: channel, Count: count})
	}
	return mix
}
