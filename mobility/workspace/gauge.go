package workspace

// Reading a quantity, and the actuators' grip, at the poses of a region.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/statics"
)

// gauge reads poses. Its movers hold nothing, since the actuators work the whole mechanism.
type gauge struct {
	*space
	// colour may be nil.
	colour    *quantity.Quantity
	actuators []*quantity.Quantity
	crew      crew
	poses     map[*mover]statics.Pose
}

// reading is what a gauge finds at a pose.
type reading struct {
	value float64
	// tangents span the motions that change the point or what is held, and grip is the
	// determinant of the actuators' rates along them. They are nil if that is not square.
	tangents span.Basis
	grip     float64
}

func (r *Region) newGauge(ctx context.Context, colour string) (*gauge, error) {
	analysed := r.space.analysed
	m, unheld := analysed.Graph.Model, *r.space
	g := &gauge{space: &unheld, poses: map[*mover]statics.Pose{}}
	index := m.Index()
	var err error
	if colour != "" {
		if g.colour, err = index.FindDriver(colour); err != nil {
			g.colour, err = index.FindQuantity(colour)
		}
		if err != nil {
			return nil, err
		} else if g.colour.Has(quantity.Rate, quantity.Speed, quantity.Screw, quantity.Slip, quantity.FreePressure, quantity.Parameter) {
			return nil, fmt.Errorf("%s depends on a motion, and a workspace has only poses; colour it by a position, an angle or an effort", g.colour.Name)
		}
		g.colour = freedom.BindInitial(analysed.Graph, analysed.Q, g.colour)
	} else if feature, err := index.Feature(r.Point); err == nil && r.Dimension > 1 {
		g.colour = m.OfPoint(feature, quantity.Condition)
	}
	if r.counted == nil {
		return g, nil
	}
	g.pinned, g.limits = nil, nil
	g.judgeRedundancy(r.counted.sites[0].q)
	g.actuators, g.crew = actuators(ctx, analysed), g.newCrew()
	machine := statics.New(analysed, analysed.Largest(), g.actuators)
	for _, own := range g.crew {
		g.poses[own] = statics.Pose{StillPose: closure.StillPose{State: analysed.Graph.NewState()}, Solver: machine.NewSolver()}
	}
	return g, nil
}

// actuators returns those that the file lists, or else the variables that its sweep drives,
// with others like them for any useful freedom that is left.
func actuators(ctx context.Context, r *freedom.Result) (chosen []*quantity.Quantity) {
	m := r.Graph.Model
	for _, q := range m.Actuators {
		chosen = append(chosen, freedom.BindInitial(r.Graph, r.Q, q))
	}
	if chosen == nil {
		free := r.Free(ctx, freedom.Drivers(m))
		for _, variable := range free[:max(0, len(free)-len(r.Spins))] {
			chosen = append(chosen, m.Variable(variable))
		}
	}
	return chosen
}

// read returns the reading of each site.
func (g *gauge) read(ctx context.Context, sites []*site) ([]reading, error) {
	const batch = 16
	readings := make([]reading, len(sites))
	return readings, g.crew.each(ctx, len(sites), batch, func(m *mover, i int) {
		own := &readings[i]
		if own.value = math.NaN(); !m.load(sites[i].q) {
			return
		}
		if !m.settle() {
			return
		}
		pose, q := g.poses[m], m.pose()[:g.point]
		switch own.tangents, own.grip = g.grip(m); {
		case g.colour == nil:
		case g.colour.Op == quantity.Condition && own.tangents != nil:
			var steps [][]float64
			for _, tangent := range own.tangents {
				steps = append(steps, tangent[:g.point])
			}
			own.value = pose.Solver.ConditionAlong(g.colour, q, steps)
		default:
			pose.Set(q)
			own.value = g.colour.At(pose)[0] / g.colour.Unit.Size
		}
	})
}

func (g *gauge) grip(m *mover) (span.Basis, float64) {
	m.begin()
	for axis := range model.Axes {
		m.impose([]model.Term{{Variable: g.point + axis, Weight: 1}}, 0)
	}
	for _, h := range g.holds {
		m.impose([]model.Term{{Variable: h.Variable, Weight: 1}}, 0)
	}
	n := len(m.imposed)
	if n == 0 || n != len(g.actuators) || n != g.analysed.Finite()-len(g.analysed.Spins) ||
		slices.ContainsFunc(g.actuators, func(q *quantity.Quantity) bool { return q.Op != quantity.Variable }) {
		return nil, 0
	}
	return span.Copy(m.imposed), determinant(n, func(i, k int) float64 {
		rate, _ := g.Rate(g.actuators[i].Index, m.q, m.imposed[k], nil)
		return rate
	})
}

func determinant(n int, entry func(i, k int) float64) float64 {
	a := mat.NewDense(n, n, nil)
	for i := range n * n {
		a.Set(i/n, i%n, entry(i/n, i%n))
	}
	return mat.Det(a)
}

// singularBetween reports whether the grip vanishes between two poses, and at what share of
// the way. Poses that are far apart, or whose tangents differ much, are of two working modes.
func (g *gauge) singularBetween(p, q []float64, a, b reading) (share float64, singular bool) {
	const leastOverlap = 0.8
	if a.tangents == nil || b.tangents == nil {
		return 0, false
	}
	overlap := determinant(len(a.tangents), func(i, k int) float64 { return floats.Dot(a.tangents[i], b.tangents[k]) })
	if math.Abs(overlap) < leastOverlap || a.grip*b.grip*overlap >= 0 {
		return 0, false
	}
	step := g.Step(p, q)
	for i, v := range g.Model.Variables {
		if v.Periodic {
			step[i] = math.Remainder(step[i], 2*math.Pi/g.Scale[i])
		}
	}
	return math.Abs(a.grip) / (math.Abs(a.grip) + math.Abs(b.grip)), size(step) < 2*longestStep
}

func (g *gauge) samples(ctx context.Context, sites []*site) ([]Sample, error) {
	samples := make([]Sample, len(sites))
	for i, s := range sites {
		samples[i] = Sample{g.rounded(g.position(s.q)), math.NaN()}
	}
	if g.colour == nil {
		return samples, nil
	}
	readings, err := g.read(ctx, sites)
	for i, own := range readings {
		samples[i].Value = own.value
	}
	return samples, err
}
