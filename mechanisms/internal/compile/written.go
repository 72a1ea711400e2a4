package compile

// Keeping the expressions beside their values, for exact algebra. Faults are
// reported where the values are read, so here a faulty node counts as zero.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/internal/tree"
)

var writtenAxes = [3]model.Vector{model.Along(alongX), model.Along(alongY), model.Along(alongZ)}

var rightAngle = &expr.Node{Op: expr.WithUnit, Text: "degrees", Args: []*expr.Node{expr.Whole(90)}}

// written returns the expression in n, or nil.
func written(n *tree.Node) *expr.Node {
	if !n.Is(tree.Scalar) {
		return nil
	}
	e, _ := n.Expression()
	return e
}

// writtenVector returns the expressions in a list of coordinates.
func writtenVector(n *tree.Node) (v model.Vector) {
	if n.Is(tree.List) {
		for i, item := range n.Items[:min(len(n.Items), len(v))] {
			v[i] = written(item)
		}
	}
	return v
}

// writtenDirection returns the expressions of a direction that has the given value.
func writtenDirection(n *tree.Node, value r3.Vec) model.Vector {
	if n.Is(tree.Scalar) {
		return model.Along(value)
	}
	return writtenVector(n)
}

// defaultRef returns the coordinate axis that a frame made without a ref took
// for one: that which lies in its XY plane, on the side of its Y.
func defaultRef(frame geometry.Pose) model.Vector {
	const flat = 1e-12
	best, lean := 0, 0.0
	for i, axis := range [...]r3.Vec{alongX, alongY, alongZ} {
		if y := r3.Dot(axis, frame.Y); y > lean && math.Abs(r3.Dot(axis, frame.Z)) < flat {
			best, lean = i, y
		}
	}
	return writtenAxes[best]
}
