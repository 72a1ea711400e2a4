package model

// The geometry as the file wrote it, for exact algebra. Expressions are in the
// file's units, for angles too, and a nil expression is zero.

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/expr"
)

// Vector is a position or a direction, by the expressions of its coordinates.
type Vector [3]*expr.Node

// Placing is how a feature's frame was written.
type Placing struct {
	// Radius is that of a circle, or else nil.
	Radius *expr.Node
	At     Vector
	// Axis and Ref may have any length, and Ref need not be square to Axis.
	Axis, Ref Vector
	// Bend turns the frame about its own Z.
	Bend *expr.Node
	// Row, if any, is the step of a Denavit-Hartenberg loop that the frame lies
	// behind: the frame in the link is the step's inverse times the placing.
	Row *Row
}

// Row is the step Rz(Theta)·Tz(D)·Tx(A)·Rx(Alpha).
type Row struct {
	Theta, D, A, Alpha *expr.Node
}

// Gearing is how a coupling was written: follower = Ratio·leader + Offset.
type Gearing struct {
	Ratio, Offset *expr.Node
	// Further has the ratio of each leader after the first, in a sum of several.
	Further []*expr.Node
}

// Anchor keeps a point of an unfixed framework in the plane through At that is
// normal to Across. It is the written form of one of the model's relations.
type Anchor struct {
	Link       int
	At, Across Vector
}

// Along returns the Vector of a coordinate axis or its opposite.
func Along(axis r3.Vec) Vector {
	return Vector{expr.Whole(int(axis.X)), expr.Whole(int(axis.Y)), expr.Whole(int(axis.Z))}
}

// Minus returns v − w.
func (v Vector) Minus(w Vector) Vector {
	return Vector{v[0].Minus(w[0]), v[1].Minus(w[1]), v[2].Minus(w[2])}
}

// Dot returns the scalar product.
func (v Vector) Dot(w Vector) *expr.Node {
	return v[0].Times(w[0]).Plus(v[1].Times(w[1])).Plus(v[2].Times(w[2]))
}

// Cross returns the vector product.
func (v Vector) Cross(w Vector) (product Vector) {
	for i := range product {
		j, k := (i+1)%3, (i+2)%3
		product[i] = v[j].Times(w[k]).Minus(v[k].Times(w[j]))
	}
	return product
}

// Norm returns the length of v.
func (v Vector) Norm() *expr.Node { return expr.Apply("sqrt", v.Dot(v)) }
