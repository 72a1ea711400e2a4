package prose

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-3e-15, 100), "0"},
		{Number(math.Copysign(0, -1), 0), "0"},
		{Number(7.99999999999, 40), "8"},
		{Number(1.234567e-5, 1e-3), "1.23457e-5"},
		{Number(math.NaN(), 1), None},
		{Number(math.Inf(-1), 1), "-∞"},
		{Residual(2e-16), "under 1e-12"},
		{Residual(0.12345), "0.123"},
		{Digits(RoundDown(0.49), 9), "0.2"},
		{Digits(RoundDown(999), 9), "500"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

var uneven Ruler = func(r rune) float64 { return float64(1 + r%3) }

func TestWrappingFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, width := rapid.StringMatching(`[a-fé ]{0,80}`).Draw(t, "text"), rapid.Float64Range(3, 60).Draw(t, "width")
		lines := uneven.Wrap(text, width)
		for _, line := range append(lines, uneven.Elide(text, width)) {
			if uneven.Width(line) > width+slack {
				t.Fatalf("%q is too wide", line)
			}
		}
		if joined := strings.Join(lines, ""); strings.ReplaceAll(joined, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("wrapped to %q", lines)
		}
	})
}

func TestElisionKeepsBothEnds(t *testing.T) {
	if got := Ruler(func(rune) float64 { return 1 }).Elide("platform_actuator_12", 10); got != "platfo…_12" {
		t.Errorf("got %q", got)
	}
}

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

func TestAnEquationDoesNotEndInALoneRightSide(t *testing.T) {
	ruler := Ruler(func(rune) float64 { return 1 })
	for width, want := range map[float64][]string{
		14: {"ab + cd +", "ef = 0"},
		12: {"ab + cd +", "ef = 0"},
		5:  {"ab +", "cd +", "ef =", "0"},
	} {
		if got := ruler.Wrap("ab + cd + ef = 0", width); !slices.Equal(got, want) {
			t.Errorf("in %v it wraps as %q, want %q", width, got, want)
		}
	}
}
