package export_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/export"
	"linkwise/mobility/internal/fixture"
)

func checkBothWays(t *testing.T, e *exported) {
	t.Run("import", func(t *testing.T) { comesBack(t, e) })
	t.Run("MuJoCo", func(t *testing.T) { closesInMuJoCo(t, e) })
}

func exportText(t *testing.T, yaml string) *exported {
	t.Helper()
	return exportOf(t, analyze(t, fixture.Text(t, yaml)))
}

func TestCatalog(t *testing.T) {
	fixture.EachInCatalog(t, func(t *testing.T, m *mechanisms.Mechanism) {
		analysis := analyze(t, m)
		hasProfile := slices.ContainsFunc(model.Of(m).Joints, func(j model.Joint) bool {
			return j.Contact() != nil && (j.Contact().Curves[0].Kind == curve.Profile || j.Contact().Curves[1].Kind == curve.Profile)
		})
		if analysis.Status != mobility.Unassemblable && !hasProfile {
			checkBothWays(t, exportOf(t, analysis))
		} else if _, err := export.MJCF(t.Context(), analysis); !errors.As(err, new(mechanisms.Errors)) {
			t.Errorf("the export gives %v, want a refusal", err)
		}
	})
}

// A joint of each type is put in the tree backwards, and made to close a loop whose
// other joints, being actuated, are the tree. All its variables are driven at once.
func TestEveryTypeOfJoint(t *testing.T) {
	for _, kind := range pair.Types(func(t pair.Traits) bool { return !t.Curved && t.Class != joints.F }) {
		if class := pair.TraitsOf(kind).Class; class != "" && class != kind {
			continue // it has that class's chain
		}
		chain, _ := joints.NewChain(kind, 1)
		var drive, from, to []string
		for i, name := range chain.Variables() {
			drive, from, to = append(drive, "j."+name), append(from, fmt.Sprint(10+3*i)), append(to, fmt.Sprint(35-9*i))
		}
		var start []string
		for i := range drive {
			start = append(start, drive[i]+": "+from[i])
		}
		joint := map[pair.Parameter]string{pair.Pitch: "pitch: 90, ", pair.Length: "value: 40, ", pair.Angle: "value: 70, "}[pair.TraitsOf(kind).Parameter] + "type: " + string(kind)
		shared := fmt.Sprintf("sweep: {drive: [%s], from: [%s], to: [%s]}\nstart: {%s}\n",
			strings.Join(drive, ", "), strings.Join(from, ", "), strings.Join(to, ", "), strings.Join(start, ", ")) + `
links:
  frame: {f: {at: [10, 20, 30], axis: [1, 2, 3]}}
  body: {f: {at: [-40, 10, 5], axis: [1, 1, 3]}, tip: [50, 0, 0]}
`
		for place, rest := range map[string]string{
			"tree": "joints: {j: {between: [body.f, frame.f], " + joint + "}}",
			"loop": `  carrier: {}
  cross: {}
actuators: [shift.x, yaw.theta1, roll.theta]
joints:
  j: {between: [frame.f, body.f], ` + joint + `}
  shift: {type: T, between: [frame, carrier]}
  yaw: {type: U, between: [carrier, cross], axis: [3, 0, -1], axis2: y}
  roll: {type: R, between: [cross, body], axis: [1, 0, 3]}`,
		} {
			t.Run(string(kind)+"/"+place, func(t *testing.T) {
				t.Parallel()
				checkBothWays(t, exportText(t, shared+rest))
			})
		}
	}
}

// tag is any element.
type tag struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []tag      `xml:",any"`
}

// attributes returns one attribute of every element to which a path of tags leads,
// at any depth below each.
func (e tag) attributes(name string, path ...string) (values []string) {
	if len(path) > 0 && e.XMLName.Local == path[0] {
		if i := slices.IndexFunc(e.Attributes, func(a xml.Attr) bool { return a.Name.Local == name }); len(path) > 1 {
			path = path[1:]
		} else if i >= 0 {
			values = append(values, e.Attributes[i].Value)
		}
	}
	for _, child := range e.Children {
		values = append(values, child.attributes(name, path...)...)
	}
	return values
}

func (e *exported) attributes(t *testing.T, name string, path ...string) []string {
	t.Helper()
	var root tag
	if err := xml.Unmarshal(e.Text, &root); err != nil {
		t.Fatal(err)
	}
	return root.attributes(name, path...)
}

