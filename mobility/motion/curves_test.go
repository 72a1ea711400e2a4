package motion_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

// Involutes of circles of 30 and 45, in radians. They turn at 2 to 3 at any centre distance.
const involutes = `
units: {angle: rad}
dimensions: {gap: 80}
links:
  frame: {}
  pinion: {tooth: {curve: {x: 30 * (cos(t) + t * sin(t)), y: 30 * (sin(t) - t * cos(t)), from: 0, to: 1}}}
  wheel: {tooth: {at: [gap, 0], ref: -x, curve: {x: 45 * (cos(t) + t * sin(t)), y: 45 * (sin(t) - t * cos(t)), from: 0, to: 1}}}
joints:
  input: {type: R, between: [frame, pinion]}
  output: {type: R, between: [frame, wheel], at: [gap, 0]}
  mesh: {type: tangent, between: [pinion.tooth, wheel.tooth]}
`

func TestInvolutesGiveAConstantRatio(t *testing.T) {
	for _, gap := range []float64{80, 83} {
		options := over("input.theta", -0.2, 0.2, 40)
		options.Speed, options.Further = 1, []string{"mesh.pressure_angle", "mesh.curvature_radius", "mesh.sliding_speed", "mesh.contact"}
		s := sweep(t, fixture.Text(t, strings.Replace(involutes, "80", fmt.Sprint(gap), 1)), options)
		s.follows(t, "output.theta.vel", 1e-9, func(float64) float64 { return -2.0 / 3 })
		for i, x := range s.column["mesh.contact.x"] {
			y := s.column["mesh.contact.y"][i]
			near(t, "the radius of curvature", s.column["mesh.curvature_radius"][i], math.Sqrt(x*x+y*y-900), 1e-8)
			near(t, "the pressure angle", s.column["mesh.pressure_angle"][i], math.Acos(45/math.Hypot(gap-x, y)), 1e-8)
			near(t, "the sliding speed", s.column["mesh.sliding_speed"][i], 5.0/3*math.Hypot(x-0.4*gap, y), 1e-8)
		}
	}
}

// An involute ends at its base circle, where the whole line of action is on the other.
func TestAnOpenCurveEndsInAStop(t *testing.T) {
	s := sweep(t, fixture.Text(t, involutes), motion.Options{Drives: []motion.Drive{{Variable: "input.theta"}}})
	near(t, "the travel", math.Abs(s.To-s.From), math.Sqrt(80*80-75*75)/30, 1e-4)
	if len(s.Events) != 2 {
		t.Errorf("the events are %+v", s.Events)
	}
}

// lobedCam has hollows whose radius is 27²/(45 − 27) = 40.5 at a depth of 5.
const lobedCam = `
dimensions: {roller: 8, depth: 3}
links:
  frame: {}
  cam: {profile: {curve: {r: 32 + depth * cos(3 * t)}}}
  follower: {}
  wheel: {rim: {at: [32 + depth + roller, 0], radius: roller}}
joints:
  shaft: {type: R, between: [frame, cam]}
  guide: {type: P, between: [frame, follower], at: [90, 0], axis: x}
  pin: {type: R, between: [follower, wheel], at: [32 + depth + roller, 0]}
  touch: {type: tangent, between: [cam.profile, wheel.rim]}
sweep: {drive: shaft.theta}
`

func TestARollerOnItsPinIsIdleUnlessItRolls(t *testing.T) {
	for kind, want := range map[string][2]int{"tangent": {2, 1}, "rolling": {1, 0}} {
		a, err := mobility.Analyze(t.Context(), fixture.Text(t, strings.Replace(lobedCam, "tangent", kind, 1)))
		if err != nil || [2]int{a.Mobility.Finite, a.Mobility.Idle} != want || a.Geometry.Gruebler != want[0] || len(a.Doubts) > 0 {
			t.Errorf("%s: got %+v, %v", kind, a, err)
		}
	}
}

// On a radial follower the tangent of the pressure angle is the lift's slope over the
// radius of the roller's centre.
func TestThePressureAngleOfARadialFollower(t *testing.T) {
	s := sweep(t, fixture.Text(t, lobedCam), motion.Options{Speed: 1 / degree, Further: []string{"touch.pressure_angle"}})
	for i, lift := range s.column["guide.x"] {
		near(t, "the pressure angle", s.column["touch.pressure_angle"][i], math.Atan(math.Abs(s.column["guide.x.vel"][i])/(43+lift))/degree, 1e-7)
	}
	if !s.Closed || s.To != 360 || len(s.Events) > 0 {
		t.Errorf("it goes to %v, with the events %v", s.To, s.Events)
	}
}

func TestUndercutEndsTheSweep(t *testing.T) {
	for roller, cuts := range map[string]bool{"40": false, "41": true} {
		text := strings.Replace(lobedCam, "roller: 8, depth: 3", "depth: 5, roller: "+roller, 1)
		options := over("shaft.theta", 0, 360, 36)
		options.Further = []string{"touch.curvature_radius"}
		s := sweep(t, fixture.Text(t, text), options)
		if !cuts {
			s.hasEvents(t)
		} else if len(s.Events) != 1 || s.Events[0].Kind != motion.Undercut || s.Events[0].Variable != "touch" || s.RowCount > 7 {
			t.Errorf("%d rows, with the events %+v", s.RowCount, s.Events)
		} else {
			near(t, "the hollow's radius", s.Events[0].Values[len(s.Columns)-1], -41, 1e-6)
		}
	}
}

