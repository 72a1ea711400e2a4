package motion_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

func (f fourBar) at(t testing.TB, crank float64) *mechanisms.Mechanism {
	sin, cos := math.Sincos(f.rockerAngle(crank) * degree)
	return fixture.Text(t, fmt.Sprintf(`
links:
  frame: {O: [0, 0], Q: [%v, 0]}
  crank: {O: [0, 0], A: [%v, 0]}
  coupler: {A: [0, 0], B: [%v, 0]}
  rocker: {Q: [0, 0], B: [%v, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
start: {O.theta: %v, rocker.B: [%v, %v]}
sweep: {drive: O.theta, trace: [rocker.B, crank.A]}
`, f.base, f.crank, f.coupler, f.rocker, crank, f.base+f.rocker*cos, f.rocker*sin))
}

// drawFourBar returns a four-bar of any type. Half are a hair from a change point.
func drawFourBar(t *rapid.T) fourBar {
	// Whole numbers with odd fractions keep the generator off exact coincidences.
	length := func(name string, fraction float64) float64 {
		return float64(rapid.IntRange(15, 100).Draw(t, name)) + fraction
	}
	f := fourBar{length("base", 0.013), length("crank", 0.29), length("coupler", 0.471), length("rocker", 0.837), rapid.SampledFrom([]float64{1, -1}).Draw(t, "elbow")}
	if rapid.Bool().Draw(t, "near a change point") {
		f.rocker = rapid.SampledFrom([]float64{f.base + f.crank - f.coupler, f.base - f.crank + f.coupler, f.crank + f.coupler - f.base}).Draw(t, "flat")
		f.rocker += rapid.SampledFrom([]float64{1e-2, -1e-2, 1e-3, -1e-3, 3e-4, -3e-4}).Draw(t, "hair")
	}
	if f.rocker < 5 {
		t.Skip("no such link")
	}
	return f
}

func TestRandomFourBarsKeepTheirBranch(t *testing.T) {
	testkit.Seed(t, 400)
	types := map[string]bool{}
	rapid.Check(t, func(r *rapid.T) {
		f := drawFourBar(r)
		inner, outer := max(math.Abs(f.base-f.crank), math.Abs(f.coupler-f.rocker)), min(f.base+f.crank, f.coupler+f.rocker)
		if outer-inner < 3 {
			r.Skip("it hardly assembles")
		}
		start := f.crankAt((inner + outer) / 2)
		low, high := math.Inf(-1), math.Inf(1)
		switch folded, stretched := f.crankAt(math.Abs(f.coupler-f.rocker)), f.crankAt(f.coupler+f.rocker); {
		case !math.IsNaN(folded + stretched):
			low, high = folded, stretched
		case !math.IsNaN(folded):
			low, high = folded, 360-folded
		case !math.IsNaN(stretched):
			low, high = -stretched, stretched
		}
		from, to := start-400, start+500
		limits := []event{{motion.Limit, low}, {motion.Limit, high}}
		if rapid.Bool().Draw(r, "backwards") {
			from, to = to, from
			slices.Reverse(limits)
		}
		s := sweep(r, f.at(t, start), over("O.theta", from, to, rapid.SampledFrom([]int{9, 90, 450}).Draw(r, "steps")))
		s.followsAngle(r, "Q.theta", 1e-8, f.rockerAngle)
		if math.IsInf(low, 0) {
			limits = nil
		}
		s.hasEvents(r, limits...)
		if full := *s.Summary.FullRotation; full != (limits == nil) {
			r.Fatalf("full rotation is %v", full)
		}
		for i := range s.RowCount {
			coupler := math.Hypot(s.column["rocker.B.x"][i]-s.column["crank.A.x"][i], s.column["rocker.B.y"][i]-s.column["crank.A.y"][i])
			if math.Abs(coupler-f.coupler) > 1e-9 {
				r.Fatalf("row %d does not close: the coupler is %v long", i, coupler)
			}
		}
		types[s.Summary.FourBar.Grashof] = true
	})
	if len(types) != 5 {
		t.Errorf("only these types were met: %v", types)
	}
}

