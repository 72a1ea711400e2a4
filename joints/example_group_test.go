package joints_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
)

// Two pegs in parallel holes, 40 apart, can only slide. In series, the same two
// joints repeat that slide.
func ExampleIntersect() {
	peg := func(x float64) joints.Group {
		return joints.Group{Class: joints.C, Frame: geometry.Frame(r3.Vec{X: x}, r3.Vec{Z: 1}, r3.Vec{})}
	}
	fmt.Println("in parallel:", joints.Intersect(peg(0), peg(40), 1e-9).Class)

	series := joints.Compose(peg(0), peg(40), 1e-9)
	fmt.Println("in series:", series.Factors[0].Class, "then", series.Factors[1].Class, "with", series.Freedoms, "freedoms")
	// Output:
	// in parallel: P
	// in series: C then R with 3 freedoms
}
