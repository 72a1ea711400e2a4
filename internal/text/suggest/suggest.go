// Package suggest finds the known name that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/text/words"
)

// listed is how many names a remedy spells out.
const listed = 17

// Nearest returns the known name that is fewest typing slips away from name,
// and whether any is near enough to be worth offering. Letter case counts for
// less than any other slip, and the first of equals wins.
func Nearest(name string, known []string) (string, bool) {
	typed := []rune(strings.ToLower(name))
	best, fewest := -1, min((len(typed)+1)/3, 4)+1
	for i, candidate := range known {
		other := []rune(strings.ToLower(candidate))
		if max(len(other)-len(typed), len(typed)-len(other)) >= fewest {
			continue
		}
		if n := slips(typed, other, fewest); n < fewest {
			best, fewest = i, n
		}
	}
	if best < 0 {
		return "", false
	}
	return known[best], true
}

// Remedy returns a phrase that offers the nearest known name, or lists the
// known names if none is near. It is empty if there are none.
func Remedy(name string, known []string) string {
	if nearest, ok := Nearest(name, known); ok {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	if len(known) == 0 {
		return ""
	}
	return "use " + List(known, "or")
}

// List returns the names as a phrase such as "a, b or c", cut short if there
// are many.
func List(names []string, conjunction string) string {
	return words.Join(names, conjunction, listed)
}

// slips returns the number of insertions, deletions, replacements and swaps of
// neighbours that turn a into b, or enough if it takes that many or more.
func slips(a, b []rune, enough int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, old, row := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			cost := old[j]
			if a[i] != b[j] {
				cost = 1 + min(old[j], old[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				cost = min(cost, older[j-1]+1)
			}
			row[j+1] = cost
		}
		if slices.Min(row) >= enough {
			return enough
		}
	}
	return min(row[len(b)], enough)
}
