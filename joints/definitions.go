package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// straight is how near to zero or half a turn an angle must be for its two
// axes to count as one line, which leaves a single turn instead of two.
const straight = 1e-9

type elements = []Element

var alongX, alongY, alongZ = r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}

// define is the one place that says how each type of joint moves. A contact
// slides backwards, so that its variables are the coordinates of the first
// feature in the frame of the second.
func define(t Type, value float64) (elements, bool) {
	x, y, z := slide("x", alongX, 1), slide("y", alongY, 1), slide("z", alongZ, 1)
	onX, onY, onZ := slide("x", alongX, -1), slide("y", alongY, -1), slide("z", alongZ, -1)
	theta, theta1, theta2 := turn("theta", 1), turn("theta1", 1), turn("theta2", 1)
	switch t {
	case F:
		return nil, true
	case R:
		return elements{theta}, true
	case P:
		return elements{x}, true
	case H:
		return elements{screw("theta", value)}, true
	case C, LineOnLine:
		return elements{x, theta}, true
	case Tp:
		return elements{y, z}, true
	case G, PlaneOnPlane:
		return elements{y, z, theta}, true
	case S, PointOnPoint:
		return elements{ball()}, true
	case T:
		return elements{x, y, z}, true
	case Y:
		return elements{y, z, screw("theta", value)}, true
	case X, Parallel:
		return elements{x, y, z, theta}, true
	case U:
		return elements{theta1, bend(math.Pi / 2), theta2}, true
	case PointOnLine:
		return elements{ball(), onX}, true
	case PointOnPlane:
		return elements{ball(), onY, onZ}, true
	case LineOnPlane:
		return elements{theta1, bend(math.Pi / 2), theta2, onY, onZ}, true
	case Distance:
		if value == 0 {
			return define(PointOnPoint, 0)
		}
		return elements{swing(), shift(alongX, 1, value), ball()}, true
	case PointLineDistance:
		if value == 0 {
			return define(PointOnLine, 0)
		}
		return elements{ball(), shift(alongY, -1, value), turn("azimuth", -1), onX}, true
	case PointPlaneDistance:
		return elements{ball(), shift(alongX, -1, value), onY, onZ}, true
	case Perpendicular:
		return define(Angle, math.Pi/2)
	case Angle:
		if math.Abs(math.Sin(value)) <= straight {
			return elements{x, y, z, theta, bend(value)}, true
		}
		return elements{x, y, z, theta1, bend(value), theta2}, true
	}
	return nil, false
}
