package motion_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

// trammel is a rod of length 100, drawn at 3-4-5, whose ends slide on the axes.
const trammel = `
links:
  frame: {}
  across: {}
  up: {}
  rod: {foot: [80, 0], head: [0, 60], middle: [40, 30]}
joints:
  x: {type: P, between: [frame, across], axis: x}
  y: {type: P, between: [frame, up], axis: y}
  a: {type: R, between: [across, rod], at: [80, 0]}
  b: {type: R, between: [up, rod], at: [0, 60]}
measures:
  lean: {direction: [rod.foot, rod.head]}
  pole: {instant_centre: [frame, rod]}
  moving_pole: {instant_centre: [frame, rod], in: rod}
  fast: {speed: rod.middle}
  rise: {formula: rod.head.y - initial(rod.head.y)}
  gearing: {formula: "rate(rod.head.y, rod.foot.x)"}
`

// The centrodes of a trammel are Cardano's circles, over any number of turns.
func TestATrammelDrivenByItsDirection(t *testing.T) {
	options := over("lean", 100, 820, 36)
	options.Speed, options.Further, options.Traces = 90, []string{"rod.angle"}, []string{"pole", "moving_pole"}
	s := sweep(t, fixture.Text(t, trammel), options)
	s.follows(t, "rod.angle", 1e-8, func(lean float64) float64 { return lean - math.Atan2(60, -80)/degree })
	s.follows(t, "pole.x", 1e-8, func(lean float64) float64 { return -100 * math.Cos(lean*degree) })
	s.follows(t, "pole.y", 1e-8, func(lean float64) float64 { return 100 * math.Sin(lean*degree) })
	s.follows(t, "fast", 1e-8, func(float64) float64 { return 50 * 90 * degree })
	s.follows(t, "rise", 1e-8, func(lean float64) float64 { return 100*math.Sin(lean*degree) - 60 })
	for i, x := range s.column["moving_pole.x"] {
		near(t, "the moving centrode's radius", math.Hypot(x-40, s.column["moving_pole.y"][i]-30), 50, 1e-8)
	}
	if r := s.rangeOf(t, "gearing"); !r.Unbounded {
		t.Errorf("a cotangent has the range %+v", r)
	}
	near(t, "the fixed centrode's length", s.Summary.Paths[0].Length, 400*math.Pi, 1e-4)
	near(t, "the moving centrode's length", s.Summary.Paths[1].Length, 400*math.Pi, 1e-4)
}

func TestAQuantityThatDrivesMeetsItsDeadPoint(t *testing.T) {
	s := sweep(t, fixture.Text(t, trammel), over("rod.middle.y", 30, 60, 6))
	s.hasEvents(t, event{motion.Limit, 50})
	s.follows(t, "x.x", 1e-5, func(y float64) float64 { return 2*math.Sqrt(2500-y*y) - 80 })
	if _, err := tryPose(t, trammel, at("rod.middle.y", 60)); err == nil || !strings.Contains(err.Error(), "no further than 50 mm") {
		t.Errorf("got %v", err)
	}
	if _, err := trySweep(fixture.Text(t, trammel), over("gearing", 0, 1, 1)); err == nil || !strings.Contains(err.Error(), "depends on rates") {
		t.Errorf("got %v", err)
	}
}

func TestALimitOnAQuantityIsAStop(t *testing.T) {
	s := sweep(t, fixture.Text(t, trammel+"limits: {rise: [-32, 20]}"), motion.Options{Drives: []motion.Drive{{Variable: "x.x"}}})
	s.hasEvents(t, event{motion.Stop, 60 - 80}, event{motion.Stop, 96 - 80})
}

func TestOnlyTheColumnsAskedForAreGiven(t *testing.T) {
	options := over("x.x", 0, 10, 2)
	options.Columns, options.Against = []string{"rod.angle"}, "rise"
	var names []string
	for _, c := range sweep(t, fixture.Text(t, trammel), options).Columns {
		names = append(names, c.Name)
	}
	if !slices.Equal(names, []string{"x.x", "rod.angle", "rise"}) {
		t.Errorf("the columns are %q", names)
	}
}

func TestAnAngleAboutItsOwnAxesIsUndefined(t *testing.T) {
	s := sweep(t, fixture.Text(t, trammel+"  turn: {angle: [frame.origin, rod.middle], about: z}"), over("x.x", 0, 10, 2))
	if !math.IsNaN(s.column["turn"][1]) || !s.rangeOf(t, "turn").Undefined || len(s.Notes) == 0 {
		t.Errorf("got %v, with the notes %q", s.column["turn"], s.Notes)
	}
}

// bentArm has lengths of 40 and 30, and is drawn with its elbow at a right angle.
const bentArm = `
links: {frame: {}, upper: {}, lower: {tip: [40, 30]}}
joints:
  shoulder: {type: R, between: [frame, upper]}
  elbow: {type: R, between: [upper, lower], at: [40, 0]}
`

