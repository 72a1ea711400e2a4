package motion_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"linkwise/mechanisms"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

func TestOldhamMatchesItsClosedForm(t *testing.T) {
	s := sweep(t, fixture.Case(t, "oldham", ""), motion.Options{})
	if !s.Closed || s.From != 0 || s.To != 360 || s.RowCount != 361 {
		t.Fatalf("the whole motion runs from %v to %v in %d rows", s.From, s.To, s.RowCount)
	}
	s.follows(t, "output.theta", 1e-9, func(a float64) float64 { return a })
	s.follows(t, "slide1.x", 1e-9, func(a float64) float64 { return 8 * math.Cos(a*degree) })
	s.follows(t, "slide2.x", 1e-9, func(a float64) float64 { return -8 * math.Sin(a*degree) })
}

// Bennett's relation is tan(θ1/2)·tan(θ2/2) = sin((β+α)/2) / sin((β−α)/2).
func TestBennettMatchesItsClosedForm(t *testing.T) {
	k := math.Sin(37.5*degree) / math.Sin(-7.5*degree)
	second := func(a float64) float64 { return 2 * math.Atan2(k*math.Cos(a*degree/2), math.Sin(a*degree/2)) / degree }
	for variant, tolerance := range map[string]float64{"base": 1e-9, "rounded": 1e-4} {
		s := sweep(t, fixture.Case(t, "bennett", variant), over("j1.theta", -360, 720, 1080))
		s.followsAngle(t, "j2.theta", tolerance, second)
		s.followsAngle(t, "j3.theta", tolerance, func(a float64) float64 { return -a })
		s.followsAngle(t, "j4.theta", tolerance, func(a float64) float64 { return -second(a) })
		s.hasEvents(t)
	}
}

const measured = `
links:
  frame: {floor: {at: [0, 0, -30], axis: [0.1, 0.2, 1]}, post: {at: [10, 60, 0], axis: [1, 0.3, 0.4]}}
  crank: {arm: {at: [20, 0, 0], axis: x}}
  rod: {mid: {at: [55, 5, 27.5], axis: [70, 10, 55]}}
  rocker: {face: {at: [95, 10, 30], axis: x}}
joints:
  input: {type: R, between: [frame, crank], at: [0, 0, 0]}
  ball1: {type: S, between: [crank, rod], at: [20, 0, 0]}
  ball2: {type: S, between: [rod, rocker], at: [90, 10, 55]}
  output: {type: R, between: [frame, rocker], at: [95, 10, -5], axis: [0.2, 1, 0]}
sweep: {drive: input.theta, trace: [rod.mid]}
measures:
  pp: {distance: [rod.mid, frame.post]}
  pl: {distance: [rod.mid, frame.post], as: [point, line]}
  pf: {distance: [frame.floor, rod.mid], as: [plane, point]}
  ll: {distance: [rod.mid, frame.post], as: [line, line]}
  axes: {angle: [rod.mid, rocker.face]}
  elevation: {angle: [frame.floor, rod.mid], as: [plane, line]}
  corner: {angle: [frame.post, crank.arm, rocker.face]}
  bearing: {angle: [frame.post, crank.arm], about: z}
`

func TestRatesAreTheDerivativesOfTheColumns(t *testing.T) {
	const speed, h = 90.0, 0.02
	for _, m := range []*mechanisms.Mechanism{fixture.Text(t, measured), fixture.Case(t, "jansen", ""), fixture.Case(t, "cardan", "")} {
		for _, middle := range []float64{25, 140, 305} {
			for _, way := range []float64{1, -1} {
				options := over("", middle-way*h, middle+way*h, 2)
				options.Speed = speed
				s := sweep(t, m, options)
				for _, c := range s.Columns {
					if v := s.column[c.Name]; c.Order == 0 {
						velocity := (v[2] - v[0]) / (2 * h) * speed
						// An idle spin is held as a rate, so its angle is only as good as the path's steps.
						if strings.HasPrefix(c.Name, "ball") {
							near(t, c.Name+".vel", s.column[c.Name+".vel"][1], velocity, 1e-3*(speed+math.Abs(velocity)))
						} else {
							near(t, c.Name+".vel", s.column[c.Name+".vel"][1], velocity, 1e-3)
							near(t, c.Name+".acc", s.column[c.Name+".acc"][1], (v[2]+v[0]-2*v[1])/(h*h)*speed*speed, 1e-2)
						}
					}
				}
			}
		}
	}
}

