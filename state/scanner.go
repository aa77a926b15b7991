package state

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spanform/spanform/planner/network"
)

// scanner reads the parts of one line of a design file, and keeps the first error.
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
	s.rest = skipSpace(s.rest[length:])
	return taken
}

func skipSpace(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t') {
		text = text[1:]
	}
	return text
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

func (s *scanner) expectEnd() {
	if s.rest != "" {
		s.expected("the end of the line")
	}
}

// digits is the length of the number that comes next.
func (s *scanner) digits() (length int) {
	for length < len(s.rest) && (s.rest[length] == '.' || '0' <= s.rest[length] && s.rest[length] <= '9') {
		length++
	}
	return length
}

func (s *scanner) number() string {
	length := s.digits()
	if length == 0 {
		s.expected("a number")
	}
	return s.take(length)
}

func (s *scanner) coordinate() float64 {
	sign := 1.0
	if s.accept("-") {
		sign = -1
	}
	text := s.number()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		s.fail(fmt.Errorf("%.40q is not a coordinate", text))
	}
	return sign * value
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

func (s *scanner) cost() (cost network.Cost) {
	s.expect(",")
	s.expect("cost")
	s.fail(parseDecimal(s.number(), 2, &cost))
	return cost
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
