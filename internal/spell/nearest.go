package spell

import (
	"cmp"
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agext/levenshtein"
)

const (
	longestCompared = 200 // bounds the quadratic work of comparing two names
	mostEdits       = 3
	shortestStem    = 4 // letters that may stand for a longer word
)

// Nearest finds the candidate that given was most likely meant to be, whatever
// its case: the one fewest edits away, allowing one for three letters, or else
// the shortest that it begins. The order of the candidates does not matter.
func Nearest(given string, candidates iter.Seq[string]) (nearest string, found bool) {
	return closest(given, candidates, true)
}

func closest(given string, candidates iter.Seq[string], stems bool) (nearest string, found bool) {
	if given == "" || len(given) > longestCompared {
		return "", false
	}
	given = strings.ToLower(given)
	length := utf8.RuneCountInString(given)
	allowed := min((length+2)/3, mostEdits, length-1)
	least := 0
	for candidate := range candidates {
		lower := strings.ToLower(candidate)
		gap := utf8.RuneCountInString(lower) - length
		distance := allowed + 1
		if max(gap, -gap) <= allowed {
			distance = levenshtein.Distance(given, lower, nil)
		}
		if distance > allowed && (!stems || !begins(given, lower)) {
			continue
		}
		if distance = max(distance, gap); !found || cmp.Or(distance-least, strings.Compare(candidate, nearest)) < 0 {
			nearest, least, found = candidate, distance, true
		}
	}
	return nearest, found
}

// begins says whether stem is name without its last words, or enough of its first.
func begins(stem, name string) bool {
	rest, found := strings.CutPrefix(name, stem)
	next, _ := utf8.DecodeRuneInString(rest)
	return found && (!unicode.IsLetter(next) || utf8.RuneCountInString(stem) >= shortestStem)
}

// Suggest returns ` Did you mean "x"?` for the candidate fewest edits away, or
// nothing. Unlike [Nearest] it completes no name: a header read with the wrong
// delimiter begins with the name of a column.
func Suggest(given string, candidates iter.Seq[string]) string {
	nearest, found := closest(given, candidates, false)
	if !found {
		return ""
	}
	return fmt.Sprintf(" Did you mean %s?", Quote(nearest))
}

// Indexed yields the names of the numbers from 0 up to count, as candidates.
func Indexed(count int, name func(int) string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range count {
			if !yield(name(i)) {
				return
			}
		}
	}
}
