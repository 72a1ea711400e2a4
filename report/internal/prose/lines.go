package prose

// Fitting text to a width, for any way of measuring a character.

import (
	"fmt"
	"strings"
	"unicode"
)

// Ruler returns the width of one character.
type Ruler func(rune) float64

// slack keeps text that was measured to fit from failing by a rounding error.
const slack = 1e-6

// Width returns the width of s on one line.
func (ruler Ruler) Width(s string) float64 {
	var width float64
	for _, r := range s {
		width += ruler(r)
	}
	return width
}

// Wrap returns s as one or more lines no wider than width. It breaks at spaces,
// and inside a word only if the word is wider than a line, after a hyphen if it
// can. An ending such as "x = 0" stays on one line if it fits on one.
func (ruler Ruler) Wrap(s string, width float64) []string {
	var lines []string
	var line strings.Builder
	var used float64
	flush := func() {
		lines = append(lines, line.String())
		line.Reset()
		used = 0
	}
	words := Words(s)
	if n := len(words) - 3; n >= 0 && words[n+1] == "=" {
		if end := strings.Join(words[n:], " "); ruler.Width(end) <= width+slack {
			words = append(words[:n], end)
		}
	}
	for _, word := range words {
		if line.Len() > 0 {
			if used += ruler(' '); used+ruler.Width(word) > width+slack {
				flush()
			} else {
				line.WriteByte(' ')
			}
		}
		for _, piece := range strings.SplitAfter(word, "-") {
			if size := ruler.Width(piece); used > 0 && size <= width+slack && used+size > width+slack {
				flush()
			}
			for _, r := range piece {
				advance := ruler(r)
				if advance > 0 && used > 0 && used+advance > width+slack {
					flush()
				}
				line.WriteRune(r)
				used += advance
			}
		}
	}
	flush()
	return lines
}

// Words returns the parts of s between which a line may break.
func Words(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ' ' })
}

// Elide returns s if it fits in width, and otherwise its two ends around an
// ellipsis. Names often differ only at the end.
func (ruler Ruler) Elide(s string, width float64) string {
	if ruler.Width(s) <= width+slack {
		return s
	}
	runes := []rune(s)
	room := width - ruler('…')
	head, tail := 0, len(runes)
	for used := 0.0; head < tail && used+ruler(runes[head]) <= room*2/3; head++ {
		used += ruler(runes[head])
	}
	for room -= ruler.Width(string(runes[:head])); tail > head && ruler(runes[tail-1]) <= room; tail-- {
		room -= ruler(runes[tail-1])
	}
	return string(runes[:head]) + "…" + string(runes[tail:])
}

// Plain is [Visible] for an output that can show every script.
func Plain(s string) string { return Visible(s, func(rune) bool { return true }) }

// Visible returns s with tabs and line ends as spaces. A character that would
// control the output, or for which shown is false, becomes its code point, as
// in [U+001B].
func Visible(s string, shown func(rune) bool) string {
	var b strings.Builder
	b.Grow(len(s))
	for _, r := range s {
		switch {
		case r >= ' ' && r <= '~':
			b.WriteByte(byte(r))
		case r == '\n' || r == '\t':
			b.WriteByte(' ')
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || !shown(r):
			fmt.Fprintf(&b, "[U+%04X]", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
