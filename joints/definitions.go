package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/canonical"
)

// straight is how near to zero or half a turn an angle must be for its two
// axes to count as one line, which leaves a single turn instead of two.
const straight = 1e-9

type elements = []canonical.Element

var alongX, alongY, alongZ = r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}

// define is the one place that says how each type of joint moves. A contact
// slides backwards, so that its variables are the coordinates of the first
// feature in the frame of the second.
func define(t Type, value float64) (elements, bool) {
	x, y, z := canonical.Slide("x", alongX, 1), canonical.Slide("y", alongY, 1), canonical.Slide("z", alongZ, 1)
	onX, onY, onZ := canonical.Slide("x", alongX, -1), canonical.Slide("y", alongY, -1), canonical.Slide("z", alongZ, -1)
	theta, theta1, theta2 := canonical.Turn("theta", 1), canonical.Turn("theta1", 1), canonical.Turn("theta2", 1)
	switch t {
	case F:
		return nil, true
	case R:
		return elements{theta}, true
	case P:
		return elements{x}, true
	case H:
		return elements{canonical.Screw("theta", value)}, true
	case C, LineOnLine:
		return elements{x, theta}, true
	case Tp:
		return elements{y, z}, true
	case G, PlaneOnPlane:
		return elements{y, z, theta}, true
	case S, PointOnPoint:
		return elements{canonical.Ball()}, true
	case T:
		return elements{x, y, z}, true
	case Y:
		return elements{y, z, canonical.Screw("theta", value)}, true
	case X, Parallel:
		return elements{x, y, z, theta}, true
	case U:
		return elements{theta1, canonical.Bend(math.Pi / 2), theta2}, true
	case PointOnLine:
		return elements{canonical.Ball(), onX}, true
	case PointOnPlane:
		return elements{canonical.Ball(), onY, onZ}, true
	case LineOnPlane:
		return elements{theta1, canonical.Bend(math.Pi / 2), theta2, onY, onZ}, true
	case Distance:
		if value == 0 {
			return define(PointOnPoint, 0)
		}
		return elements{canonical.Swing(), canonical.Shift(alongX, 1, value), canonical.Ball()}, true
	case PointLineDistance:
		if value == 0 {
			return define(PointOnLine, 0)
		}
		return elements{canonical.Ball(), canonical.Shift(alongY, -1, value), canonical.Turn("azimuth", -1), onX}, true
	case PointPlaneDistance:
		return elements{canonical.Ball(), canonical.Shift(alongX, -1, value), onY, onZ}, true
	case Perpendicular:
		return define(Angle, math.Pi/2)
	case Angle:
		if math.Abs(math.Sin(value)) <= straight {
			return elements{x, y, z, theta, canonical.Bend(value)}, true
		}
		return elements{x, y, z, theta1, canonical.Bend(value), theta2}, true
	}
	return nil, false
}
