package drawing

// Curves as discs, faces and slots, and the contacts between them.

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/report/internal/ink"
)

// In units: the thickness of the wall behind a face or round a slot, and the length of hatching.
const wall, hatch = 0.42, 0.75

// on returns a point of a feature's plane in the world.
func (h half) on(z complex128) r3.Vec { return h.Apply(pair.InPlane(z)) }

// across returns the point of a feature's plane that is in line with one in the world.
func (h half) across(p r3.Vec) complex128 {
	own := h.Inverse().Apply(p)
	return complex(own.Y, own.Z)
}

// offset returns the points at some distance to the left of an outline.
func (sc *scene) offset(o outline, left float64) []r3.Vec {
	h, growth, points := sc.half(o.Ref), sc.growth(sc.poses, o), make([]r3.Vec, len(o.places))
	for i, f := range o.places {
		points[i] = h.on(f.Point*growth + f.Tangent*complex(0, left))
	}
	return points
}

func (sc *scene) curve(o outline) {
	h, rim := sc.half(o.Ref), sc.offset(o, 0)
	fixed := o.Link == sc.model.Ground
	sc.carry(o.Link)
	sc.faces = append(sc.faces, h.X)
	if o.solid() {
		plate := rim
		if o.slot > 0 {
			plate = sc.offset(o, -o.back*o.slot)
		}
		sc.sheet(h.colour, ink.Solid(h.colour, 1.1), plate[1:]...)
	}
	sc.begin(guides, middle(rim...))
	switch {
	case o.slot > 0:
		sc.slot(o)
	case fixed:
		sc.hatching(o)
		sc.line(ink.Solid(h.colour, 1.1), rim...)
	case !o.solid():
		sc.rod(h.colour, wall, sc.offset(o, o.back*wall/2*sc.unit)...)
	}
	if o.Free {
		sc.radius(h, rim[len(rim)*7/8])
	}
}

// isPin reports whether a circle only gives a size to the point of a point-on-curve.
func (s *Sketch) isPin(o outline) bool {
	return slices.ContainsFunc(s.mounts, func(j mount) bool {
		return j.kind == touch && (j.A == o.Ref && j.Contact().Curves[0].IsPoint() || j.B == o.Ref && j.Contact().Curves[1].IsPoint())
	})
}

// slot adds walls round a curve. Those of the ground stand on ground marks.
func (sc *scene) slot(o outline) {
	h, apart := sc.half(o.Ref), o.slot+wall/2*sc.unit
	left, right := sc.offset(o, apart), sc.offset(o, -apart)
	if o.closed() {
		sc.rod(h.colour, wall, left...)
		sc.rod(h.colour, wall, right...)
	} else {
		end := func(f curve.Frame, way complex128) []r3.Vec {
			return sc.ring(h.on(f.Point), h.Rotate(pair.InPlane(1i*way*f.Tangent)), h.Rotate(pair.InPlane(way*f.Tangent)), apart, 0, math.Pi)
		}
		slices.Reverse(right)
		sc.rod(h.colour, wall, slices.Concat(left, end(o.places[len(left)-1], 1), right, end(o.places[0], -1))...)
	}
	if o.Link != sc.model.Ground {
		return
	}
	// On the wall that is lower in the world, at the same two places in every pose.
	n, reach := len(o.places), o.slot+wall*sc.unit
	walls := [2][]r3.Vec{sc.offset(o, reach), sc.offset(o, -reach)}
	for _, i := range []int{n / 8, n - 1 - n/8} {
		side := walls[1][i]
		if other := walls[0][i]; o.closed() && o.Inside() < 0 || !o.closed() && r3.Dot(r3.Sub(other, side), r3.Vec{X: 0.01, Y: 0.5, Z: 1}) < 0 {
			side = other
		}
		sc.plant(side)
	}
}

