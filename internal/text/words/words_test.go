package words

import (
	"math"
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	for want, got := range map[string]string{
		"1 loop":                         Count(1, "loop"),
		"0 loops":                        Count(0, "loop"),
		"a":                              List([]string{"a"}),
		"a, b or c":                      Either([]string{"a", "b", "c"}),
		"a, b, c, d, e, f, g and 3 more": List(strings.Split("abcdefghij", "")),
		"0":                              Number(math.Copysign(0, -1), 3),
		"1200":                           Number(1234, 2),
		"1.2e-7":                         Number(1.23e-7, 2),
		"30°":                            Quantity(29.99999999, "deg"),
		"0.5 mm":                         Quantity(0.5, "mm"),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
