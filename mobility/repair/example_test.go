package repair_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/catalog"
	"linkwise/mobility"
	"linkwise/mobility/repair"
)

func Example() {
	ctx := context.Background()
	file, err := catalog.Load("oldham")
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("wrong-span")
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := mobility.Analyze(ctx, mechanism)
	if err != nil {
		log.Fatal(err)
	}
	diagnosis, err := repair.Diagnose(ctx, analysis)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(diagnosis.Conflict.Gap)

	result, err := repair.Repair(ctx, analysis, repair.Options{Free: []repair.Free{{Name: "span"}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", result.Proposals[0].Changes)
	// Output:
	// 5 mm along the axis of input
	// [{Name:span From:45 To:40 Unit:mm}]
}
