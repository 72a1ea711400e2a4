package motion

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
)

// Measures. The geometric queries give their values, and the same constructions
// on jets give their rates.

// movingFeature is a feature as a measure sees it.
type movingFeature struct {
	shape       model.Shape
	point, axis vectorJet
}

func (f movingFeature) directed() geometry.Directed {
	if f.shape == model.AsPlane {
		return geometry.Plane{Point: f.point[0], Normal: f.axis[0]}
	}
	return geometry.Line{Point: f.point[0], Direction: f.axis[0]}
}

func (f movingFeature) entity() geometry.Entity {
	if f.shape == model.AsPoint {
		return geometry.Point(f.point[0])
	}
	return f.directed()
}

func (r *reader) feature(ref model.Ref, shape model.Shape) movingFeature {
	frame, movement := r.frame(ref), r.movements[ref.Link]
	return movingFeature{shape, movingPoint(movement, frame.Origin), movingDirection(movement, frame.X)}
}

func (r *reader) measure(m *model.Measure) jet {
	a, b := r.feature(m.Features[0], m.Shapes[0]), r.feature(m.Features[1], m.Shapes[1])
	if !m.Angle {
		return distance(a, b, r.curve.Coincidence(), r.curve.Size)
	}
	if len(m.Features) == 3 {
		c := r.feature(m.Features[2], model.AsPoint)
		a, b = movingFeature{model.AsLine, b.point, a.point.sub(b.point)}, movingFeature{model.AsLine, b.point, c.point.sub(b.point)}
	}
	return angle(a, b, m.About)
}

func angle(a, b movingFeature, about r3.Vec) jet {
	if r3.Norm2(a.axis[0])*r3.Norm2(b.axis[0]) == 0 {
		return jet{} // two of the three points coincide
	}
	normal := a.axis.cross(b.axis)
	if about != (r3.Vec{}) {
		axis := vectorJet{about}
		turn := atan2(normal.dot(axis), a.axis.cross(axis).dot(b.axis.cross(axis)))
		turn[0] = geometry.SignedAngle(a.axis[0], b.axis[0], about)
		return turn
	}
	turn := atan2(normal.norm(r3.Norm(a.axis[0])*r3.Norm(b.axis[0])), a.axis.dot(b.axis))
	if a.shape != b.shape {
		turn = turn.scale(-1) // a line's elevation over a plane falls as it leaves the normal
	}
	turn[0] = geometry.Angle(a.directed(), b.directed())
	return turn
}

func distance(a, b movingFeature, tolerance geometry.Tolerance, size float64) jet {
	if a.shape > b.shape {
		a, b = b, a
	}
	var d jet
	switch apart := a.point.sub(b.point); {
	case b.shape == model.AsPoint:
		d = apart.norm(size)
	case a.shape != model.AsPoint && !geometry.Parallel(a.directed(), b.directed(), tolerance):
		if b.shape == model.AsLine { // skew lines; anything else meets
			normal := a.axis.cross(b.axis)
			d = apart.dot(normal).abs().over(normal.norm(1))
		}
	case b.shape == model.AsLine:
		d = apart.cross(b.axis).norm(size)
	default:
		d = apart.dot(b.axis).abs()
	}
	d[0] = geometry.Distance(a.entity(), b.entity(), tolerance)
	return d
}

// unwrap returns the angle, give or take whole turns, that is nearest another.
func unwrap(angle, near float64) float64 {
	return near + math.Remainder(angle-near, 2*math.Pi)
}