func TestRandomSliderCranksKeepTheirBranch(t *testing.T) {
	testkit.Seed(t, 200)
	rapid.Check(t, func(r *rapid.T) {
		crank, offset := float64(rapid.IntRange(10, 60).Draw(r, "crank"))+0.31, float64(rapid.IntRange(0, 30).Draw(r, "offset"))
		rod := crank + offset + rapid.SampledFrom([]float64{40, 5, 1e-2, 3e-4, -3e-4, -1e-2, -4}).Draw(r, "surplus")
		side := rapid.SampledFrom([]float64{1, -1}).Draw(r, "side")
		piston := func(angle float64) float64 {
			sin, cos := math.Sincos(angle * degree)
			return crank*cos + side*math.Sqrt(rod*rod-(crank*sin-offset)*(crank*sin-offset))
		}
		m := fixture.Text(t, fmt.Sprintf(`
links:
  frame: {bore: {at: [0, %v], axis: x}}
  crank: {A: [%v, 0]}
  rod: {B: [%v, 0]}
  piston: {bore: {axis: x}}
joints:
  O: {type: R, between: [frame.origin, crank.origin]}
  A: {type: R, between: [crank.A, rod.origin]}
  B: {type: R, between: [rod.B, piston.origin]}
  bore: {type: P, between: [frame.bore, piston.bore]}
start: {O.theta: 10, piston.origin: [%v, %[1]v]}
sweep: {drive: O.theta}
`, offset, crank, rod, piston(10)))
		s := sweep(r, m, over("O.theta", -710, 730, rapid.SampledFrom([]int{2, 144}).Draw(r, "steps")))
		s.follows(r, "bore.x", 1e-8, piston)
		low, high := math.Asin((offset-rod)/crank)/degree, math.Asin((offset+rod)/crank)/degree
		switch {
		case math.IsNaN(low):
			s.hasEvents(r)
		case math.IsNaN(high):
			s.hasEvents(r, event{motion.Limit, low}, event{motion.Limit, 180 - low})
		default:
			s.hasEvents(r, event{motion.Limit, low}, event{motion.Limit, high})
		}
	})
}

func TestRowsDoNotDependOnTheirNumberOrDirection(t *testing.T) {
	for _, m := range []*mechanisms.Mechanism{
		fixture.Case(t, "stephenson-triad", ""), fixture.Case(t, "rssr", ""), fixture.Case(t, "crank-rocker", "parallelogram"),
		fourBar{100, 50, 100.001, 50.002, 1}.at(t, 40),
	} {
		few, many, back := sweep(t, m, over("", 0, 1080, 3)), sweep(t, m, over("", 0, 1080, 30_000)), sweep(t, m, over("", 1080, 0, 3))
		for name, column := range few.column {
			for i, want := range column {
				if a, b := many.column[name][10_000*i], back.column[name][3-i]; math.Abs(a-want)+math.Abs(b-want) > 1e-9 {
					t.Errorf("%s: %s in row %d is %v, %v with more rows and %v backwards", m.Name(), name, i, want, a, b)
				}
			}
		}
	}
}

func TestGoesStraightThroughChangePoints(t *testing.T) {
	same := func(x float64) float64 { return x }
	options := over("O.theta", 0, 720, 1440)
	options.Speed = 10
	for name, m := range map[string]*mechanisms.Mechanism{
		"from a regular pose": fixture.Case(t, "crank-rocker", "parallelogram"),
		"drawn flat":          fixture.Case(t, "flat-parallelogram", ""),
		"a short crank":       fourBar{100, 2, 100, 2, 1}.at(t, 40),
		"nearly a rhombus":    fourBar{100, 99, 100, 99, 1}.at(t, 40),
		"a rhombus":           fourBar{100, 100, 100, 100, 1}.at(t, 40),
		"a hair from flat":    fourBar{100, 50, 100, 50, 1}.at(t, 0.02),
	} {
		t.Run(name, func(t *testing.T) {
			s := sweep(t, m, options)
			s.follows(t, "Q.theta", 1e-9, same)
			s.follows(t, "Q.theta.vel", 1e-7, func(float64) float64 { return 10 })
			s.follows(t, "Q.theta.acc", 1e-5, func(float64) float64 { return 0 })
			s.hasEvents(t, event{motion.Bifurcation, 0}, event{motion.Bifurcation, 180}, event{motion.Bifurcation, 360}, event{motion.Bifurcation, 540}, event{motion.Bifurcation, 720})
		})
	}
}

