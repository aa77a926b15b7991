package network

import (
	"slices"
	"strings"
)

// Mix is the channels on one link, in order of name, with no count of zero.
type Mix []ChannelCount

// ChannelCount is a number of channels of one kind.
type ChannelCount struct {
	Channel string
	Count   int
}

func byChannel(a, b ChannelCount) int { return strings.Compare(a.Channel, b.Channel) }

// Without returns the channels of m that other lacks.
func (m Mix) Without(other Mix) Mix {
	var rest Mix
	for _, part := range m {
		if part.Count -= other.countOf(part.Channel); part.Count > 0 {
			rest = append(rest, part)
		}
	}
	return rest
}

// within returns the channels of m that other has too.
func (m Mix) within(other Mix) Mix { return m.Without(m.Without(other)) }

// plus returns the channels of both in order, whatever order they are in.
func (m Mix) plus(other Mix) Mix {
	var sum Mix
	for _, part := range slices.SortedFunc(slices.Values(slices.Concat(m, other)), byChannel) {
		switch last := len(sum) - 1; {
		case part.Count <= 0:
		case last >= 0 && sum[last].Channel == part.Channel:
			sum[last].Count += part.Count
		default:
			sum = append(sum, part)
		}
	}
	return sum
}

func (m Mix) countOf(channel string) int {
	for _, part := range m {
		if part.Channel == channel {
			return part.Count
		}
	}
	return 0
}

// size counts the channels.
func (m Mix) size() (count int64) {
	for _, part := range m {
		count += int64(part.Count)
	}
	return count
}
