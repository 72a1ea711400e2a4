package check_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/mechanisms"
	"linkwise/mobility/check"
)

func ExampleMechanism() {
	file, err := mechanisms.Parse("shaft.yaml", []byte(`links: [frame, shaft]
joints:
  bearing: {type: C, between: [frame, shaft]}
expect:
  status: mobile
  mobility: 1
`))
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	result, err := check.Mechanism(context.Background(), mechanism)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("holds:", result.Holds)
	for _, f := range result.Findings {
		fmt.Printf("line %d: %s: expected %s, found %s\n", f.Line, f.Subject, f.Want, f.Got)
	}
	// Output:
	// holds: false
	// line 5: status: expected mobile, found mobile
	// line 6: finite mobility: expected 1, found 2
}
