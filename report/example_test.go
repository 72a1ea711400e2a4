package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report"
)

const sliderCrank = `
name: Slider-crank
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [120, 0]}
  bore: {type: P, between: [frame, piston], at: [120, 0], axis: x}
sweep: {drive: main.theta}
`

// A mechanism is loaded, analysed and swept, and the results are reported.
func Example() {
	ctx := context.Background()
	file, err := mechanisms.Parse("slider-crank.yaml", []byte(sliderCrank))
	if err != nil {
		log.Fatal(err)
	}
	mechanism, err := file.Mechanism("base")
	if err != nil {
		log.Fatal(err)
	}
	var results report.Results
	if results.Analysis, err = mobility.Analyze(ctx, mechanism); err != nil {
		log.Fatal(err)
	}
	if results.Motion, err = motion.Sweep(ctx, results.Analysis, motion.Options{}); err != nil {
		log.Fatal(err)
	}

	full, err := report.Full(ctx, results)
	if err != nil {
		log.Fatal(err)
	}
	var pdf bytes.Buffer // or a file
	if err := full.WritePDF(ctx, &pdf); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n\n", pdf.Next(4))

	sweep, err := report.Sweep(ctx, results)
	if err != nil {
		log.Fatal(err)
	}
	if err := sweep.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// %PDF
	//
	// Sweep of Slider-crank
	//
	// Driver         main.theta goes from 0° to 360°. That is the whole motion: it ends in the pose it
	//                began in.
	// Full rotation  Yes: the driver can turn all the way round.
	//
	// Ranges
	//   Quantity       Unit     Least   at  Greatest  at     Velocity ratio  Time ratio
	//   -------------  ----  --------  ---  --------  --  -----------------  ----------
	//   big_end.theta  deg       -360  360         0   0  -1.333 to -0.6667           –
	//   pin.theta      deg   -19.4712  270   19.4712  90  -0.3333 to 0.3333           1
	//   bore.x         mm         -60  180         0   0  -0.5522 to 0.5522           1
	//   “at” is the value of main.theta. The velocity ratio is the change per deg of it. The time ratio is
	//   that of the slower stroke to the faster.
}
