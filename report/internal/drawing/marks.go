package drawing

// Marks on a drawing: what is fixed to the ground, and where a loop is open.

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/report/internal/ink"
	"linkwise/report/internal/prose"
)

// plant asks for a ground mark at a point.
func (sc *scene) plant(at r3.Vec) { sc.planted = append(sc.planted, at) }

// chooseFooting points each ground mark down, or whichever way is clearest. It
// is done once, so that the marks stay put from one pose to the next.
func (s *Sketch) chooseFooting() {
	sc := s.scene(s.poses[0], s.glance())
	for _, at := range sc.planted {
		var best r2.Vec
		least := math.Inf(1)
		for i, way := range []r2.Vec{{Y: -1}, {X: -1}, {X: 1}, {Y: 1}} {
			cost := []float64{0, 0.35, 0.35, 0.5}[i]
			if cost >= least {
				break
			}
			if cost += sc.crowding(r2.Add(s.view.project(at), r2.Scale(2*s.unit, way))); cost < least {
				least, best = cost, way
			}
		}
		s.footing = append(s.footing, best)
	}
}

// crowding returns 1 for a point on a line of the scene, falling to 0 for one
// that is well clear of them all.
func (sc *scene) crowding(p r2.Vec) float64 {
	gap := math.Inf(1)
	for _, sh := range sc.shapes {
		for i := 1; i < len(sh.points); i++ {
			gap = min(gap, ink.Distance(p, sh.points[i-1], sh.points[i]))
		}
	}
	return max(0, 1-gap/(1.5*sc.unit))
}

// ground adds a hatched stand at every point that is fixed, and names one.
func (sc *scene) ground() {
	sc.carry(sc.model.Ground)
	sc.begin(guides, r3.Vec{})
	label := tag{text: sc.model.Links[sc.model.Ground].Name, style: linkStyle(ink.Grey), clear: 0.6 * sc.unit}
	for i, at := range sc.planted {
		down := r3.Add(r3.Scale(sc.footing[i].X*sc.unit, sc.view.right), r3.Scale(sc.footing[i].Y*sc.unit, sc.view.up))
		side := r3.Cross(sc.view.toward, down)
		point := func(x, y float64) r3.Vec { return along(along(at, side, x), down, y) }
		label.near = append(label.near, point(0, 1.8))
		sc.upright(at, func() {
			sc.add(shape{fill: ink.Wash, pen: edge(ink.Grey)}, at, point(-0.8, 1.6), point(0.8, 1.6))
			sc.line(edge(ink.Grey), point(-1.2, 1.6), point(1.2, 1.6))
			for k := range 6 {
				x := -0.85 + 0.4*float64(k)
				sc.line(ink.Solid(ink.Grey, 0.5), point(x, 1.6), point(x-0.4, 2.1))
			}
		})
	}
	if label.near = append(label.near, sc.hatched...); sc.model.Form == model.LinksAndJoints {
		sc.name(label)
	}
}

// opening is a joint or a bar whose two sides do not meet.
type opening struct {
	from, to r3.Vec
	size     float64 // in radians, or in sizes of the mechanism
	text     string
}

// miss returns the two points of a joint that should be one, and the angle by which it is askew.
func (sc *scene) miss(j mount) (ends [2]r3.Vec, turn float64) {
	if j.kind == touch {
		t := sc.poses.Touch(sc.model, j.Joint)
		return t.Points, t.askew
	}
	a, b := sc.frame(sc.poses, j.A), sc.frame(sc.poses, j.B)
	reached := a.Mul(j.Pair.Pose(j.Pair.Fit(a.Inverse().Mul(b)), nil))
	return [2]r3.Vec{reached.Origin, b.Origin}, r3.Norm(reached.Inverse().Mul(b).RotationVector())
}

// openings returns what fails to meet by more than the tolerance, worst first.
func (sc *scene) openings() (list []opening) {
	m, size := sc.model, sc.model.Size()
	length := func(v float64) string { return prose.Quantity(v, 3, m.Units.Length) }
	for _, j := range sc.mounts {
		ends, turn := sc.miss(j)
		gap := distance(ends[0], ends[1])
		o := opening{ends[0], ends[1], gap / size, "open by " + length(gap)}
		if turn > o.size {
			o.size, o.text = turn, "askew by "+prose.Quantity(turn/m.Units.Radians, 3, m.Units.Angle)
		}
		list = append(list, o)
	}
	for _, bar := range sc.bars {
		p, q := sc.poses.Links[bar.P].Origin, sc.poses.Links[bar.Q].Origin
		short, text := distance(p, q)-bar.Length, " too short"
		if short < 0 {
			text = " too long"
		}
		list = append(list, opening{middle(p, q), middle(p, q), math.Abs(short) / size, length(math.Abs(short)) + text})
	}
	list = slices.DeleteFunc(list, func(o opening) bool { return o.size <= m.Tolerance })
	slices.SortStableFunc(list, func(a, b opening) int { return cmp.Compare(b.size, a.size) })
	return list
}

// markOpenings rings the few worst openings in red, and says how wide they are.
func (sc *scene) markOpenings() {
	list := sc.openings()
	names := sc.tags // these labels are placed first
	sc.tags = nil
	for _, o := range list[:min(3, len(list))] {
		sc.beginLifted(pins, o.to, 1)
		sc.line(ink.Dashed(ink.Bad, 1.4), o.from, o.to)
		for _, end := range []r3.Vec{o.from, o.to} {
			sc.add(shape{pen: ink.Solid(ink.Bad, 1.2), radius: 0.85 * sc.unit}, end)
		}
		sc.name(tag{o.text, linkStyle(ink.Bad), []r3.Vec{middle(o.from, o.to)}, 0.9 * sc.unit})
	}
	sc.tags = append(sc.tags, names...)
}