func TestMeasuresMatchClosedForms(t *testing.T) {
	s := sweep(t, fixture.Text(t, measured), over("input.theta", 0, 720, 24))
	s.follows(t, "bearing", 1e-9, func(a float64) float64 { return a - math.Atan(0.3)/degree })

	s = sweep(t, fixture.Text(t, `
links:
  frame: {mark: [0, 20], wall: {at: [50, 0], axis: x}, ahead: {axis: x}}
  arm: {tip: {at: [20, 0], axis: x}}
joints: {O: {type: R, between: [frame, arm]}}
measures:
  chord: {distance: [arm.tip, frame.mark]}
  clearance: {distance: [arm.tip, frame.wall], as: [point, plane]}
  swing: {angle: [arm.tip, frame.ahead]}
`), motion.Options{Steps: 7})
	s.follows(t, "chord", 1e-9, func(a float64) float64 { return 40 * math.Abs(math.Sin((a-90)*degree/2)) })
	s.follows(t, "clearance", 1e-9, func(a float64) float64 { return 50 - 20*math.Cos(a*degree) })
	// These extremes are corners, and fall between the rows.
	chord, swing := s.rangeOf(t, "chord"), s.rangeOf(t, "swing")
	near(t, "the least chord", chord.Min, 0, 1e-6)
	near(t, "its place", chord.MinAt, 90, 1e-5)
	near(t, "the greatest swing", swing.Max, 180, 1e-6)
}

func TestDesignFiguresOfACrankRocker(t *testing.T) {
	f := fourBar{100, 50, 120, 80, 1}
	// The rocker turns back where crank and coupler line up.
	toggle := func(reach float64) float64 { return fourBar{base: 100, crank: reach}.crankAt(80) }
	out, back := toggle(170), 180+toggle(70)
	for _, m := range []*mechanisms.Mechanism{fixture.Case(t, "crank-rocker", ""), f.at(t, 0)} {
		s := sweep(t, m, motion.Options{Steps: 2})
		r, bar := s.rangeOf(t, "Q.theta"), s.Summary.FourBar
		near(t, "the least angle", r.Min, f.rockerAngle(out), 1e-7)
		near(t, "its place", r.MinAt, out, 1e-5)
		near(t, "the greatest angle", r.Max, math.Remainder(f.rockerAngle(back), 360), 1e-7)
		near(t, "its place", r.MaxAt, back, 1e-5)
		near(t, "the time ratio", *r.TimeRatio, (back-out)/(360-back+out), 1e-6)
		near(t, "the transmission angle", bar.TransmissionAngle, math.Acos((120*120+80*80-50*50)/(2*120*80.0))/degree, 1e-7)
		if bar.Grashof != "crank-rocker" || math.Abs(bar.Margin-10) > 1e-9 || !*s.Summary.FullRotation || s.rangeOf(t, "A.theta").TimeRatio != nil {
			t.Errorf("%+v", s.Summary)
		}
	}
	if s := sweep(t, f.at(t, 0), motion.Options{Drives: []motion.Drive{{Variable: "Q.theta"}}}); s.Summary.FourBar.Grashof != "rocker-crank" || s.Summary.FourBar.TransmissionAngle > 1e-6 {
		t.Errorf("driven by its rocker it is %+v", s.Summary.FourBar)
	}
}

