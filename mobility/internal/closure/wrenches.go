package closure

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/joints/geometry"
)

// Virtual work at an evaluated pose that is closed. Loads are in balance if their
// generalised forces Q and some multipliers λ, one for each row, have Q + Jᵀλ = 0.

// Wrench is a force, and its moment about the origin of the world.
type Wrench struct {
	Force, Moment r3.Vec
}

// ForceAt returns the wrench of a force at a point.
func ForceAt(point, force r3.Vec) Wrench { return Wrench{force, r3.Cross(point, force)} }

// Plus returns w + factor·v.
func (w Wrench) Plus(factor float64, v Wrench) Wrench {
	return Wrench{r3.Add(w.Force, r3.Scale(factor, v.Force)), r3.Add(w.Moment, r3.Scale(factor, v.Moment))}
}

// About returns the moment about a point.
func (w Wrench) About(point r3.Vec) r3.Vec { return r3.Sub(w.Moment, r3.Cross(point, w.Force)) }

// Power returns that of the wrench on a twist.
func (w Wrench) Power(t geometry.Twist) float64 {
	return r3.Dot(w.Force, t.Linear) + r3.Dot(w.Moment, t.Angular)
}

// HoldingQuantity returns a condition whose row is the gradient of a quantity near the
// pose q, over the scale that it also returns.
func (g *Graph) HoldingQuantity(q []float64, held *quantity.Quantity) (Condition, float64) {
	if held.Op == quantity.Variable {
		return Holding(held.Index, 0), g.Scale[held.Index]
	}
	magnitude := g.Magnitudes(q, []*quantity.Quantity{held})[0]
	return &equation{quantity: held, magnitude: magnitude}, magnitude
}

// throughTree returns, for each joint, the wrench that works on a twist across it when
// the given ones act on the links and only the tree holds them.
func (s *State) throughTree(applied []Wrench) []Wrench {
	carried, across := slices.Clone(applied), make([]Wrench, len(s.Model.Joints))
	for _, c := range slices.Backward(s.Tree) {
		carried[c.From.Link], across[c.Joint] = carried[c.From.Link].Plus(1, carried[c.To.Link]), Wrench{}.Plus(c.sign(), carried[c.To.Link])
	}
	return across
}

func (c Crossing) sign() float64 {
	if c.Forward {
		return 1
	}
	return -1
}

// Generalised returns the work, in a unit step of each column, of a wrench on each link
// and of efforts on some variables.
func (s *State) Generalised(applied []Wrench, efforts []model.Setting) []float64 {
	work := make([]float64, len(s.Q))
	for joint, w := range s.throughTree(applied) {
		for j, k := &s.Model.Joints[joint], 0; k < j.Freedoms && w != (Wrench{}); k++ {
			work[j.First+k] = w.Power(s.Screw(j.First+k)) * s.Scale[j.First+k]
		}
	}
	for _, e := range efforts {
		if v := s.Model.Variables[e.Variable]; !v.Ball {
			work[e.Variable] += e.Value * s.Scale[e.Variable]
		} else {
			for _, column := range s.appendColumns(nil, v.Joint) {
				work[column] += e.Value * s.ballRate(e.Variable, column)
			}
		}
	}
	return work
}

// Transmitted returns the wrench that each joint's first link puts on its second, given
// the multipliers that balance a wrench on each link.
func (s *System) Transmitted(multipliers []float64, applied []Wrench) []Wrench {
	applied = slices.Clone(applied)
	for i, c := range s.conditions {
		if e, ok := c.(*equation); ok {
			for _, link := range e.quantity.Links() {
				applied[link] = applied[link].Plus(multipliers[s.Jacobian.Blocks[len(s.Loops)+i].Row]/e.magnitude, s.gradientOn(link, e.quantity))
			}
		}
	}
	across := s.throughTree(applied)
	for i, loop := range s.Loops {
		base, own := s.Feature(s.Model.Joints[loop.Crossings[0].Joint].A).Mul(s.frames[i][0].Inverse()), screw(multipliers[6*i:])
		w := ForceAt(base.Origin, base.Rotate(r3.Scale(1/loop.Size, own.Linear))).Plus(1, Wrench{Moment: base.Rotate(own.Angular)})
		for _, c := range loop.Crossings {
			across[c.Joint] = across[c.Joint].Plus(c.sign(), w)
		}
	}
	for i, w := range across {
		across[i] = Wrench{}.Plus(-1, w)
	}
	return across
}

// gradientOn returns the wrench whose power is a quantity's rate when one link moves alone.
func (s *State) gradientOn(link int, q *quantity.Quantity) Wrench {
	rates := func(twist func(axis r3.Vec) geometry.Twist) r3.Vec {
		along := func(axis r3.Vec) float64 { return defined(q.At(oneMoving{StillPose{s}, link, twist(axis)})[1], 0) }
		return r3.Vec{X: along(r3.Vec{X: 1}), Y: along(r3.Vec{Y: 1}), Z: along(r3.Vec{Z: 1})}
	}
	return Wrench{rates(func(axis r3.Vec) geometry.Twist { return geometry.Twist{Linear: axis} }), rates(func(axis r3.Vec) geometry.Twist { return geometry.Twist{Angular: axis} })}
}

// oneMoving is a pose at which one link has a twist, whatever its joints.
type oneMoving struct {
	StillPose
	link  int
	twist geometry.Twist
}

func (p oneMoving) Link(i int) (pose geometry.Pose, m quantity.Movement) {
	if i == p.link {
		m.Velocity = p.twist
	}
	return p.Links()[i], m
}
