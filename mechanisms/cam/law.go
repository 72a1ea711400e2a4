package cam

// The follower's lift, by the angle of the cam.

import (
	"fmt"
	"math"
	"strings"

	"linkwise/internal/text/words"
)

// law takes a follower from rest at 0 to rest at 1, as u goes from 0 to 1.
type law struct {
	name string
	// at returns the value and its first two derivatives.
	at func(u float64) (s, v, a float64)
}

var laws = []law{
	{"harmonic", func(u float64) (s, v, a float64) {
		sin, cos := math.Sincos(math.Pi * u)
		return (1 - cos) / 2, math.Pi / 2 * sin, math.Pi * math.Pi / 2 * cos
	}},
	{"cycloidal", func(u float64) (s, v, a float64) {
		sin, cos := math.Sincos(2 * math.Pi * u)
		return u - sin/(2*math.Pi), 1 - cos, 2 * math.Pi * sin
	}},
	{"3-4-5", func(u float64) (s, v, a float64) {
		return u * u * u * (10 + u*(6*u-15)), 30 * u * u * (1 - u) * (1 - u), 60 * u * (1 - u) * (1 - 2*u)
	}},
}

// segment changes the lift from a height, while the cam turns through a span of
// degrees from a start. A dwell has no change and no law.
type segment struct {
	start, span    float64
	height, change float64
	law            *law
}

// lift returns the lift at an angle in degrees, with its derivatives by radians.
func (g segment) lift(at float64) (s, v, a float64) {
	if g.law == nil {
		return g.height, 0, 0
	}
	s, v, a = g.law.at((at - g.start) / g.span)
	span := g.span * degree
	return g.height + g.change*s, g.change * v / span, g.change * a / (span * span)
}

func (g segment) kind() string {
	switch {
	case g.change > 0:
		return "rise"
	case g.change < 0:
		return "return"
	}
	return "dwell"
}

func (g segment) String() string {
	if g.law == nil {
		return "dwell " + words.Number(g.span, 10)
	}
	return fmt.Sprintf("%s %s over %s %s", g.kind(), words.Number(math.Abs(g.change), 10), words.Number(g.span, 10), g.law.name)
}

// motion is the segments of one turn.
type motion []segment

func (m motion) String() string {
	texts := make([]string, len(m))
	for i, g := range m {
		texts[i] = g.String()
	}
	return strings.Join(texts, ", ")
}

// stroke returns the greatest lift.
func (m motion) stroke() (greatest float64) {
	for _, g := range m {
		greatest = max(greatest, g.height)
	}
	return greatest
}
