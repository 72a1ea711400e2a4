package mechanisms_test

import (
	"fmt"
	"log"

	"linkwise/mechanisms"
)

func Example() {
	file, err := mechanisms.Parse("crank.yaml", []byte(`
dimensions: {crank: 30, rod: 3 * crank}  # the rod follows the crank
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [crank, 0]}
  pin: {type: R, between: [rod, piston], at: [crank + rod, 0]}
  bore: {type: P, between: [frame, piston], at: [crank + rod, 0], axis: x}
variants:
  round-bore: {joints: {bore: {type: C}}}
`))
	if err != nil {
		log.Fatal(err)
	}
	base, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	longer, err := file.Mechanism("round-bore", mechanisms.Override{Name: "crank", Value: "4 cm"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Variants())
	fmt.Println(longer.Length("rod"))
	for _, change := range longer.Changes(base) {
		fmt.Println(change.Path, change.From, "→", change.To)
	}
	// Output:
	// [base round-bore]
	// 120 <nil>
	// dimensions.crank 30 → 4 cm
	// joints.bore.type P → C
}

func ExampleErrors() {
	file, err := mechanisms.Parse("door.yaml", []byte(`links: [wall, door]
joints:
  hinge: {type: R, between: [wall, dor], at: [0,5, 0]}
`))
	if err == nil {
		_, err = file.Mechanism("")
	}
	fmt.Println(err)
	// Output:
	// door.yaml:3:36: there is no link "dor"; did you mean "door"?
	// door.yaml:3:47: 0,5 looks like a number with a decimal comma; write 0.5, or put a blank after the comma if these are two values
}
