package report_test

// The document of one pose.

import (
	"context"
	"errors"
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report"
)

// ladder is 50 long, and slides with its foot on the x axis and its top on the y axis.
// With its foot at (x, 0) and its top at (0, y), it turns about (x, y).
const ladder = `
name: Ladder
links:
  wall: {floor: {at: [0, 0], axis: x}, side: {at: [0, 0], axis: y}}
  shoe: {slide: {at: [0, 0], axis: x}, pin: [0, 0]}
  hook: {slide: {at: [0, 0], axis: y}, pin: [0, 0]}
  ladder: {foot: [0, 0], top: [50, 0], rung: [25, 0]}
joints:
  floor: {type: P, between: [wall.floor, shoe.slide]}
  side: {type: P, between: [wall.side, hook.slide]}
  foot: {type: R, between: [shoe.pin, ladder.foot]}
  top: {type: R, between: [hook.pin, ladder.top]}
start: {floor.x: 30, side.x: 40}
`

func poseOf(t *testing.T, yaml string, at motion.PoseOptions) *report.Document {
	analysis := must(mobility.Analyze(t.Context(), described(yaml)))
	pose := must(motion.PoseAt(t.Context(), analysis, at))
	return must(report.NewPose(t.Context(), analysis, pose, report.PoseOptions{Velocities: true, Centres: true}))
}

func svgOf(t *testing.T, d *report.Document) string {
	t.Helper()
	var svg strings.Builder
	if err := d.WritePicture(t.Context(), &svg, report.SVG); err != nil {
		t.Fatal(err)
	}
	return svg.String()
}

// At x = 40 and x' = 6: y = 30, y' = -xx'/y = -8, and its acceleration is -(x'² + y'²)/y.
func TestAPoseHasItsRatesAndPoles(t *testing.T) {
	d := poseOf(t, ladder+"measures: {I: {instant_centre: [wall, ladder]}, never: {instant_centre: [wall, shoe]}}",
		motion.PoseOptions{At: []motion.Setting{{Name: "floor.x", Value: 40}}, Speed: 6})
	check(t, textOf(t, d), "floor.x = 40 mm, moving at a steady 6 mm/s", "side.x mm 30 -8 -3.33333",
		"ladder.angle deg 143.13 11.4592", "ladder.rung 20 15 3 -4 5 0 -1.66667 1.66667",
		"I.x mm 40 6", "never.x mm – – –", "ladder 40 30", "shoe – – at infinity", "no NaN")
	check(t, svgOf(t, d), ">I<", ">5 mm/s<", "Not drawn: never, the pole of shoe and the pole of hook.")
	check(t, htmlOf(t, d), `"text":"I"`, "never is undefined, the pole of shoe is at infinity", "5 mm/s drawn as 10 mm")
	check(t, pagesOf(t, d)[0], "Pose of Ladder", "ringed crosses are instant centres", "no No room")
}

// The crank is upright at x = 0, and the rocker's line meets that 100 times as high as it leans in.
func TestAFarPoleIsToldAndNotDrawn(t *testing.T) {
	d := poseOf(t, `
links: [frame, crank, coupler, rocker]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, coupler], at: [0, 40]}
  B: {type: R, between: [coupler, rocker], at: [99, 40]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}`, motion.PoseOptions{})
	check(t, htmlOf(t, d), "the pole of coupler is off the sheet, at (0, 4000) mm", "mm per deg of O.theta", `"text":"pole of rocker"`, `no "text":"pole of coupler"`)
	check(t, textOf(t, d), "no Velocity")
}

// A nut's screw axis is that of its thread.
func TestAPoseInSpaceHasScrewAxes(t *testing.T) {
	d := poseOf(t, `
links: {frame: {}, nut: {tip: [10, 20, 5]}, flap: {}}
joints:
  thread: {type: H, between: [frame, nut], at: [10, 0, 0], axis: z, pitch: 4}
  hinge: {type: R, between: [frame, flap], at: [-20, 0, 0], axis: x}
sweep: {drive: thread.theta}
measures: {axis: {instant_centre: [frame, nut]}}`, motion.PoseOptions{Speed: 360})
	check(t, textOf(t, d), "axis.x mm 10", "axis.pitch mm 4", "nut 0 0 360 360", "nut.tip -125.664 0 4 125.727", "no Poles")
	check(t, htmlOf(t, d), "instantaneous screw axes", `"text":"axis"`)
}

func TestEveryKindOfMechanismHasAPose(t *testing.T) {
	for _, name := range []string{"hostile", "jansen", "stretched-chain", "one-hinge", "one-point", "odd-joints", "gear-pair", "bennett"} {
		analysis := load(name, motion.Options{}).Analysis
		pose := must(motion.PoseAt(t.Context(), analysis, motion.PoseOptions{}))
		d := must(report.NewPose(t.Context(), analysis, pose, report.PoseOptions{Velocities: true, Centres: true}))
		check(t, htmlOf(t, d)+svgOf(t, d), "<h2>Points</h2>", "no NaN", "no <script>&")
	}
}

func TestAPoseMustBeOfItsAnalysis(t *testing.T) {
	ctx, analysis := t.Context(), load("oldham", motion.Options{}).Analysis
	pose := must(motion.PoseAt(ctx, analysis, motion.PoseOptions{}))
	failure := func(_ *report.Document, err error) error { return err }
	for name, err := range map[string]error{
		"no analysis":      failure(report.NewPose(ctx, nil, pose, report.PoseOptions{})),
		"no pose":          failure(report.NewPose(ctx, analysis, nil, report.PoseOptions{})),
		"an empty pose":    failure(report.NewPose(ctx, analysis, &motion.Pose{}, report.PoseOptions{})),
		"another analysis": failure(report.NewPose(ctx, load("bennett", motion.Options{}).Analysis, pose, report.PoseOptions{})),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if err := failure(report.NewPose(cancelled, analysis, pose, report.PoseOptions{})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
