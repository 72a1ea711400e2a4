package motion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Three bars of a flat triangle are how a framework puts a pin partway along a
// bar. That pin is shaky, so their equations place it to half the digits, and
// its acceleration not at all. Saying that it lies in proportion between the
// ends adds nothing to the motion, and makes it regular.

// collinearityRelations returns the relations that keep the middle point of each flat
// triangle of a framework in line.
func collinearityRelations(g *closure.Graph) (conditions []closure.Condition) {
	const mostBars = 30 // on a point that is examined
	m := g.Model
	holders, bars, lengths := make([]*model.Joint, len(m.Links)), make([][]model.Bar, len(m.Links)), map[[2]int]float64{}
	for _, c := range g.Tree {
		holders[c.To.Link] = &m.Joints[c.Joint]
	}
	for _, bar := range m.Bars {
		lengths[[2]int{bar.P, bar.Q}], lengths[[2]int{bar.Q, bar.P}] = bar.Length, bar.Length
		bars[bar.P] = append(bars[bar.P], bar)
		bar.P, bar.Q = bar.Q, bar.P
		bars[bar.P] = append(bars[bar.P], bar)
	}
	sketched := func(point int) r3.Vec { return m.Links[point].Drawn.Origin }
	for middle, own := range bars {
		for i, a := range own[:min(len(own), mostBars)] {
			for _, b := range own[:i] {
				whole := lengths[[2]int{a.Q, b.Q}]
				if holders[a.Q].Freedoms+holders[b.Q].Freedoms == 0 {
					whole = r3.Norm(r3.Sub(sketched(a.Q), sketched(b.Q)))
				}
				if math.Abs(a.Length+b.Length-whole) > m.Tolerance*whole {
					continue
				}
				share := a.Length / (a.Length + b.Length)
				for axis := range max(holders[middle].Freedoms, holders[a.Q].Freedoms, holders[b.Q].Freedoms) {
					relation := &closure.Relation{}
					for k, point := range [3]int{middle, a.Q, b.Q} {
						weight, at := [3]float64{1, share - 1, -share}[k], sketched(point)
						if j := holders[point]; j.Freedoms > 0 {
							relation.Terms = append(relation.Terms, model.Term{Variable: j.First + axis, Weight: weight})
						} else {
							relation.Value -= weight * [3]float64{at.X, at.Y, at.Z}[axis]
						}
					}
					conditions = append(conditions, relation)
				}
			}
		}
	}
	return conditions
}

// regularise adds the collinearity relations of the sweep's framework, if a part of
// it is shaky throughout, and returns the start pose with them met.
func (c *sweep) regularise(branch *freedom.Branch, start []float64) []float64 {
	if c.excessNullity == 0 {
		return start
	}
	conditions := collinearityRelations(c.graph)
	if len(conditions) == 0 {
		return start
	}
	s := c.graph.NewSystem(conditions...)
	var pinned []int
	for _, h := range c.held {
		pinned = append(pinned, h.Variable)
	}
	pinned = append(pinned, c.drivers()...)
	ordinary, straight := slices.Clone(branch.Poses()[0]), slices.Clone(start)
	s.Solve(ordinary, nil, closure.Local)
	nullity := len(s.Null(ordinary))
	if s.Solve(straight, pinned, closure.Local); s.ResidualNorm() > c.graph.Model.Tolerance || nullity < branch.Dimension {
		return start
	}
	c.collinearity, c.excessNullity = conditions, nullity-branch.Dimension
	return straight
}
