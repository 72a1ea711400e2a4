package pair

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
)

// Fit returns the variables at which the joint has the given pose, or comes
// near it if it cannot: the turns match the rotation, and the slides then take
// up what they can of the distance.
func (c *Chain) Fit(pose geometry.Pose) []float64 {
	q := make([]float64, len(c.variables))
	c.fit(q, pose)
	return q
}

// Follow moves q to the variables of a pose, as [Chain.Fit] finds them, but with
// its angles continuing from their old values.
func (c *Chain) Follow(q []float64, pose geometry.Pose) {
	var fitted, step [MostVariables]float64
	c.fit(fitted[:len(q)], pose)
	c.Step(step[:len(q)], q, fitted[:len(q)])
	for i, v := range c.variables {
		if v.Periodic && !v.Ball {
			step[i] = math.Remainder(step[i], 2*math.Pi)
		}
	}
	c.Advance(q, step[:len(q)])
}

// fit sets q, which is zero, to the variables of a pose.
func (c *Chain) fit(q []float64, pose geometry.Pose) {
	c.fitTurns(q, pose)
	var twists [MostVariables]geometry.Twist
	miss := r3.Sub(pose.Origin, c.defined.Screws(twists[:], q).Origin)
	for i := range c.elements {
		switch e := &c.elements[i]; {
		case e.Kind == joints.Slide:
			q[e.First] = r3.Dot(miss, twists[e.First].Linear)
		case e.Lead != 0:
			q[e.First] += 2 * math.Pi * math.Round(miss.X/(2*math.Pi*e.Lead))
		}
	}
}

// fitTurns sets the angles in chain order, each against what is left of the
// pose after the elements before it.
func (c *Chain) fitTurns(q []float64, pose geometry.Pose) {
	frame := geometry.Identity()
	for i := range c.elements {
		e := &c.elements[i]
		rest := frame.Inverse().Mul(pose)
		later := c.nextTurn(i)
		switch {
		case e.Kind == joints.Swing:
			setAngles(e, q, principal(geometry.Pose{X: rest.Origin}))
		case e.Kind == joints.Ball && later != nil:
			// The turn that follows carries the point round a line.
			point := rest.Inverse().Origin
			azimuth := geometry.Rotation(r3.Vec{X: math.Atan2(point.Z, point.Y)})
			setAngles(e, q, principal(rest.Mul(azimuth)))
		case e.Kind == joints.Ball:
			setAngles(e, q, principal(rest))
		case e.Kind == joints.Turn && later != nil:
			q[e.First] = math.Atan2(rest.X.Z, rest.X.Y)
		case e.Kind == joints.Turn:
			if last := c.elements[len(c.elements)-1]; last.Kind == joints.Bend {
				rest = rest.Mul(last.Pose(q).Inverse())
			}
			q[e.First] = e.Axis.X * math.Atan2(rest.Y.Z-rest.Z.Y, rest.Y.Y+rest.Z.Z)
		}
		frame = frame.Mul(e.Pose(q))
	}
}

// nextTurn returns the first plain turn after element i, or nil.
func (c *Chain) nextTurn(i int) *joints.Element {
	for i++; i < len(c.elements); i++ {
		if c.elements[i].Kind == joints.Turn {
			return &c.elements[i]
		}
	}
	return nil
}
