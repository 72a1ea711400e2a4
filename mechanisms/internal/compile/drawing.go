package compile

// The two frames of a joint given as drawn, chosen so that its variables are
// zero there.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/expr"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/internal/tree"
)

// drawing is what a joint's own keys say of its frames and its value.
type drawing struct {
	features [2]model.Feature
	value    jointValue
}

func (b *builder) readDrawing(n *tree.Node, t joints.Type, what string) drawing {
	before, traits := len(b.faults), pair.TraitsOf(t)
	first := b.readPlacing(n)
	var drawn *jointValue
	at2Node, axis2Node := b.special(n, at2Key, t), b.special(n, axis2Key, t)
	at2, writtenAt2 := first.at, first.written.At
	if at2Node != nil {
		at2, _ = b.position(at2Node)
		writtenAt2 = writtenVector(at2Node)
		distance := reach(&first, at2, writtenAt2, traits, n.Get("axis") == nil)
		drawn = &distance
	}
	axis2, bent := b.direction(axis2Node)
	writtenAxis2 := writtenDirection(axis2Node, axis2)
	if axis2Node != nil {
		angle := math.Atan2(r3.Norm(r3.Cross(first.axis, axis2)), r3.Dot(first.axis, axis2))
		drawn = &jointValue{angle, expr.Apply("atan2", first.written.Axis.Cross(writtenAxis2).Norm(), first.written.Axis.Dot(writtenAxis2))}
		if bent && len(b.faults) == before && traits.Parameter != pair.Angle {
			b.checkSquare(axis2Node, angle, what)
		}
	}
	if bent && !parallel(first.axis, axis2) {
		if first.ref != (r3.Vec{}) {
			b.warn(n.Get("ref").Place, "ref is ignored, because axis2 sets the zero of %s", what)
		}
		first.ref, first.written.Ref = axis2, writtenAxis2
	}
	d := drawing{value: b.readValue(n, t, what, drawn)}
	one, two := &d.features[0], &d.features[1]
	*one = first.feature()
	*two = *one
	two.Frame.Origin, two.Written.At = at2, writtenAt2
	switch {
	case bent:
		two.Written.Axis, two.Written.Ref = writtenAxis2, one.Written.Axis.Cross(one.Written.Ref).Cross(writtenAxis2)
	case traits.Parameter == pair.Angle:
		sin, cos := b.scope.units.Sincos(d.value.amount / b.Units.Radians)
		axis2, two.Written.Bend = one.Frame.Rotate(r3.Vec{X: cos, Y: sin}), d.value.written
	case traits.Bent:
		axis2, two.Written.Bend = one.Frame.Y, rightAngle
	default:
		return d
	}
	// The chain bends about Z, which the two frames therefore share.
	two.Frame = geometry.Frame(at2, axis2, r3.Cross(one.Frame.Z, axis2))
	return d
}

// reach returns the distance that a joint with traits t spans from the first
// placing to the point at2. Where the file leaves the axis or the ref open, it
// turns them the way in which the joint's chain measures that distance.
func reach(first *placing, at2 r3.Vec, writtenAt2 model.Vector, t pair.Traits, freeAxis bool) jointValue {
	gap := r3.Sub(first.at, at2)
	writtenGap, writtenAxis := first.written.At.Minus(writtenAt2), first.written.Axis
	switch {
	case t.Parameter != pair.Length:
	case t.OnPlane:
		return jointValue{r3.Dot(gap, first.axis), writtenGap.Dot(writtenAxis).Over(writtenAxis.Norm())}
	case !t.BallAt[1]: // to a line
		across := r3.Sub(gap, r3.Scale(r3.Dot(gap, first.axis), first.axis))
		if r3.Norm(across) <= max(aligned*r3.Norm(gap), 1/maxMagnitude) {
			return jointValue{}
		}
		if first.ref == (r3.Vec{}) {
			first.ref, first.written.Ref = r3.Unit(across), writtenGap
		}
		return jointValue{r3.Norm(across), writtenGap.Cross(writtenAxis).Norm().Over(writtenAxis.Norm())}
	default: // to a point
		if freeAxis && first.ref == (r3.Vec{}) && r3.Norm(gap) > 1/maxMagnitude {
			first.axis, first.written.Axis = r3.Unit(r3.Sub(at2, first.at)), writtenAt2.Minus(first.written.At)
		}
	}
	return jointValue{r3.Norm(gap), writtenGap.Norm()}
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
