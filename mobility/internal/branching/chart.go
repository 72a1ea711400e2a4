package branching

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// metric weighs the columns of a step, and is nil if every weight is 1. The slides of a
// framework's point are scaled to its shortest bar, so a point may go many such lengths
// while no bar turns far; and no dimension enters them. So they count by the whole
// framework's size, and the turns of the bars decide how long a step is.
type metric []float64

func newMetric(g *closure.Graph) (m metric) {
	if !g.Model.Form.Bars() {
		return nil
	}
	for i, v := range g.Model.Variables {
		if m = append(m, 1); !v.Angle {
			m[i] = min(1, g.Scale[i]/g.Size)
		}
	}
	return m
}

func (m metric) weigh(step []float64) []float64 {
	if m == nil {
		return step
	}
	return floats.MulTo(make([]float64, len(step)), step, m)
}

// length returns the largest weighted entry of a step.
func (m metric) length(step []float64) float64 {
	_, size := span.Largest(m.weigh(step))
	return size
}

// unit returns the step of length one along a given one.
func (m metric) unit(step []float64) []float64 { return scaled(1/cmp.Or(m.length(step), 1), step) }

// chart gives the null space the coordinates in which its forms are written. One noise
// serves all directions, so they are orthonormal in the metric.
type chart struct {
	metric
	// axes are steps, and weighted the same in the metric.
	axes     [][]float64
	weighted span.Basis
}

func (m metric) chart(null span.Basis) chart {
	if m == nil {
		return chart{axes: null, weighted: null}
	}
	c := chart{metric: m}
	for _, step := range null {
		c.weighted.Add(m.weigh(step), 0)
	}
	for _, v := range c.weighted {
		c.axes = append(c.axes, floats.DivTo(make([]float64, len(v)), v, m))
	}
	return c
}

// steps returns an orthonormal basis of the steps that have the given coordinates.
func (c chart) steps(coordinates span.Basis) (steps span.Basis) {
	for _, t := range coordinates {
		if step := span.Combine(c.axes, t); c.metric == nil {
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
		if rows[i] = (row{rates, span.Length(rates)}); c.metric != nil {
			rows[i].speed *= c.metric[i]
		}
	}
	return rows
}
