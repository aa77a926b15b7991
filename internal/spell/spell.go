// Package spell finds near spellings, and writes names, lists and numbers for
// messages.
package spell

import (
	"fmt"
	"strconv"
	"strings"
)

// Quote quotes users' text for a message, cut short if it is long.
func Quote(text string) string {
	const longest = 80
	count := 0
	for at := range text {
		if count++; count > longest {
			return strconv.Quote(text[:at] + "…")
		}
	}
	return strconv.Quote(text)
}

// List quotes the first few names, and counts the rest.
func List(names []string) string {
	const shown = 20
	quoted := make([]string, 0, shown+1)
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, fmt.Sprintf("%d more", len(names)-shown))
	}
	return Join(quoted)
}

// Join writes "a", "a and b" or "a, b and c".
func Join(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
