package catalog_test

import (
	"fmt"
	"log"

	"linkwise/catalog"
)

func ExampleLoad() {
	file, err := catalog.Load("bennett")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Variants())
	// Output: [base rounded off-ratio]
}