func TestRangesOfRates(t *testing.T) {
	rates := sweep(t, fixture.Case(t, "slider-crank", ""), motion.Options{Speed: 360}).Summary.Rates
	last := rates[len(rates)-1]
	near(t, "the least "+last.Name, last.Min, -30*4*math.Pi*math.Pi*(1+30.0/90), 1e-6)
	rates = sweep(t, fixture.Case(t, "oldham", ""), motion.Options{Speed: 360, Drives: []motion.Drive{drive("", 405, 45)}}).Summary.Rates
	near(t, "the greatest "+rates[2].Name, rates[2].Max, 8*2*math.Pi, 1e-6)
	near(t, "its place", rates[2].MaxAt, 90, 1e-4)
	near(t, "the greatest "+rates[3].Name, rates[3].Max, 8*4*math.Pi*math.Pi, 1e-4)
	if !rates[0].Constant || rates[0].Min != -360 {
		t.Errorf("the driver runs backwards at its speed, not %+v", rates[0])
	}
}

func TestARodBetweenTwoLinesGoesRoundOnce(t *testing.T) {
	s := sweep(t, fixture.Case(t, "rod-between-lines", ""), motion.Options{})
	if r := s.rangeOf(t, "foot.x"); !s.Closed || len(s.Events) != 2 || math.Abs(r.Max-40)+math.Abs(r.Min+40) > 1e-8 {
		t.Errorf("closed %v, events %v, range %+v", s.Closed, s.Events, r)
	}
	if s := sweep(t, fixture.Case(t, "rod-between-lines", "", "rod=30"), motion.Options{}); !s.Closed || len(s.Events) > 0 {
		t.Errorf("a rod that just reaches spins freely, but has events %v and notes %q", s.Events, s.Notes)
	}
	if s := sweep(t, fixture.Case(t, "double-banana", "consistent"), motion.Options{}); !s.Closed || len(s.Events) != 2 {
		t.Errorf("a banana turns once about its axis, but has events %v", s.Events)
	}
}

func TestAnInLineSliderCrankHasEqualStrokes(t *testing.T) {
	for _, from := range []float64{0, 13.7, 100} {
		s := sweep(t, fixture.Case(t, "slider-crank", "", "l=47"), over("", from, from+360, 1))
		near(t, "the time ratio", *s.rangeOf(t, "bore.x").TimeRatio, 1, 1e-7)
	}
}

func TestATriangleOfBallsSwingsRoundOnce(t *testing.T) {
	s := sweep(t, fixture.Text(t, `
links: [frame, a, b]
joints:
  foot: {type: S, between: [frame, a], at: [0, 0, 0]}
  knee: {type: S, between: [a, b], at: [30, 40, 0]}
  hip: {type: S, between: [b, frame], at: [100, 0, 0]}
`), motion.Options{Traces: []string{"a.knee"}})
	near(t, "the knee's circle", s.Summary.Paths[0].Length, 80*math.Pi, 1e-2)
}

func TestVelocityRatioOfACardanJoint(t *testing.T) {
	r := sweep(t, fixture.Case(t, "cardan", ""), motion.Options{}).rangeOf(t, "output.theta")
	near(t, "the least ratio", *r.RatioMin, math.Cos(30*degree), 1e-7)
	near(t, "the greatest ratio", *r.RatioMax, 1/math.Cos(30*degree), 1e-7)
}

func TestExtentsOfPaths(t *testing.T) {
	paths := sweep(t, fixture.Case(t, "slider-crank", ""), motion.Options{Traces: []string{"crank.big_end", "piston.pin", "crank.main"}}).Summary.Paths
	if paths[0].Shape != motion.PlanarPath || paths[1].Shape != motion.StraightPath || paths[2].Shape != motion.StillPath {
		t.Fatalf("%+v", paths)
	}
	near(t, "the circle's length", paths[0].Length, 60*math.Pi, 1e-6)
	near(t, "its area", paths[0].Hull, 900*math.Pi, 0.2)
	near(t, "the stroke", paths[1].Hull, 60, 1e-7)
}

