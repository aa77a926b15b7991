package config

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

var (
	exportedPart = regexp.MustCompile(`(?:^| \+ )([1-9]\d{0,8})×`)
	typedPart    = regexp.MustCompile(`^([1-9]\d{0,8}) *[x×*] *(.+)$`)
)

// readChannels gives a row's mix, or nil if it has none that can be read.
func (r *linkReader) readChannels(row *table.Row) network.Mix {
	text, _ := r.channels.text(row)
	if text = table.Trim(text); text == "" {
		return nil
	}
	mix := typedMix(text, r.current().Catalog.Channels)
	if mix == nil {
		mix = exportedMix(text)
		r.checkMix(row, text, mix)
	}
	slices.SortFunc(mix, func(a, b network.ChannelCount) int { return strings.Compare(a.Channel, b.Channel) })
	return mix
}

// checkMix warns, once for each text, of channels that cannot be recorded.
func (r *linkReader) checkMix(row *table.Row, text string, mix network.Mix) {
	const summary = "Channels not read"
	catalog := r.current().Catalog.Channels
	unknown := slices.IndexFunc(mix, func(c network.ChannelCount) bool { return !hasChannel(catalog, c.Channel) })
	if mix != nil && unknown < 0 || r.unreadChannels[text] {
		return
	}
	r.unreadChannels[text] = true
	if mix == nil {
		r.warnf(r.table.Range(row), summary, "%s: %s is not a list of the catalog's channels, so the link gets the cheapest that carry its load. Write them as in %s, or use %s.",
			atCell(r.table, row, r.channels.column), spell.Quote(text), `"2×small + 1×large"`, r.setting("channels", "null"))
		return
	}
	r.warnf(r.table.Range(row), summary, "%s: the catalog has no channel %s, so it is not recorded. Correct the name, or add it to the catalog, with available = false if it cannot be ordered.",
		atCell(r.table, row, r.channels.column), spell.Quote(mix[unknown].Channel))
}

func hasChannel(catalog []network.Channel, name string) bool {
	return slices.ContainsFunc(catalog, func(channel network.Channel) bool { return channel.Name == name })
}

// exportedMix reads "1×a + 2×b", whatever the names hold.
func exportedMix(text string) network.Mix {
	parts := exportedPart.FindAllStringSubmatchIndex(text, maxChannelKinds)
	if len(parts) == 0 || parts[0][0] > 0 {
		return nil
	}
	mix := make(network.Mix, len(parts))
	for i, part := range slices.Backward(parts) {
		count, _ := strconv.Atoi(text[part[2]:part[3]])
		mix[i], text = network.ChannelCount{Channel: text[part[1]:], Count: count}, text[:part[0]]
	}
	return mix
}

// typedMix reads "a + 2 x b", if every name is in the catalog.
func typedMix(text string, catalog []network.Channel) network.Mix {
	known := func(name string) bool { return hasChannel(catalog, name) }
	parts := []string{text}
	if !known(text) || strings.Contains(text, "×") {
		parts = strings.SplitN(text, "+", maxChannelKinds)
	}
	var mix network.Mix
	for _, part := range parts {
		name, count := table.Trim(part), 1
		if match := typedPart.FindStringSubmatch(name); match != nil && (!known(name) || strings.Contains(name, "×") && known(match[2])) {
			count, _ = strconv.Atoi(match[1])
			name = match[2]
		}
		if !known(name) {
			return nil
		}
		if at := slices.IndexFunc(mix, func(c network.ChannelCount) bool { return c.Channel == name }); at >= 0 {
			mix[at].Count += count
		} else {
			mix = append(mix, network.ChannelCount{Channel: name, Count: count})
		}
	}
	return mix
}
