// Package builder describes a mechanism in Go values, so that a program need not
// print YAML. Its fields are the keys of docs/format.md, with the same meanings
// and defaults; a field left at its zero value is a key left out.
//
// The result is a mechanism like any that was read from a file. It takes
// overrides and start hints, and its YAML is a file that describes it.
package builder

import (
	"strconv"

	"linkwise/joints"
	"linkwise/mechanisms"
)

// Expr is a number as a file writes it, such as "30", "r + l" or "2 in".
type Expr string

// Number returns the expression for x, with all its digits.
func Number(x float64) Expr { return Expr(strconv.FormatFloat(x, 'g', -1, 64)) }

// Vector is a position or a direction, with two coordinates or three.
type Vector []Expr

// Description is a mechanism, as either links and joints or points and bars.
type Description struct {
	Name       string
	Units      mechanisms.Units
	Dimensions []Dimension

	// The first link is the ground.
	Links  []Link
	Joints []Joint

	Points []Point
	Bars   []Bar

	Couplings []Coupling
	Measures  []Measure
	// Limits bound any quantities, by their full names. Either end may be left out.
	Limits []Limit

	// Actuators names the variables that motors hold.
	Actuators []string
	Loads     []Load
	// ForceUnit is the file's units.force.
	ForceUnit string

	// Drive names the quantities that a sweep drives unless it is given others.
	// A Path takes its place.
	Drive []string
	Path  Path
}

// Dimension is a named number, which expressions can use and overrides can change.
type Dimension struct {
	Name  string
	Value Expr
}

// Link is a rigid body.
type Link struct {
	Name     string
	Features []Feature
}

// Feature is a frame in its link's coordinates. By default it is at the origin,
// with its axis along z.
type Feature struct {
	Name          string
	At, Axis, Ref Vector
	// Radius gives it a circle. With FreeRadius, that is a guess at an unknown one.
	Radius     Expr
	FreeRadius bool
	Curve      Curve
}

// Curve is a Line, or formulas of t (X and Y, or R), or a spline Through points.
type Curve struct {
	Line              bool
	X, Y, R, From, To Expr
	Through           []Vector
	Closed            bool
}

// Joint joins two features, each named as "link.feature". Or it joins two links
// that are drawn in one set of coordinates, and then has a place of its own.
type Joint struct {
	Name    string
	Type    joints.Type
	Between [2]string
	// At, Axis and Ref place a joint between links. At2 and Axis2 are the second
	// link's, for the types in which they may differ.
	At, Axis, Ref, At2, Axis2 Vector
	// Pitch is that of a screw, and Value a prescribed distance or angle.
	Pitch, Value Expr
	Limits       []Limit
	// Side is "inside" or "outside", for two curves that touch.
	Side string
}

// Limit bounds one variable of a joint, such as "theta"; or, in a [Description], any
// quantity.
type Limit struct {
	Variable string
	Min, Max Expr
}

// Point is a point of a framework, as sketched.
type Point struct {
	Name  string
	At    Vector
	Fixed bool
}

// Bar joins two points. Without a length, it is as long as it is sketched.
type Bar struct {
	Name    string
	Between [2]string
	Length  Expr
}

// Coupling keeps the variable Follower at Ratio × Leader + Offset. Or it keeps an
// Equation between any quantities, such as "left.theta + right.theta = 2 * cage.theta".
type Coupling struct {
	Name             string
	Leader, Follower string
	Ratio, Offset    Expr
	Equation         string
}

// Measure is a named quantity. It has one of the fields from Formula to InstantCentre.
type Measure struct {
	Name    string
	Formula Expr
	// These name features, as "link.feature".
	Angle               []string
	Distance, Direction [2]string
	Speed, Position     string
	// InstantCentre names two links.
	InstantCentre [2]string

	// As says what each feature of an angle or a distance stands for: "point", "line"
	// or "plane". About signs an angle or a direction.
	As    []string
	About Vector
	// In is the link from which a position or an instant centre is seen, and Unit
	// labels a formula.
	In, Unit string
}

// Load is a Force At a feature, a Torque On a link, an Effort On a variable, or a
// spring of some Stiffness and free Length Between two features.
type Load struct {
	Name, At, On string
	// Torque has three numbers, or one about the normal of the plane.
	Force, Torque             Vector
	Between                   [2]string
	Effort, Stiffness, Length Expr
}

// Path makes quantities follow formulas of t, which goes from From to To.
type Path struct {
	Laws     []Law
	From, To Expr
}

// Law is a quantity, and its value as a formula of a path's t.
type Law struct {
	Quantity string
	Formula  Expr
}
