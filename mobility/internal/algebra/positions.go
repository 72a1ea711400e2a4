package algebra

// The position-variable form (Ruiz 1994, chapter 3): each link's rotation
// matrix and origin are unknown, and each joint is conditions on two frames.

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// longLoop is the number of turns in a loop beyond which its canonical
// equations, whose terms multiply with each turn, outgrow the other form's.
const longLoop = 16

// chooseForm returns the form that was asked for, or else the smaller.
func (b *builder) chooseForm(g *graph) Form {
	m := b.m
	var needs string // what can only be said in joint variables
	if len(m.Relations)+len(b.options.Holds) > 0 {
		needs = "a coupling or a hold"
	}
	unknowns := 0
	for i := range m.Joints {
		j := &m.Joints[i]
		if b.isScrew(j) {
			needs = fmt.Sprintf("the screw %q", j.Name)
		} else if j.IsRadius() {
			needs = "the free radius of " + j.Name
		}
		unknowns += count(j, joints.Slide) + 2*count(j, joints.Turn) + 3*count(j, joints.Swing)
		if !g.cut[i] {
			unknowns += 9 * count(j, joints.Ball)
		}
	}
	long := slices.ContainsFunc(g.loops, func(loop []crossing) bool {
		turns := 0
		for _, c := range loop {
			turns += count(&m.Joints[c.Joint], joints.Turn)
		}
		return turns > longLoop
	})
	switch {
	case b.options.Form == Positions && needs != "":
		b.meter.Fail(fmt.Errorf("%s cannot be written in position variables; use the canonical form", needs))
	case b.options.Form == Positions, b.options.Form == Smaller && needs == "" && (long || 12*(len(m.Links)-1) < unknowns):
		return Positions
	}
	return Canonical
}

func (b *builder) writePositions() {
	m := b.m
	links := slices.Repeat([]frame{identity}, len(m.Links))
	for i, link := range m.Links {
		if i != m.Ground {
			links[i].origin = b.newVector(link.Name+".", func(s *closure.State) r3.Vec { return s.Links()[i].Origin })
			links[i].axes = b.newRotation(link.Name, func(s *closure.State) geometry.Pose { return s.Links()[i] })
		}
	}
	for i := range m.Joints {
		j := &m.Joints[i]
		conditions := b.conditions(j, b.product(links[j.A.Link], b.frame(j.A)), b.product(links[j.B.Link], b.frame(j.B)))
		if i == b.left {
			b.tested = conditions
		} else {
			b.add(Closing, "Joint "+j.Name, conditions...)
		}
	}
}

// newVector returns three new unknowns, named by a prefix and x, y and z.
func (b *builder) newVector(prefix string, read func(*closure.State) r3.Vec) (v vector) {
	for i := range v {
		symbol := b.newUnknown(prefix+"xyz"[i:i+1], lengthRank, func(s *closure.State) float64 { return entries(read(s))[i] })
		v[i] = symbolic.Of(symbol)
	}
	return v
}

// newRotation returns the columns of an unknown rotation matrix, whose entries
// follow one another in the ring by rows. Its six conditions generate every
// polynomial that vanishes on the rotations, and admit no reflection.
func (b *builder) newRotation(name string, read func(*closure.State) geometry.Pose) (axes [3]vector) {
	for row := range 3 {
		for column := range 3 {
			symbol := b.newUnknown(fmt.Sprintf("%s.r%d%d", name, row+1, column+1), matrixRank, func(s *closure.State) float64 {
				p := read(s)
				return entries([...]r3.Vec{p.X, p.Y, p.Z}[column])[row]
			})
			axes[column][row] = symbolic.Of(symbol)
		}
	}
	x, y := axes[0], axes[1]
	b.defining = append(b.defining, b.dot(x, x).Sub(one), b.dot(y, y).Sub(one), b.dot(x, y))
	b.defining = append(b.defining, b.cross(x, y).differences(axes[2])...)
	return axes
}

func entries(v r3.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

// conditions returns what must be zero for a joint to hold between two frames.
// They are read off its chain, without its variables.
func (b *builder) conditions(j *model.Joint, first, second frame) []value {
	if b.checkValue(j); b.isScrew(j) {
		b.failScrew(j)
	}
	if j.Contact() != nil {
		return b.touching(j, first, second)
	}
	var turning []value
	switch x := first.axes[0]; {
	case HasBall(j):
	case count(j, joints.Turn) == 2:
		turning = []value{b.dot(x, second.axes[0]).Sub(b.bend(j).Cos)}
	case count(j, joints.Bend) == 1:
		turning = b.scale(b.bend(j).Cos, x).differences(second.axes[0])
	case count(j, joints.Turn) == 1:
		turning = x.differences(second.axes[0])
	default:
		turning = append(x.differences(second.axes[0]), first.axes[1].differences(second.axes[1])...)
	}
	return append(turning, b.reach(j, first, second)...)
}

// reach returns the conditions on a joint's two origins. They are stated in
// the frame at the end of the chain where the slides are.
func (b *builder) reach(j *model.Joint, base, tip frame) []value {
	elements, length := slices.Clone(j.Chain().Elements()), b.Value(j.Written)
	if n := len(elements); n > 0 && elements[n-1].Kind == joints.Slide && elements[0].Kind != joints.Slide {
		slices.Reverse(elements)
		base, tip, length = tip, base, length.Neg()
	}
	gap := tip.origin.sub(base.origin)
	held, turned := []int{0, 1, 2}, false
	var shift vector
	for _, e := range elements {
		switch e.Kind {
		case joints.Slide:
			held = slices.DeleteFunc(held, func(i int) bool { return i == coordinate(e.Axis) })
		case joints.Turn:
			turned = true
		case joints.Swing:
			return []value{b.dot(gap, gap).Sub(b.squaredValue(j))}
		case joints.Shift:
			if turned { // a cylinder about X
				height := b.dot(gap, base.axes[0])
				return []value{b.dot(gap, gap).Sub(b.Mul(height, height)).Sub(b.squaredValue(j))}
			}
			shift = along(e.Axis, length)
		}
	}
	switch len(held) {
	case 3:
		return gap[:]
	case 2:
		off := b.cross(gap, base.axes[3-held[0]-held[1]])
		return off[:]
	case 1:
		return []value{b.dot(gap, base.axes[held[0]]).Sub(shift[held[0]])}
	}
	return nil
}
