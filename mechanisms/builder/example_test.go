package builder_test

import (
	"fmt"
	"log"

	"linkwise/joints"
	"linkwise/mechanisms"
	"linkwise/mechanisms/builder"
)

func Example() {
	type xy = builder.Vector
	mechanism, err := builder.Description{
		Name:       "Slider-crank",
		Dimensions: []builder.Dimension{{Name: "r", Value: builder.Number(30)}, {Name: "l", Value: "3 * r"}},
		Links:      []builder.Link{{Name: "frame"}, {Name: "crank"}, {Name: "rod"}, {Name: "piston"}},
		Joints: []builder.Joint{
			{Name: "main", Type: joints.R, Between: [2]string{"frame", "crank"}},
			{Name: "big_end", Type: joints.R, Between: [2]string{"crank", "rod"}, At: xy{"r", "0"}},
			{Name: "pin", Type: joints.R, Between: [2]string{"rod", "piston"}, At: xy{"r + l", "0"}},
			{Name: "bore", Type: joints.P, Between: [2]string{"frame", "piston"}, At: xy{"r + l", "0"}, Axis: xy{"1", "0"}},
		},
		Drive: []string{"main.theta"},
	}.Mechanism()
	if err != nil {
		log.Fatal(err)
	}
	longer, err := mechanism.With(mechanisms.Override{Name: "r", Value: "40"})
	if err != nil {
		log.Fatal(err)
	}
	text, err := longer.YAML()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", text)
	// Output:
	// name: Slider-crank
	// dimensions:
	//   r: 40
	//   l: 3 * r
	// links:
	//   frame: {}
	//   crank: {}
	//   rod: {}
	//   piston: {}
	// joints:
	//   main: {type: R, between: [frame, crank]}
	//   big_end: {type: R, between: [crank, rod], at: [r, 0]}
	//   pin: {type: R, between: [rod, piston], at: [r + l, 0]}
	//   bore: {type: P, between: [frame, piston], at: [r + l, 0], axis: [1, 0]}
	// sweep: {drive: [main.theta]}
}

func ExampleDescription_Mechanism() {
	_, err := builder.Description{
		Name:   "Door",
		Links:  []builder.Link{{Name: "wall"}, {Name: "door"}},
		Joints: []builder.Joint{{Name: "hinge", Type: joints.R, Between: [2]string{"wall", "dor"}}},
	}.Mechanism()
	fmt.Println(err)
	// Output: Door: in joint "hinge", there is no link "dor"; did you mean "door"?
}