func (e *exported) wantNumbers(t *testing.T, want []float64, name string, path ...string) {
	t.Helper()
	var got []float64
	for _, field := range strings.Fields(strings.Join(e.attributes(t, name, path...), " ")) {
		x, _ := strconv.ParseFloat(field, 64)
		got = append(got, x)
	}
	if len(got) != len(want) || !floats.EqualApprox(got, want, 1e-11) {
		t.Errorf("the %s of %v is %v, want %v", name, path, got, want)
	}
}

const shafts = `links: [frame, a, b, c, rack]
joints:
  a: {type: R, between: [frame, a]}
  b: {type: R, between: [frame, b], at: [50, 0]}
  c: {type: R, between: [c, frame], at: [100, 0]}
  s: {type: P, between: [frame, rack], at: [0, 40], axis: x}
`

// With s = a²/100 in millimetres and degrees, and a = 30 + d·180/π, s − 9 is
// 0.6·(180/π)·d + 0.01·(180/π)²·d².
func TestPolycoefIsInRadiansAndMetresFromTheStart(t *testing.T) {
	e := exportText(t, shafts+"couplings: {cam: {equation: s.x = a.theta^2 / 100}}\nstart: {a: 30}\nsweep: {drive: a, from: 30, to: 90}")
	const degrees = 180 / math.Pi
	e.wantNumbers(t, []float64{0, 0.6e-3 * degrees, 1e-5 * degrees * degrees, 0, 0}, "polycoef", "equality", "joint")
	e.wantNumbers(t, []float64{30, 0.009}, "ref", "worldbody", "joint")
	checkBothWays(t, e)
}

const fourBar = `links: {frame: {mast: [40, 150]}, crank: {}, coupler: {P: [60, 90]}, rocker: {}, weight: {}}
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, coupler], at: [0, 30]}
  B: {type: R, between: [rocker, coupler], at: [110, 70]}
  Q: {type: R, between: [frame, rocker], at: [100, 0], axis: -z}
  lift: {type: P, between: [frame, weight], at: [-50, 0], axis: y}
measures:
  span: {distance: [frame.mast, coupler.P]}
  seen: {position: coupler.P, in: rocker}
  aim: {direction: [frame.mast, coupler.P]}
  mu: {angle: [crank.A, coupler.B, rocker.Q]}
  sight: {angle: [frame.O, frame.mast, coupler.P]}
  signed: {angle: [frame.O, frame.mast, coupler.P], about: -z}
  rope: {formula: span + 2 * span2 + span3 / 2 - 7}
  span2: {distance: [coupler.P, frame.Q]}
  span3: {distance: [frame.Q, crank.A]}
`

func TestCouplings(t *testing.T) {
	const drive = "start: {a: 20, b: 10}\nsweep: {drive: a, from: 20, to: 100}\n"
	for name, yaml := range map[string]string{
		"lock":           shafts + drive + "couplings: {k: {equation: b.theta = 25}}",
		"zero ratio":     shafts + drive + "couplings: {k: {leader: a, follower: s, ratio: 0, offset: 3}}",
		"sum":            shafts + drive + "couplings: {k: {equation: a.theta - 2 * b.theta = (s.x + 5) / 3 - c.theta}}",
		"quartic":        shafts + drive + "couplings: {k: {equation: 2 * b.theta = (a.theta / 30)^4 - a.theta * (1 + a.theta / 70)}}",
		"square of sum":  shafts + drive + "couplings: {k: {equation: s.x + c.theta = (a.theta - 2 * b.theta)^2 / 90 + a.theta}}",
		"initial values": shafts + drive + "couplings: {k: {equation: c.theta = sin(initial(a.theta)) * (a.theta - initial(a.theta))}}",
		"rope":           fourBar + "couplings: {k: {equation: lift.x = span - initial(span)}}",
		"coordinates":    fourBar + "couplings: {k: {equation: lift.x = coupler.P.y - 2 * seen.x}}",
		"direction":      fourBar + "couplings: {k: {equation: lift.x = aim + signed / 3 - mu}}",
		"spatial angles": wrist + "couplings: {k: {equation: lift.x = hand.roll + 2 * hand.pitch - cone + slope / 2}}",
		"link angles":    fourBar + "couplings: {k: {equation: lift.x = coupler.angle + (rocker.angle - 5)^2 / 9}}",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkBothWays(t, exportText(t, yaml))
		})
	}
}

