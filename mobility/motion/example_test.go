package motion_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/catalog"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

func ExampleSweep() {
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
	moved, err := motion.Sweep(ctx, analysis, motion.Options{Steps: 3})
	if err != nil {
		log.Fatal(err)
	}
	err = moved.Rows(ctx, func(row []float64) error {
		_, err := fmt.Printf("%s %3.0f  %s %2.0f\n", moved.Columns[0].Name, row[0], moved.Columns[1].Name, row[1])
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// input.theta   0  slide1.x  8
	// input.theta 120  slide1.x -4
	// input.theta 240  slide1.x -4
	// input.theta 360  slide1.x  8
}
