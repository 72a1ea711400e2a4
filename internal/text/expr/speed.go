package expr

import (
	"regexp"
	"strings"
)

var perTime = regexp.MustCompile(`(?i)^(.*\S)\s*/\s*(s|sec|min)$|^(.*[^\pL_])(rpm)$`)

var lastWord = regexp.MustCompile(`(?:\pL[\pL\d_]*|[°˚])$`)

// PerSecond rewrites a speed that ends in rpm, /min or /s as an expression for
// the travel in one second. An ending that is a defined name keeps its meaning,
// unless it follows a unit, as in 10 rad/s.
func PerSecond(text string, defined func(name string) bool) string {
	parts := perTime.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return text
	}
	before := lastWord.FindString(parts[1])
	if _, unit := FindUnit(before); defined(parts[2]+parts[4]) && (!unit || defined(before)) {
		return text
	}
	switch {
	case parts[4] != "":
		return "(" + strings.TrimSpace(parts[3]) + ") revolutions / 60"
	case strings.EqualFold(parts[2], "min"):
		return "(" + parts[1] + ") / 60"
	}
	return parts[1]
}
