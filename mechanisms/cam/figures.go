package cam

// The extremes over a turn, which a designer reads.

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"strings"

	"linkwise/internal/text/words"
)

func (c *Cam) measure() {
	c.PressureAngle = c.most(func(t touch) float64 { return t.pressure })
	c.Radius = c.most(func(t touch) float64 { return cmplx.Abs(t.point) })
	curvature := func(t touch) float64 { return t.curvature }
	convex := c.most(curvature)
	c.CurvatureRadius = Extreme{1 / convex.Value, convex.At}
	if concave := c.least(curvature); concave.Value < 0 {
		c.HollowRadius = &Extreme{-1 / concave.Value, concave.At}
	}
	if c.flat {
		along := func(t touch) float64 { return t.along }
		from, to := c.least(along).Value, c.most(along).Value
		c.Face = &Face{from, to, to - from}
	}
}

func (s shape) most(of func(touch) float64) Extreme {
	return s.greatest(func(g segment, at float64) float64 { return of(s.touch(g, at)) })
}

func (s shape) least(of func(touch) float64) Extreme {
	e := s.most(func(t touch) float64 { return -of(t) })
	return Extreme{-e.Value, e.At}
}

// greatest returns that of a function which is smooth within each segment. It narrows
// down on the best of some samples, and then again between that one's neighbours.
func (s shape) greatest(f func(g segment, at float64) float64) Extreme {
	const (
		firstParts, laterParts, rounds = 200, 8, 10
		// A later value must be greater by this part, so that rounding breaks no tie.
		tie = 1e-13
	)
	beats := func(x float64, e Extreme) bool { return x-e.Value > tie*math.Abs(x) }
	best := Extreme{Value: f(s.motion[0], 0)}
	for _, g := range s.motion {
		own, from, to, parts := Extreme{f(g, g.start), g.start}, g.start, g.start+g.span, firstParts
		for round := 0; round < rounds && g.law != nil; round++ {
			step := (to - from) / float64(parts)
			for i := range parts + 1 {
				at := from + step*float64(i)
				if x := f(g, at); beats(x, own) {
					own = Extreme{x, at}
				}
			}
			from, to, parts = max(g.start, own.At-step), min(g.start+g.span, own.At+step), laterParts
		}
		if beats(own.Value, best) {
			best = own
		}
	}
	return best
}

// title says what the cam and its follower are.
func (c *Cam) title() string {
	way, tip, sense := "a translating", "roller", "anticlockwise"
	if c.oscillates() {
		way = "an oscillating"
	}
	if c.flat {
		tip = "flat"
	} else if c.roller == 0 {
		tip = "knife-edge"
	}
	if c.sense < 0 {
		sense = "clockwise"
	}
	return fmt.Sprintf("Cam for %s %s follower, turning %s", way, tip, sense)
}

// WriteText writes the motion and the figures, for a terminal.
func (c *Cam) WriteText(w io.Writer) error {
	var b strings.Builder
	b.WriteString(c.title() + "\n\n")
	for _, g := range c.motion {
		does := "dwell"
		if g.law != nil {
			does = fmt.Sprintf("%s %s, %s", g.kind(), words.Quantity(math.Abs(g.change), c.liftUnit()), g.law.name)
		}
		fmt.Fprintf(&b, "  %-30s%s\n", angle(g.start)+" to "+angle(g.start+g.span), does)
	}
	row := func(name, value string) { fmt.Fprintf(&b, "\n  %-30s%s", name, value) }
	length := func(e Extreme) string { return c.rough(e.Value) + " at " + angle(e.At) }
	row("Base radius", c.length(c.base))
	row("Greatest radius", length(c.Radius))
	row("Greatest pressure angle", angle(c.PressureAngle.Value)+" at "+angle(c.PressureAngle.At))
	row("Least radius of curvature", length(c.CurvatureRadius))
	if c.HollowRadius != nil {
		row("Least radius of a hollow", length(*c.HollowRadius))
	}
	if c.Face != nil {
		origin := "the follower's line"
		if c.oscillates() {
			origin = "the pivot"
		}
		row("Face width", fmt.Sprintf("%s, between %s and %s from %s", c.rough(c.Face.Width), c.rough(c.Face.From), c.rough(c.Face.To), origin))
	}
	_, err := fmt.Fprintln(w, b.String())
	return err
}
