package draft

// Constraints that the other formats have and that take more than one plain
// joint to say.

import (
	"linkwise/joints"
	"linkwise/mechanisms/exchange/internal/source"
)

// Float gives a link all six freedoms, from where a frame of its parent puts it:
// a T along the parent's own axes, a link between, and an S.
func (m *Mechanism) Float(label Label, parent *Link, at source.Frame, child *Link) {
	slide := label.Derive("position", "the three slides of a free body")
	corner, turn := AlongX, at
	corner.Origin, turn.Origin = at.Origin, AlongX.Origin
	carrier := m.AddLink(label.Derive("carrier", "added to carry a free body"), parent.Pose.Mul(corner.Pose))
	m.Join(slide, joints.T, 0, m.End(parent, slide, corner), m.End(carrier, slide, AlongX))
	m.Join(label, joints.S, 0, m.End(carrier, label, turn), m.End(child, label, AlongX))
}

// Lock holds the variable of an R or a P at a value. It adds a joint that is
// worth one equation, so that the count of redundant ones stays true.
func (m *Mechanism) Lock(label Label, v *Variable, value float64) {
	j := v.Joint
	label.Remark = "locks " + j.Name
	held := j.A.Frame.Then(Advance(v.Angle, value))
	var lock *Joint
	if v.Angle {
		// The ref of the second end stays square to the Z of the first.
		lock = m.Join(label, joints.Perpendicular, 0, m.End(j.A.Link, label, held.Then(AlongZ)), m.End(j.B.Link, label, j.B.Frame.Then(AlongY)))
	} else {
		lock = m.Join(label, joints.PointOnPlane, 0, j.B, m.End(j.A.Link, label, held))
	}
	v.Start = value
	// Its variables start as they are once the joint is at that value.
	moved := j.A.Frame.Then(Advance(v.Angle, value)).Mul(j.B.Frame.Inverse())
	if !v.Angle {
		moved = moved.Inverse()
	}
	chain, _ := joints.NewChain(lock.Type, 0) // Join has made the same chain
	for i, start := range chain.Fit(lock.A.Frame.Inverse().Mul(moved).Mul(lock.B.Frame.Pose)) {
		lock.Variables[i].Start = start
	}
}
