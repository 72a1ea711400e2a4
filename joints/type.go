// Package joints defines Hervé's joint classes, the contacts and the metric
// constraints, each as a chain of turns and slides, and composes and
// intersects the groups of displacements that they allow.
//
// A joint acts in the frame of its first feature, whose X is the joint's axis.
// Angles are in radians.
package joints

import (
	"slices"
	"strings"
)

// Type is a kind of joint, or the class of a group of displacements.
type Type string

// Hervé's ten classes.
const (
	R  Type = "R"  // a turn about X
	P  Type = "P"  // a slide along X
	H  Type = "H"  // a screw along X
	C  Type = "C"  // a slide along X and a turn about it
	Tp Type = "Tp" // slides along Y and Z
	G  Type = "G"  // Tp, then a turn about X
	S  Type = "S"  // any turn about the origin
	T  Type = "T"  // any slide
	Y  Type = "Y"  // Tp, then H
	X  Type = "X"  // T, then a turn about X
)

// The two trivial groups, and the universal joint, which is no group.
const (
	F Type = "F" // no motion
	D Type = "D" // every displacement; a class, but not a joint
	U Type = "U" // the origins coincide and the axes stay perpendicular
)

// The contacts. The features come in the order of the name.
const (
	PointOnPoint Type = "point-on-point"
	PointOnLine  Type = "point-on-line"
	PointOnPlane Type = "point-on-plane"
	LineOnLine   Type = "line-on-line"
	LineOnPlane  Type = "line-on-plane"
	PlaneOnPlane Type = "plane-on-plane"
)

// The metric constraints.
const (
	Distance           Type = "distance"             // from point to point
	PointLineDistance  Type = "point-line-distance"  // from point to line
	PointPlaneDistance Type = "point-plane-distance" // positive on the side of the plane's axis
	Angle              Type = "angle"                // from axis to axis
	Parallel           Type = "parallel"             // the axes point the same way
	Perpendicular      Type = "perpendicular"
)

// The contacts between plane curves, which keep their features in one plane. They are
// no chains, since their motion depends on the curves.
const (
	PointOnCurve Type = "point-on-curve"
	Tangent      Type = "tangent" // the curves touch, and may slip
	Rolling      Type = "rolling" // they touch, and do not slip
)

// spellings lists every joint type with its other accepted names.
var spellings = []struct {
	joint Type
	also  []string
}{
	{R, []string{"Ru", "revolute", "hinge"}},
	{P, []string{"Tu", "prismatic", "slider"}},
	{H, []string{"Hu", "helical", "screw"}},
	{C, []string{"Cu", "cylindrical"}},
	{Tp, []string{"planar-translation"}},
	{G, []string{"Gp", "E", "planar"}},
	{S, []string{"So", "spherical", "ball"}},
	{T, []string{"translation"}},
	{Y, []string{"Yv", "pseudo-planar"}},
	{X, []string{"Xv", "schoenflies"}},
	{U, []string{"universal"}},
	{F, []string{"fixed"}},
	{PointOnPoint, []string{"P-ON-P"}},
	{PointOnLine, []string{"P-ON-LN"}},
	{PointOnPlane, []string{"P-ON-PLN"}},
	{LineOnLine, []string{"LN-ON-LN"}},
	{LineOnPlane, []string{"LN-ON-PLN"}},
	{PlaneOnPlane, []string{"PLN-ON-PLN"}},
	{Distance, nil},
	{PointLineDistance, nil},
	{PointPlaneDistance, nil},
	{Angle, nil},
	{Parallel, nil},
	{Perpendicular, nil},
	{PointOnCurve, nil},
	{Tangent, nil},
	{Rolling, nil},
}

// Names returns every name that [Parse] accepts.
func Names() []string {
	var names []string
	for _, s := range spellings {
		names = append(append(names, string(s.joint)), s.also...)
	}
	return names
}

// Parse returns the joint type with the given name, in any letter case, and
// whether there is one.
func Parse(name string) (Type, bool) {
	matches := func(known string) bool { return strings.EqualFold(known, name) }
	for _, s := range spellings {
		if matches(string(s.joint)) || slices.ContainsFunc(s.also, matches) {
			return s.joint, true
		}
	}
	return "", false
}
