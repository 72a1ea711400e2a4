package drawing

// What part each curve is drawn as. A file gives only the curve, so the part is read
// from what touches it, once for all the poses.

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/joints"
)

// outline is a curve as it is drawn.
type outline struct {
	model.Ref
	*curve.Curve
	// places run along it. A line has none until its travel is known.
	places []curve.Frame
	// back is 1 if the material lies on its left and -1 if on its right. It is zero
	// for a wire, which is touched from both sides or from none.
	back float64
	// slot, unless it is zero, is half the width of the slot along it.
	slot float64
}

func newOutline(r model.Ref, c *curve.Curve) outline {
	const most = 1500 // places, of a long table of points
	o, samples := outline{Ref: r, Curve: c}, c.Samples()
	for i, f := range samples {
		if i%(1+len(samples)/most) == 0 || i == len(samples)-1 {
			o.places = append(o.places, f)
		}
	}
	return o
}

func (o outline) closed() bool { return o.Closed || o.Kind == curve.Circle }

// solid reports whether the curve is the edge of a disc, or a groove in one.
func (o outline) solid() bool { return o.closed() && o.back == o.Inside() }

// growth returns the factor that brings an outline's places to their size in a pose.
func (s *Sketch) growth(poses Poses, o outline) complex128 {
	if !o.Free {
		return 1
	}
	return complex(poses.Radius(s.model, o.Ref)/o.Radius, 0)
}

// touched reports whether a drawn joint uses a feature.
func (s *Sketch) touched(r model.Ref) bool {
	return slices.ContainsFunc(s.mounts, func(j mount) bool { return j.A == r || j.B == r })
}

// pinRadius is that of a pin that the file gives no size, in units.
const pinRadius = 0.55

func (s *Sketch) shapeCurves() {
	for i := range s.curves {
		o := &s.curves[i]
		from, to, margin := math.Inf(1), math.Inf(-1), 3*s.unit
		var backs []float64
		for k := range s.mounts {
			for side, j := 0, &s.mounts[k]; side < 2; side++ {
				if j.kind != touch || j.End(side) != o.Ref || j.Contact().Curves[side].IsPoint() {
					continue
				}
				votes := 0.0
				for _, poses := range s.poses {
					t := poses.Touch(s.model, j.Joint)
					from, to, votes = min(from, t.at[side]), max(to, t.at[side]), votes+t.back(side)
					// Of two closed curves, only the larger can be hollow.
					if other := t.Curves[1-side]; o.closed() && (other.Kind == curve.Line || t.Outside() && (other.Closed || other.Kind == curve.Circle)) {
						votes = math.Inf(int(o.Inside()))
					}
				}
				if j.Type == joints.PointOnCurve {
					s.shapePin(j, 1-side, o)
				} else if backs = append(backs, math.Copysign(1, votes)); o.Link == s.model.Ground {
					margin = max(margin, 0.6*j.Contact().Extent())
				}
			}
		}
		slices.Sort(backs)
		if backs = slices.Compact(backs); len(backs) == 1 {
			o.back = backs[0]
		} else if backs == nil && o.closed() && (o.slot == 0 || o.Link != s.model.Ground) {
			o.back = o.Inside()
		}
		if o.Kind == curve.Line {
			if from > to {
				from, to = 0, 0
			}
			o.places = []curve.Frame{o.At(from - margin), o.At(to + margin)}
		}
	}
}

// shapePin makes the point on one side of a contact a pin, and its curve a slot. But
// a point of no size on a closed curve that moves is a knife edge on a cam.
func (s *Sketch) shapePin(j *mount, side int, o *outline) {
	point := j.End(side)
	if own := s.model.Links[point.Link].Features[point.Feature].Curve; own != nil && own.Kind == curve.Circle {
		o.slot = max(o.slot, s.poses[0].Radius(s.model, point))
		return
	} else if !o.closed() || o.Link == s.model.Ground {
		o.slot = max(o.slot, pinRadius*s.unit)
		return
	}
	f := o.At(s.poses[0].Values[j.First+1-side])
	out := s.frame(s.poses[0], o.Ref).Rotate(pair.InPlane(f.Tangent * complex(0, -o.Inside())))
	for _, other := range s.mounts { // the blade lies along its guide
		if other.kind >= slider && (other.A.Link == point.Link || other.B.Link == point.Link) {
			if axis := s.frame(s.poses[0], other.A).X; math.Abs(r3.Dot(axis, out)) > 0.5 {
				out = r3.Scale(math.Copysign(1, r3.Dot(axis, out)), axis)
			}
		}
	}
	j.edge = s.poses[0].Links[point.Link].Inverse().Rotate(out)
}

// encloses reports whether a closed outline winds round a point of its plane.
func (o outline) encloses(z complex128) bool {
	turn := 0.0
	for i := 1; i < len(o.places); i++ {
		turn += cmplx.Phase((o.places[i].Point - z) * cmplx.Conj(o.places[i-1].Point-z))
	}
	return math.Abs(turn) > math.Pi
}

// curveKey returns a phrase for each way in which curves are drawn.
func (s *Sketch) curveKey() (key []string) {
	add := func(phrase string, shown bool) {
		if shown {
			key = append(key, phrase)
		}
	}
	add("small dots are where curves touch", slices.ContainsFunc(s.mounts, func(j mount) bool { return j.Traits().Sided }))
	add("a wedge is a knife edge", slices.ContainsFunc(s.mounts, func(j mount) bool { return j.edge != (r3.Vec{}) }))
	add("a pin runs in a slot", slices.ContainsFunc(s.curves, func(o outline) bool { return o.slot > 0 }))
	add("hatched curves are fixed", slices.ContainsFunc(s.curves, func(o outline) bool { return o.Link == s.model.Ground && o.slot == 0 }))
	add("an arrow is a radius that is solved for", slices.ContainsFunc(s.curves, func(o outline) bool { return o.Free }))
	return key
}
