// Package spell finds near spellings and words lists for messages.
package spell

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agext/levenshtein"
)

// longestCompared bounds the quadratic work of comparing two names.
const longestCompared = 200

// Suggest returns ` Did you mean "x"?` for the candidate nearest to given, or
// nothing if none is near. The order of the candidates does not matter.
func Suggest(given string, candidates iter.Seq[string]) string {
	if len(given) > longestCompared {
		return ""
	}
	given = strings.ToLower(given)
	length := utf8.RuneCountInString(given)
	best, least := "", min((length+2)/3, 3)
	for candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - length; gap > least || -gap > least {
			continue
		}
		distance := levenshtein.Distance(given, strings.ToLower(candidate), nil)
		if distance < least || distance == least && distance < length && (best == "" || candidate < best) {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" Did you mean %s?", Quote(best))
}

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

// Count writes a number of zero or more with thousands separators.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}
