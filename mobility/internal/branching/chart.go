package branching

import (
	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// chart gives the null space the coordinates in which its forms are written. One noise
// serves all directions, so a unit step should be equally open to error in each. The slides
// of a framework's point are scaled to its shortest bar, and no dimension enters them: so
// they are measured by the whole framework's size here, and the turns of the bars decide.
type chart struct {
	// axes are steps, and weighted the same times the weights, which makes them orthonormal.
	axes     [][]float64
	weighted span.Basis
	// weights is nil if every one is 1.
	weights []float64
}

func newChart(g *closure.Graph, null span.Basis) chart {
	if !g.Model.Form.Bars() {
		return chart{axes: null, weighted: null}
	}
	c := chart{weights: make([]float64, len(g.Scale))}
	for i, v := range g.Model.Variables {
		if c.weights[i] = 1; !v.Angle {
			c.weights[i] = min(1, g.Scale[i]/g.Size)
		}
	}
	for _, step := range null {
		c.weighted.Add(c.weigh(step), 0)
	}
	for _, v := range c.weighted {
		c.axes = append(c.axes, floats.DivTo(make([]float64, len(v)), v, c.weights))
	}
	return c
}

func (c chart) weigh(step []float64) []float64 {
	if c.weights == nil {
		return step
	}
	return floats.MulTo(make([]float64, len(step)), step, c.weights)
}

// steps returns an orthonormal basis of the steps that have the given coordinates.
func (c chart) steps(coordinates span.Basis) (steps span.Basis) {
	for _, t := range coordinates {
		if step := span.Combine(c.axes, t); c.weights == nil {
			steps = append(steps, step)
		} else {
			steps.Add(step, 0)
		}
	}
	return steps
}

// coordinates returns the unit vector along a step of the null space.
func (c chart) coordinates(step []float64) []float64 {
	t := c.weighted.Coordinates(c.weigh(step))
	floats.Scale(1/span.Length(t), t)
	return t
}

// normals returns a basis of the coordinates that are normal to a subspace of steps,
// less what errors of a given size leave.
func (c chart) normals(within span.Basis, noise float64) (normals span.Basis) {
	outside := span.Copy(c.axes)
	for i, v := range outside {
		within.Reject(v)
		outside[i] = c.weigh(v)
	}
	normals.Extend(span.Transpose(outside, len(outside[0])), noise)
	return normals
}

// row is a variable's rate along each axis, and the most that it counts for in a unit step.
type row struct {
	rates []float64
	speed float64
}

func (c chart) rows() []row {
	rows := make([]row, len(c.axes[0]))
	for i, rates := range span.Transpose(c.axes, len(rows)) {
		if rows[i] = (row{rates, span.Length(rates)}); c.weights != nil {
			rows[i].speed *= c.weights[i]
		}
	}
	return rows
}