func TestAFrameworkIsRecognisedAsAFourBar(t *testing.T) {
	s := sweep(t, fixture.Text(t, `
points: {O: [0, 0], Q: [100, 0], A: [50, 0], B: [155, 58], P: [90, 60]}
fixed: [O, Q]
bars:
  rocker: {between: [Q, B], length: 80}
  coupler: {between: [A, B], length: 120}
  crank: [O, A]
  left: [A, P]
  right: [B, P]
`), motion.Options{})
	s.followsAngle(t, "rocker.theta", 1e-9, fourBar{100, 50, 120, 80, 1}.rockerAngle)
	if s.Drivers[0] != "crank.theta" || s.Summary.FourBar == nil || s.Summary.FourBar.Grashof != "crank-rocker" {
		t.Errorf("driven by %v, and found to be %+v", s.Drivers, s.Summary.FourBar)
	}
}

func TestASpatialFrameworkSwingsRoundItsHinge(t *testing.T) {
	m := fixture.Text(t, `
points: {a: [0, 0, -10], b: [0, 0, 30], tip: [20, 0, 5]}
fixed: [a, b]
bars: {lower: [a, tip], upper: [b, tip]}
`)
	s := sweep(t, m, over("tip.y", -30, 30, 12))
	s.follows(t, "tip.x", 1e-8, func(y float64) float64 { return math.Sqrt(400 - y*y) })
	s.hasEvents(t, event{motion.Limit, -20}, event{motion.Limit, 20})
	whole := sweep(t, m, motion.Options{Traces: []string{"tip"}})
	near(t, "the circle's length", whole.Summary.Paths[0].Length, 40*math.Pi, 1e-5)
}

const limited = `
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [120, 0]}
  bore: {type: P, between: [frame, piston], at: [120, 0], axis: x, limits: {x: [least, 0]}}
dimensions: {least: -40}
`

func TestJointLimitsStopTheSweep(t *testing.T) {
	// The second limit is passed for under a degree, less than any step.
	for setting, reach := range map[string]float64{"least=-40": 80, "least=-59.9995": 60.0005} {
		m, stop := fixture.Text(t, limited, setting), fourBar{base: reach, crank: 30}.crankAt(90)
		s := sweep(t, m, over("main.theta", 0, 360, 36))
		s.hasEvents(t, event{motion.Stop, stop})
		if s.Events[0].Variable != "bore.x" || s.RowCount != int(stop/10)+1 || *s.Summary.FullRotation {
			t.Errorf("%d rows, stopped by %s", s.RowCount, s.Events[0].Variable)
		}
		sweep(t, m, motion.Options{Drives: []motion.Drive{{Variable: "main.theta"}}}).hasEvents(t, event{motion.Stop, -stop}, event{motion.Stop, stop})
	}
}

func TestAStartThatRoundingPutsPastALimitCanStillLeaveIt(t *testing.T) {
	m := fixture.Text(t, `
links: [frame, arm]
joints: {O: {type: R, between: [frame, arm], limits: {theta: [0, 90]}}}
start: {O.theta: -0.00001}
`)
	sweep(t, m, over("O.theta", 0, 180, 4)).hasEvents(t, event{motion.Stop, 90})
}

func TestHoldsAndSeveralDrivers(t *testing.T) {
	m := fixture.Case(t, "tripteron", "")
	options := over("rail_x.x", 0, 20, 4)
	options.Traces = []string{"platform.origin"}
	s := sweep(t, m, options)
	if len(s.Held) != 2 || s.Held[0].Variable != "rail_y.x" || s.Held[1].Variable != "rail_z.x" || s.Held[0].Asked {
		t.Errorf("held %+v, want the other two rails", s.Held)
	}
	height := -15.0
	options.Drives = []motion.Drive{drive("rail_x.x", 5, 25), drive("rail_y.x", 10, 0)}
	options.Holds = []motion.Hold{{Variable: "rail_z.x", Value: &height}}
	s = sweep(t, m, options)
	s.follows(t, "platform.origin.x", 1e-9, func(x float64) float64 { return x })
	s.follows(t, "platform.origin.y", 1e-9, func(x float64) float64 { return 10 - (x-5)/2 })
	s.follows(t, "platform.origin.z", 1e-9, func(float64) float64 { return height })
}

