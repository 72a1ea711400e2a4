package closure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
)

// RigidJoints returns, for each joint, whether it lies in a rigid cluster at the
// evaluated pose, and the least pivot by which any was found to.
//
// A loop whose screws are independent is rigid, and so is a joint that several
// loops hold between them, as bars hold a point. Each such step is judged by
// itself, so a long truss is no worse conditioned than one of its triangles. A
// cluster that cannot be built up in this way is left to the rank of its part.
func (s *System) RigidJoints() (rigid []bool, leastPivot float64) {
	m := s.Model
	c := &clusters{System: s, rigid: make([]bool, len(m.Joints)), leastPivot: math.Inf(1),
		equations: make([][]int, len(m.Joints)), held: make([][][]float64, len(m.Joints))}
	for e := range s.EquationCount() {
		c.queue, c.joints = append(c.queue, e), append(c.joints, s.JointsOf(e))
		for _, joint := range c.joints[e] {
			c.equations[joint] = append(c.equations[joint], e)
		}
	}
	for ; len(c.queue) > 0; c.queue = c.queue[1:] {
		c.examine(c.queue[0])
	}
	return c.rigid, c.leastPivot
}

type clusters struct {
	*System
	rigid      []bool
	leastPivot float64
	joints     [][]int       // of each equation
	equations  [][]int       // of each joint
	held       [][][]float64 // for each joint, the steps in it that some equation forbids
	queue      []int
}

func (c *clusters) examine(equation int) {
	var private, shared []int
	count := 0
	for _, joint := range c.joints[equation] {
		switch {
		case c.rigid[joint]:
			continue
		case len(c.equations[joint]) > 1:
			shared = append(shared, joint)
		default:
			private = append(private, joint)
		}
		count += c.Model.Joints[joint].Freedoms
	}
	block, all := &c.Jacobian.Blocks[equation], slices.Concat(private, shared)
	if count <= block.Rows && c.lockIfIndependent(c.columns(block, all), count, all) || len(shared) != 1 {
		return
	}
	// What the loop's own joints cannot take up, it forbids the shared one; unless
	// they are singular, and so can take up more at second order.
	var taken span.Basis
	if own := c.columns(block, private); len(taken.Extend(own, c.SingularRadius())) < len(own) {
		return
	}
	joint, columns := shared[0], c.columns(block, shared)
	for _, load := range taken.Complement(block.Rows) {
		c.held[joint] = append(c.held[joint], span.Basis(columns).Coordinates(load))
	}
	c.lockIfIndependent(span.Copy(c.held[joint]), len(columns), shared)
}

// columns returns copies of a block's columns for every variable of some joints.
func (c *clusters) columns(block *sparse.Block, joints []int) [][]float64 {
	var variables []int
	for _, joint := range joints {
		variables = c.appendColumns(variables, joint)
	}
	columns := span.Zeros(len(variables), block.Rows)
	for i, variable := range variables {
		if k := slices.Index(block.Columns, variable); k >= 0 {
			copy(columns[i], block.Column(k))
		}
	}
	return columns
}

// lockIfIndependent makes the joints rigid if the vectors have the given rank
// with no singular pose within the tolerance, and reports whether they have.
func (c *clusters) lockIfIndependent(vectors [][]float64, rank int, joints []int) bool {
	var basis span.Basis
	chosen := basis.Extend(span.Copy(vectors), c.SingularRadius())
	if len(chosen) < rank {
		return false
	}
	for i, k := range chosen {
		c.leastPivot = min(c.leastPivot, floats.Dot(basis[i], vectors[k]))
	}
	for _, joint := range joints {
		c.rigid[joint], c.queue = true, append(c.queue, c.equations[joint]...)
	}
	return true
}
