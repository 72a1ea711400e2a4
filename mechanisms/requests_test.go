package mechanisms_test

// Units, dimensions, and what a file asks for.

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
)

func TestDimensions(t *testing.T) {
	m := load(t, `
units: {length: cm}
dimensions: {b: a * sin(beta) / sin(alpha), a: 100, alpha: 45, beta: 30, k: 2, both: 1, own: 2 in, spare: a + b, turns: 2}
loop: [{a: b, alpha: both, theta: -360 * turns}, {a: k * a, d: both}]`)
	near(t, "b", dimension(m, "b").Value, 50*math.Sqrt2)
	near(t, "own", dimension(m, "own").Value, 5.08)
	for i, want := range []model.Quantity{model.Length, model.Length, model.Angle, model.Angle, model.Plain, model.Plain, model.Length, model.Length, model.Plain} {
		if d := m.Dimensions[i]; d.Quantity != want || d.Derived != (d.Name == "b" || d.Name == "spare") {
			t.Errorf("got %+v, want quantity %v", d, want)
		}
	}
}

func TestRequestsAreInModelUnits(t *testing.T) {
	m := load(t, sliderCrank+`
couplings: {rack: {leader: main, follower: bore.x, ratio: 2 mm / 360°, offset: 1 cm}}
start: {main.theta: 90, rod.pin: [80, 0]}
sweep: {drive: [main.theta, bore], from: [0, 1 in], to: [1 rev, null], steps: 360 / 0.1, speed: 90, hold: {big: 45, pin: }, trace: rod.big}`)
	rack := m.Relations[0]
	if rack.Terms[0] != (model.Term{Variable: 3, Weight: 1}) || rack.Terms[1].Variable != 0 || rack.Value != 10 {
		t.Errorf("wrong coupling: %+v", rack)
	}
	near(t, "the leader's weight", rack.Terms[1].Weight, -1/math.Pi)
	near(t, "the start", m.Start.Values[0].Value, math.Pi/2)
	nearVec(t, "the hint", m.Start.Positions[0].At, r3.Vec{X: 80})
	s := m.Sweep
	near(t, "to", *s.Drives[0].To, 2*math.Pi)
	near(t, "from", *s.Drives[1].From, 25.4)
	near(t, "the speed", s.Speed, math.Pi/2)
	near(t, "the hold", *s.Holds[0].Value, math.Pi/4)
	if s.Steps != 3600 || s.Drives[1].To != nil || s.Holds[1].Quantity.Index != 2 || s.Holds[1].Value != nil || s.Traces[0].Name != "rod.big" {
		t.Errorf("wrong sweep: %+v", s)
	}
	for _, hold := range []string{"big", "[big.theta]"} {
		if got := load(t, sliderCrank+"sweep: {hold: "+hold+"}").Sweep.Holds; len(got) != 1 || got[0].Quantity.Name != "big.theta" || got[0].Value != nil {
			t.Errorf("hold: %s gives %+v", hold, got)
		}
	}
}

func TestStartIsDecidedByItsValue(t *testing.T) {
	const file = "links: [a, b]\njoints: {b: {type: P, between: [a, b]}}\n"
	if s := load(t, file+"start: {b: 3}").Start; len(s.Values) != 1 || s.Positions != nil {
		t.Errorf("a number gives %+v", s)
	}
	if s := load(t, file+"start: {b: [0, 0, 3]}").Start; len(s.Positions) != 1 || s.Values != nil {
		t.Errorf("a list gives %+v", s)
	}
}

