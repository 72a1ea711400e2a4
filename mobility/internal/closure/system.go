package closure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/numeric/sparse"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/threshold"
)

// System is the equations of a graph at one pose: six for each loop, one for
// each relation of the model, and then those of any further conditions. It is
// not safe for concurrent use.
//
// A loop's residual is the rotation vector of its product, then the product's
// translation over the loop's size, both in the frame of its base.
type System struct {
	*State
	Residual []float64
	Jacobian sparse.Matrix // by step
	Solver   *sparse.Solver
	// Projections counts the calls of ProjectOnCokernel, for a caller that bounds its work.
	Projections int

	conditions []Condition
	own        int               // the rows of the loops and the model's relations
	frames     [][]geometry.Pose // for each loop, each joint's first frame
	step       []float64
	trial      []float64
	closing    closing
	// While weight is not zero it scales the rows of the loop slack.
	slack  int
	weight float64
}

// Condition is a further equation, or a few.
type Condition interface {
	// shape returns the number of rows, and the columns that they touch.
	shape(g *Graph) (rows int, columns []int)
	evaluate(s *State, residual []float64, jacobian *sparse.Block)
	// secondDerivative writes the residual's second derivative along a straight step.
	secondDerivative(s *State, dst, velocity []float64)
}

// NewSystem returns the graph's equations, with further conditions after them.
func (g *Graph) NewSystem(further ...Condition) *System {
	s := g.newEquations(further)
	s.Solver = sparse.NewSolver(&s.Jacobian)
	return s
}

// Tractable reports whether the loops are few or loosely enough interwoven for
// their equations to be factorised in reasonable time and memory.
func (g *Graph) Tractable() bool {
	pattern := sparse.Matrix{Cols: len(g.Scale)}
	for _, loop := range g.Loops {
		pattern.Append(0, loop.columns)
	}
	for i := range g.Model.Relations {
		_, columns := g.condition(i).shape(g)
		pattern.Append(0, columns)
	}
	return !g.cutShort && pattern.Fits(threshold.FactorWork)
}

// Residuals returns a function that gives the residual at a pose, in a slice
// that it reuses. That is cheaper to set up than a system.
func (g *Graph) Residuals() func(q []float64) []float64 {
	s := g.newEquations(nil)
	return func(q []float64) []float64 {
		s.Evaluate(q)
		return s.Residual
	}
}

// condition returns one of the model's relations as a condition.
func (g *Graph) condition(relation int) Condition {
	r := g.Model.Relations[relation]
	if r.Equation != nil {
		return Equation(r.Equation, g.magnitudes[relation], r.Wrap)
	}
	return &Relation{Terms: r.Terms, Value: r.Value}
}

func (g *Graph) newEquations(further []Condition) *System {
	n := len(g.Scale)
	s := &System{State: g.NewState(), Jacobian: sparse.Matrix{Cols: n}, step: make([]float64, n), trial: make([]float64, n)}
	for _, loop := range g.Loops {
		s.Jacobian.Append(6, loop.columns)
		s.frames = append(s.frames, make([]geometry.Pose, len(loop.Crossings)))
	}
	for i := range g.Model.Relations {
		s.conditions = append(s.conditions, g.condition(i))
	}
	s.own = s.Jacobian.Rows + len(s.conditions)
	s.conditions = append(s.conditions, further...)
	for _, c := range s.conditions {
		s.Jacobian.Append(c.shape(g))
	}
	s.Residual = make([]float64, s.Jacobian.Rows)
	return s
}

// Evaluate sets the pose, the residual and the Jacobian.
func (s *System) Evaluate(q []float64) {
	s.Set(q)
	for i := range s.Loops {
		s.evaluateLoop(i)
	}
	if s.weight != 0 {
		floats.Scale(s.weight, s.Residual[6*s.slack:][:6])
		floats.Scale(s.weight, s.Jacobian.Blocks[s.slack].Values)
	}
	for i, c := range s.conditions {
		b := &s.Jacobian.Blocks[len(s.Loops)+i]
		c.evaluate(s.State, s.Residual[b.Row:b.Row+b.Rows], b)
	}
}

func (s *System) evaluateLoop(index int) {
	loop, frames, block := &s.Loops[index], s.frames[index], &s.Jacobian.Blocks[index]
	product := geometry.Identity()
	for i, c := range loop.Crossings {
		multiply(&product, &loop.spans[i])
		switch across := &s.across[c.Joint]; {
		case c.Forward:
			frames[i] = product
			s.pass(&product, c.Joint, across, across.Y.Z)
		case s.hinges[c.Joint]:
			s.pass(&product, c.Joint, across, -across.Y.Z)
			frames[i] = product
		default:
			product = product.Mul(across.Inverse())
			frames[i] = product
		}
	}
	turn := product.RotationVector()
	put(s.Residual[block.Row:], turn, r3.Scale(1/loop.Size, product.Origin))

	bend := logCurvature(r3.Norm2(turn))
	slot := 0
	for i, c := range loop.Crossings {
		j, frame := &s.Model.Joints[c.Joint], &frames[i]
		for k := j.First; k < j.First+j.Freedoms; k++ {
			scale := s.Scale[k]
			if !c.Forward {
				scale = -scale
			}
			axis, drift := r3.Scale(scale, frame.X), r3.Vec{}
			if !s.hinges[c.Joint] {
				axis, drift = frame.Rotate(r3.Scale(scale, s.twists[k].Angular)), frame.Rotate(r3.Scale(scale, s.twists[k].Linear))
			}
			across := r3.Cross(turn, axis)
			angular := r3.Add(r3.Sub(axis, r3.Scale(0.5, across)), r3.Scale(bend, r3.Cross(turn, across)))
			linear := r3.Add(drift, r3.Cross(axis, r3.Sub(product.Origin, frame.Origin)))
			put(block.Column(slot), angular, r3.Scale(1/loop.Size, linear))
			slot++
		}
	}
}

