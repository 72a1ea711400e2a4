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

// A cart on a rail lifts a weight by a rope over a pulley.
func Example_quantities() {
	type xy = builder.Vector
	mechanism, err := builder.Description{
		Links: []builder.Link{{Name: "frame", Features: []builder.Feature{{Name: "pulley", At: xy{"0", "80"}}}}, {Name: "cart"}, {Name: "weight"}},
		Joints: []builder.Joint{
			{Name: "rail", Type: joints.P, Between: [2]string{"frame", "cart"}, At: xy{"60", "0"}, Axis: xy{"1", "0"}},
			{Name: "lift", Type: joints.P, Between: [2]string{"frame", "weight"}, Axis: xy{"0", "1"}},
		},
		Measures: []builder.Measure{
			{Name: "span", Distance: [2]string{"frame.pulley", "cart.rail"}},
			{Name: "advantage", Formula: "rate(rail.x, lift.x)"},
		},
		Couplings: []builder.Coupling{{Name: "rope", Equation: "lift.x = span - initial(span)"}},
		Limits:    []builder.Limit{{Variable: "span", Max: "17 cm"}},
		Path:      builder.Path{Laws: []builder.Law{{Quantity: "lift.x", Formula: "25 * (1 - cos(t))"}}, From: "0", To: "180"},
	}.Mechanism()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n%+v\n", mechanism.Measures(), mechanism.Limits())
	fmt.Println(mechanism.Couplings()[0].Equation, mechanism.Sweep().Path)
	// Output:
	// [{Name:span Unit:mm} {Name:advantage Unit:}]
	// [{Quantity:span Unit:mm Min:-Inf Max:170}]
	// lift.x = span - initial(span) [lift.x]
}
