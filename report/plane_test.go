package report_test

import (
	"strings"
	"testing"

	"linkwise/mobility/motion"
)

func TestPlanarMotionIsDrawnFlatWhateverTheJoints(t *testing.T) {
	const crank = `
links: [frame, crank, rod, rocker]
sweep: {drive: main.theta}
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
`
	threeLinks := strings.Replace(crank, ", rocker", "", 1) + "  big: {type: R, between: [crank, rod], at: [30, 0]}\n"
	for name, c := range map[string]struct {
		yaml string
		flat bool
	}{
		"a tie":             {threeLinks + "  slot: {type: distance, between: [frame, rod], at: [100, -100], at2: [120, 10]}", true},
		"a point on a wall": {threeLinks + "  wall: {type: point-on-plane, between: [rod, frame], at: [120, 10], axis: y}", true},
		"two balls": {crank + `
  A: {type: S, between: [crank, rod], at: [30, 0]}
  B: {type: S, between: [rod, rocker], at: [100, 80]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}`, true},
		"a ball and a sleeve": {crank + `
  A: {type: C, between: [crank, rod], at: [30, 0], axis: z}
  B: {type: S, between: [rod, rocker], at: [100, 80]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}`, true},
		"a rocker that leaves the plane it starts in": {crank + `
  A: {type: S, between: [crank, rod], at: [30, 0]}
  B: {type: S, between: [rod, rocker], at: [100, 80]}
  Q: {type: C, between: [frame, rocker], at: [100, 0], axis: [0.5, 0, 1]}`, false},
		"a screw that lies in the plane": {`
links: {frame: {}, screw: {tip: [50, 0, 0]}}
joints: {thread: {type: H, between: [frame, screw], at: [0, 0, 0], axis: x, pitch: 4}}`, false},
		"a ball that is only swept in a plane": {`
links: {frame: {}, stick: {tip: [50, 0, 0]}}
joints: {ball: {type: S, between: [frame, stick], at: [0, 0, 0], axis: z}}
sweep: {drive: stick.yaw, from: 0, to: 60, hold: [stick.pitch, stick.roll]}`, false},
		"a nut that climbs": {`
links: {frame: {}, nut: {tip: [50, 0, 0]}}
joints: {thread: {type: H, between: [frame, nut], at: [0, 0, 0], axis: z, pitch: 4}}`, false},
	} {
		want := "no \"flat\":true"
		if c.flat {
			want = `"flat":true`
		}
		t.Run(name, func(t *testing.T) {
			check(t, htmlOf(t, sweepOf(t, c.yaml, motion.Options{})), want, "no NaN")
			check(t, htmlOf(t, poseOf(t, c.yaml, motion.PoseOptions{})), want, "no NaN")
		})
	}
}
