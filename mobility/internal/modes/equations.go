package modes

// The closure conditions at complex values of the unknowns, with derivatives.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/canonical"
	"linkwise/joints/geometry"
)

// move is one factor of a displacement. Lengths are over the mechanism's size.
type move struct {
	// motion is Sliding, Turning or Rolling, or else Shifting for a constant pose.
	motion  canonical.Motion
	pose    geometry.Pose
	axis    r3.Vec  // of a slide; for a turn, ±X
	lead    float64 // of a turn: its advance along the axis for each radian
	inverse bool    // of a ball
	unknown int     // a ball has this one and the next two
}

func constant(p geometry.Pose) move { return move{motion: canonical.Shifting, pose: p} }

// width returns how many unknowns the move has.
func (m *move) width() int {
	switch m.motion {
	case canonical.Shifting:
		return 0
	case canonical.Rolling:
		return 3
	}
	return 1
}

// screw is the twist that one unknown gives all that comes after it.
type screw struct {
	unknown         int
	angular, linear vector
}

// product returns that of some moves, and appends the screws of their unknowns.
func product(moves []move, at []complex128, screws []screw) (frame, []screw) {
	f := identity
	for i := range moves {
		switch m := &moves[i]; m.motion {
		case canonical.Sliding:
			along := f.carry(m.axis)
			f.origin = f.origin.add(along.times(at[m.unknown]))
			screws = append(screws, screw{unknown: m.unknown, linear: along})
		case canonical.Turning:
			sign := complex(m.axis.X, 0)
			sin, cos := sincos(sign * at[m.unknown])
			axis := f.x.times(sign)
			advance := axis.times(complex(m.lead, 0))
			screws = append(screws, screw{m.unknown, axis, f.origin.cross(axis).add(advance)})
			f.y, f.z = f.y.times(cos).add(f.z.times(sin)), f.z.times(cos).sub(f.y.times(sin))
			f.origin = f.origin.add(advance.times(at[m.unknown]))
		case canonical.Rolling:
			r, rates := roll(at[m.unknown:], m.inverse)
			for k, rate := range rates {
				axis := f.rotate(rate)
				screws = append(screws, screw{m.unknown + k, axis, f.origin.cross(axis)})
			}
			f.x, f.y, f.z = f.rotate(r.x), f.rotate(r.y), f.rotate(r.z)
		default:
			f.then(&m.pose)
		}
	}
	return f, screws
}

func sincos(z complex128) (sin, cos complex128) {
	s, c := math.Sincos(real(z))
	e := math.Exp(imag(z))
	cosh, sinh := (e+1/e)/2, (e-1/e)/2
	return complex(s*cosh, c*sinh), complex(c*cosh, -s*sinh)
}

// demand is what a condition asks of the product of its moves.
type demand int

const (
	returns demand = iota // it is the identity
	meets                 // it keeps the origin
	reaches               // it moves the origin by the condition's value
	sums                  // no moves: the weighted unknowns add up to the value
)

// condition is a loop or a linear relation.
type condition struct {
	demand   demand
	moves    []move
	unknowns []int
	weights  []float64 // of the unknowns, in a relation
	value    float64
}

func (c *condition) rows() int { return [...]int{returns: 6, meets: 3, reaches: 1, sums: 1}[c.demand] }

// evaluator evaluates a block's conditions as functions of its columns. It is
// not safe for concurrent use.
type evaluator struct {
	conditions []*condition
	unknowns   []int // in the order of the columns
	column     []int // of each of the mechanism's unknowns
	at         []complex128
	screws     []screw

	residual, jacobian []complex128
}

func (l *linkage) newEvaluator(b *block) *evaluator {
	unknowns, rows := b.columns(), b.rows()
	e := &evaluator{conditions: b.conditions, unknowns: unknowns, column: make([]int, len(l.unknowns)), at: make([]complex128, len(l.unknowns))}
	for k, u := range unknowns {
		e.column[u] = k
	}
	e.residual, e.jacobian = make([]complex128, rows), make([]complex128, rows*len(unknowns))
	return e
}

// evaluate sets the residual and the Jacobian at a value for each column.
func (e *evaluator) evaluate(point []complex128) {
	for k, u := range e.unknowns {
		e.at[u] = point[k]
	}
	clear(e.residual)
	clear(e.jacobian)
	row := 0
	for _, c := range e.conditions {
		e.write(c, e.residual[row:], e.jacobian[row*len(point):])
		row += c.rows()
	}
}

// put adds a vector to three entries that are a stride apart.
func put(dst []complex128, stride int, v vector) {
	dst[0], dst[stride], dst[2*stride] = dst[0]+v.x, dst[stride]+v.y, dst[2*stride]+v.z
}

// write evaluates one condition. A whole loop is measured by its Cayley
// transform, which is rational, is zero only at the identity, and maps planar,
// spherical and Schoenflies motions into linear spaces. So the equations that
// such a loop repeats are linear combinations of the others in every pose.
func (e *evaluator) write(c *condition, residual, jacobian []complex128) {
	var f frame
	f, e.screws = product(c.moves, e.at, e.screws[:0])
	stride, p := len(e.unknowns), f.origin
	var gibbs vector
	switch c.demand {
	case sums:
		residual[0] = complex(-c.value, 0)
		for k, u := range c.unknowns {
			jacobian[e.column[u]] = complex(c.weights[k], 0)
			residual[0] += jacobian[e.column[u]] * e.at[u]
		}
	case reaches:
		residual[0] = 0.5 * (p.dot(p) - complex(c.value*c.value, 0))
	case meets:
		put(residual, 1, p)
	case returns:
		gibbs = vector{f.y.z - f.z.y, f.z.x - f.x.z, f.x.y - f.y.x}.times(reciprocal(1 + f.x.x + f.y.y + f.z.z))
		put(residual, 1, gibbs)
		put(residual[3:], 1, p.sub(gibbs.cross(p)))
	}
	for i := range e.screws {
		s := &e.screws[i]
		column := jacobian[e.column[s.unknown]:]
		if c.demand == reaches {
			column[0] += p.dot(s.linear)
			continue
		}
		velocity := s.linear.add(s.angular.cross(p))
		if c.demand == meets {
			put(column, stride, velocity)
			continue
		}
		rate := s.angular.add(s.angular.cross(gibbs)).add(gibbs.times(gibbs.dot(s.angular))).times(0.5)
		put(column, stride, rate)
		put(column[3*stride:], stride, velocity.sub(gibbs.cross(velocity)).sub(rate.cross(p)))
	}
}
