package motion_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

const sliderCrank3050 = `
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [80, 0]}
  bore: {type: P, between: [frame, piston], at: [80, 0], axis: x}
measures:
  reach: {distance: [frame.main, rod.pin]}
`

func ExamplePoseAt() {
	ctx := context.Background()
	file, err := mechanisms.Parse("slider.yaml", []byte(sliderCrank3050))
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := mobility.Analyze(ctx, mechanism)
	if err != nil {
		log.Fatal(err)
	}
	pose, err := motion.PoseAt(ctx, analysis, motion.PoseOptions{At: []motion.Setting{{Name: "main.theta", Value: 90}}})
	if err != nil {
		log.Fatal(err)
	}
	// The crank of 30 and the rod of 50 make a right triangle with the bore.
	for _, name := range []string{"bore.x", "crank.big_end.y", "reach"} {
		value, _ := pose.Value(name)
		fmt.Printf("%s = %.3f\n", name, value)
	}
	rod, _ := pose.Link("rod")
	fmt.Printf("the rod points along (%.1f, %.1f)\n", rod.X.X, rod.X.Y)
	// Output:
	// bore.x = -40.000
	// crank.big_end.y = 30.000
	// reach = 40.000
	// the rod points along (0.8, -0.6)
}
