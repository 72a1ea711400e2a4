package exact_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/exact"
)

func ExampleModes() {
	file, err := mechanisms.Parse("slider.yaml", []byte(`
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [80, 0]}
  bore: {type: P, between: [frame, piston], at: [80, 0], axis: x}
`))
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := mobility.Analyze(context.Background(), mechanism)
	if err != nil {
		log.Fatal(err)
	}
	found, err := exact.Modes(context.Background(), analysis, []exact.Hold{{Variable: "main.theta", Value: "90"}}, exact.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Verdict, found.Certainty)
	for _, mode := range found.Modes {
		piston, _ := mode.Pose("piston")
		fmt.Printf("the pin is at x = %.3f\n", 80+piston.Origin.X)
	}
	// Unordered output:
	// With main.theta = 90°, it has 2 assembly modes. proved
	// the pin is at x = 40.000
	// the pin is at x = -40.000
}
