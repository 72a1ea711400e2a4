package algebra

// Vectors and frames whose entries are exact values, and the frames of features.

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
)

type vector [3]value

// frame is a rigid displacement: the images of the unit axes and of the origin.
type frame struct {
	axes   [3]vector
	origin vector
}

var one = symbolic.Int(1)

var identity = frame{axes: [3]vector{{0: one}, {1: one}, {2: one}}}

func translation(v vector) frame { return frame{identity.axes, v} }

// rotation returns the turn about coordinate axis i.
func rotation(i int, a symbolic.Angle) frame {
	f, j, k := identity, (i+1)%3, (i+2)%3
	f.axes[j][j], f.axes[j][k], f.axes[k][j], f.axes[k][k] = a.Cos, a.Sin, a.Sin.Neg(), a.Cos
	return f
}

// along returns a length along a coordinate axis or its opposite.
func along(axis r3.Vec, length value) (v vector) {
	i := coordinate(axis)
	if v[i] = length; axis.X+axis.Y+axis.Z < 0 {
		v[i] = length.Neg()
	}
	return v
}

// coordinate returns which coordinate axis a direction lies along.
func coordinate(axis r3.Vec) int { return int(axis.Y*axis.Y + 2*axis.Z*axis.Z) }

func (v vector) add(w vector) vector { return vector{v[0].Add(w[0]), v[1].Add(w[1]), v[2].Add(w[2])} }

func (v vector) sub(w vector) vector { return vector{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])} }

// differences returns the entries of v − w.
func (v vector) differences(w vector) []value {
	d := v.sub(w)
	return d[:]
}

func (b *builder) scale(c value, v vector) vector {
	return vector{b.Mul(c, v[0]), b.Mul(c, v[1]), b.Mul(c, v[2])}
}

func (b *builder) dot(v, w vector) value {
	return b.Mul(v[0], w[0]).Add(b.Mul(v[1], w[1])).Add(b.Mul(v[2], w[2]))
}

func (b *builder) cross(v, w vector) vector {
	minor := func(j, k int) value { return b.Mul(v[j], w[k]).Sub(b.Mul(v[k], w[j])) }
	return vector{minor(1, 2), minor(2, 0), minor(0, 1)}
}

// unit returns v over its length.
func (b *builder) unit(v vector) vector {
	for i := range v {
		if v[(i+1)%3] == nil && v[(i+2)%3] == nil && v[i] != nil {
			if v[i].Equal(b.Abs(v[i])) {
				return identity.axes[i]
			}
			return vector{}.sub(identity.axes[i])
		}
	}
	return b.scale(b.Inverse(b.Sqrt(b.dot(v, v))), v)
}

func (b *builder) rotate(f frame, v vector) vector {
	return b.scale(v[0], f.axes[0]).add(b.scale(v[1], f.axes[1])).add(b.scale(v[2], f.axes[2]))
}

func (b *builder) apply(f frame, v vector) vector { return f.origin.add(b.rotate(f, v)) }

// product returns the frames multiplied from left to right.
func (b *builder) product(frames ...frame) frame {
	p := identity
	for _, f := range frames {
		p = frame{[3]vector{b.rotate(p, f.axes[0]), b.rotate(p, f.axes[1]), b.rotate(p, f.axes[2])}, b.apply(p, f.origin)}
	}
	return p
}

func (b *builder) inverse(f frame) (inverse frame) {
	for i, axis := range f.axes {
		inverse.axes[0][i], inverse.axes[1][i], inverse.axes[2][i] = axis[0], axis[1], axis[2]
		inverse.origin[i] = b.dot(axis, f.origin).Neg()
	}
	return inverse
}

func (b *builder) vector(v model.Vector) vector {
	return vector{b.Value(v[0]), b.Value(v[1]), b.Value(v[2])}
}

// frame returns a feature's frame in its link's coordinates.
func (b *builder) frame(r model.Ref) frame {
	f, ok := b.frames[r]
	if ok {
		return f
	}
	w := &b.m.Links[r.Link].Features[r.Feature].Written
	x := b.unit(b.vector(w.Axis))
	z := b.unit(b.cross(x, b.vector(w.Ref)))
	f = frame{[3]vector{x, b.cross(z, x), z}, b.vector(w.At)}
	if w.Bend != nil {
		f = b.product(f, rotation(2, b.Angle(b.Value(w.Bend))))
	}
	if row := w.Row; row != nil {
		step := b.product(rotation(2, b.Angle(b.Value(row.Theta))), translation(vector{0: b.Value(row.A), 2: b.Value(row.D)}), rotation(0, b.Angle(b.Value(row.Alpha))))
		f = b.product(b.inverse(step), f)
	}
	b.frames[r] = f
	return f
}