func TestNamedAnglesOfBallsAndRodsAreHinges(t *testing.T) {
	e := exportText(t, `links: {frame: {}, arm: {}, bob: {}}
joints:
  hip: {type: S, between: [frame, arm], at: [0, 0, 10], limits: {phi: [-20, 30]}}
  cord: {type: distance, between: [frame, bob], at: [50, 0, 0], at2: [60, 40, 20]}
actuators: [cord.tilt]
sweep: {drive: [hip.psi, hip.phi, cord.tilt], from: [0, 0, 0], to: [40, 25, 30]}`)
	want := []string{"hip.psi", "hip.phi", "hip.theta", "cord.azimuth", "cord.tilt", "cord.ball"}
	if got := e.attributes(t, "name", "worldbody", "joint"); !slices.Equal(got, want) || len(e.Notes) != 2 {
		t.Errorf("the joints are %q, with the notes %q; want %q and one about each gimbal", got, e.Notes, want)
	}
	e.wantNumbers(t, []float64{-20, 30}, "range", "joint")
	checkBothWays(t, e)
}

func TestUnits(t *testing.T) {
	for unit, metres := range map[string]float64{"in": 0.0254, "um": 1e-6, "km": 1e3} {
		t.Run(unit, func(t *testing.T) {
			e := exportText(t, "units: {angle: rev, length: "+unit+"}\n"+fourBar+"start: {O: 0.25}\nsweep: {drive: O}\nlimits: {lift: [-2, 3]}")
			e.wantNumbers(t, []float64{-2 * metres, 3 * metres}, "range", "joint")
			if refs := e.attributes(t, "ref", "joint"); refs[0] != "90" {
				t.Errorf("the crank's ref is %s, want 90 degrees", refs[0])
			}
			checkBothWays(t, e)
		})
	}
}

func TestNamesStayTextAndDistinct(t *testing.T) {
	e := exportText(t, `name: <a> & "b"
description: "--> <body/> --- \uFFFE -"
links: [base, world, 'x"/><y', pin_helper, "кулиса"]
joints:
  "a&amp;b": {type: R, between: [base, world], at: [0, 0]}
  s: {type: H, pitch: 5, between: [base, кулиса], at: [0, -30]}
  s_advance: {type: R, between: [world, 'x"/><y'], at: [0, 30]}
  pin_loop: {type: R, between: [base, pin_helper], at: [100, 0]}
  pin: {type: R, between: ['x"/><y', pin_helper], at: [110, 70]}`)
	for path, want := range map[string][]string{
		"body":  {"base", "world_2", `x"/><y`, "pin_helper_2", "кулиса", "pin_helper"},
		"joint": {"a&amp;b", "s_advance", "pin", "s", "s_advance_2", "pin_loop"},
	} {
		if got := e.attributes(t, "name", "worldbody", path); !slices.Equal(got, want) {
			t.Errorf("the names of each %s are %q, want %q", path, got, want)
		}
	}
	if back := analyze(t, e.imported(t)); back.Name != `<a> & "b"` || back.Mobility != e.analysis.Mobility {
		t.Errorf("it comes back as %q with %+v", back.Name, back.Mobility)
	}
	// MuJoCo must find the names that were kept.
	e.analysis.Links = slices.DeleteFunc(e.analysis.Links, func(l mobility.Link) bool { return l.Name == "world" })
	closesInMuJoCo(t, e)
}

func TestActuators(t *testing.T) {
	for rest, want := range map[string][]string{
		"sweep: {drive: s}":                    {"s", "a", "b", "c"},
		"sweep: {drive: c}\nactuators: [a, c]": {"c", "a"},
		"sweep: {drive: b, hold: s}\ncouplings: {k: {equation: a.theta = b.theta}, l: {equation: c.theta = s.x}}": {"b", "s"},
	} {
		if got := exportText(t, shafts+rest).attributes(t, "joint", "actuator", "general"); !slices.Equal(got, want) {
			t.Errorf("with %q the actuators are %q, want %q", rest, got, want)
		}
	}
}

// chain returns an open one of some links, which are fixed to each other.
func chain(links int) string {
	names, joints := []string{"l0"}, ""
	for i := 1; i < links; i++ {
		names = append(names, fmt.Sprint("l", i))
		joints += fmt.Sprintf("\n  j%d: {type: F, between: [l%d, l%d], at: [%d, 0]}", i, i-1, i, i)
	}
	return "links: [" + strings.Join(names, ", ") + "]\njoints:" + joints
}

func TestALongChainLoadsOrGetsANote(t *testing.T) {
	if e := exportText(t, chain(97)); len(e.Notes) != 1 {
		t.Errorf("97 bodies get the notes %q, want one", e.Notes)
	}
	e := exportText(t, chain(96))
	if e.Notes != nil {
		t.Errorf("96 bodies get the notes %q", e.Notes)
	}
	closesInMuJoCo(t, e)
}