// On the crossed branch tan(Q/2) = −k·tan(O/2), with k = (base+crank)/(base−crank).
func TestTheCrossedBranchIsKeptToo(t *testing.T) {
	for _, crank := range []float64{10, 50, 90} {
		options := over("O.theta", 40, 400, 720)
		options.Speed = 1
		s, k := sweep(t, fourBar{100, crank, 100, crank, -1}.at(t, 40), options), (100+crank)/(100-crank)
		s.followsAngle(t, "Q.theta", 1e-9, func(o float64) float64 { return -2 * math.Atan(k*math.Tan(o*degree/2)) / degree })
		s.follows(t, "Q.theta.vel", 1e-7, func(o float64) float64 {
			sin, cos := math.Sincos(o * degree / 2)
			return -k / (cos*cos + k*k*sin*sin)
		})
		s.hasEvents(t, event{motion.Bifurcation, 180}, event{motion.Bifurcation, 360})
	}
}

func TestARoundedParallelogramStaysOneAndSaysSo(t *testing.T) {
	for _, rocker := range []float64{35.35534, 35.35533, 35.35536} {
		s := sweep(t, fourBar{100, 25 * math.Sqrt2, 100, rocker, 1}.at(t, 40), over("O.theta", 40, 400, 3600))
		s.follows(t, "Q.theta", 0.02, func(x float64) float64 { return x })
		if len(s.Events) != 2 || s.RowCount != 3601 || !strings.Contains(strings.Join(s.Notes, " "), "within the tolerance") {
			t.Errorf("%v: events %v, notes %q", rocker, s.Events, s.Notes)
		}
	}
}

// Drawn at any slant and exported to seven digits, parallel cranks stay parallel,
// given a tolerance that covers the errors of a loop's coordinates together.
func TestRoundedDrawingsGoStraightOn(t *testing.T) {
	for cranks := 2; cranks <= 3; cranks++ {
		for slant := 5.0; slant < 360; slant += 17 {
			sin, cos := math.Sincos(slant * degree)
			at := func(x, y float64) string { return fmt.Sprintf("[%.7g, %.7g]", x*cos-y*sin, x*sin+y*cos) }
			links, joints := "frame, rod", ""
			for i := range cranks {
				links += fmt.Sprint(", c", i)
				joints += fmt.Sprintf("  O%d: {type: R, between: [frame, c%[1]d], at: %s}\n  A%[1]d: {type: R, between: [c%[1]d, rod], at: %[3]s}\n",
					i, at(110*float64(i), 0), at(110*float64(i)+20, 25))
			}
			s := sweep(t, fixture.Text(t, "tolerance: 3e-6\nlinks: ["+links+"]\njoints:\n"+joints), over("O0.theta", 0, 360, 36))
			if s.follows(t, "O1.theta", 0.02, func(x float64) float64 { return x }); s.RowCount != 37 || len(s.Events) != 2 {
				t.Errorf("%d cranks at %v°: %d rows, events %v", cranks, slant, s.RowCount, s.Events)
			}
		}
	}
}

// On either side of the tolerance, a start at a change point leads a whole motion.
func TestStartsWithinAHairOfAChangePoint(t *testing.T) {
	for _, crank := range []float64{80, 79.99992, 80.00008, 80.0001, 79.9998, 119.9999, 120.0001} {
		m := fixture.Entry(t, "crank-rocker", "", fmt.Sprint("crank=", crank))
		s, stretched := sweep(t, m, motion.Options{Steps: 4}), fourBar{base: 100, crank: crank}.crankAt(160)
		if r := s.rangeOf(t, "O.theta"); !s.Closed || math.Abs(max(r.Max, -r.Min)-stretched) > 1e-6 {
			t.Errorf("a crank of %v reaches %v, but sweeps %+v with notes %q", crank, stretched, r, s.Notes)
		}
	}
}

// Two Watt linkages carry a bar between their tracers. They move alike, and where
// both tracers run straight, branches touch to the fifth order.
func TestBranchesThatTouchToAHighOrder(t *testing.T) {
	links, joints := "frame, bar", ""
	for i := range 2 {
		links += fmt.Sprintf(", left%d, middle%[1]d, right%[1]d", i)
		for _, j := range []struct {
			name, between string
			x, y          int
		}{{"O", "frame, left#", 0, 0}, {"A", "left#, middle#", 10, 0}, {"B", "middle#, right#", 10, 10}, {"Q", "right#, frame", 20, 10}, {"T", "middle#, bar", 10, 5}} {
			joints += strings.ReplaceAll(fmt.Sprintf("  %s#: {type: R, between: [%s], at: [%d, %d]}\n", j.name, j.between, j.x+50*i, j.y), "#", fmt.Sprint(i))
		}
	}
	s := sweep(t, fixture.Text(t, "links: ["+links+"]\njoints:\n"+joints), over("O0.theta", -5, 10, 15))
	if s.follows(t, "O1.theta", 0.1, func(x float64) float64 { return x }); s.RowCount != 16 || len(s.Events) == 0 ||
		!strings.Contains(strings.Join(s.Notes, " "), "approximate") {
		t.Errorf("%d rows, events %v", s.RowCount, s.Events)
	}
}

