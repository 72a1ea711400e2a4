package exact_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/catalog"
	"linkwise/mobility"
	"linkwise/mobility/exact"
)

// The Oldham coupling's input-output relations, for any offset, and the span
// that it needs.
func ExampleBasis() {
	ctx := context.Background()
	file, err := catalog.Load("oldham")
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
	var options exact.BasisOptions
	options.Symbolic = []string{"offset", "span"}
	algebra, err := exact.Basis(ctx, analysis, options, exact.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("dimension", *algebra.Dimension, algebra.Certainty)
	fmt.Println(algebra.Conditions[0].Kind, algebra.Conditions[0].Equations)
	for _, p := range algebra.Basis {
		fmt.Println(p.Typeset())
	}
	// Output:
	// dimension 1 proved
	// assembly [span = 40]
	// cos(output.theta) − cos(input.theta)
	// sin(output.theta) − sin(input.theta)
	// slide2.x + offset·sin(input.theta)
	// slide1.x − offset·cos(input.theta)
	// sin²(input.theta) + cos²(input.theta) − 1
}
