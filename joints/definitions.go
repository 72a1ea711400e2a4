package joints

import (
	"errors"
	"fmt"
	"math"
)

// NewChain returns the chain of turns and slides that defines a joint. The
// value is the advance per full turn of an H or a Y, or the distance or angle
// of a metric constraint; other types ignore it. It is an error if the type is
// no joint or the value is impossible.
func NewChain(t Type, value float64) (Chain, error) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Chain{}, fmt.Errorf("the value of a %s joint must be finite", t)
	}
	if (t == Distance || t == PointLineDistance) && value < 0 {
		return Chain{}, fmt.Errorf("a %s cannot be negative", t)
	}
	if t == Angle && (value < -straight || value > math.Pi+straight) {
		return Chain{}, errors.New("the angle between two axes lies between zero and half a turn")
	}
	elements, ok := define(t, value)
	if !ok {
		return Chain{}, fmt.Errorf("%q is not a joint type", t)
	}
	return chainOf(elements), nil
}

// straight is how near to zero or half a turn an angle must be for its two
// axes to count as one line, which leaves a single turn instead of two.
const straight = 1e-9

// define is the one place that says how each type of joint moves. A contact
// slides backwards, so that its variables are the coordinates of the first
// feature in the frame of the second.
func define(t Type, value float64) ([]element, bool) {
	x, y, z := slide("x", alongX, 1), slide("y", alongY, 1), slide("z", alongZ, 1)
	onX, onY, onZ := slide("x", alongX, -1), slide("y", alongY, -1), slide("z", alongZ, -1)
	theta, theta1, theta2 := turn("theta", 1), turn("theta1", 1), turn("theta2", 1)
	switch t {
	case F:
		return nil, true
	case R:
		return []element{theta}, true
	case P:
		return []element{x}, true
	case H:
		return []element{screw("theta", value)}, true
	case C, LineOnLine:
		return []element{x, theta}, true
	case Tp:
		return []element{y, z}, true
	case G, PlaneOnPlane:
		return []element{y, z, theta}, true
	case S, PointOnPoint:
		return []element{ball()}, true
	case T:
		return []element{x, y, z}, true
	case Y:
		return []element{y, z, screw("theta", value)}, true
	case X, Parallel:
		return []element{x, y, z, theta}, true
	case U:
		return []element{theta1, bend(math.Pi / 2), theta2}, true
	case PointOnLine:
		return []element{ball(), onX}, true
	case PointOnPlane:
		return []element{ball(), onY, onZ}, true
	case LineOnPlane:
		return []element{theta1, bend(math.Pi / 2), theta2, onY, onZ}, true
	case Distance:
		if value == 0 {
			return define(PointOnPoint, 0)
		}
		return []element{swing(), shift(alongX, 1, value), ball()}, true
	case PointLineDistance:
		if value == 0 {
			return define(PointOnLine, 0)
		}
		return []element{ball(), shift(alongY, -1, value), turn("azimuth", -1), onX}, true
	case PointPlaneDistance:
		return []element{ball(), shift(alongX, -1, value), onY, onZ}, true
	case Perpendicular:
		return define(Angle, math.Pi/2)
	case Angle:
		if math.Abs(math.Sin(value)) <= straight {
			return []element{x, y, z, theta, bend(value)}, true
		}
		return []element{x, y, z, theta1, bend(value), theta2}, true
	}
	return nil, false
}
