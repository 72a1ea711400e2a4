package statics

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/internal/freedom"
)

// loaded returns a model with a random force and torque on every link.
func loaded(rng *rand.Rand, m *mechanisms.Mechanism) *model.Model {
	own := *model.Of(m)
	random := func(size float64) (numbers []*quantity.Quantity) {
		for range 3 {
			numbers = append(numbers, quantity.Number(size*rng.NormFloat64()))
		}
		return numbers
	}
	for i, link := range own.Links {
		own.Loads = append(own.Loads, model.Load{Kind: model.Force, At: []model.Ref{{Link: i, Feature: rng.IntN(len(link.Features))}}, Numbers: random(10)},
			model.Load{Kind: model.Torque, On: i, Numbers: random(own.Size())})
	}
	return &own
}

// Under random loads, with a motor on each free variable: every link is in equilibrium, no
// joint but a motor does work, and over a short real motion the motors give what the loads take.
func TestPowerBalancesAndEveryLinkIsInEquilibrium(t *testing.T) {
	var all []*mechanisms.Mechanism
	for _, name := range []string{"crank-rocker", "slider-crank", "bennett", "rssr", "jansen", "oldham", "bricard-trihedral", "../../../catalog/entries/delta", "curves/roller-follower", "curves/wheel"} {
		if strings.HasPrefix(name, "curves/") {
			all = append(all, fixture.Text(t, map[bool]string{true: wheel, false: cam}[strings.HasSuffix(name, "wheel")]))
		} else if text, err := os.ReadFile(name + ".yaml"); err == nil {
			all = append(all, fixture.Text(t, string(text)))
		} else {
			all = append(all, fixture.Case(t, name, ""))
		}
	}
	for seed := range uint64(3 * len(all)) {
		rng := rand.New(rand.NewPCG(seed, 17))
		m := loaded(rng, all[int(seed)%len(all)])
		t.Run(fmt.Sprint(seed, m.Name), func(t *testing.T) {
			r, err := freedom.Analyze(t.Context(), m, nil)
			if err != nil {
				t.Fatal(err)
			}
			m, free := r.Graph.Model, r.Free(t.Context(), nil)
			var actuators []*quantity.Quantity
			for _, variable := range free {
				actuators = append(actuators, m.Variable(variable))
			}
			sample := r.Largest().Sample()
			pose := Pose{closure.StillPose{State: r.Graph.NewState()}, New(r, r.Largest(), actuators).NewSolver()}
			pose.Set(sample.Q)
			efforts := make([]float64, len(free))
			for i, q := range actuators {
				efforts[i] = m.Effort(q).At(pose)[0]
			}
			checkEquilibrium(t, pose, free)
			checkPower(t, pose, sample.Tangent[rng.IntN(len(sample.Tangent))], free, efforts)
		})
	}
}

const wheel = `
links: {road: {top: {curve: line}}, wheel: {tyre: {at: [0, 50], radius: 50}, valve: [20, 10]}}
joints: {roll: {type: rolling, between: [road.top, wheel.tyre]}}`

const cam = `
links: {frame: {}, cam: {profile: {curve: {r: 35 + 3 * cos(3 * t)}}}, follower: {roller: {at: [46, 0], radius: 8}}}
joints:
  shaft: {type: R, between: [frame, cam]}
  guide: {type: P, between: [frame, follower], at: [90, 0], axis: x}
  touch: {type: tangent, between: [cam.profile, follower.roller]}`

func vectorOf(load model.Load) r3.Vec {
	return r3.Vec{X: load.Numbers[0].Value, Y: load.Numbers[1].Value, Z: load.Numbers[2].Value}
}

func checkEquilibrium(t *testing.T, pose Pose, motors []int) {
	m, size := pose.Model, 100*pose.Size
	sums := make([]closure.Wrench, len(m.Links))
	for _, load := range m.Loads {
		if load.Kind == model.Force {
			sums[load.At[0].Link] = sums[load.At[0].Link].Plus(1, closure.ForceAt(pose.Point(load.At[0]), vectorOf(load)))
		} else {
			sums[load.On] = sums[load.On].Plus(1, closure.Wrench{Moment: vectorOf(load)})
		}
	}
	for i, w := range pose.Solver.Wrenches() {
		j := &m.Joints[i]
		sums[j.B.Link], sums[j.A.Link] = sums[j.B.Link].Plus(1, w), sums[j.A.Link].Plus(-1, w)
		for k := j.First; k < j.First+j.Freedoms && !slices.ContainsFunc(motors, func(v int) bool { return m.Variables[v].Joint == i }); k++ {
			if work := w.Power(pose.Screw(k)) * pose.Scale[k]; !(math.Abs(work) < 1e-8*size) {
				t.Errorf("%s does the work %g", m.Variables[k].Name, work)
			}
		}
	}
	for link, sum := range sums {
		if link != m.Ground && !(r3.Norm(sum.Force)*pose.Size+r3.Norm(sum.Moment) < 1e-8*size) {
			t.Errorf("%s is left with %+v", m.Links[link].Name, sum)
		}
	}
}

func checkPower(t *testing.T, pose Pose, step []float64, motors []int, efforts []float64) {
	const h = 1e-5
	before, after := pose.NewState(), pose.NewState()
	before.Set(pose.Moved(pose.Q, step, -h))
	after.Set(pose.Moved(pose.Q, step, h))
	var in, out float64
	for i, variable := range motors {
		in += efforts[i] * (after.Q[variable] - before.Q[variable])
	}
	for _, load := range pose.Model.Loads {
		if load.Kind == model.Force {
			out -= r3.Dot(vectorOf(load), r3.Sub(after.Point(load.At[0]), before.Point(load.At[0])))
		} else {
			out -= r3.Dot(vectorOf(load), after.Links()[load.On].Mul(before.Links()[load.On].Inverse()).RotationVector())
		}
	}
	if !(math.Abs(in-out) < 1e-6*math.Abs(out)) {
		t.Errorf("the work in is %g, and the work out %g", in, out)
	}
}
