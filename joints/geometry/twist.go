package geometry

import "gonum.org/v1/gonum/spatial/r3"

// Twist is the velocity of a rigid body: its angular velocity, and the
// velocity of the body's point that is passing through the origin.
type Twist struct {
	Angular, Linear r3.Vec
}

// Add returns t + u.
func (t Twist) Add(u Twist) Twist {
	return Twist{r3.Add(t.Angular, u.Angular), r3.Add(t.Linear, u.Linear)}
}

// Scale returns t at f times its speed.
func (t Twist) Scale(f float64) Twist {
	return Twist{r3.Scale(f, t.Angular), r3.Scale(f, t.Linear)}
}

// At returns the velocity of the body's point at p.
func (t Twist) At(p r3.Vec) r3.Vec { return r3.Add(t.Linear, r3.Cross(t.Angular, p)) }

// Bracket returns the Lie bracket [t, u]: the rate at which u changes when it
// is carried by a body that moves with t.
func (t Twist) Bracket(u Twist) Twist {
	return Twist{
		Angular: r3.Cross(t.Angular, u.Angular),
		Linear:  r3.Add(r3.Cross(t.Angular, u.Linear), r3.Cross(t.Linear, u.Angular)),
	}
}

// Carry returns the twist t, given in the frame p, seen from p's parent.
func (p Pose) Carry(t Twist) Twist {
	angular := p.Rotate(t.Angular)
	return Twist{angular, r3.Add(p.Rotate(t.Linear), r3.Cross(p.Origin, angular))}
}
