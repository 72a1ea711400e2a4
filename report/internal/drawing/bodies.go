package drawing

// Links as bodies through their joints, and the bars of a framework.

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/report/internal/ink"
)

const linkGirth = 0.42

func linkStyle(colour color.NRGBA) ink.Style { return ink.NewStyle(8.5, colour).Strong() }

// features adds the named points that no joint uses.
func (sc *scene) features() {
	for _, mark := range sc.marks {
		h := sc.half(mark)
		if !sc.onDisc(h) {
			sc.hold(h, h.Origin)
		}
		sc.carry(h.Link)
		sc.spots = append(sc.spots, h.Origin)
		sc.begin(pins, h.Origin)
		sc.disc(ink.Black, ink.White, h.Origin, 0.33)
		sc.name(tag{sc.model.FeatureName(mark), jointStyle, []r3.Vec{h.Origin}, 0.4 * sc.unit})
	}
}

// strut adds a straight piece of a link, and returns places for its label.
func (sc *scene) strut(colour color.NRGBA, a, b r3.Vec) []r3.Vec {
	if a == b { // it has no direction to judge a view by
		return []r3.Vec{a}
	}
	sc.begin(links, middle(a, b))
	if sc.model.Form == model.SpatialBars {
		sc.rod(colour, linkGirth/2, a, b) // many cross, and each must be followed
	} else {
		sc.rod(colour, linkGirth, a, b)
	}
	sc.struts = append(sc.struts, [2]r3.Vec{a, b})
	way := r3.Sub(b, a)
	return []r3.Vec{along(a, way, 0.5), along(a, way, 0.37), along(a, way, 0.63)}
}

// body adds a link. One with a single anchor gets an arm, so that it is seen to
// turn; the arm of a gear reaches its pitch circle.
func (sc *scene) body(link int, pitchRadius float64) {
	if sc.holdCurves(link); sc.discBody(link) {
		return
	}
	var points []r3.Vec
	for _, a := range sc.anchors[link] {
		if !slices.ContainsFunc(points, func(p r3.Vec) bool { return distance(p, a.at) < sc.unit/4 }) {
			points = append(points, a.at)
		}
	}
	cutOff := !sc.whole && len(sc.anchors[link]) == 1
	if len(points) == 0 || cutOff {
		return
	}
	sc.carry(link)
	colour := Colour(sc.model, link)
	label := tag{sc.model.Links[link].Name, linkStyle(colour), points, 0.3 * sc.unit}
	if link == sc.model.Ground {
		// The ground is only its marks, but a single loop should look closed.
		if sc.model.Form == model.DHLoop {
			sc.begin(guides, points[0])
			sc.line(ink.Dashed(colour, 1), points...)
			sc.struts = append(sc.struts, [2]r3.Vec{points[0], points[len(points)-1]})
			label.near = []r3.Vec{middle(points...)}
			sc.name(label)
		}
		return
	}
	switch {
	case len(points) == 1 && (len(sc.anchors[link]) == 1 || pitchRadius > 0):
		f := sc.anchors[link][0].frame
		if sc.flat && math.Abs(r3.Dot(f.Y, sc.view.toward)) > 0.5 {
			f.Y = f.Z
		}
		tip := along(points[0], f.Y, max(3*sc.unit, pitchRadius))
		label.near = append([]r3.Vec{tip}, sc.strut(colour, points[0], tip)...)
		points = append(points, tip)
	case len(points) > 1 && sc.centre != nil:
		label.near = nil
		for i := 1; i < len(points); i++ {
			label.near = append(label.near, sc.arc(colour, closest(points[:i], points[i]), points[i])...)
		}
	case len(points) > 1:
		label.near = sc.truss(colour, points)
	}
	for _, p := range points { // rounds the corners between bars
		sc.beginLifted(links, p, -1)
		sc.disc(ink.Tint(colour, 0.45), colour, p, linkGirth/2)
	}
	sc.name(label)
}

// truss adds a plate with bars round its edge, and a bar to each point that is
// not on the edge. It returns places for a label.
func (sc *scene) truss(colour color.NRGBA, points []r3.Vec) (places []r3.Vec) {
	plane, _ := geometry.Coplanar(points, sc.tolerance())
	var corners, others []r3.Vec
	for _, v := range geometry.PlanarHull(points, plane, sc.tolerance()).Vertices {
		corners = append(corners, closest(points, v))
	}
	for _, p := range points {
		if !slices.Contains(corners, p) {
			others = append(others, p)
		}
	}
	if len(corners) == 2 {
		return sc.strut(colour, corners[0], corners[1])
	}
	sc.sheet(colour, ink.Pen{}, corners...)
	places = append(places, middle(corners...))
	for i, corner := range corners {
		places = append(places, sc.strut(colour, corner, corners[(i+1)%len(corners)])[0])
	}
	for _, p := range others {
		sc.strut(colour, closest(corners, p), p)
	}
	return places
}

func closest(points []r3.Vec, to r3.Vec) r3.Vec {
	return nearest(points, 1, func(p r3.Vec) float64 { return distance(p, to) })[0]
}

// arc adds a link of a spherical linkage, which curves round the centre, and
// returns places for its label.
func (sc *scene) arc(colour color.NRGBA, a, b r3.Vec) []r3.Vec {
	from, to := r3.Sub(a, *sc.centre), r3.Sub(b, *sc.centre)
	normal := r3.Cross(from, to)
	if r3.Norm(normal) < 1e-3*r3.Norm(from)*r3.Norm(to) {
		return sc.strut(colour, a, b)
	}
	u := r3.Unit(from)
	points := sc.ring(r3.Vec{}, u, r3.Cross(r3.Unit(normal), u), r3.Norm(from), 0, math.Atan2(r3.Norm(normal), r3.Dot(from, to)))
	for i, direction := range points {
		t := float64(i) / float64(len(points)-1)
		points[i] = along(*sc.centre, r3.Unit(direction), (1-t)*r3.Norm(from)+t*r3.Norm(to))
	}
	crown := middle(points[len(points)/2], points[(len(points)-1)/2])
	sc.begin(links, crown)
	sc.rod(colour, linkGirth, points...)
	sc.struts = append(sc.struts, [2]r3.Vec{a, crown}, [2]r3.Vec{crown, b})
	return []r3.Vec{crown}
}

// framework adds the bars and points of a mechanism that was given as those.
func (sc *scene) framework() {
	shown := make([]bool, len(sc.poses.Links))
	for _, bar := range sc.bars {
		sc.carriers = [2]int{bar.P, bar.Q}
		places := sc.strut(ink.Accent, sc.poses.Links[bar.P].Origin, sc.poses.Links[bar.Q].Origin)
		sc.name(tag{bar.Name, linkStyle(ink.Accent), places, 0.3 * sc.unit})
		shown[bar.P], shown[bar.Q] = true, true
	}
	names := sc.tags // those of the points are placed first
	sc.tags = nil
	for link, drawn := range shown {
		if at := sc.poses.Links[link].Origin; drawn {
			sc.spots = append(sc.spots, at)
			sc.carry(link)
			sc.begin(pins, at)
			sc.disc(ink.White, ink.Black, at, 0.5)
			sc.name(tag{sc.model.Links[link].Name, jointStyle, []r3.Vec{at}, 0.6 * sc.unit})
		}
	}
	for _, j := range sc.model.Joints {
		for _, link := range []int{j.A.Link, j.B.Link} {
			if j.Freedoms == 0 && shown[link] {
				sc.plant(sc.poses.Links[link].Origin)
			}
		}
	}
	sc.tags = append(sc.tags, names...)
}