func TestAPlatformHoldsItsOtherLegsAndIgnoresItsSpins(t *testing.T) {
	options := over("leg1.x", -5, 5, 4)
	options.Traces = []string{"platform.head1", "platform.head2"}
	s := sweep(t, fixture.Case(t, "stewart", ""), options)
	rest := math.Sqrt(60*60 + 25*25 + 120*120)
	for i, x := range s.column["leg1.x"] {
		leg := func(head string, y float64) float64 {
			return math.Hypot(math.Hypot(s.column[head+".x"][i]-100, s.column[head+".y"][i]-y), s.column[head+".z"][i])
		}
		near(t, "the driven leg", leg("platform.head1", -20), rest+x, 1e-9)
		near(t, "a held leg", leg("platform.head2", 20), rest, 1e-9)
	}
	if len(s.Held) != 5 || s.Held[4].Variable != "leg6.x" || s.RowCount != 5 {
		t.Errorf("held %+v", s.Held)
	}
	if s := sweep(t, fixture.Case(t, "rssr", ""), motion.Options{}); !s.Closed || s.To != 360 || len(s.Held) > 0 {
		t.Errorf("an RSSR closes after one turn, not at %v; held %v", s.To, s.Held)
	}
	sweep(t, fixture.Case(t, "brick", "two-points"), motion.Options{}).hasEvents(t)
}

func TestMotionsThatTakeManyTurnsOrNeverClose(t *testing.T) {
	s := sweep(t, fixture.Case(t, "gear-pair", ""), motion.Options{Steps: 10})
	s.follows(t, "output.theta", 1e-9, func(a float64) float64 { return -17 * a / 43 })
	near(t, "the cycle of a 17 to 43 pair", s.To, 43*360, 1e-9)
	for name, variant := range map[string]string{"differential-screw": "", "double-peg": "", "oldham": "parallel-grooves"} {
		options := motion.Options{}
		if name == "oldham" {
			options.Drives = []motion.Drive{{Variable: "slide1.x"}}
		}
		if s := sweep(t, fixture.Case(t, name, variant), options); s.Closed || len(s.Notes) == 0 || s.RowCount != 361 || s.From == s.To {
			t.Errorf("%s: from %v to %v, notes %q", name, s.From, s.To, s.Notes)
		}
	}
}

func TestAShakyPartDoesNotStopTheRest(t *testing.T) {
	m := fixture.Hard(t, "shaky-passenger", "")
	f := fourBar{100, 30, math.Hypot(80, 70), math.Hypot(10, 70), 1}
	s := sweep(t, m, over("O.theta", 0, 360, 36))
	s.follows(t, "Q.theta", 1e-6, func(a float64) float64 { return math.Remainder(f.rockerAngle(a)-f.rockerAngle(0), 360) })
	s.follows(t, "M.theta", 0.02, func(float64) float64 { return 0 })
	s.hasEvents(t)
}

func TestWhatCannotBeDoneSaysWhatCan(t *testing.T) {
	far := 500.0
	for _, c := range []struct {
		name, variant string
		options       motion.Options
		want          string
	}{
		{"oldham", "parallel-grooves", motion.Options{}, "input.theta is locked, so it cannot drive the mechanism; drive slide1.x or slide2.x instead"},
		{"oldham", "wrong-span", motion.Options{}, "unassemblable"},
		{"oldham", "", motion.Options{Holds: []motion.Hold{{Variable: "output.theta"}}}, "follows from output.theta"},
		{"oldham", "", motion.Options{Holds: []motion.Hold{{Variable: "input.theta"}}}, "both driven and held"},
		{"oldham", "", over("imput.theta", 0, 1, 1), "input.theta"},
		{"oldham", "", over("", 0, math.NaN(), 1), "finite"},
		{"oldham", "", motion.Options{Steps: -1}, "steps"},
		{"oldham", "cylindrical-centre", motion.Options{Holds: []motion.Hold{{Variable: "slide1.theta", Value: &far}}}, "cannot be held"},
		{"tripteron", "", motion.Options{Holds: []motion.Hold{{Variable: "rail_z.x", Value: &far}}}, "gets no further than"},
	} {
		if _, err := trySweep(fixture.Case(t, c.name, c.variant), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: got %v, want %q", c.name, c.variant, err, c.want)
		}
	}
}

