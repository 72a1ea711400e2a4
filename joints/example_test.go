package joints_test

import (
	"fmt"
	"log"
	"math"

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

func ExampleNewChain() {
	screw, err := joints.NewChain(joints.H, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s of a quarter turn advances %.1f\n", screw.Variables()[0], screw.Pose([]float64{math.Pi / 2}).Origin.X)
	// Output: theta of a quarter turn advances 0.5
}