func TestSeveralLoopsCrossAtOnce(t *testing.T) {
	const chain = `
links: [frame, c0, c1, c2, c3, r1, r2, r3]
joints:
  O0: {type: R, between: [frame, c0], at: [0, 0]}
  O1: {type: R, between: [frame, c1], at: [100, 0]}
  O2: {type: R, between: [frame, c2], at: [190, 0]}
  O3: {type: R, between: [frame, c3], at: [310, 0]}
  A0: {type: R, between: [c0, r1], at: [x, y]}
  A1: {type: R, between: [c1, r1, r2], at: [100 + x, y]}
  A2: {type: R, between: [c2, r2, r3], at: [190 + x, y]}
  A3: {type: R, between: [c3, r3], at: [310 + x, y]}
dimensions: {x: 30 * cos(drawn), y: 30 * sin(drawn), drawn: 0}
`
	for _, drawn := range []float64{0, 60} {
		s := sweep(t, fixture.Text(t, chain, fmt.Sprint("drawn=", drawn)), over("O0.theta", 10-drawn, 370-drawn, 72))
		s.follows(t, "O3.theta", 1e-8, func(x float64) float64 { return x })
		s.hasEvents(t, event{motion.Bifurcation, 180 - drawn}, event{motion.Bifurcation, 360 - drawn})
	}
}

func TestAnIsoscelesSliderCrankPassesThroughItsCentre(t *testing.T) {
	s := sweep(t, fixture.Case(t, "slider-crank", "", "l=30"), over("main.theta", 0, 360, 8))
	s.follows(t, "bore.x", 1e-9, func(a float64) float64 { return 60*math.Cos(a*degree) - 60 })
	s.hasEvents(t, event{motion.Bifurcation, 90}, event{motion.Bifurcation, 270})
}

func TestSweepFromOneDeadPointToTheOther(t *testing.T) {
	options := over("bore.x", 0, -60, 12)
	options.Speed = 1
	s := sweep(t, fixture.Case(t, "slider-crank", ""), options)
	side := math.Copysign(1, s.column["main.theta"][1])
	s.follows(t, "main.theta", 1e-8, func(x float64) float64 {
		return side * math.Acos(((x+120)*(x+120)+30*30-90*90)/(2*30*(x+120))) / degree
	})
	s.hasEvents(t, event{motion.Limit, -60})
	if rates := s.column["main.theta.vel"]; s.RowCount != 13 || !math.IsNaN(rates[0]) || !math.IsNaN(rates[12]) || math.IsNaN(rates[6]) {
		t.Errorf("the crank's speed has no bound at the ends only, but is %v", rates)
	}
}

func TestWholeMotionOfADoubleRockerClosesThroughItsDeadPoints(t *testing.T) {
	f := fourBar{100, 80, 30, 70, 1}
	folded, stretched := f.crankAt(40), f.crankAt(100)
	s := sweep(t, f.at(t, 45), motion.Options{Steps: 100})
	s.hasEvents(t, event{motion.Limit, stretched}, event{motion.Limit, folded})
	turn := s.column["A.theta"][100] - s.column["A.theta"][0]
	if !s.Closed || !s.Reverses || s.RowCount != 101 || math.Abs(math.Abs(turn)-360) > 1e-8 || s.Summary.FourBar.Grashof != "double-rocker" {
		t.Errorf("closed %v, reverses %v, %d rows, the coupler turns %v", s.Closed, s.Reverses, s.RowCount, turn)
	}
	r := s.rangeOf(t, "O.theta")
	near(t, "the least crank angle", r.Min, folded, 1e-8)
	near(t, "the greatest crank angle", r.Max, stretched, 1e-8)
}

