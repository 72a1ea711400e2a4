package mobility_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/mechanisms"
	"linkwise/mobility"
)

func ExampleAnalyze() {
	file, err := mechanisms.Parse("door.yaml", []byte(`
links: [frame, door]
joints:
  top: {type: R, between: [frame, door], at: [0, 0, 1800]}
  bottom: {type: C, between: [frame, door], at: [0, 0, 200]}
`))
	if err != nil {
		log.Fatal(err)
	}
	door, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := mobility.Analyze(context.Background(), door)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(analysis.Verdict)
	fmt.Println("The count says", analysis.Mobility.Gruebler)
	fmt.Println("The lower hinge acts as", analysis.Joints[1].ActsAs)
	// Output:
	// The mechanism moves, with 1 degree of freedom.
	// The count says -3
	// The lower hinge acts as R
}
