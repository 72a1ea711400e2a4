package build

// The two frames of a joint given as drawn, chosen so that its variables are
// zero there.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/internal/tree"
)

// drawing is what a joint's own keys say of its frames and its value.
type drawing struct {
	frames [2]geometry.Pose
	value  float64
}

func (b *builder) readDrawing(n *tree.Node, t joints.Type, what string) drawing {
	before := len(b.faults)
	first := b.readPlacing(n)
	var drawn *float64
	at2Node, axis2Node := b.special(n, "at2", t), b.special(n, "axis2", t)
	at2 := first.at
	if at2Node != nil {
		at2, _ = b.position(at2Node)
		distance := reach(&first, at2, t, n.Get("axis") == nil)
		drawn = &distance
	}
	axis2, bent := b.direction(axis2Node)
	if axis2Node != nil {
		angle := math.Atan2(r3.Norm(r3.Cross(first.axis, axis2)), r3.Dot(first.axis, axis2))
		if drawn = &angle; bent && len(b.faults) == before && t != joints.Angle {
			b.checkSquare(axis2Node, angle, what)
		}
	}
	if bent && !parallel(first.axis, axis2) {
		if first.ref != (r3.Vec{}) {
			b.warn(n.Get("ref").Place, "ref is ignored, because axis2 sets the zero of %s", what)
		}
		first.ref = axis2
	}
	d := drawing{value: b.jointValue(n, t, what, drawn)}
	d.frames[0] = first.frame()
	d.frames[1] = d.frames[0]
	d.frames[1].Origin = at2
	switch {
	case bent:
	case t == joints.Angle:
		sin, cos := b.scope.units.Sincos(d.value / b.Units.Radians)
		axis2 = d.frames[0].Rotate(r3.Vec{X: cos, Y: sin})
	case t == joints.U, t == joints.LineOnPlane, t == joints.Perpendicular:
		axis2 = d.frames[0].Y
	default:
		return d
	}
	// The chain bends about Z, which the two frames therefore share.
	d.frames[1] = geometry.Frame(at2, axis2, r3.Cross(d.frames[0].Z, axis2))
	return d
}

// reach returns the distance that a joint of type t spans from the first
// placing to the point at2. Where the file leaves the axis or the ref open, it
// turns them the way in which the joint's chain measures that distance.
func reach(first *placing, at2 r3.Vec, t joints.Type, freeAxis bool) float64 {
	gap := r3.Sub(first.at, at2)
	switch t {
	case joints.PointPlaneDistance:
		return r3.Dot(gap, first.axis)
	case joints.PointLineDistance:
		across := r3.Sub(gap, r3.Scale(r3.Dot(gap, first.axis), first.axis))
		if r3.Norm(across) <= max(aligned*r3.Norm(gap), 1/maxMagnitude) {
			return 0
		}
		if first.ref == (r3.Vec{}) {
			first.ref = r3.Unit(across)
		}
		return r3.Norm(across)
	case joints.Distance:
		if freeAxis && first.ref == (r3.Vec{}) && r3.Norm(gap) > 1/maxMagnitude {
			first.axis = r3.Unit(r3.Sub(at2, first.at))
		}
	}
	return r3.Norm(gap)
}

// checkSquare doubts an axis2 that should be at a right angle to the axis.
func (b *builder) checkSquare(axis2 *tree.Node, angle float64, what string) {
	const rounding = 1e-3 // radians: more than typing a few digits explains
	switch {
	case math.Sin(angle) < aligned:
		b.fail(axis2.Place, "choose one at a right angle to it", "axis2 of %s lies along its axis", what)
	case math.Abs(math.Cos(angle)) > rounding:
		b.warn(axis2.Place, "the axes of %s are drawn %.6g %s apart, so assembly will turn them to a right angle",
			what, angle/b.Units.Radians, b.Units.Angle)
	}
}
