package cam_test

import (
	"fmt"
	"log"

	"linkwise/mechanisms/cam"
)

func ExampleDesign_Cam() {
	made, err := cam.Design{Motion: "rise 20 over 180 harmonic, return over 180", Base: "40", Flat: true}.Cam()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The face is %.1f %s wide.\n", made.Face.Width, made.Unit)
	// Output: The face is 20.0 mm wide.
}
