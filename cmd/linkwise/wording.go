package main

// Counts and lists in the command's own messages.

import (
	"fmt"
	"strings"
)

// counted returns "1 assertion" or "3 assertions".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// listed returns "a", "a or b" or "a, b or c", given one item at least. A long
// list ends as in "or 12 more".
func listed(items []string, conjunction string) string {
	const most = 8
	n := min(len(items), most) - 1
	last := items[n]
	if len(items) > most {
		last = fmt.Sprint(len(items)-n, " more")
	}
	if n == 0 {
		return last
	}
	return strings.Join(items[:n], ", ") + " " + conjunction + " " + last
}
