package builder

import (
	"errors"
	"math"
	"strings"
	"testing"

	"linkwise/joints"
	"linkwise/mechanisms"
)

func TestEachFieldIsItsKey(t *testing.T) {
	for file, d := range map[string]Description{
		`
units: {length: in, angle: rad}
links: {a: {f: {at: [1, 2], axis: [0, 1], ref: [1, 0]}}, b: {g: {}}, c: {}}
joints:
  screw: {type: H, between: [a.f, b.g], pitch: 2, limits: {theta: [-1, 1]}}
  rod: {type: distance, between: [b, c], at: [0, 0], at2: [3, 4], value: 5}
  cross: {type: U, between: [a, c], axis: [1, 0], axis2: [0, 1]}
  pin: {type: R, between: [a, c], ref: [0, 1]}
couplings: {gear: {leader: screw, follower: pin, ratio: -2, offset: 1}}
sweep: {drive: [screw]}`: {
			Units: mechanisms.Units{Length: "in", Angle: "rad"},
			Links: []Link{{"a", []Feature{{Name: "f", At: Vector{"1", "2"}, Axis: Vector{"0", "1"}, Ref: Vector{"1", "0"}}}}, {"b", []Feature{{Name: "g"}}}, {Name: "c"}},
			Joints: []Joint{
				{Name: "screw", Type: joints.H, Between: [2]string{"a.f", "b.g"}, Pitch: "2", Limits: []Limit{{"theta", "-1", "1"}}},
				{Name: "rod", Type: joints.Distance, Between: [2]string{"b", "c"}, At: Vector{"0", "0"}, At2: Vector{"3", "4"}, Value: "5"},
				{Name: "cross", Type: joints.U, Between: [2]string{"a", "c"}, Axis: Vector{"1", "0"}, Axis2: Vector{"0", "1"}},
				{Name: "pin", Type: joints.R, Between: [2]string{"a", "c"}, Ref: Vector{"0", "1"}},
			},
			Couplings: []Coupling{{Name: "gear", Leader: "screw", Follower: "pin", Ratio: "-2", Offset: "1"}},
			Drive:     []string{"screw"},
		},
		`
links: {a: {}, b: {}}
joints: {j: {type: G, between: [a, b]}}
couplings: {c: {equation: "j.y = max(j.z, 1)"}}
measures:
  f: {formula: "rate(j.y, j.z)", unit: "%"}
  g: {angle: [a, b], as: [line, plane], about: [1, 0]}
  h: {distance: [a, b]}
  i: {direction: [a, b]}
  k: {speed: b}
  l: {position: a, in: b}
  m: {instant_centre: [a, b]}
limits: {h: {max: 9}, b.angle: {min: 1, max: 2}}
sweep: {path: {h: 2 * t}, from: 1, to: 3}`: {
			Links:     []Link{{Name: "a"}, {Name: "b"}},
			Joints:    []Joint{{Name: "j", Type: joints.G, Between: [2]string{"a", "b"}}},
			Couplings: []Coupling{{Name: "c", Equation: "j.y = max(j.z, 1)"}},
			Measures: []Measure{
				{Name: "f", Formula: "rate(j.y, j.z)", Unit: "%"},
				{Name: "g", Angle: []string{"a", "b"}, As: []string{"line", "plane"}, About: Vector{"1", "0"}},
				{Name: "h", Distance: [2]string{"a", "b"}},
				{Name: "i", Direction: [2]string{"a", "b"}},
				{Name: "k", Speed: "b"},
				{Name: "l", Position: "a", In: "b"},
				{Name: "m", InstantCentre: [2]string{"a", "b"}},
			},
			Limits: []Limit{{"h", "", "9"}, {"b.angle", "1", "2"}},
			Path:   Path{[]Law{{"h", "2 * t"}}, "1", "3"},
		},
		`
links:
  a: {f: {radius: 9}, g: {curve: line}, h: {curve: {r: 2 + t / 90, from: 10, to: 80}}, i: {curve: {x: t, y: t^2, from: 0, to: 1}}}
  b: {f: {radius: {free: 2}}, g: {curve: {through: [[0, 0], [1, 0], [0, 1]], closed: true}}}
joints: {j: {type: tangent, between: [a.f, b.f], side: inside}}`: {
			Links: []Link{
				{"a", []Feature{{Name: "f", Radius: "9"}, {Name: "g", Curve: Curve{Line: true}},
					{Name: "h", Curve: Curve{R: "2 + t / 90", From: "10", To: "80"}}, {Name: "i", Curve: Curve{X: "t", Y: "t^2", From: "0", To: "1"}}}},
				{"b", []Feature{{Name: "f", Radius: "2", FreeRadius: true}, {Name: "g", Curve: Curve{Through: []Vector{{"0", "0"}, {"1", "0"}, {"0", "1"}}, Closed: true}}}},
			},
			Joints: []Joint{{Name: "j", Type: joints.Tangent, Between: [2]string{"a.f", "b.f"}, Side: "inside"}},
		},
		`
units: {force: kN}
links: {a: {}, b: {}}
joints: {j: {type: G, between: [a, b]}}
actuators: [j.y, j.z]
loads:
  f: {at: b, force: [1, j.y]}
  m: {on: b, torque: 2}
  n: {on: b, torque: [0, 0, 2]}
  e: {on: j.y, effort: 3}
  s: {between: [a, b], stiffness: 4, length: 5}`: {
			ForceUnit: "kN",
			Links:     []Link{{Name: "a"}, {Name: "b"}},
			Joints:    []Joint{{Name: "j", Type: joints.G, Between: [2]string{"a", "b"}}},
			Actuators: []string{"j.y", "j.z"},
			Loads: []Load{
				{Name: "f", At: "b", Force: Vector{"1", "j.y"}},
				{Name: "m", On: "b", Torque: Vector{"2"}},
				{Name: "n", On: "b", Torque: Vector{"0", "0", "2"}},
				{Name: "e", On: "j.y", Effort: "3"},
				{Name: "s", Between: [2]string{"a", "b"}, Stiffness: "4", Length: "5"},
			},
		},
		`
dimensions: {t: "atan2(3, 4)"}
points: {"null": [0, 0], "a: #1": [3, 4], "<<": [sin(t), 0]}
fixed: ["null"]
bars: {p: {between: ["null", "a: #1"]}, q: {between: ["a: #1", "<<"], length: 7}}`: {
			Dimensions: []Dimension{{"t", "atan2(3, 4)"}},
			Points:     []Point{{"null", Vector{"0", "0"}, true}, {"a: #1", Vector{"3", "4"}, false}, {"<<", Vector{"sin(t)", "0"}, false}},
			Bars:       []Bar{{"p", [2]string{"null", "a: #1"}, ""}, {"q", [2]string{"a: #1", "<<"}, "7"}},
		},
	} {
		f, err := mechanisms.Parse("test.yaml", []byte(file))
		if err != nil {
			t.Fatal(err)
		}
		want, err := f.Mechanism("")
		got, fault := d.Mechanism()
		if err := errors.Join(err, fault); err != nil {
			t.Fatal(err)
		}
		if changes := got.Changes(want); changes != nil {
			t.Errorf("it differs by %v from:%s", changes, file)
		}
	}
}

