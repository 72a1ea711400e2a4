package closure

import (
	"linkwise/internal/model"
	"linkwise/internal/model/pair"
)

// Steps in scaled coordinates, and their effect on a pose.

// Of returns the part of a pose or a step that belongs to a joint.
func Of(j *model.Joint, all []float64) []float64 { return all[j.First : j.First+j.Freedoms] }

// unscale returns a joint's part of a step in the model's units. A nil step is zero.
func (g *Graph) unscale(j *model.Joint, step []float64) (own pair.Vector) {
	for k := 0; k < j.Freedoms && step != nil; k++ {
		own[k] = step[j.First+k] * g.Scale[j.First+k]
	}
	return own
}

// Advance sets dst to the pose that lies factor times the step from q. The two
// poses must not share memory.
func (g *Graph) Advance(dst, q, step []float64, factor float64) {
	for i, x := range step {
		dst[i] = q[i] + factor*x*g.Scale[i]
	}
	for _, joint := range g.balls {
		j := &g.Model.Joints[joint]
		own := g.unscale(j, step)
		for k := range own {
			own[k] *= factor
		}
		copy(Of(j, dst), Of(j, q))
		j.Chain().Advance(Of(j, dst), own[:j.Freedoms])
	}
}

// Moved returns the pose that lies factor times the step from q.
func (g *Graph) Moved(q, step []float64, factor float64) []float64 {
	dst := make([]float64, len(q))
	g.Advance(dst, q, step, factor)
	return dst
}

// Step returns the step that leads from one pose to another.
func (g *Graph) Step(from, to []float64) []float64 {
	step := make([]float64, len(from))
	for i := range step {
		step[i] = to[i] - from[i]
	}
	for _, joint := range g.balls {
		j := &g.Model.Joints[joint]
		j.Chain().Step(Of(j, step), Of(j, from), Of(j, to))
	}
	for i := range step {
		step[i] /= g.Scale[i]
	}
	return step
}

// Rates turns the first and second derivatives of a step at q, in place, into
// those of the variables, in the model's units.
func (g *Graph) Rates(q, velocity, acceleration []float64) {
	for i, scale := range g.Scale {
		velocity[i] *= scale
		acceleration[i] *= scale
	}
	for _, joint := range g.balls {
		j := &g.Model.Joints[joint]
		j.Chain().Rates(Of(j, q), Of(j, velocity), Of(j, acceleration))
	}
}

// Rate returns the first and second derivatives of one variable at q, in the
// model's units, given those of a step. A nil acceleration is zero.
func (g *Graph) Rate(variable int, q, velocity, acceleration []float64) (first, second float64) {
	j := &g.Model.Joints[g.Model.Variables[variable].Joint]
	v, a := g.unscale(j, velocity), g.unscale(j, acceleration)
	if g.Model.Variables[variable].Ball {
		j.Chain().Rates(Of(j, q), v[:j.Freedoms], a[:j.Freedoms])
	}
	return v[variable-j.First], a[variable-j.First]
}

// HasBalls reports whether any joint's steps are not plain sums.
func (g *Graph) HasBalls() bool { return len(g.balls) > 0 }
