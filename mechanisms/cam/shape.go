package cam

// The profile is the envelope of the follower, as the cam sees it. Points and
// directions are complex numbers, and derivatives are by the cam's angle in radians.

import (
	"math"
	"math/cmplx"

	"linkwise/internal/text/expr"
)

// shape is a design, evaluated. Its pivot is zero if the follower translates.
type shape struct {
	motion                           motion
	unit                             expr.Unit
	base, roller, pivot, arm, offset float64
	flat                             bool
	// sense is 1 if the cam turns anticlockwise, and otherwise −1.
	sense float64
}

func (s shape) oscillates() bool { return s.pivot > 0 }

func (s shape) liftQuantity() expr.Quantity {
	if s.oscillates() {
		return expr.Angle
	}
	return expr.Length
}

func (s shape) liftUnit() string {
	if s.oscillates() {
		return "deg"
	}
	return s.unit.Name
}

// touch is the contact at one angle of the cam. Its points are in the cam's coordinates.
type touch struct {
	angle, lift     float64
	point, velocity complex128
	// centre is a roller's, and along is the contact's place on a flat face.
	centre complex128
	along  float64
	// The pressure angle is in degrees, and the curvature is positive where convex.
	pressure, curvature float64
	// advance is the profile's speed for a unit of the speed of the roller's centre, or
	// its radius of curvature in base radii. At zero it has a cusp.
	advance float64
}

func (s shape) touch(g segment, at float64) touch {
	lift, v, a := g.lift(at)
	var t touch
	if s.flat {
		t = s.touchFace(lift, v, a)
	} else {
		t = s.touchRoller(lift, v, a)
	}
	sin, cos := expr.Units{Angle: inDegrees}.Sincos(-s.sense * at)
	back := complex(cos, sin)
	t.angle, t.lift, t.point, t.velocity, t.centre = at, lift, t.point*back, t.velocity*back, t.centre*back
	return t
}

// restCosine returns the cosine of the angle that places the follower on the base
// circle: between the arm and the line of centres, or between +x and the face's normal
// or the radius to a translating roller. There is no such place unless it is within ±1.
func (s shape) restCosine() float64 {
	prime := s.base + s.roller
	switch {
	case s.flat && s.oscillates():
		return (s.base - s.offset) / s.pivot
	case s.flat:
		return 0
	case s.oscillates():
		return (s.pivot*s.pivot + s.arm*s.arm - prime*prime) / (2 * s.pivot * s.arm)
	}
	return s.offset / prime
}

func scaled(f float64, z complex128) complex128 { return complex(f*real(z), f*imag(z)) }

// touchRoller returns the contact in the world, a roller's radius inside the pitch
// curve that its centre traces on the cam.
func (s shape) touchRoller(lift, v, a float64) touch {
	rest := math.Acos(s.restCosine())
	centre, way := complex(s.offset, (s.base+s.roller)*math.Sin(rest)+lift), 1i
	first, second := complex(0, v), complex(0, a)
	if s.oscillates() {
		arm := -cmplx.Rect(s.arm, -rest-lift*degree)
		centre, way = complex(s.pivot, 0)+arm, -1i*arm
		first, second = scaled(v*degree, way), scaled(a*degree, way)-scaled(v*v*degree*degree, arm)
	}
	spin := complex(0, -s.sense)
	first, second = first+spin*centre, second+2*spin*first-centre
	speed := cmplx.Abs(first)
	outward, pitchCurvature := scaled(-1/speed, spin*first), -s.sense*imag(second/first)/speed
	advance := 1 - s.roller*pitchCurvature
	return touch{point: centre - scaled(s.roller, outward), velocity: scaled(advance, first), centre: centre,
		pressure: math.Abs(cmplx.Phase(outward/way)) / degree, curvature: pitchCurvature / advance, advance: advance}
}

// touchFace returns the contact in the world. A line at the distance h, whose normal has
// the angle φ on the cam, touches dh/dφ from its foot, where the radius is h + d²h/dφ².
func (s shape) touchFace(lift, v, a float64) touch {
	normal, stem := 1i, complex(s.offset, 0)
	h, h1, h2, phi1, phi2 := s.base+lift, v, a, -s.sense, 0.0
	if s.oscillates() {
		v, a = v*degree, a*degree
		normal, stem = cmplx.Rect(1, math.Acos(s.restCosine())-lift*degree), complex(s.pivot, 0)
		cos, sin := s.pivot*real(normal), s.pivot*imag(normal)
		h, h1, h2, phi1, phi2 = cos+s.offset, sin*v, sin*a-cos*v*v, -s.sense-v, -a
	}
	point, radius := normal*complex(h, h1/phi1), h+(h2*phi1-h1*phi2)/(phi1*phi1*phi1)
	t := touch{point: point, velocity: normal * complex(0, radius*phi1), along: -imag((point - stem) / normal), curvature: 1 / radius, advance: radius / s.base}
	if s.oscillates() {
		t.along = -t.along
		t.pressure = math.Atan2(math.Abs(s.offset), t.along) / degree
	}
	return t
}