func TestCancellationStopsTheRows(t *testing.T) {
	moved, err := trySweep(fixture.Case(t, "oldham", ""), motion.Options{Steps: 10_000_000})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	rows := 0
	err = moved.Rows(ctx, func([]float64) error {
		if rows++; rows == 5 {
			cancel()
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) || rows != 5 {
		t.Errorf("got %v after %d rows", err, rows)
	}
}

func TestRowsStreamWithoutAllocating(t *testing.T) {
	allocations := func(steps int) float64 {
		moved, err := trySweep(fixture.Case(t, "crank-rocker", ""), motion.Options{Steps: steps, Speed: 1})
		if err != nil {
			t.Fatal(err)
		}
		return testing.AllocsPerRun(1, func() {
			if err := moved.WriteCSV(context.Background(), io.Discard); err != nil {
				t.Error(err)
			}
		})
	}
	if few, many := allocations(100), allocations(5000); many > few+10 {
		t.Errorf("%v allocations for 100 rows, and %v for 5000", few, many)
	}
}

func TestAFarGearedCrankDoesNotComeHomeWithItsMotor(t *testing.T) {
	m := fixture.Hard(t, "geared-down", "slowest")
	if s := sweep(t, m, motion.Options{Drives: []motion.Drive{{Variable: "motor.theta"}}, Steps: 1}); s.Closed {
		t.Errorf("the crank needs a million turns of the motor, but the motion closes after %v°", s.To)
	}
	s := sweep(t, m, over("O.theta", 0, 0.001, 2))
	if s.follows(t, "motor.theta", 1e-6, func(crank float64) float64 { return 1e6 * crank }); s.Summary.FullRotation != nil {
		t.Errorf("a whole turn is too long to follow, but full rotation is %v", *s.Summary.FullRotation)
	}
}

// Hart's inversor, with its three pins partway along bars. P is the inverse of Q
// in a circle of squared radius 7500, so it runs along the line x = 62.5.
func TestAPinPartwayAlongABarIsExact(t *testing.T) {
	options := over("crank.theta", -60, 60, 8)
	options.Speed = 10
	s := sweep(t, fixture.Text(t, `
points: {O: [0, 0], G: [60, 0], A: [-16, 47], B: [16, -47], P: [62, 0], D: [140, -47], C: [190, 47], Q: [120, 0]}
fixed: [O, G]
bars:
  AB: {between: [A, B], length: 100}
  OA: {between: [O, A], length: 50}
  OB: {between: [O, B], length: 50}
  AD: {between: [A, D], length: 200}
  AP: {between: [A, P], length: 100}
  PD: {between: [P, D], length: 100}
  BC: {between: [B, C], length: 200}
  BQ: {between: [B, Q], length: 100}
  QC: {between: [Q, C], length: 100}
  CD: {between: [C, D], length: 100}
  crank: {between: [G, Q], length: 60}
`), options)
	s.follows(t, "P.x", 1e-9, func(float64) float64 { return 62.5 })
	s.follows(t, "P.y", 1e-9, func(a float64) float64 { return 62.5 * math.Tan(a*degree/2) })
	s.follows(t, "P.y.acc", 1e-7, func(a float64) float64 {
		sin, cos := math.Sincos(a * degree / 2)
		return 125 * sin / (cos * cos * cos) * (5 * degree) * (5 * degree)
	})
}
