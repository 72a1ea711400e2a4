package motion_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"linkwise/mobility/internal/fixture"
)

// everyMeasure has each kind of measure and each function, for links named frame,
// crank, rod and rocker that each have a feature p.
const everyMeasure = `
measures:
  span: {distance: [crank.p, rocker.p]}
  offset: {distance: [rod.p, rocker.p], as: [point, line]}
  height: {distance: [rod.p, frame.p], as: [point, plane]}
  skew: {distance: [rod.p, frame.p], as: [line, line]}
  tilt: {angle: [rod.p, frame.p]}
  slope: {angle: [rod.p, frame.p], as: [line, plane]}
  signed: {angle: [crank.p, rocker.p], about: z}
  corner: {angle: [crank.p, rod.p, rocker.p]}
  bearing: {direction: [frame.p, rod.p]}
  fast: {speed: rod.p}
  seen: {position: rod.p, in: rocker}
  pole: {instant_centre: [frame, rod]}
  own_pole: {instant_centre: [crank, rocker], in: crank}
  sum: {formula: "span * sin(tilt) - rod.p.x / cos(slope / 3) + tan(corner / 4) + (span - initial(span))^2"}
  inverse: {formula: "asin(span / 900) + 2 * acos(height / 900) + atan(rod.p.y / 50) + atan2(seen.x, span)"}
  growth: {formula: "exp(span / 200) + ln(span) + sqrt(span) + abs(-span) + (span / 100)^(tilt / 90)"}
  choice: {formula: "min(span, 2 * span, 1000) + max(tilt, -1)"}
  ratio: {formula: "rate(rod.p.y, main.theta)"}
  bend: {formula: "rate(ratio, main.theta)"}
`

// randomLinkage returns a planar four-bar or an RSUR loop, with features anywhere.
func randomLinkage(rng *rand.Rand, planar bool) string {
	near := func(x, y, z, spread float64) string {
		return fmt.Sprintf("[%v, %v, %v]", x+spread*rng.Float64(), y+spread*rng.Float64(), z+spread*rng.Float64())
	}
	text := "links:\n"
	for i, link := range []string{"frame", "crank", "rod", "rocker"} {
		k := float64(i)
		text += fmt.Sprintf("  %s: {p: {at: %s, axis: %s}}\n", link, near(40*k, 30*k*(3-k), 20*k-30, 10), near(math.Cos(k), math.Sin(k), 0.3, 0.2))
	}
	ball, cross, axis := "S", "U, axis: z, axis2: y", near(0, 0.3, 1, 0.2)
	if planar {
		ball, cross, axis = "R", "R", "z"
	}
	return text + fmt.Sprintf(`joints:
  main: {type: R, between: [frame, crank]}
  a: {type: %s, between: [crank, rod], at: %s}
  b: {type: %s, between: [rod, rocker], at: %s}
  rock: {type: R, between: [frame, rocker], at: [100, 0, 0], axis: %s}
`, ball, near(-20, 30, 0, 8), cross, near(110, 70, 0, 15), axis) + everyMeasure
}

// Whatever drives, each column's velocity and acceleration are its differences.
func TestRatesOfEveryQuantityMatchFiniteDifferences(t *testing.T) {
	const speed = 3
	for seed := range uint64(16) {
		planar, driver := seed%2 == 0, []string{"main.theta", "rod.p.x", "rocker.yaw", "t"}[seed/2%4]
		t.Run(fmt.Sprint(seed, driver), func(t *testing.T) {
			t.Parallel()
			text, further := randomLinkage(rand.New(rand.NewPCG(seed, 15)), planar), []string{"rod.yaw", "rod.pitch", "rod.roll", "rod.p"}
			if planar {
				further = append(further, "rod.angle")
			}
			from := 0.0
			if driver == "t" {
				text += "sweep: {path: {rod.p.x: initial(rod.p.x) + 4 * sin(9 * t + 5)}, from: 0, to: 1}"
			} else {
				pose, err := tryPose(t, text)
				if from, _ = pose.Value(driver); err != nil {
					t.Fatal(err)
				}
			}
			const step = 0.1
			options := over(driver, from+0.5, from+0.5+4*step, 4)
			options.Speed, options.Further = speed, further
			sweep(t, fixture.Text(t, text), options).matchesDifferences(t, step/speed, 30)
		})
	}
}

// matchesDifferences checks the rates in the middle of five rows, which are a time apart.
func (s swept) matchesDifferences(t *testing.T, dt float64, leastMoving int) {
	t.Helper()
	moving := 0
	for _, c := range s.Columns {
		y := s.column[c.Name]
		if c.Order > 0 {
			continue
		} else if len(y) != 5 || slices.ContainsFunc(y, math.IsNaN) {
			t.Fatalf("%s is %v; notes %q", c.Name, y, s.Notes)
		}
		velocity, acceleration := (y[0]-8*y[1]+8*y[3]-y[4])/(12*dt), (-y[0]+16*y[1]-30*y[2]+16*y[3]-y[4])/(12*dt*dt)
		if got := s.column[c.Name+".vel"][2]; !(math.Abs(got-velocity) < 1e-6*(0.01+math.Abs(velocity))) {
			t.Errorf("%s.vel is %v, want %v", c.Name, got, velocity)
		}
		if got := s.column[c.Name+".acc"][2]; !(math.Abs(got-acceleration) < 3e-4*(0.1+math.Abs(acceleration))) {
			t.Errorf("%s.acc is %v, want %v", c.Name, got, acceleration)
		}
		if acceleration != 0 {
			moving++
		}
	}
	if moving < leastMoving {
		t.Errorf("only %d columns move", moving)
	}
}
