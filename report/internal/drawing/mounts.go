package drawing

// Which symbol each joint gets, and where on its links the symbol stands. A
// hinge or a slider is the same joint anywhere along its axis, so symbols that
// would hide each other are moved along it.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints"
	"linkwise/joints/geometry"
)

// kind is a family of joints that share a symbol.
type kind int

const (
	weld kind = iota
	ball
	cross
	pointOnLine
	pointOnPlane
	lineOnPlane
	planeOnPlane
	floating // slides every way
	tie      // keeps a distance
	bearing  // keeps an angle
	touch    // between curves
	hinge    // this one and those below may stand anywhere on their axes
	slider
	sleeve
	screw
)

var kinds = map[joints.Type]kind{
	joints.F: weld, joints.S: ball, joints.PointOnPoint: ball, joints.U: cross,
	joints.PointOnLine: pointOnLine, joints.PointOnPlane: pointOnPlane, joints.LineOnPlane: lineOnPlane,
	joints.G: planeOnPlane, joints.PlaneOnPlane: planeOnPlane, joints.Tp: planeOnPlane, joints.Y: planeOnPlane,
	joints.T: floating, joints.X: floating,
	joints.Distance: tie, joints.PointLineDistance: tie, joints.PointPlaneDistance: tie,
	joints.Angle: bearing, joints.Parallel: bearing, joints.Perpendicular: bearing,
	joints.PointOnCurve: touch, joints.Tangent: touch, joints.Rolling: touch,
	joints.R: hinge, joints.P: slider, joints.C: sleeve, joints.LineOnLine: sleeve, joints.H: screw,
}

// mount is a joint as it is drawn.
type mount struct {
	*model.Joint
	kind kind
	// outer carries the housing, block or point, and inner the pin or guide.
	outer, inner model.Ref
	shift        float64 // of the symbol from outer, along the axis
	from, to     float64 // the ends of the travel, along inner's axis
	leg          bool    // telescopic, so that its guide is the ram itself
	// edge, unless it is zero, makes a contact's point a knife edge. It runs from the
	// tip into the blade, in the coordinates of the point's link.
	edge r3.Vec
}

// place returns the middle of a joint's symbol.
func (s *Sketch) place(poses Poses, j mount) r3.Vec {
	if j.kind == touch {
		points := poses.Touch(s.model, j.Joint).Points
		return middle(points[:]...)
	}
	f := s.frame(poses, j.outer)
	return along(f.Origin, f.X, j.shift)
}

func (s *Sketch) mountJoints() {
	s.findCentre()
	legs := 0
	for _, j := range s.mounts {
		if _, ok := s.leg(j); ok {
			legs++
		}
	}
	for i := range s.mounts {
		j := &s.mounts[i]
		j.outer, j.inner = j.A, j.B
		if shift, ok := s.leg(*j); ok && (legs > 1 || !s.flat) {
			j.shift, j.leg = shift, true
		} else if s.swapped(*j) {
			j.outer, j.inner = j.B, j.A
		}
	}
	if !s.flat {
		s.spread()
	}
	for i := range s.mounts {
		s.findTravel(&s.mounts[i])
	}
}

// swapped reports whether a joint's second link should carry the outer part:
// the ground houses a hinge or a screw, and the smaller moving link is a
// slider's block.
func (s *Sketch) swapped(j mount) bool {
	ground := s.model.Ground
	size := func(link int) float64 {
		var points []r3.Vec
		for _, f := range s.model.Links[link].Features {
			if !f.Implicit {
				points = append(points, f.Frame.Origin)
			}
		}
		return diagonal(points)
	}
	switch {
	case j.kind == hinge, j.kind == screw && (j.A.Link == ground || j.B.Link == ground):
		return j.B.Link == ground
	case j.kind == planeOnPlane || j.kind == floating:
		return j.B.Link != ground
	case j.kind > hinge:
		return j.A.Link == ground || j.B.Link != ground && size(j.B.Link) <= size(j.A.Link)
	}
	return false
}

// leg reports whether a slider is a telescopic leg, whose two links each have
// one other feature and that on its axis. It returns the shift to its middle.
func (s *Sketch) leg(j mount) (shift float64, ok bool) {
	if j.kind <= hinge {
		return 0, false
	}
	f := s.frame(s.poses[0], j.A)
	var ends [2]float64
	for i, r := range []model.Ref{j.A, j.B} {
		rest, found := s.rest(r)
		end := s.poses[0].Links[r.Link].Apply(rest)
		ends[i] = station(f, end)
		if !found || r.Link == s.model.Ground || distance(end, along(f.Origin, f.X, ends[i])) > s.unit/10 {
			return 0, false
		}
	}
	return (ends[0] + ends[1]) / 2, math.Abs(ends[0]-ends[1]) > 4*s.unit
}

// findCentre notes the point where the axes meet, if the linkage is spherical. Geared
// shafts that close no loop are not, though their axes meet too.
func (s *Sketch) findCentre() {
	var axes []geometry.Line
	for _, j := range s.mounts {
		if j.kind != hinge {
			return
		}
		f := s.frame(s.poses[0], j.A)
		axes = append(axes, geometry.Line{Point: f.Origin, Direction: f.X})
	}
	if centre, ok := geometry.Concurrent(axes, s.tolerance()); ok && !s.flat && len(axes) > 2 && (len(axes) >= len(s.model.Links) || len(s.model.Relations) == 0) {
		s.centre = (*r3.Vec)(&centre)
	}
}

// tolerance is what the eye cannot tell apart in the drawing.
func (s *Sketch) tolerance() geometry.Tolerance {
	return geometry.Tolerance{Length: s.unit / 10, Angle: 0.01}
}

// spread moves symbols along their axes until none stands on another.
func (s *Sketch) spread() {
	poses := s.poses[0]
	var taken []r3.Vec
	for k := weld; k <= screw; k++ {
		for i := range s.mounts {
			j := &s.mounts[i]
			if j.kind != k {
				continue
			}
			first, steps := j.shift, []float64{0, 3.6, -3.6, 7.2, -7.2, 10.8, -10.8}
			if s.centre != nil && distance(s.place(poses, *j), *s.centre) < 2*s.unit {
				steps = []float64{11, -11, 15, -15}
			}
			for _, step := range steps {
				if k < hinge {
					break
				}
				j.shift = first + step*s.unit
				if !slices.ContainsFunc(taken, func(p r3.Vec) bool { return distance(p, s.place(poses, *j)) < 2.2*s.unit }) {
					break
				}
			}
			taken = append(taken, s.place(poses, *j))
		}
	}
}

// findTravel notes how far along its guide a block goes, over all the poses.
func (s *Sketch) findTravel(j *mount) {
	j.from, j.to = math.Inf(1), math.Inf(-1)
	for _, poses := range s.poses {
		t := station(s.frame(poses, j.inner), s.place(poses, *j))
		j.from, j.to = min(j.from, t), max(j.to, t)
	}
}
