package modes

// The closure conditions at complex values of the unknowns, with derivatives.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
)

// move is one factor of a displacement. Lengths are over the mechanism's size.
type move struct {
	// motion is Slide, Turn or Ball, or else Shift for a constant pose.
	motion  joints.ElementKind
	pose    geometry.Pose
	axis    r3.Vec  // of a slide; for a turn, ±X
	lead    float64 // of a turn: its advance along the axis for each radian
	inverse bool    // of a ball
	unknown int     // a ball has this one and the next two
}

func constant(p geometry.Pose) move { return move{motion: joints.Shift, pose: p} }

// width returns how many unknowns the move has.
func (m *move) width() int {
	switch m.motion {
	case joints.Shift:
		return 0
	case joints.Ball:
		return 3
	}
	return 1
}

// screw is the twist that one unknown gives all that comes after it.
type screw struct {
	unknown int
	// It turns about a line through the centre, and slides.
	angular, centre, linear vector
}

// at returns the velocity of a point.
func (s *screw) at(p vector) vector { return s.linear.add(s.angular.cross(p.sub(s.centre))) }

// product returns that of some moves, and appends the screws of their unknowns.
func product(moves []move, at []complex128, screws []screw) (frame, []screw) {
	f := identity
	for i := range moves {
		switch m := &moves[i]; m.motion {
		case joints.Slide:
			along := f.carry(m.axis)
			f.origin = f.origin.add(along.times(at[m.unknown]))
			screws = append(screws, screw{unknown: m.unknown, linear: along})
		case joints.Turn:
			sign := complex(m.axis.X, 0)
			sin, cos := sincos(sign * at[m.unknown])
			axis := f.x.times(sign)
			advance := axis.times(complex(m.lead, 0))
			screws = append(screws, screw{m.unknown, axis, f.origin, advance})
			f.y, f.z = f.y.times(cos).add(f.z.times(sin)), f.z.times(cos).sub(f.y.times(sin))
			f.origin = f.origin.add(advance.times(at[m.unknown]))
		case joints.Ball:
			r, rates := ballRotation(at[m.unknown:], m.inverse)
			for k, rate := range rates {
				screws = append(screws, screw{unknown: m.unknown + k, angular: f.rotate(rate), centre: f.origin})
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

// conditionKind is what a condition asks of its paths, each a product of moves.
type conditionKind int

const (
	loopCloses     conditionKind = iota // the one path is the identity
	pointsCoincide                      // the two paths end at one point
	pointsApart                         // they end the condition's value apart
	linearSum                           // no paths: the weighted unknowns add up to the value
)

// condition is a loop or a linear relation.
type condition struct {
	kind     conditionKind
	paths    [2][]move
	unknowns []int
	weights  []float64 // of the unknowns, in a relation
	value    float64
}

func (c *condition) rows() int {
	return [...]int{loopCloses: 6, pointsCoincide: 3, pointsApart: 1, linearSum: 1}[c.kind]
}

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

// write evaluates one condition.
func (e *evaluator) write(c *condition, residual, jacobian []complex128) {
	switch c.kind {
	case linearSum:
		residual[0] = complex(-c.value, 0)
		for k, u := range c.unknowns {
			jacobian[e.column[u]] = complex(c.weights[k], 0)
			residual[0] += jacobian[e.column[u]] * e.at[u]
		}
	case loopCloses:
		e.writeLoop(c, residual, jacobian)
	default:
		e.writeGap(c, residual, jacobian)
	}
}

// writeLoop measures a whole loop by its Cayley transform, which is rational, is
// zero only at the identity, and maps planar, spherical and Schoenflies motions
// into linear spaces. So the equations that such a loop repeats are linear
// combinations of the others in every pose.
func (e *evaluator) writeLoop(c *condition, residual, jacobian []complex128) {
	var f frame
	f, e.screws = product(c.paths[0], e.at, e.screws[:0])
	stride, p := len(e.unknowns), f.origin
	gibbs := vector{f.y.z - f.z.y, f.z.x - f.x.z, f.x.y - f.y.x}.times(reciprocal(1 + f.x.x + f.y.y + f.z.z))
	put(residual, 1, gibbs)
	put(residual[3:], 1, p.sub(gibbs.cross(p)))
	for i := range e.screws {
		s := &e.screws[i]
		column, velocity := jacobian[e.column[s.unknown]:], s.at(p)
		rate := s.angular.add(s.angular.cross(gibbs)).add(gibbs.times(gibbs.dot(s.angular))).times(0.5)
		put(column, stride, rate)
		put(column[3*stride:], stride, velocity.sub(gibbs.cross(velocity)).sub(rate.cross(p)))
	}
}

// writeGap measures the gap between the ends of two paths. Both start from the
// link where they part, since going round by one would multiply large numbers.
func (e *evaluator) writeGap(c *condition, residual, jacobian []complex128) {
	var one, other frame
	one, e.screws = product(c.paths[0], e.at, e.screws[:0])
	first := len(e.screws)
	other, e.screws = product(c.paths[1], e.at, e.screws)
	gap := one.origin.sub(other.origin)
	if c.kind == pointsCoincide {
		put(residual, 1, gap)
	} else {
		residual[0] = 0.5 * (gap.dot(gap) - complex(c.value*c.value, 0))
	}
	for i := range e.screws {
		s := &e.screws[i]
		var velocity vector
		if i < first {
			velocity = s.at(one.origin)
		} else {
			velocity = velocity.sub(s.at(other.origin))
		}
		if column := jacobian[e.column[s.unknown]:]; c.kind == pointsCoincide {
			put(column, len(e.unknowns), velocity)
		} else {
			column[0] += gap.dot(velocity)
		}
	}
}
