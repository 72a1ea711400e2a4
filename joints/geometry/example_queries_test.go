package geometry_test

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// A link's length and twist are the distance and the angle between its axes.
func ExampleCommonPerpendicular() {
	first := geometry.Line{Direction: r3.Vec{Z: 1}}
	second := geometry.Line{Point: r3.Vec{X: 30, Y: -5, Z: 12}, Direction: r3.Vec{Y: -1, Z: 1}}
	tol := geometry.Tolerance{Length: 1e-9, Angle: 1e-9}

	from, to := geometry.CommonPerpendicular(first, second, tol)
	twist := geometry.SignedAngle(first.Direction, second.Direction, r3.Sub(r3.Vec(to), r3.Vec(from)))
	fmt.Printf("length %.0f, twist %.0f°, offset %.0f\n", geometry.Distance(first, second, tol), twist*180/math.Pi, from.Z)
	// Output: length 30, twist 45°, offset 7
}

func ExampleSpatialHull() {
	points := []r3.Vec{{}, {X: 6}, {Y: 6}, {Z: 6}, {X: 1, Y: 1, Z: 1}}
	hull := geometry.SpatialHull(points, geometry.Tolerance{Length: 1e-9})
	fmt.Println(len(hull.Vertices), "vertices, volume", hull.Volume())
	// Output: 4 vertices, volume 36
}
