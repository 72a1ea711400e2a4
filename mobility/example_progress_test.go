package mobility_test

import (
	"context"
	"fmt"
	"log"

	"linkwise/catalog"
	"linkwise/mobility"
)

func ExampleWithProgress() {
	file, err := catalog.Load("bennett")
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	ctx := mobility.WithProgress(context.Background(), func(p mobility.Progress) {
		if p.Done == 0 {
			fmt.Println(p.Stage)
		}
	})
	if _, err := mobility.Analyze(ctx, mechanism); err != nil {
		log.Fatal(err)
	}
	// Output: Analysing
}
