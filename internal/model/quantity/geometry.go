package quantity

// The quantities that are read off the links. The geometric queries give their
// values, and the same constructions on jets give their rates.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// shortest is the share of a direction that must be left for it to have an angle.
const shortest = 1e-9

// moving is a feature as a measure sees it.
type moving struct {
	shape       Shape
	point, axis vectorJet
}

func (f moving) directed() geometry.Directed {
	if f.shape == AsPlane {
		return geometry.Plane{Point: f.point[0], Normal: f.axis[0]}
	}
	return geometry.Line{Point: f.point[0], Direction: f.axis[0]}
}

func (f moving) entity() geometry.Entity {
	if f.shape == AsPoint {
		return geometry.Point(f.point[0])
	}
	return f.directed()
}

func (f *Feature) at(p Pose) moving {
	pose, movement := p.Link(f.Link)
	m := moving{shape: f.Shape, point: movingPoint(movement, pose.Apply(f.Frame.Origin))}
	if f.Shape != AsPoint {
		m.axis = movingDirection(movement, pose.Rotate(f.Frame.X))
	}
	return m
}

// frame is a link's origin and axes.
type frame struct {
	origin vectorJet
	axes   [3]vectorJet
}

func frameOf(p Pose, link int) frame {
	pose, m := p.Link(link)
	return frame{movingPoint(m, pose.Origin), [3]vectorJet{movingDirection(m, pose.X), movingDirection(m, pose.Y), movingDirection(m, pose.Z)}}
}

func (q *Quantity) measure(p Pose) Jet {
	switch q.Op {
	case Coordinate:
		point := q.Features[0].at(p).point
		if len(q.Features) == 1 {
			return point.component(q.Index)
		}
		observer := frameOf(p, q.Features[1].Link)
		return point.sub(observer.origin).dot(observer.axes[q.Index])
	case Heading, Yaw, Pitch, Roll:
		return q.orientation(frameOf(p, q.Features[0].Link).axes)
	case Speed:
		size, _ := p.Scales()
		return finite(q.Features[0].at(p).point.derivative().norm(size).Over(p.Time().Derivative().abs()))
	case Screw:
		return q.screw(p)
	}
	size, tolerance := p.Scales()
	a, b := q.Features[0].at(p), q.Features[1].at(p)
	switch {
	case q.Op == Distance:
		return distance(a, b, tolerance, size)
	case q.Op == Direction:
		return bearing(b.point.sub(a.point), q.Axis, size)
	case len(q.Features) == 3:
		a, b = moving{AsLine, b.point, a.point.sub(b.point)}, moving{AsLine, b.point, q.Features[2].at(p).point.sub(b.point)}
		return angle(a, b, q.Axis, size)
	}
	return angle(a, b, q.Axis, 1)
}

// PlaneAxes returns the directions from which, and towards which, angles about a
// unit normal are measured: from the world's x, or from y if that is the normal.
func PlaneAxes(normal r3.Vec) (from, towards r3.Vec) {
	from = r3.Vec{X: 1}
	if r3.Norm(r3.Cross(normal, from)) < math.Sqrt(shortest) {
		from = r3.Vec{Y: 1}
	}
	towards = r3.Unit(r3.Cross(normal, from))
	return r3.Cross(towards, normal), towards
}

// bearing returns the direction about a normal of a vector whose length is of the given scale.
func bearing(v vectorJet, normal r3.Vec, scale float64) Jet {
	from, towards := PlaneAxes(normal)
	return polar(v.dot(vectorJet{towards}), v.dot(vectorJet{from}), scale)
}

// polar is atan2 for coordinates of the given scale, and is undefined at the origin.
func polar(y, x Jet, scale float64) Jet {
	if math.Hypot(y[0], x[0]) < shortest*scale {
		return Undefined
	}
	return atan2(y, x)
}

func (q *Quantity) orientation(axes [3]vectorJet) Jet {
	x := axes[0]
	switch q.Op {
	case Yaw:
		return polar(x.component(1), x.component(0), 1)
	case Roll:
		return polar(axes[1].component(2), axes[2].component(2), 1)
	case Pitch:
		return atan2(x.component(2).Scale(-1), x.cross(vectorJet{{Z: 1}}).norm(1))
	}
	// A link whose x axis is the normal has its y axis in the plane.
	if r3.Norm(r3.Cross(x[0], q.Axis)) < math.Sqrt(shortest) {
		x = axes[1]
	}
	return bearing(x, q.Axis, 1)
}

func angle(a, b moving, about r3.Vec, scale float64) Jet {
	across := func(f moving) r3.Vec { return f.axis[0] }
	if about != (r3.Vec{}) {
		across = func(f moving) r3.Vec { return r3.Cross(f.axis[0], about) }
	}
	if min(r3.Norm(across(a)), r3.Norm(across(b))) < shortest*scale {
		return Undefined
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
		turn = turn.Scale(-1) // a line's elevation over a plane falls as it leaves the normal
	}
	turn[0] = geometry.Angle(a.directed(), b.directed())
	return turn
}

func distance(a, b moving, tolerance geometry.Tolerance, size float64) Jet {
	if a.shape > b.shape {
		a, b = b, a
	}
	var gap Jet
	switch apart := a.point.sub(b.point); {
	case b.shape == AsPoint:
		return apart.norm(size)
	case a.shape != AsPoint && !geometry.Parallel(a.directed(), b.directed(), tolerance):
		if b.shape == AsLine { // skew lines; anything else meets
			normal := a.axis.cross(b.axis)
			gap = apart.dot(normal).abs().Over(normal.norm(1))
		}
	case b.shape == AsLine:
		gap = apart.cross(b.axis).norm(size)
	default:
		gap = apart.dot(b.axis).abs()
	}
	gap[0] = geometry.Distance(a.entity(), b.entity(), tolerance)
	return gap
}

// screw returns a component of the relative twist (ω, v) of two links. Its axis
// passes through ω×v/ω², and it advances by 2π·ω·v/ω² in a turn.
func (q *Quantity) screw(p Pose) Jet {
	_, a := p.Link(q.Features[0].Link)
	_, b := p.Link(q.Features[1].Link)
	twist, change := b.Velocity.Add(a.Velocity.Scale(-1)), b.Acceleration.Add(a.Acceleration.Scale(-1))
	angular, linear := vectorJet{twist.Angular, change.Angular, undefinedVector}, vectorJet{twist.Linear, change.Linear, undefinedVector}
	if len(q.Features) == 3 {
		observer := frameOf(p, q.Features[2].Link)
		angular, linear = angular.in(observer.axes), linear.sub(observer.origin.cross(angular)).in(observer.axes)
	}
	if r3.Norm(angular[0]) <= stillRate {
		return Undefined // the links slide on each other, or are at rest
	}
	square := angular.dot(angular)
	switch {
	case q.Index < 3:
		return angular.cross(linear).component(q.Index).Over(square)
	case q.Index < 6:
		return angular.component(q.Index - 3).Over(angular.norm(0))
	}
	return angular.dot(linear).Over(square).Scale(2 * math.Pi)
}