func TestRefusals(t *testing.T) {
	const rows = "loop:\n  - {a: 1}\n  - {a: 3, limits: [90, 90]}\n  - {a: 3}\n  - {a: 3}"
	for yaml, want := range map[string]string{
		shafts + "couplings:\n  yoke: {equation: s.x = 20 * sin(a.theta)}":  `:8:3: MJCF cannot state coupling "yoke", since it is not a sum`,
		shafts + "couplings:\n  k: {equation: s.x = a.theta^5}":             `:8:3: MJCF cannot state coupling "k"`,
		shafts + "couplings:\n  k: {equation: s.x = a.theta * b.theta}":     `:8:3: MJCF cannot state coupling "k"`,
		shafts + "couplings:\n  k: {equation: s.x = a.theta^2 + b.theta^2}": `:8:3: MJCF cannot state coupling "k"`,
		shafts + "couplings:\n  k: {equation: s.x = 1 / (1 + a.theta)}":     `:8:3: MJCF cannot state coupling "k"`,
		shafts + "measures: {m: {formula: a.theta^2}}\nlimits: {m: [0, 9]}": `:8:10: the limits of "m" cannot be an MJCF range, since it is not a sum`,
		wrist + "limits: {skew: {min: 1}}":                                  `:19:10: the limits of "skew" cannot be an MJCF range, since no joint or tendon can measure skew`,
		hip + "start: {hip.psi: 9}":                                         `:4:10: the limits of "turned" cannot be an MJCF range, since MuJoCo measures a ball's rotation from the start pose`,
		hip + "actuators: [hip.psi]":                                        `:4:10: the limits of "turned" cannot be an MJCF range, since the ball has to become three hinges`,
		strings.Replace(hip, "+ sin", "- sin", 1):                           `:4:10: the limits of "turned" cannot be an MJCF range, since it is not a sum`,
		shafts + "limits: {a.theta: [0, 0]}":                                `:7:10: the limits of "a.theta" leave no travel`,
		rows:                                                                `:3:12: the limits of "j2.theta" leave no travel`,
		shafts + "units: {length: nm}":                                      `:7:1: the mechanism is too small`,
		chain(497):                                                          `: its bodies would be nested 497 deep`,
		"loop: [{a: 1}, {a: 1}, {a: 5}]":                                    `: the mechanism cannot be assembled`,
		"links: [a, b]\njoints:\n  s: {type: S, between: [a, b], limits: {phi: [0, 100]}}\nstart: {s.phi: 90}":                                              `:3:3: MJCF needs hinges for the angles of joint "s"`,
		"links: {a: {slot: {curve: {x: t, y: t^2, from: -1, to: 1}}}, b: {pin: [0, 0]}}\njoints:\n  ride: {type: point-on-curve, between: [b.pin, a.slot]}": `:3:3: joint "ride" follows a curve`,
	} {
		written, err := export.MJCF(t.Context(), analyze(t, fixture.Text(t, yaml)))
		if written != nil || !errors.As(err, new(mechanisms.Errors)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %s", yaml, err, want)
		}
	}
}

// A Bennett linkage whose fourth link is 0.02% too long moves only with a loose tolerance,
// and a parallelogram whose rocker is 0.0005% too long is none at the default.
func TestTheToleranceComesBack(t *testing.T) {
	for _, yaml := range []string{
		"tolerance: 0.0025\nloop: [{a: 100, alpha: 90}, {a: 50, alpha: 30}, {a: 100, alpha: 90}, {a: 50.01, alpha: 30}]\nstart: {j1: 60}",
		"loop: [{a: 40}, {a: 100}, {a: 40.0002}, {a: 100}]\nstart: {j1: 60, j2: 120, j3: 60}",
	} {
		e := exportText(t, yaml)
		if back := analyze(t, e.imported(t)); back.Evidence.Tolerance != e.model.Tolerance || back.Mobility.Finite != 1 {
			t.Errorf("%s\ncomes back with the tolerance %g and %+v", yaml, back.Evidence.Tolerance, back.Mobility)
		}
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	text := func() []byte { return exportOf(t, analyze(t, fixture.Entry(t, "delta", ""))).Text }
	if !bytes.Equal(text(), text()) {
		t.Error("two exports differ")
	}
}

func TestAnAnalysisMadeByHandIsAnError(t *testing.T) {
	if _, err := export.MJCF(t.Context(), &mobility.Analysis{}); err == nil {
		t.Error("it was exported")
	}
}