// reaches checks that the joints put the arm's tip at a point, with the elbow as drawn.
func (s swept) reaches(t *testing.T, row int, want complex128) {
	t.Helper()
	shoulder, elbow := s.column["shoulder.theta"][row]*degree, s.column["elbow.theta"][row]*degree
	if got := cmplx.Rect(40, shoulder) + 1i*cmplx.Rect(30, shoulder+elbow); cmplx.Abs(got-want) > 1e-8 || math.Abs(elbow) > math.Pi/2 {
		t.Errorf("row %d reaches %v with the elbow at %v, want %v", row, got, elbow, want)
	}
}

func TestAPathOfFormulasWithCorners(t *testing.T) {
	s := sweep(t, fixture.Text(t, bentArm+`sweep: {path: {lower.tip.x: 30 + abs(t - 7), lower.tip.y: "min(3 * t, 25)"}, from: 0, to: 20, steps: 20}`), motion.Options{})
	if s.RowCount != 21 || len(s.Events) > 0 {
		t.Fatalf("%d rows, with the events %v", s.RowCount, s.Events)
	}
	for i, at := range s.column["t"] {
		s.reaches(t, i, complex(30+math.Abs(at-7), min(3*at, 25)))
	}
}

func table(xs, ys []float64) motion.Options {
	return motion.Options{Path: &motion.Table{Columns: []motion.TableColumn{{Name: "lower.tip.x", Values: xs}, {Name: "lower.tip.y", Values: ys}}}}
}

func TestATableRoundTheShoulderWindsItUp(t *testing.T) {
	xs, ys := []float64{40, -30, -30, -40, 30, 40}, []float64{30, 40, 40, -30, -40, 30}
	s := sweep(t, fixture.Text(t, bentArm), table(xs, ys))
	for i := range xs {
		s.reaches(t, i, complex(xs[i], ys[i]))
	}
	near(t, "the shoulder", s.column["shoulder.theta"][5], 360, 1e-8)
	// Halfway between two rows the tip is √1250 from the shoulder.
	near(t, "the elbow's greatest", s.rangeOf(t, "elbow.theta").Max, math.Acos((1250-2500)/2400.0)/degree-90, 1e-7)
}

func TestATableThatLeavesTheWorkspaceStopsAtItsEdge(t *testing.T) {
	s := sweep(t, fixture.Text(t, bentArm), table([]float64{50, 60, 100, 50}, []float64{0, 0, 0, 0}))
	if s.hasEvents(t, event{motion.Limit, 1.25}); s.RowCount != 2 {
		t.Errorf("%d rows", s.RowCount)
	}
}

func TestAHeldQuantityStays(t *testing.T) {
	options := over("shoulder.theta", 0, 30, 3)
	options.Holds = []motion.Hold{{Variable: "lower.angle"}}
	sweep(t, fixture.Text(t, bentArm), options).follows(t, "elbow.theta", 1e-9, func(shoulder float64) float64 { return -shoulder })
}

func TestARopeOverAPulley(t *testing.T) {
	s := sweep(t, fixture.Text(t, `
links: {frame: {pulley: [0, 30]}, cart: {hook: [40, 0]}, weight: {hook: [0, -20]}}
joints:
  rail: {type: P, between: [frame, cart], axis: x}
  well: {type: P, between: [frame, weight], axis: y}
measures:
  slant: {distance: [frame.pulley, cart.hook]}
  rope: {formula: slant + 30 - weight.hook.y}
couplings:
  taut: {equation: rope = initial(rope)}`), over("rail.x", -100, 30, 13))
	s.follows(t, "well.x", 1e-8, func(x float64) float64 { return math.Hypot(40+x, 30) - 50 })
}

func TestADifferentialWithOneWheelHeld(t *testing.T) {
	options := over("cage.theta", 0, 720, 4)
	options.Holds = []motion.Hold{{Variable: "left.theta"}}
	s := sweep(t, fixture.Text(t, `
links: [housing, cage, left, right]
joints:
  cage: {type: R, between: [housing, cage]}
  left: {type: R, between: [housing, left]}
  right: {type: R, between: [housing, right]}
couplings:
  bevels: {equation: left.angle + right.angle = 2 * cage.angle}`), options)
	s.follows(t, "right.theta", 1e-8, func(cage float64) float64 { return 2 * cage })
}

func TestDenseRowsAreAsExactAsSparseOnes(t *testing.T) {
	options := over("lean", 100, 260, 5000)
	options.Speed = 1
	s := sweep(t, fixture.Text(t, trammel), options)
	s.follows(t, "x.x", 1e-10, func(lean float64) float64 { return -100*math.Cos(lean*degree) - 80 })
	s.follows(t, "x.x.vel", 1e-10, func(lean float64) float64 { return 100 * math.Sin(lean*degree) * degree })
}

func TestAFormulaInAnotherUnitTakesValuesInIt(t *testing.T) {
	s := sweep(t, fixture.Text(t, trammel+"  inches: {formula: x.x / 25.4, unit: in}\nsweep: {drive: inches, from: -1, to: 12.7 mm}"), motion.Options{})
	near(t, "the least", s.rangeOf(t, "x.x").Min, -25.4, 1e-9)
	near(t, "the greatest", s.rangeOf(t, "x.x").Max, 12.7, 1e-9)
}