func TestNumbersKeepEveryDigit(t *testing.T) {
	for _, x := range []float64{0, -math.Pi, 1e-7, 1.0 / 3e9, 123456789012} {
		m, err := Description{Dimensions: []Dimension{{"x", Number(x)}}, Links: []Link{{Name: "a"}}}.Mechanism()
		if err != nil {
			t.Fatal(err)
		}
		if got := m.Dimensions()[0].Value; got != x {
			t.Errorf("%v came back as %v", x, got)
		}
	}
}

func TestFaultsNameTheirPart(t *testing.T) {
	ab, links := [2]string{"a", "b"}, []Link{{Name: "a"}, {Name: "b"}}
	with := func(j Joint) Description {
		j.Name = "j"
		return Description{Links: links, Joints: []Joint{j}}
	}
	for want, d := range map[string]Description{
		"describes no mechanism":                     {},
		"the link at index 1 has no name":            {Links: []Link{{Name: "a"}, {}}},
		`the link "a" is given twice`:                {Links: []Link{{Name: "a"}, {Name: "a "}}},
		`feature of link "a" at index 0 has no name`: {Links: []Link{{"a", []Feature{{}}}}},
		`the dimension "r" has no value`:             {Dimensions: []Dimension{{Name: "r"}}, Links: links},
		"has a control character":                    {Links: []Link{{Name: "a\nb"}}},
		"different ways of describing":               {Links: links, Points: []Point{{Name: "p", At: Vector{"0", "0"}}}},
		`no joint ties "b" to the ground`:            {Links: links},
		`joint "j" has no type`:                      with(Joint{Between: ab}),
		`joint "j" has no between`:                   with(Joint{Type: joints.R}),
		`in joint "j", a position cannot be a list`:  with(Joint{Type: joints.R, Between: ab, At: Vector{"1"}}),
		`in joint "j", NaN is not a finite number`:   with(Joint{Type: joints.H, Between: ab, Pitch: Number(math.NaN())}),
		`in joint "j", in ""`:                        with(Joint{Type: joints.R, Between: ab, Limits: []Limit{{Variable: "theta", Min: "0"}}}),
	} {
		var faults mechanisms.Errors
		if m, err := d.Mechanism(); m != nil || !errors.As(err, &faults) || faults[0].Line != 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
