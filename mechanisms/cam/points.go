package cam

// The profile as points: a table, and a mechanism file.

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"strings"

	"linkwise/internal/files/sheet"
	"linkwise/internal/text/words"
)

// parts returns the number of even steps that describe a segment: whole fractions of a
// degree where they fit, and enough of them for a short rise.
func (g segment) parts() int {
	const fewestMoving = 90
	parts := int(math.Ceil(g.span * (1 - slack)))
	if g.law != nil {
		parts *= (fewestMoving + parts - 1) / parts
	}
	return parts
}

// steps calls visit for each step of the turn, with the angles at its two ends.
func (s shape) steps(visit func(g segment, from, to float64)) {
	for _, g := range s.motion {
		for i, n := 0.0, float64(g.parts()); i < n; i++ {
			visit(g, g.start+g.span*i/n, g.start+g.span*(i+1)/n)
		}
	}
}

// knots returns the points of a closed spline. A segment's start has a close twin, which
// lets the spline's curvature jump there as the cam's may, where it would otherwise ring.
func (s shape) knots() (knots []touch) {
	// The twin is a part of a step away, but at least a part of the cam's size.
	const ofStep, ofSize, farthest = 1e-3, 2e-6, 0.25
	size := s.most(func(t touch) float64 { return cmplx.Abs(t.point) }).Value
	s.steps(func(g segment, from, to float64) {
		t := s.touch(g, from)
		knots = append(knots, t)
		if share := max(ofStep, ofSize*size/(cmplx.Abs(t.velocity)*(to-from)*degree)); from == g.start && share < farthest {
			knots = append(knots, s.touch(g, from+share*(to-from)))
		}
	})
	return knots
}

// number returns a length as the files have it, to the same decimal place throughout.
func (c *Cam) number(x float64) string {
	const digits = 13
	place := math.Pow(10, digits-math.Ceil(math.Log10(c.Radius.Value)))
	return words.Number(math.Round(x*place)/place, 15)
}

func (c *Cam) pair(z complex128) string {
	return "[" + c.number(real(z)) + ", " + c.number(imag(z)) + "]"
}

// WriteYAML writes a mechanism file of the cam and its follower. Its shaft.theta is the
// cam's angle, and its guide.x or pivot.theta the lift.
func (c *Cam) WriteYAML(w io.Writer) error {
	start, axis := c.touch(c.motion[0], 0), "z"
	if c.sense < 0 {
		axis = "-z"
	}
	tip, contact := fmt.Sprintf("{at: %s, radius: %s}", c.pair(start.centre), c.number(c.roller)), "tangent"
	if along := start.velocity * complex(c.sense/cmplx.Abs(start.velocity), 0); c.flat {
		tip = fmt.Sprintf("{at: %s, ref: [%s, %s], curve: line}", c.pair(start.point), words.Number(real(along), 15), words.Number(imag(along), 15))
	} else if c.roller == 0 {
		tip, contact = c.pair(start.centre), "point-on-curve"
	}
	mount, lift := fmt.Sprintf("guide: {type: P, between: [frame, follower], at: %s, axis: y}", c.pair(complex(c.offset, 1.5*(c.Radius.Value+c.roller)))), "guide.x"
	if c.oscillates() {
		mount, lift = fmt.Sprintf("pivot: {type: R, between: [frame, follower], at: %s, axis: -z}", c.pair(complex(c.pivot, 0))), "pivot.theta"
	}
	var b strings.Builder
	fmt.Fprintf(&b, `name: %s
description: Base radius %s; %s.
units: {length: %s}
joints:
  shaft: {type: R, between: [frame, cam], axis: %s}
  %s
  touch: {type: %s, between: [follower.tip, cam.profile]}
sweep: {drive: shaft.theta, from: 0, to: 360, columns: [%s, touch.pressure_angle, touch.curvature]}
links:
  frame: {}
  follower:
    tip: %s
  cam:
    profile:
      curve:
        closed: true
        # Keep every digit. Two points lie close together where each segment starts.
        through:
`, c.title(), c.length(c.base), c.Motion, c.Unit, axis, mount, contact, lift, tip)
	for _, t := range c.knots() {
		fmt.Fprintf(&b, "          - %s\n", c.pair(t.point))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteCSV writes a row for each step of the cam's angle, from 0° to 360°. A step of
// zero stands for a degree, or less within a short rise or return. A curve's through
// reads the columns x and y; pitch_x and pitch_y are the centre of a roller.
func (c *Cam) WriteCSV(w io.Writer, step float64) error {
	rows, err := c.rows(step)
	if err != nil {
		return err
	}
	header := []string{"angle (deg)", "lift (" + c.liftUnit() + ")", "x (" + c.Unit + ")", "y (" + c.Unit + ")", "pressure_angle (deg)", "curvature (1/" + c.Unit + ")"}
	if c.roller > 0 {
		header = append(header, "pitch_x ("+c.Unit+")", "pitch_y ("+c.Unit+")")
	}
	out := sheet.NewWriter(w, header)
	for _, name := range header {
		out.Text(name)
	}
	for _, t := range rows {
		if err := out.EndRow(); err != nil {
			return err
		}
		for _, x := range []float64{t.angle, t.lift, real(t.point), imag(t.point), t.pressure, t.curvature, real(t.centre), imag(t.centre)}[:len(header)] {
			out.Number(x + 0) // which is never −0
		}
	}
	if err := out.EndRow(); err != nil {
		return err
	}
	return out.Flush()
}

func (s shape) rows(step float64) (rows []touch, err error) {
	const finest, coarsest = 0.02, 90
	switch {
	case step == 0:
		s.steps(func(g segment, from, _ float64) { rows = append(rows, s.touch(g, from)) })
	case !(finest <= step && step <= coarsest):
		return nil, fmt.Errorf("the step cannot be %s; give one from %s to %s", degrees(step), degrees(finest), degrees(coarsest))
	default:
		for i, rest := 0.0, s.motion; i*step < 360*(1-slack); i++ {
			for len(rest) > 1 && i*step >= rest[1].start {
				rest = rest[1:]
			}
			rows = append(rows, s.touch(rest[0], i*step))
		}
	}
	last := rows[0]
	last.angle = 360
	return append(rows, last), nil
}
