package suggest

import (
	"fmt"
	"strings"
	"testing"
)

func TestRemedy(t *testing.T) {
	known := []string{"frame", "crank", "coupler", "Öse", "x"}
	for typed, want := range map[string]string{
		"fram":    `did you mean "frame"?`,
		"carnk":   `did you mean "crank"?`,
		"COUPLER": `did you mean "coupler"?`,
		"cuopelr": `did you mean "coupler"?`,
		"ose":     `did you mean "Öse"?`,
		"X":       `did you mean "x"?`,
		"y":       "use frame, crank, coupler, Öse or x",
		"piston":  "use frame, crank, coupler, Öse or x",
	} {
		if got := Remedy(typed, known); got != want {
			t.Errorf("Remedy(%q) = %q, want %q", typed, got, want)
		}
	}
	if got := Remedy("a", nil); got != "" {
		t.Errorf("with no known names the remedy is %q", got)
	}
}

func TestSlips(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{{"kitten", "sitting", 3}, {"", "abc", 3}, {"abc", "", 3}, {"ab", "ba", 1}, {"same", "same", 0}, {"abcdefgh", "stuvwxyz", 5}} {
		if got := slips([]rune(c.a), []rune(c.b), 5); got != c.want {
			t.Errorf("slips(%q, %q) = %d, want %d", c.a, c.b, got, c.want)
		}
	}
}

func TestLongListIsCut(t *testing.T) {
	var names []string
	for i := range 100 {
		names = append(names, fmt.Sprint("n", i))
	}
	if got := List(names, "or"); !strings.HasSuffix(got, "n15 or 84 more") {
		t.Errorf("got %q", got)
	}
}