// hatching adds strokes behind a curve of the ground. They are one line, which
// follows the curve between them.
func (sc *scene) hatching(o outline) {
	const most = 300
	h, growth, back := sc.half(o.Ref), sc.growth(sc.poses, o), o.back
	if back == 0 {
		back = -1
	}
	first, last := o.places[0], o.places[len(o.places)-1]
	length := (last.At - first.At) * first.Travel
	n, stroke := min(most, max(8, math.Round(length/(0.6*sc.unit)))), hatch*sc.unit
	if o.closed() {
		stroke = min(stroke, o.Extent()*real(growth)/5)
	}
	var points []r3.Vec
	for k := 0.0; k < n; k++ {
		f := o.At(first.At + (last.At-first.At)*(k+1)/n)
		at := h.on(f.Point * growth)
		points = append(points, at, h.on(f.Point*growth+f.Tangent*complex(-0.7*stroke, back*stroke)), at)
	}
	sc.line(ink.Solid(ink.Grey, 0.5), points...)
	for _, share := range []float64{0.15, 0.85, 0.5} {
		f := o.At(first.At + (last.At-first.At)*share)
		sc.hatched = append(sc.hatched, h.on(f.Point*growth+f.Tangent*complex(0, 2*back*stroke)))
	}
}

// spoke adds a centre and a narrow sector to a wheel, so that it is seen to turn.
func (sc *scene) spoke(h half, radius float64) {
	spread := min(0.2, 0.5*sc.unit/radius)
	sc.add(shape{fill: ink.Tint(h.colour, 0.35)}, h.Origin, h.on(cmplx.Rect(radius, -spread)), h.on(complex(radius, 0)), h.on(cmplx.Rect(radius, spread)))
	sc.disc(h.colour, h.colour, h.Origin, min(0.3, radius/sc.unit/4))
}

// radius adds an arrow from the centre of a circle to its rim.
func (sc *scene) radius(h half, tip r3.Vec) {
	z := h.across(tip)
	head := cmplx.Rect(min(0.9*sc.unit, cmplx.Abs(z)/2), cmplx.Phase(z))
	sc.line(edge(h.colour), h.Origin, h.on(z-head))
	sc.add(shape{fill: h.colour}, tip, h.on(z-head*(1+0.3i)), h.on(z-head*(1-0.3i)))
	sc.begin(symbols, h.Origin)
	sc.disc(h.colour, h.colour, h.Origin, 0.2)
}

// touch adds a contact: a dot where two curves touch, a pin, or a knife edge.
func (sc *scene) touch(j mount) {
	t := sc.poses.Touch(sc.model, j.Joint)
	side := max(0, slices.IndexFunc(t.Curves[:], (*curve.Curve).IsPoint))
	h, at := sc.half(j.End(side)), t.Points[side]
	sc.spots = append(sc.spots, at)
	sc.carry(h.Link)
	sc.begin(pins, at)
	label := tag{j.Name, jointStyle, []r3.Vec{at}, 0.7 * sc.unit}
	switch {
	case j.Type != joints.PointOnCurve:
		sc.disc(ink.Black, ink.White, at, 0.24)
	case j.edge != (r3.Vec{}):
		in := r3.Scale(sc.unit, sc.poses.Links[h.Link].Rotate(j.edge))
		base, flank := along(at, in, 1.8), r3.Scale(0.6, r3.Cross(h.X, in))
		sc.hold(h, base)
		sc.begin(symbols, at)
		sc.add(shape{fill: ink.Tint(h.colour, 0.45), pen: edge(h.colour)}, at, r3.Add(base, flank), r3.Sub(base, flank))
	default:
		radius := pinRadius
		if own := sc.model.Links[h.Link].Features[h.Feature].Curve; own != nil && own.Kind == curve.Circle {
			radius = sc.poses.Radius(sc.model, h.Ref) / sc.unit
		}
		sc.hold(h, at)
		sc.begin(symbols, at)
		sc.disc(ink.Tint(h.colour, 0.3), h.colour, at, radius)
		label.clear = (radius + wall) * sc.unit
	}
	sc.name(label)
}
