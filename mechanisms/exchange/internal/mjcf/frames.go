package mjcf

// Positions, and the five ways to write an orientation.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
	"linkwise/mechanisms/exchange/internal/source"
)

// orientations are the attributes that give one. An element has one at most.
var orientations = []string{"quat", "axisangle", "xyaxes", "zaxis", "euler"}

// frame returns where a body, a frame or a site lies in its parent.
func (r *reader) frame(m *model, e *source.Element, defaults []source.Attribute) source.Frame {
	given := 0
	for _, name := range orientations {
		if e.Get(name).Given() {
			given++
		}
	}
	if given > 1 {
		r.Add(e.Place, "keep one of quat, axisangle, xyaxes, zaxis and euler", e.Title()+" has more than one orientation")
	}
	e = over(defaults, e)
	if fromto := e.Get("fromto"); fromto.Given() {
		ends := r.Numbers(fromto, 0, 0, 1, 0, 0, 0)
		pose := tilted(r.Direction(fromto, r3.Sub(ends.Vec(0), ends.Vec(3))))
		pose.Origin = r3.Scale(0.5, r3.Add(ends.Vec(0), ends.Vec(3)))
		return source.Frame{Pose: pose, Rounding: ends.Rounding.OfLengths()}
	}
	return r.Numbers(e.Get("pos"), 0, 0, 0).Shift().Then(r.orientation(m, e))
}

func (r *reader) orientation(m *model, e *source.Element) source.Frame {
	var n source.Numbers
	var pose geometry.Pose
	if a := e.Get("axisangle"); a.Given() {
		n = r.angles(m, a, 3, 0, 0, 1, 0)
		pose = geometry.Rotation(r3.Scale(n.Values[3]*m.radians, r.Direction(a, n.Vec(0))))
	} else if a := e.Get("xyaxes"); a.Given() {
		n = r.Numbers(a, 1, 0, 0, 0, 1, 0)
		x := r.Direction(a, n.Vec(0))
		z := r.Direction(a, r3.Cross(x, n.Vec(3)))
		pose = geometry.Pose{X: x, Y: r3.Cross(z, x), Z: z}
	} else if a := e.Get("zaxis"); a.Given() {
		n = r.Numbers(a, 0, 0, 1)
		pose = tilted(r.Direction(a, n.Vec(0)))
	} else if a := e.Get("euler"); a.Given() {
		n = r.angles(m, a, 0, 0, 0, 0)
		pose = source.Euler(m.eulerseq, r3.Scale(m.radians, n.Vec(0)))
	} else {
		n = r.Numbers(e.Get("quat"), 1, 0, 0, 0)
		pose = r.Turn(e.Get("quat"), n.Values[0], n.Vec(1))
	}
	return source.Frame{Pose: pose, Rounding: n.Rounding}
}

// angles returns numbers that are angles from the index first on.
func (r *reader) angles(m *model, a source.Attribute, first int, defaults ...float64) source.Numbers {
	if m.radians == 1 {
		return r.Radians(a, first, defaults...)
	}
	return r.Numbers(a, defaults...)
}

// tilted returns the least turn that takes z to a unit direction. The turn to −z,
// or to what MuJoCo cannot tell from it, is about x.
func tilted(to r3.Vec) geometry.Pose {
	about := r3.Cross(r3.Vec{Z: 1}, to)
	sin := r3.Norm(about)
	if sin < 1e-7 {
		about, sin = r3.Vec{X: 1}, 0
	}
	return geometry.Rotation(r3.Scale(math.Atan2(sin, to.Z), r3.Unit(about)))
}
