package compare_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/catalog"
	"linkwise/mobility/compare"
)

func ExampleCompare() {
	file, err := catalog.Load("oldham")
	if err != nil {
		log.Fatal(err)
	}
	var candidates []compare.Candidate
	for _, name := range []string{"base", "cylindrical-centre", "wrong-span"} {
		mechanism, err := file.Mechanism(name)
		candidates = append(candidates, compare.Candidate{Name: name, Mechanism: mechanism, Err: err})
	}
	comparison, err := compare.Compare(context.Background(), candidates, compare.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range comparison.Variants[1:] {
		fmt.Println(v.Differences[0])
	}
	// Output:
	// slide1 and slide2 gain a turn each; both are locked, so they still act as P.
	// span becomes 45 and it can no longer be assembled: 5 mm open.
}

// The other links are 100, 90 and 70 long, so by Grashof's rule the crank turns
// fully up to 90 + 70 − 100.
func ExampleVary() {
	file, err := catalog.Load("crank-rocker")
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("base")
	if err != nil {
		log.Fatal(err)
	}
	axes := []compare.Axis{{Name: "crank", From: 25, To: 67, Count: 4}}
	study, err := compare.Vary(context.Background(), mechanism, axes, compare.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range study.Boundaries {
		fmt.Printf("under %v: %v\nover %[1]v: %[3]v\n", b.At[0], b.Before, b.After)
	}
	// Output:
	// under 60: mobility 1, turns fully, crank-rocker
	// over 60: mobility 1, no full turn, triple-rocker
}