func TestRangesOutOfReach(t *testing.T) {
	m, limit := fixture.Case(t, "crank-rocker", "triple-rocker"), fourBar{base: 100, crank: 50}.crankAt(120)
	s := sweep(t, m, over("O.theta", -180, 180, 12))
	s.hasEvents(t, event{motion.Limit, -limit}, event{motion.Limit, limit})
	if rows := s.column["O.theta"]; !slices.Equal(rows, []float64{-90, -60, -30, 0, 30, 60, 90}) {
		t.Errorf("rows at %v", rows)
	}
	if s = sweep(t, m, over("O.theta", 120, 150, 3)); s.RowCount != 0 || len(s.Notes) == 0 {
		t.Errorf("%d rows and notes %q, want none and a note", s.RowCount, s.Notes)
	}
	s.hasEvents(t, event{motion.Limit, limit})
	if s = sweep(t, m, over("O.theta", 300, 360, 3)); s.RowCount != 4 {
		t.Errorf("300° is −60° to a rocker, but there are %d rows", s.RowCount)
	}
	if s = sweep(t, m, over("O.theta", 30, 30, 2)); !slices.Equal(s.column["O.theta"], []float64{30}) || len(s.Events) > 0 {
		t.Errorf("a range of no length gives %v and %v", s.column["O.theta"], s.Events)
	}
}

// Two of Watt's linkages, mirrored and joined at their tracers, are at a cusp
// (Connelly and Servatius 1994). Near it the tracers' heights y and z part as
// (y − z)² = k·(y³ + z³), and the whole motion comes back to it.
func TestASweepLeavesACuspAndPassesThroughOne(t *testing.T) {
	m := fixture.Case(t, "hard/double-watt", "")
	s := sweep(t, m, motion.Options{Drives: []motion.Drive{{Variable: "j1.theta"}}})
	if !s.Closed || slices.ContainsFunc(s.Events, func(e motion.Event) bool { return e.Uncertain }) {
		t.Errorf("the motion has the events %+v and the notes %q", s.Events, s.Notes)
	}
	s = sweep(t, m, over("j1.theta", 0, -0.04, 4))
	parted := func(row int) float64 { return s.column["j1.theta"][row] + s.column["j5.theta"][row] }
	if ratio := parted(4) / parted(1); s.RowCount != 5 || math.Abs(ratio-8) > 0.3 {
		t.Errorf("four times as far, the halves are %v times as far apart; want 4^1.5", ratio)
	}
	s = sweep(t, fixture.Started(t, m, "j1.theta=10"), motion.Options{Drives: []motion.Drive{{Variable: "j1.theta"}}})
	if !s.Closed || !slices.ContainsFunc(s.Events, func(e motion.Event) bool { return math.Abs(e.At) < 1e-4 && !e.Uncertain }) {
		t.Errorf("from elsewhere, the motion has the events %+v", s.Events)
	}
}

// The linkage is a planar five-bar, or folds about the two hinges that are in line.
func TestABranchIsChosenByItsNumberOrByTheDriver(t *testing.T) {
	m := fixture.Case(t, "hard/7r-variable-dof", "")
	for _, options := range []motion.Options{{Branch: 2}, over("j2.theta", 0, 90, 3)} {
		s := sweep(t, m, options)
		if r := s.rangeOf(t, "j5.theta"); r.Max-r.Min < 89 || !s.rangeOf(t, "j3.theta").Constant {
			t.Errorf("with %+v the fold turns through %+v", options, r)
		}
	}
	a, _ := mobility.Analyze(t.Context(), m)
	for want, options := range map[string]motion.Options{"no branch 3": {Branch: 3}, "does not move on branch 1": {Branch: 1, Drives: []motion.Drive{{Variable: "j2"}}}} {
		if _, err := motion.Sweep(t.Context(), a, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Of the 256 ways out of the flat pose, one keeps every crank parallel.
func TestFlatParallelogramsStayParallelograms(t *testing.T) {
	s := sweep(t, fixture.Case(t, "hard/flat-parallelograms-8", ""), over("j1.theta", 0, 90, 9))
	s.follows(t, "j9.theta", 1e-6, func(x float64) float64 { return x })
}

// Whichever crease of a flat sheet is driven, some branch folds it.
func TestEveryCreaseOfAFlatSheetCanDrive(t *testing.T) {
	for name, creases := range map[string]int{"miura-3-flat": 12, "waterbomb-vertex-6-flat": 6, "kokotsakis-tiling-3-flat": 12} {
		for i := 1; i <= creases; i++ {
			if s := sweep(t, fixture.Case(t, "hard/"+name, ""), over(fmt.Sprintf("j%d.theta", i), 0, 5, 5)); s.RowCount != 6 {
				t.Errorf("%s by j%d has %d rows, and the notes %q", name, i, s.RowCount, s.Notes)
			}
		}
	}
}
