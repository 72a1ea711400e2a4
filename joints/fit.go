package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Fit returns the variables at which the joint has the given pose, or comes
// near it if it cannot: the turns match the rotation, and the slides then take
// up what they can of the distance.
func (c Chain) Fit(pose geometry.Pose) []float64 {
	q := make([]float64, len(c.variables))
	c.fitTurns(q, pose)
	twists := make([]geometry.Twist, len(q))
	miss := r3.Sub(pose.Origin, c.Pose(q, twists).Origin)
	for _, e := range c.elements {
		switch {
		case e.motion == sliding:
			q[e.first] = r3.Dot(miss, twists[e.first].Linear)
		case e.lead != 0:
			q[e.first] += 2 * math.Pi * math.Round(miss.X/(2*math.Pi*e.lead))
		}
	}
	return q
}

// fitTurns sets the angles in chain order, each against what is left of the
// pose after the elements before it.
func (c Chain) fitTurns(q []float64, pose geometry.Pose) {
	frame := geometry.Identity()
	for i := range c.elements {
		e := &c.elements[i]
		rest := frame.Inverse().Mul(pose)
		later := c.nextTurn(i)
		switch {
		case e.motion == swinging:
			e.setAngles(q, principal(geometry.Pose{X: rest.Origin}))
		case e.motion == rolling && later != nil:
			// The turn that follows carries the point round a line.
			point := rest.Inverse().Origin
			azimuth := geometry.Rotation(r3.Vec{X: math.Atan2(point.Z, point.Y)})
			e.setAngles(q, principal(rest.Mul(azimuth)))
		case e.motion == rolling:
			e.setAngles(q, principal(rest))
		case e.motion == turning && later != nil:
			q[e.first] = math.Atan2(rest.X.Z, rest.X.Y)
		case e.motion == turning:
			if last := c.elements[len(c.elements)-1]; last.motion == bending {
				rest = rest.Mul(last.fixed.Inverse())
			}
			q[e.first] = e.axis.X * math.Atan2(rest.Y.Z-rest.Z.Y, rest.Y.Y+rest.Z.Z)
		}
		e.move(&frame, q)
	}
}

// nextTurn returns the first plain turn after element i, or nil.
func (c Chain) nextTurn(i int) *element {
	for i++; i < len(c.elements); i++ {
		if c.elements[i].motion == turning {
			return &c.elements[i]
		}
	}
	return nil
}
