package exchange_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"linkwise/mechanisms/exchange"
	"linkwise/mobility"
)

func ExampleLoad() {
	file, err := exchange.Load("testdata/gripper.xml")
	if err != nil {
		log.Fatal(err)
	}
	gripper, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := mobility.Analyze(context.Background(), gripper)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(analysis.Status, analysis.Mobility.Finite)
	// Output: mobile 1
}

func ExampleRead() {
	_, err := exchange.Read("flag.xml", strings.NewReader(`<mujoco>
  <worldbody><flexcomp name="cloth"/></worldbody>
</mujoco>`))
	fmt.Println(err)
	// Output: flag.xml:2: <flexcomp> "cloth" makes a deformable body, which cannot be represented; remove it, or replace it by rigid bodies and joints
}
