package drawing

// Couplings as the pitch circles of the gears or pulleys that could make them.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/report/internal/ink"
)

// wheels adds the pitch circles of the couplings that a wheel explains, and
// returns the radius of a circle on each link that has one.
func (sc *scene) wheels() map[int]float64 {
	radii := map[int]float64{}
	for _, relation := range sc.model.Relations {
		var pair []mount
		for _, term := range relation.Terms {
			joint := &sc.model.Joints[sc.model.Variables[term.Variable].Joint]
			if i := slices.IndexFunc(sc.mounts, func(j mount) bool { return j.Joint == joint }); i >= 0 {
				pair = append(pair, sc.mounts[i])
			}
		}
		if len(pair) != 2 || pair[0].A.Link != pair[1].A.Link {
			continue
		}
		for i, radius := range sc.pitchRadii(pair[0], pair[1], -relation.Terms[1].Weight/relation.Terms[0].Weight) {
			if h := sc.half(pair[i].B); radius > sc.unit && radius < 100*sc.unit {
				radii[h.Link] = radius
				sc.carry(h.Link)
				circle := sc.ring(sc.place(sc.poses, pair[i]), h.Y, h.Z, radius, 0, 2*math.Pi)
				sc.sheet(h.colour, ink.Pen{Colour: h.colour, Width: 0.9, Dashes: axisPen.Dashes}, circle...)
			}
		}
	}
	return radii
}

// pitchRadii returns the radii of the wheels on two coupled joints of one
// carrier, or zero for a joint that has none. Hinges that turn the same way get
// pulleys, which do not touch.
func (sc *scene) pitchRadii(follower, leader mount, ratio float64) [2]float64 {
	f, l := sc.half(follower.B), sc.half(leader.B)
	sense, size := r3.Dot(f.X, l.X), math.Abs(ratio)
	across := math.Abs(sense) < 0.01
	switch {
	case across && follower.kind == slider && leader.kind == hinge:
		return [2]float64{0, size}
	case across && follower.kind == hinge && leader.kind == slider:
		return [2]float64{1 / size, 0}
	case math.Abs(sense) > 0.9999 && follower.kind == hinge && leader.kind == hinge:
		apart := r3.Norm(r3.Cross(r3.Sub(f.Origin, l.Origin), l.X))
		if sense*ratio > 0 {
			apart *= 0.6
		}
		return [2]float64{apart / (1 + size), apart * size / (1 + size)}
	}
	return [2]float64{}
}
