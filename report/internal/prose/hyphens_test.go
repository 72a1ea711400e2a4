package prose

import (
	"slices"
	"testing"
)

func TestOnlyAWordTooWideForALineBreaksAtItsHyphens(t *testing.T) {
	ruler := Ruler(func(rune) float64 { return 1 })
	for text, want := range map[string][]string{
		"cylindrical-centre":  {"cylindrical-", "centre"},
		"a long crank-rocker": {"a long", "crank-rocker"},
	} {
		if got := ruler.Wrap(text, 14); !slices.Equal(got, want) {
			t.Errorf("%q wraps as %q, want %q", text, got, want)
		}
	}
}
