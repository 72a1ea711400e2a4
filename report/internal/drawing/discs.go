package drawing

// How curves join their links: a disc may be the whole link, and else the link reaches it.

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/curve"
	"linkwise/report/internal/ink"
)

// discBody adds a moving link as just a disc with hubs, if one of its curves covers all
// that it holds, on the disc or on one shaft through it. It reports whether it did.
func (sc *scene) discBody(link int) bool {
	own := slices.DeleteFunc(slices.Clone(sc.curves), func(o outline) bool { return o.Link != link || link == sc.model.Ground })
	var held []r3.Vec
	for _, a := range sc.anchors[link] {
		held = append(held, a.at)
	}
	i := slices.IndexFunc(own, func(o outline) bool {
		h := sc.half(o.Ref)
		off := sc.offDisc(h, held)
		return !slices.ContainsFunc(held, func(p r3.Vec) bool { return !sc.covers(o, p) }) && sc.isDisc(o) &&
			!slices.ContainsFunc(off, func(p r3.Vec) bool { return cmplx.Abs(h.across(p)-h.across(off[0])) > sc.unit/10 })
	})
	if i < 0 {
		return false
	}
	o, h := own[i], sc.half(own[i].Ref)
	sc.carry(link)
	if sc.begin(guides, h.Origin); o.Kind == curve.Circle && !o.Free {
		sc.spoke(h, o.Radius)
	}
	hub := min(1.15, o.Extent()/sc.unit/5)
	for _, j := range sc.mounts {
		if j.kind == hinge && sc.flat && (j.A.Link == link || j.B.Link == link) {
			sc.beginLifted(links, h.Origin, -1)
			sc.disc(ink.Tint(h.colour, 0.45), h.colour, sc.place(sc.poses, j), hub)
		}
	}
	for _, p := range sc.offDisc(h, held) {
		sc.strut(h.colour, h.on(h.across(p)), p)
	}
	rim := sc.offset(o, 0)
	label := tag{text: sc.model.Links[link].Name, style: linkStyle(h.colour)}
	for _, eighth := range []int{1, 3, 5, 7} {
		label.near = append(label.near, middle(middle(rim...), rim[eighth*len(rim)/8]))
	}
	label.near = append(label.near, rim[len(rim)/8], rim[3*len(rim)/8], rim[5*len(rim)/8], rim[7*len(rim)/8])
	sc.name(label)
	return true
}

// isDisc reports whether an outline is a plate that can carry other things.
func (sc *scene) isDisc(o outline) bool { return o.solid() && !sc.isPin(o) }

// covers reports whether a point is within a closed outline, seen along its axis. A
// free circle covers only its centre, lest its link change its looks as it grows.
func (sc *scene) covers(o outline, p r3.Vec) bool {
	z := sc.half(o.Ref).across(p)
	if o.Free {
		return cmplx.Abs(z) < sc.unit/10
	}
	return o.encloses(z * (1 - 2e-3)) // so that a point of the rim is within its chords
}

// offDisc returns those of some points that are seen to be off a feature's plane.
func (sc *scene) offDisc(h half, points []r3.Vec) []r3.Vec {
	return slices.DeleteFunc(slices.Clone(points), func(p r3.Vec) bool { return sc.flat || math.Abs(station(h.Pose, p)) < sc.unit/4 })
}

// onDisc reports whether a feature lies on a disc of its own link, and so needs no arm.
func (sc *scene) onDisc(h half) bool {
	return slices.ContainsFunc(sc.curves, func(o outline) bool {
		return o.Link == h.Link && sc.isDisc(o) && sc.covers(o, h.Origin) && len(sc.offDisc(sc.half(o.Ref), []r3.Vec{h.Origin})) == 0
	})
}

// root returns the point at which a curve joins the rest of its link, which is about
// another point: the centre of a disc, and otherwise the nearest point of its back.
func (sc *scene) root(o outline, rest r3.Vec) r3.Vec {
	h := sc.half(o.Ref)
	if o.solid() && o.encloses(0) {
		return h.Origin
	} else if o.solid() && sc.covers(o, rest) {
		return h.on(h.across(rest))
	}
	z, behind := h.across(rest), o.back*wall/2*sc.unit
	if o.Kind == curve.Line {
		if o.slot > 0 {
			behind = math.Copysign(o.slot+wall/2*sc.unit, imag(z))
		}
		return h.on(complex(max(o.places[0].At, min(o.places[1].At, real(z))), behind))
	}
	points := sc.offset(o, behind)
	if reach := o.slot + wall/2*sc.unit; o.slot > 0 {
		points = append(sc.offset(o, reach), sc.offset(o, -reach)...)
	}
	best := points[0]
	for _, p := range points {
		if distance(p, rest) < distance(best, rest)-sc.unit/1e3 { // so that a tie falls the same way in every pose
			best = p
		}
	}
	return best
}

// holdCurves makes the body of a moving link reach its curves.
func (sc *scene) holdCurves(link int) {
	var others []r3.Vec
	for _, a := range sc.anchors[link] {
		others = append(others, a.at)
	}
	for _, o := range sc.curves {
		if h := sc.half(o.Ref); o.Link == link && link != sc.model.Ground {
			rest := h.Origin
			if others != nil {
				rest = middle(others...)
			}
			sc.hold(h, sc.root(o, rest))
		}
	}
}