// pass multiplies a product by a joint's displacement. Most joints are hinges,
// which only mix two columns, by the given sine.
func (s *System) pass(product *geometry.Pose, joint int, across *geometry.Pose, sin float64) {
	if !s.hinges[joint] {
		multiply(product, across)
		return
	}
	y, z, cos := product.Y, product.Z, across.Y.Y
	product.Y, product.Z = r3.Add(r3.Scale(cos, y), r3.Scale(sin, z)), r3.Sub(r3.Scale(cos, z), r3.Scale(sin, y))
}

// multiply is Pose.Mul in place, a row at a time. Without the copying of poses
// it takes half as long, and it is the solver's hottest line.
func multiply(p, q *geometry.Pose) {
	row := func(x, y, z, origin *float64) {
		a, b, c := *x, *y, *z
		*x, *y, *z = a*q.X.X+b*q.X.Y+c*q.X.Z, a*q.Y.X+b*q.Y.Y+c*q.Y.Z, a*q.Z.X+b*q.Z.Y+c*q.Z.Z
		*origin += a*q.Origin.X + b*q.Origin.Y + c*q.Origin.Z
	}
	row(&p.X.X, &p.Y.X, &p.Z.X, &p.Origin.X)
	row(&p.X.Y, &p.Y.Y, &p.Z.Y, &p.Origin.Y)
	row(&p.X.Z, &p.Y.Z, &p.Z.Z, &p.Origin.Z)
}

// logCurvature is the coefficient of r×(r×ω) in the derivative of a rotation
// vector r, given its squared length.
func logCurvature(squared float64) float64 {
	if squared < 1e-6 {
		return 1.0 / 12
	}
	half := math.Sqrt(squared) / 2
	return (1 - half/math.Tan(half)) / squared
}

func put(dst []float64, angular, linear r3.Vec) {
	dst[0], dst[1], dst[2], dst[3], dst[4], dst[5] = angular.X, angular.Y, angular.Z, linear.X, linear.Y, linear.Z
}

// SecondDerivative fills dst with the residual's second derivative along a straight
// step at the given velocity. It is exact at a closed pose.
func (s *System) SecondDerivative(dst, velocity []float64) {
	for index, loop := range s.Loops {
		var m Movement
		for i, c := range loop.Crossings {
			m = m.then(s.Across(c.Joint, velocity, nil), s.frames[index][i], c.Forward)
		}
		linear := r3.Add(m.Acceleration.Linear, r3.Cross(m.Velocity.Angular, m.Velocity.Linear))
		put(dst[6*index:], m.Acceleration.Angular, r3.Scale(1/loop.Size, linear))
	}
	for i, c := range s.conditions {
		b := &s.Jacobian.Blocks[len(s.Loops)+i]
		c.secondDerivative(s.State, dst[b.Row:b.Row+b.Rows], velocity)
	}
}

// ConcentrateResidual moves a pose that cannot be closed so that its whole gap is in one
// loop, without stepping in the pinned columns, and leaves the system evaluated there.
func (s *System) ConcentrateResidual(q []float64, loop int, pinned ...int) {
	s.slack = loop
	for _, s.weight = range []float64{0.1, 0.01, 1e-3, 1e-4} {
		s.Solve(q, pinned, Quick)
	}
	s.weight = 0
	s.Evaluate(q)
}

// Opening returns the rotation vector and the translation by which a loop
// fails to close, in the frame of its base.
func (s *System) Opening(loop int) (turn, slide r3.Vec) {
	r := s.Residual[6*loop:]
	return r3.Vec{X: r[0], Y: r[1], Z: r[2]}, r3.Scale(s.Loops[loop].Size, r3.Vec{X: r[3], Y: r[4], Z: r[5]})
}

// LoopNorm returns the greater of a loop's misalignment and its opening over
// the mechanism's size: the number that is held against the tolerance.
func (s *System) LoopNorm(loop int) float64 {
	turn, slide := s.Opening(loop)
	return math.Sqrt(max(r3.Norm2(turn), r3.Norm2(slide)/(s.Size*s.Size)))
}

// ClosureNorm returns the maximum norm of the residual, over the loops and the
// relations of the model.
func (s *System) ClosureNorm() float64 {
	var gap float64
	for loop := range s.Loops {
		gap = max(gap, s.LoopNorm(loop))
	}
	for _, r := range s.Residual[6*len(s.Loops) : s.own] {
		gap = max(gap, math.Abs(r))
	}
	return gap
}

// ResidualNorm returns the maximum norm of the whole residual, with the further
// conditions.
func (s *System) ResidualNorm() float64 {
	miss := s.ClosureNorm()
	for _, r := range s.Residual[s.own:] {
		miss = max(miss, math.Abs(r))
	}
	return miss
}