// A planet of 10 in a ring of 40 draws an astroid, on whichever side it is drawn.
func TestRollingInsideAndOutside(t *testing.T) {
	for arm, ratio := range map[string]float64{"30": -3, "50": 5} {
		options := over("carrier.theta", 0, 3600, 50)
		options.Further = []string{"planet.angle"}
		s := sweep(t, fixture.Text(t, strings.ReplaceAll(`
links: {frame: {ring: {radius: 40}}, arm: {}, planet: {rim: {at: [ARM, 0], radius: 10}}}
joints:
  carrier: {type: R, between: [frame, arm]}
  pin: {type: R, between: [arm, planet], at: [ARM, 0]}
  roll: {type: rolling, between: [planet.rim, frame.ring]}`, "ARM", arm)), options)
		s.follows(t, "planet.angle", 1e-8, func(carrier float64) float64 { return ratio * carrier })
	}
}

func TestEllipticalGearsRollToTheirHint(t *testing.T) {
	for _, hint := range []string{"30", "-30", "100"} {
		s := sweep(t, fixture.Text(t, `
links:
  frame: {}
  driver: {pitch: {curve: {r: 45.5 / (1 + 0.3 * cos(t))}}}
  driven: {pitch: {at: [100, 0], curve: {r: 45.5 / (1 + 0.3 * cos(t))}}}
joints:
  input: {type: R, between: [frame, driver]}
  output: {type: R, between: [frame, driven], at: [100, 0]}
  mesh: {type: rolling, between: [driver.pitch, driven.pitch]}
start: {input.theta: `+hint+"}"), over("input.theta", -170, 170, 17))
		s.followsAngle(t, "output.theta", 1e-7, func(input float64) float64 { return -2 * math.Atan(0.7/1.3*math.Tan(input*degree/2)) / degree })
	}
}

func TestAFreeRadiusDrives(t *testing.T) {
	s := sweep(t, fixture.Text(t, `
links:
  frame: {floor: {curve: line}, post: {at: [0, 10], radius: 10}}
  disc: {rim: {at: [30, 20], radius: {free: 20}}}
joints:
  under: {type: tangent, between: [frame.floor, disc.rim]}
  beside: {type: tangent, between: [disc.rim, frame.post]}
sweep: {trace: disc.rim}`), over("disc.rim.radius", 5, 50, 9))
	s.follows(t, "disc.rim.x", 1e-8, func(radius float64) float64 { return 2 * math.Sqrt(10*radius) })
}

func TestRatesAtAContactMatchFiniteDifferences(t *testing.T) {
	const step = 0.05
	for _, follower := range []string{"radius: 8", "curve: line, ref: y", "curve: {r: 8 + cos(2 * t)}"} {
		text := strings.NewReplacer("radius: roller", follower, "depth: 3", "depth: 1", "pin: {type: R", "pin: {type: F", "type: P", "type: R", "[90, 0], axis: x", "[45, 70]").Replace(lobedCam)
		options := over("shaft.theta", 20, 20+4*step, 4)
		options.Speed, options.Further = 1, []string{"touch.contact", "touch.pressure_angle", "touch.curvature", "touch.curvature_radius", "touch.sliding_speed"}
		sweep(t, fixture.Text(t, text), options).matchesDifferences(t, step, 8)
	}
}

func BenchmarkCam(b *testing.B) {
	m := fixture.Text(b, lobedCam)
	perPose(b, "rows", m, motion.Options{})
	b.Run("whole", func(b *testing.B) {
		for b.Loop() {
			sweep(b, m, motion.Options{})
		}
	})
}

// The rack leaves the base of the involute when the pinion has turned by the pressure angle.
func TestARackStopsAtTheBaseOfAnInvolute(t *testing.T) {
	for _, angle := range []float64{14.5, 20, 25} {
		s := sweep(t, fixture.Text(t, fmt.Sprintf(`
dimensions: {phi: %v, rb: 40 * cos(phi)}
links:
  frame: {}
  pinion: {tooth: {curve: {x: rb * (cos(t) + t * pi / 180 * sin(t)), y: rb * (sin(t) - t * pi / 180 * cos(t)), from: 0, to: 45}}}
  rack: {flank: {at: [40, 0], ref: [cos(phi), sin(phi)], curve: line}}
joints:
  shaft: {type: R, between: [frame, pinion]}
  guide: {type: P, between: [frame, rack], at: [40, 0], axis: y}
  mesh: {type: tangent, between: [pinion.tooth, rack.flank]}`, angle)), over("shaft.theta", 0, 30, 3))
		if len(s.Events) != 1 || s.Events[0].Kind != motion.Stop || math.Abs(s.Events[0].At-angle) > 1e-4 {
			t.Errorf("at %v the events are %+v", angle, s.Events)
		}
	}
}

// The bottom of the bowl has a radius of 20.
func TestABallTooLargeForItsBowlIsDoubted(t *testing.T) {
	for radius, doubts := range map[int]int{15: 0, 25: 1} {
		a, err := mobility.Analyze(t.Context(), fixture.Text(t, fmt.Sprintf(`
links: {bowl: {wall: {curve: {x: t, y: t^2 / 40, from: -40, to: 40}}}, ball: {rim: {at: [0, %d], radius: %[1]d}}}
joints: {roll: {type: rolling, between: [bowl.wall, ball.rim]}}`, radius)))
		if err != nil || len(a.Doubts) != doubts {
			t.Errorf("a radius of %d gives %q, %v", radius, a.Doubts, err)
		}
	}
}
