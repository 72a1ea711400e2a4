package motion_test

import (
	"math"
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

const eccentricCam = `
links:
  frame: {}
  cam: {disc: {at: [10, 0], radius: 30}}
  follower: {}
  roller: {rim: {at: [48, 0], radius: 8}}
joints:
  shaft: {type: R, between: [frame, cam], at: [0, 0]}
  guide: {type: P, between: [frame, follower], at: [90, 0], axis: x}
  pin: {type: R, between: [follower, roller], at: [48, 0]}
  touch: {type: tangent, between: [cam.disc, roller.rim]}
`

const discInAWedge = `
links:
  frame: {floor: {curve: line}}
  jaw: {face: {ref: y, curve: line}}
  disc: {rim: {at: [10, 10], radius: 10}}
joints:
  shaft: {type: R, between: [frame, jaw]}
  under: {type: tangent, between: [frame.floor, disc.rim]}
  over: {type: tangent, between: [disc.rim, jaw.face]}
sweep: {trace: disc.rim}
`

func planText(t *testing.T, text string, options motion.Options) (all string) {
	t.Helper()
	analysis, err := mobility.Analyze(t.Context(), fixture.Text(t, text))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := motion.PlanOf(t.Context(), analysis, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range plan.Steps {
		all += step.Text + "\n"
	}
	return all
}

func TestContactsArePlannedByLoci(t *testing.T) {
	edit := func(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }
	weld, rocker := []string{"pin: {type: R", "pin: {type: F"}, []string{"type: P", "type: R", "[90, 0], axis: x", "[48, 70]"}
	flat, reversed := edit(edit(eccentricCam, weld...), "[48, 0], radius: 8", "[40, 0], ref: y, curve: line"), []string{"cam.disc, roller.rim", "roller.rim, cam.disc"}
	for _, c := range []struct{ text, want string }{
		{eccentricCam, "slide along guide until the centre of roller.rim lies on a circle about that of cam.disc (at 38 mm)"},
		{edit(eccentricCam, reversed...), "the centre of roller.rim lies on a circle about that of cam.disc (at 38 mm)"},
		{edit(eccentricCam, "radius: 30", "radius: 46"), "(at 38 mm)"},
		{edit(eccentricCam, rocker...), "turn about guide until the centre of roller.rim"},
		{edit(eccentricCam, "radius: 30", "radius: 38", "tangent, between: [cam.disc, roller.rim]", "point-on-curve, between: [roller.rim, cam.disc]"), "until roller.rim lies on cam.disc"},
		{flat, "the centre of cam.disc lies on a line parallel to roller.rim (at 30 mm)"},
		{edit(flat, reversed...), "parallel to roller.rim"},
		{edit(flat, rocker...), "turn about guide until the centre of cam.disc"},
		{discInAWedge, "Place disc: the centre of disc.rim lies on a line parallel to"},
		{edit(eccentricCam, "type: P", "type: F", "radius: 8", "radius: {free: 8}"), "Find where cam.disc touches roller.rim"},
	} {
		options := over("shaft.theta", -60, 60, 41)
		if got := planText(t, c.text, options); !strings.Contains(got, c.want) || strings.Contains(got, "Newton") {
			t.Errorf("the plan lacks %q:\n%s", c.want, got)
		}
		if share := agree(t, fixture.Text(t, c.text), options); share < 0.9 {
			t.Errorf("%.0f%% of the rows are planned in %s", 100*share, c.text)
		}
	}
}

func TestAPlannedRadiusDrives(t *testing.T) {
	text, options := strings.NewReplacer("radius: 10", "radius: {free: 10}", "type: R", "type: F").Replace(discInAWedge), over("disc.rim.radius", 5, 50, 45)
	if got := planText(t, text, options); !strings.Contains(got, "parallel to frame.floor (at its radius)") || agree(t, fixture.Text(t, text), options) < 0.6 {
		t.Errorf("the plan is\n%s", got)
	}
	sweep(t, fixture.Text(t, text), options).follows(t, "disc.rim.x", 1e-10, func(radius float64) float64 { return radius })
}

// A circle in a wedge has its centre on the bisector.
func TestARadiusThatMovesALinkTakesABlock(t *testing.T) {
	text := strings.Replace(discInAWedge, "radius: 10", "radius: {free: 10}", 1)
	text = strings.Replace(text, "sweep:", "  rail: {type: P, between: [frame, disc], at: [10, 10], axis: y}\nsweep:", 1)
	options := over("shaft.theta", -30, 30, 12)
	if got := planText(t, text, options); !strings.Contains(got, "Solve disc and disc.rim.radius by Newton's method") {
		t.Errorf("the plan is\n%s", got)
	}
	sweep(t, fixture.Text(t, text), options).follows(t, "disc.rim.radius", 1e-9, func(turn float64) float64 { return 10 * math.Tan((90+turn)*degree/2) })
}

func TestAPlanRollsAWheel(t *testing.T) {
	text, options := `
links: {road: {top: {curve: line}}, wheel: {tyre: {at: [0, 50], radius: 50}}}
joints: {roll: {type: rolling, between: [road.top, wheel.tyre]}}`, over("roll.s1", 0, 700, 20)
	if got := planText(t, text, options); got != "Work out roll.theta2 from roll.s1.\nFix wheel to road by roll, which is known.\n" || agree(t, fixture.Text(t, text), options) < 0.9 {
		t.Errorf("the plan is\n%s", got)
	}
}

func TestAPlanSaysWhichCurvesItLeaves(t *testing.T) {
	if got := planText(t, lobedCam, motion.Options{}); !strings.Contains(got, "general solver, since touch follows a curve that is neither a line nor a circle.") {
		t.Errorf("the plan is\n%s", got)
	}
}
