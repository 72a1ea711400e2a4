package algebra

// The canonical form: each joint is a product of turns and slides in its own
// variables, and each loop is split in the middle, which halves its degree.

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// loopWriter holds each joint's factors: its first feature, its elements, and
// the inverse of its second feature.
type loopWriter struct {
	*builder
	*graph
	factors [][]frame
}

func (b *builder) writeLoops(g *graph) {
	w := &loopWriter{b, g, make([][]frame, len(b.m.Joints))}
	uses := make([]use, len(b.m.Variables))
	for i, v := range b.m.Variables {
		switch {
		case v.Ball, v.Joint == b.left:
		case g.looped[v.Joint], HasBall(&b.m.Joints[v.Joint]):
			uses[i] = closing
		default:
			uses[i] = open
		}
	}
	couplings := b.makeScalars(uses)
	for i := range b.m.Joints {
		if i != b.left && (g.looped[i] || HasBall(&b.m.Joints[i])) {
			w.factors[i] = w.factorsOf(i)
		}
	}
	for _, loop := range g.loops {
		var names []string
		for _, c := range loop {
			names = append(names, b.m.Joints[c.Joint].Name)
		}
		b.add(Closing, "Loop through "+strings.Join(names, ", "), w.close(loop)...)
	}
	b.add(Coupling, "Couplings", couplings...)
	if b.left >= 0 {
		j := &b.m.Joints[b.left]
		back, forth := w.halves(g.around)
		b.tested = b.conditions(j, b.product(append(forth, b.frame(j.A))...), b.product(append(back, b.frame(j.B))...))
	}
}

func (w *loopWriter) factorsOf(joint int) []frame {
	j := &w.m.Joints[joint]
	w.checkValue(j)
	factors := []frame{w.frame(j.A)}
	swung := false // a vector stands for a swing and the shift after it
	for _, e := range elements(j) {
		f := identity
		switch variable := j.First + e.First; e.Kind {
		case joints.Slide:
			f = translation(along(e.Axis, w.scalars[variable].amount))
		case joints.Turn:
			turn := w.scalars[variable]
			if f = rotation(0, turn.angle); e.Axis.X < 0 {
				f = w.inverse(f)
			}
			if w.isScrew(j) {
				f.origin[0] = w.Mul(w.Value(j.Written), w.Turns(turn.amount))
			}
		case joints.Swing:
			swung = true
			f.origin = w.newVector(j.Name+".d", func(s *closure.State) r3.Vec { return j.Pair.Pose(closure.Of(j, s.Q), nil).Origin })
			w.defining = append(w.defining, w.dot(f.origin, f.origin).Sub(w.squaredValue(j)))
		case joints.Shift:
			if !swung {
				f = translation(along(e.Axis, w.offset(j)))
			}
		case joints.Bend:
			f = rotation(2, w.bend(j))
		case joints.Ball:
			if !w.cut[joint] {
				f.axes = w.newBall(j, variable, swung)
			}
		}
		factors = append(factors, f)
	}
	return append(factors, w.inverse(w.frame(j.B)))
}

// newBall returns the unknown rotation of the ball whose variables start at
// the given one. After a swing it stands for both.
func (w *loopWriter) newBall(j *model.Joint, first int, swung bool) [3]vector {
	chain, count := j.Chain(), j.Freedoms
	if swung {
		first = j.First
	} else {
		chain, _ = pair.NewChain(joints.S, 0)
		count = 3
	}
	return w.newRotation(j.Name, func(s *closure.State) geometry.Pose { return chain.Pose(s.Q[first:first+count], nil) })
}

// across returns the displacement from one link to the next.
func (w *loopWriter) across(c crossing) frame {
	return w.directed(w.factors[c.Joint], c.Forward)
}

// directed returns a product of factors, or its inverse. Factors are inverted
// one by one, so that no rotation matrix meets its own transpose.
func (w *loopWriter) directed(factors []frame, forward bool) frame {
	if !forward {
		factors = slices.Clone(factors)
		slices.Reverse(factors)
		for i, f := range factors {
			factors[i] = w.inverse(f)
		}
	}
	return w.product(factors...)
}

// halves splits a walk at the link that best balances the degrees. It returns
// the displacements that lead from that link back to the start, and on to the end.
func (w *loopWriter) halves(walk []crossing) (back, forth []frame) {
	weight := func(c crossing) (sum float64) {
		for _, e := range elements(&w.m.Joints[c.Joint]) {
			switch e.Kind {
			case joints.Turn, joints.Ball:
				sum++
			case joints.Slide, joints.Swing:
				sum += 0.25
			}
		}
		return sum
	}
	var excess float64
	for _, c := range walk {
		excess += weight(c)
	}
	split := 0
	for ; split < len(walk) && math.Abs(excess-2*weight(walk[split])) <= math.Abs(excess); split++ {
		excess -= 2 * weight(walk[split])
	}
	for _, c := range slices.Backward(walk[:split]) {
		back = append(back, w.across(reversed(c)))
	}
	for _, c := range walk[split:] {
		forth = append(forth, w.across(c))
	}
	return back, forth
}

// close returns the equations of a loop: two frames agree, or at a ball that is
// cut, two points.
func (w *loopWriter) close(loop []crossing) (equations []value) {
	last := len(loop) - 1
	if joint := loop[last].Joint; w.cut[joint] {
		factors, at := w.factors[joint], 1+ballOf(&w.m.Joints[joint])
		back, forth := w.halves(loop[:last])
		carry := func(frames []frame, point vector) vector {
			for _, f := range slices.Backward(frames) {
				point = w.apply(f, point)
			}
			return point
		}
		return carry(forth, w.directed(factors[:at], true).origin).differences(carry(back, w.directed(factors[at:], false).origin))
	}
	back, forth := w.halves(loop)
	left, right := w.product(back...), w.product(forth...)
	for i := range left.axes {
		equations = append(equations, left.axes[i].differences(right.axes[i])...)
	}
	return append(equations, left.origin.differences(right.origin)...)
}

// isScrew reports whether a joint advances as it turns.
func (b *builder) isScrew(j *model.Joint) bool {
	return j.Traits().Parameter == pair.Pitch && b.Value(j.Written) != nil
}

// bend returns the constant turn within a joint.
func (b *builder) bend(j *model.Joint) symbolic.Angle {
	if j.Written == nil {
		return symbolic.Angle{Sin: one}
	}
	return b.Angle(b.Value(j.Written))
}

func (b *builder) squaredValue(j *model.Joint) value {
	return b.Mul(b.Value(j.Written), b.Value(j.Written))
}

// checkValue refuses a joint whose chain was chosen by a value of zero, or by a
// straight angle, that is not exactly so, and the reverse.
func (b *builder) checkValue(j *model.Joint) {
	var exactly, roughly bool
	switch t := j.Traits(); {
	case t.Parameter == pair.Length && !t.OnPlane: // a radius, whose sphere or cylinder can collapse
		exactly, roughly = b.Value(j.Written) == nil, j.Value == 0
	case t.Parameter == pair.Angle:
		exactly, roughly = b.bend(j).Sin == nil, count(j, joints.Turn) == 1
	}
	if exactly != roughly {
		b.meter.Fail(fmt.Errorf("joint %q has other freedoms at exactly its value than next to it, and that value is rounded or symbolic; write it as a plain number, or set it well away", j.Name))
	}
}

// count returns how many of a joint's elements have the given motion.
func count(j *model.Joint, motion joints.ElementKind) (n int) {
	for _, e := range elements(j) {
		if e.Kind == motion {
			n++
		}
	}
	return n
}
