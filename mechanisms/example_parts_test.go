package mechanisms_test

import (
	"encoding/json"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/mechanisms"
)

const lever = `dimensions: {reach: 2 in, swing: 30}
links: {frame: {}, arm: {tip: [reach, 0]}}
joints:
  pivot: {type: R, between: [frame, arm], limits: [-swing, 2 * swing]}
start: {pivot.theta: 10}
sweep: {drive: pivot, to: swing, speed: 5 rpm, trace: arm.tip}
`

func base(text string) *mechanisms.Mechanism {
	file, err := mechanisms.Parse("example.yaml", []byte(text))
	if err != nil {
		log.Fatal(err)
	}
	m, err := file.Mechanism("")
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleMechanism_Links() {
	for _, link := range base(lever).Links() {
		fmt.Println(link.Name, link.Ground)
		for _, feature := range link.Features {
			fmt.Printf("  %s at x = %.1f\n", feature.Name, feature.Frame.Origin.X)
		}
	}
	// Output:
	// frame true
	//   frame.pivot at x = 0.0
	//   frame.origin at x = 0.0
	// arm false
	//   arm.tip at x = 50.8
	//   arm.pivot at x = 0.0
	//   arm.origin at x = 0.0
}

func ExampleMechanism_Joints() {
	for _, joint := range base(lever).Joints() {
		fmt.Println(joint.Name, joint.Type, joint.Links, joint.Features, joint.Variables)
	}
	// Output: pivot R [frame arm] [frame.pivot arm.pivot] [pivot.theta]
}

func ExampleMechanism_Bars() {
	m := base(`{points: {O: [0, 0], A: [3, 4]}, fixed: [O], bars: {crank: [O, A]}}`)
	fmt.Println(m.Bars(), len(m.Joints()))
	for _, v := range m.Variables() {
		fmt.Println(v.Name, v.Unit)
	}
	// Output:
	// [{crank [O A] 5}] 0
	// crank.theta deg
	// A.x mm
	// A.y mm
}

func ExampleMechanism_Variable() {
	m := base(lever)
	v, _ := m.Variable("pivot")
	fmt.Println(v.Name, v.Min, v.Max, v.Unit)
	_, err := m.Variable("pivot.thet")
	fmt.Println(err)
	// Output:
	// pivot.theta -30 60 deg
	// there is no variable "pivot.thet"; did you mean "pivot.theta"?
}

func ExampleMechanism_Dimensions() {
	m := base(lever)
	fmt.Println(m.Units())
	for _, d := range m.Dimensions() {
		fmt.Printf("%s = %s = %.1f %s\n", d.Name, d.Expression, d.Value, d.Unit)
	}
	// Output:
	// {mm deg}
	// reach = 2 in = 50.8 mm
	// swing = 30 = 30.0 deg
}

func ExampleMechanism_Sweep() {
	sweep := base(lever).Sweep()
	drive := sweep.Drives[0]
	fmt.Println(drive.Variable, "to", *drive.To, "at", sweep.Speed, "tracing", sweep.Traces)
	// Output: pivot.theta to 30 at 30 tracing [arm.tip]
}

func ExampleMechanism_Speed() {
	fmt.Println(base(lever).Speed("pivot.theta", "60 rpm"))
	// Output: 360 <nil>
}

func ExampleMechanism_WithStart() {
	m := base(lever)
	raised, err := m.WithStart(mechanisms.Hint{Name: "arm.tip", At: &r3.Vec{X: 35, Y: 35}})
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range raised.Changes(m) {
		fmt.Printf("%s: %q to %q\n", change.Path, change.From, change.To)
	}
	// Output:
	// start.pivot.theta: "10" to ""
	// start.arm.tip: "" to "[35, 35, 0]"
}

func ExampleJSONSchema() {
	var schema struct {
		Draft string `json:"$schema"`
	}
	if err := json.Unmarshal(mechanisms.JSONSchema(), &schema); err != nil {
		log.Fatal(err)
	}
	fmt.Println(schema.Draft)
	// Output: http://json-schema.org/draft-07/schema#
}