func TestMeasures(t *testing.T) {
	m := load(t, sliderCrank+`
measures:
  tilt: {angle: [frame.main, piston.bore]}
  height: {distance: [rod.big, frame.bore], as: [point, Plane]}
  mu: {angle: [crank.main, rod.big, rod.pin], about: -z}`)
	for i, want := range []struct {
		op       quantity.Op
		features []string
		shapes   []quantity.Shape
		about    r3.Vec
	}{
		{quantity.Angle, []string{"frame.main", "piston.bore"}, []quantity.Shape{quantity.AsLine, quantity.AsLine}, r3.Vec{}},
		{quantity.Distance, []string{"rod.big", "frame.bore"}, []quantity.Shape{quantity.AsPoint, quantity.AsPlane}, r3.Vec{}},
		{quantity.Angle, []string{"crank.main", "rod.big", "rod.pin"}, make([]quantity.Shape, 3), r3.Vec{Z: -1}},
	} {
		var features []quantity.Feature
		for k, name := range want.features {
			features = append(features, m.Feature(must(m.FindFeature(name)), want.shapes[k]))
		}
		if got := m.Measures[i].Quantities[0]; got.Op != want.op || got.Axis != want.about || !reflect.DeepEqual(got.Features, features) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestExpect(t *testing.T) {
	m := load(t, sliderCrank+`measures: {mu: {angle: [crank.main, rod.big, rod.pin]}}
expect:
  status: Mobile
  mobility: {finite: 1, gruebler: -2}
  links: {piston: prismatic, rod: {dof: 1, group: null}, crank: d}
  joints: {bore: none}
  variables: {main: free}
  full_rotation: {main: yes, pin.theta: false}
  measures: {mu: [40, 0.5 rev], rod.big.Y: {max: 1 in}}`)
	want := []model.Assertion{
		{Claim: model.StatusIs, Text: "mobile", Line: 11},
		{Claim: model.FiniteIs, Count: 1, Line: 12},
		{Claim: model.GrueblerIs, Count: -2, Line: 12},
		{Claim: model.GroupIs, Subject: "piston", Text: "P", Line: 13},
		{Claim: model.DofIs, Subject: "rod", Count: 1, Line: 13},
		{Claim: model.GroupIs, Subject: "rod", Line: 13},
		{Claim: model.GroupIs, Subject: "crank", Text: "D", Line: 13},
		{Claim: model.ActsAs, Subject: "bore", Line: 14},
		{Claim: model.RoleIs, Subject: "main.theta", Text: "free", Line: 15},
		{Claim: model.TurnsFully, Subject: "main.theta", Truth: true, Line: 16},
		{Claim: model.TurnsFully, Subject: "pin.theta", Line: 16},
		{Claim: model.AtLeast, Subject: "mu", Bound: 40, Line: 17},
		{Claim: model.AtMost, Subject: "mu", Bound: 180, Line: 17},
		{Claim: model.AtMost, Subject: "rod.big.y", Bound: 25.4, Line: 17},
	}
	if !slices.Equal(m.Assertions, want) {
		t.Errorf("got %+v, want %+v", m.Assertions, want)
	}
	if len(m.Sweep.Traces) != 1 || m.Sweep.Traces[0].Name != "rod.big" {
		t.Errorf("the bounded feature is not traced: %+v", m.Sweep)
	}
}

func TestVariantDoesNotInheritExpect(t *testing.T) {
	const file = sliderCrank + "expect: {status: mobile}\nvariants: {own: {expect: {mobility: 1, full_rotation: true}}, silent: {}}"
	want := []model.Assertion{
		{Claim: model.FiniteIs, Count: 1, Line: 10}, {Claim: model.TurnsFully, Truth: true, Line: 10},
	}
	if got := model.Of(mechanism(t, file, "own")).Assertions; !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := model.Of(mechanism(t, file, "silent")).Assertions; got != nil {
		t.Errorf("a variant with no expect has %+v", got)
	}
}

func TestCommandLineExpressions(t *testing.T) {
	m := mechanism(t, sliderCrank+"units: {angle: rad}", "")
	near(t, "a length", must(m.Length("l + 1 in")), 115.4)
	near(t, "an angle", must(m.Angle("90°")), math.Pi/2)
	near(t, "a number", must(m.Number("l / r")), 3)
	_, err := m.Length("30 deg")
	wantError(t, err, "an angle stands where a length belongs")
	_, err = m.Angle("R")
	wantError(t, err, `did you mean "r"?`)
}

func TestSpeedsMayNameTheirUnitOfTime(t *testing.T) {
	for speed, want := range map[string]float64{
		"1500 rpm": 50 * math.Pi, "2 * 30RPM": 2 * math.Pi, "30 rev/min": math.Pi, "2 rad/s": 2, "90° / s": math.Pi / 2, "(r + 60)/sec": math.Pi / 2,
	} {
		near(t, speed, load(t, sliderCrank+"sweep: {drive: main, speed: "+speed+"}").Sweep.Speed, want)
	}
	named := strings.Replace(sliderCrank, "r: 30", "r: 30, s: 2, rpm: 10", 1)
	near(t, "a divisor named s", load(t, named+"sweep: {drive: main, speed: 180 / s}").Sweep.Speed, math.Pi/2)
	near(t, "seconds after a unit", load(t, named+"sweep: {drive: main, speed: 10rad/s}").Sweep.Speed, 10)
	near(t, "a factor named rpm", load(t, named+"sweep: {drive: main, speed: 6 * rpm}").Sweep.Speed, math.Pi/3)
	_, err := read(sliderCrank+"sweep: {drive: bore, speed: 60 rpm}", "")
	wantError(t, err, "an angle stands where a length belongs")
}
