package closure

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/pair"
	"linkwise/internal/numeric/span"
	"linkwise/joints/geometry"
)

// The loop equations beyond first order, at an evaluated pose that is closed.

// screw returns a column of a loop's block as a twist.
func screw(column []float64) geometry.Twist {
	return geometry.Twist{Angular: r3.Vec{X: column[0], Y: column[1], Z: column[2]}, Linear: r3.Vec{X: column[3], Y: column[4], Z: column[5]}}
}

// Hessian returns the second derivatives, by the columns of one block of the
// Jacobian, of a weighted sum of that block's residuals. For a loop they are Lie
// brackets of its screws, and hold for steps that keep it closed to first order.
func (s *System) Hessian(block int, weights []float64) [][]float64 {
	b := &s.Jacobian.Blocks[block]
	h := span.Zeros(len(b.Columns), len(b.Columns))
	if block >= len(s.Loops) {
		second := make([]float64, b.Rows)
		polarise(h, 0, len(h), func(i, j int) float64 {
			clear(s.step)
			s.step[b.Columns[i]]++
			s.step[b.Columns[j]]++
			s.conditions[block-len(s.Loops)].secondDerivative(s.State, second, s.step)
			return floats.Dot(second, weights)
		})
		return h
	}
	loop, load, first := &s.Loops[block], screw(weights), 0
	power := func(t geometry.Twist) float64 { return r3.Dot(load.Angular, t.Angular) + r3.Dot(load.Linear, t.Linear) }
	for n, c := range loop.Crossings {
		joint := &s.Model.Joints[c.Joint]
		polarise(h, first, joint.Freedoms, func(i, j int) float64 {
			var velocity pair.Vector
			velocity[i] += s.Scale[joint.First+i]
			velocity[j] += s.Scale[joint.First+j]
			_, own := joint.Pair.Motion(Of(joint, s.Q), s.twists[joint.First:joint.First+joint.Freedoms], velocity, pair.Vector{})
			t := Movement{}.then(Movement{Acceleration: own}, s.frames[block][n], c.Forward).Acceleration
			return power(geometry.Twist{Angular: t.Angular, Linear: r3.Scale(1/loop.Size, t.Linear)})
		})
		for j := first; j < first+joint.Freedoms; j++ {
			for i := range first {
				h[i][j] = power(screw(b.Column(i)).Bracket(screw(b.Column(j)))) / 2
				h[j][i] = h[i][j]
			}
		}
		first += joint.Freedoms
	}
	return h
}

// polarise fills a square on the diagonal of h from a quadratic form's values at
// the sums of two unit vectors.
func polarise(h [][]float64, first, count int, form func(i, j int) float64) {
	for i := range count {
		h[first+i][first+i] = form(i, i) / 4
		for j := range i {
			mixed := (form(i, j) - h[first+i][first+i] - h[first+j][first+j]) / 2
			h[first+i][first+j], h[first+j][first+i] = mixed, mixed
		}
	}
}

// Obstructions returns, for each of the free directions, how the Jacobian's
// action on all of them changes along it, less what the other directions can
// absorb. It also returns that action itself, likewise reduced. The system must
// be evaluated.
func (s *System) Obstructions(free span.Basis) (changes [][]float64, action []float64) {
	s.Solver.Factor(0, s.Pivots(free))
	k, rows := len(free), len(s.Residual)
	action = make([]float64, k*rows)
	for range k {
		changes = append(changes, make([]float64, k*rows))
	}
	block := func(all []float64, i int) []float64 { return all[i*rows : (i+1)*rows] }
	sum := make([]float64, len(s.Q))
	for i, u := range free {
		s.Jacobian.Mul(block(action, i), u)
		s.ProjectOnCokernel(block(action, i))
		s.SecondDerivative(block(changes[i], i), u)
		s.ProjectOnCokernel(block(changes[i], i))
		for j, v := range free[:i] {
			mixed := block(changes[i], j)
			s.SecondDerivative(mixed, floats.AddTo(sum, u, v))
			s.ProjectOnCokernel(mixed)
			floats.Sub(mixed, block(changes[i], i))
			floats.Sub(mixed, block(changes[j], j))
			floats.Scale(0.5, mixed)
			copy(block(changes[j], i), mixed)
		}
	}
	return changes, action
}

// Unobstructed returns the null directions along which the null space itself
// persists, and at least the given number of them. The tangent space is among
// them, and is all of them unless the shakiness is of third order or more.
// The system must be evaluated.
func (s *System) Unobstructed(null span.Basis, atLeast int) span.Basis {
	const mostNumbers = 30_000_000 // beyond which the conditions are too many to hold
	if len(null)*len(null)*len(s.Residual) > mostNumbers {
		return null
	}
	changes, _ := s.Obstructions(null)
	k := len(changes)
	gram := mat.NewSymDense(k, nil)
	for i := range k {
		for j := range i + 1 {
			gram.SetSym(i, j, floats.Dot(changes[i], changes[j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(gram, true) {
		return null
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var basis span.Basis
	for i, value := range eigen.Values(nil) {
		if i < atLeast || value < 100*s.RankTolerance()*s.RankTolerance() {
			basis = append(basis, span.Combine(null, mat.Col(nil, i, &vectors)))
		}
	}
	return basis
}
