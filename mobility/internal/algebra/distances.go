package algebra

// A framework: the unknowns are the coordinates of its points, and each bar
// gives a squared distance.

import (
	"math"
	"slices"

	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/internal/text/expr"
)

func (b *builder) writeDistances() {
	m := b.m
	related := b.related()
	uses := make([]use, len(m.Variables))
	directions := make([]int, len(m.Links)) // for the link of a planar bar, its angle
	var placing []*model.Joint              // those that give the points their coordinates
	for i := range m.Joints {
		switch j := &m.Joints[i]; {
		case j.A.Link == m.Ground:
			placing = append(placing, j)
			for k := range j.Freedoms {
				uses[j.First+k] = closing
			}
		case !m.Links[j.B.Link].Point:
			if directions[j.B.Link] = j.First; related[j.First] {
				uses[j.First] = closing
			}
		}
	}
	couplings := b.makeScalars(uses)
	points := make([]vector, len(m.Links))
	for _, j := range placing {
		points[j.B.Link] = b.vector(m.Links[m.Ground].Features[j.A.Feature].Written.At)
		for k := range j.Freedoms {
			points[j.B.Link][k] = b.scalars[j.First+k].amount
		}
	}
	for _, bar := range m.Bars {
		span, length := points[bar.Q].sub(points[bar.P]), b.Value(expr.Named(bar.Name))
		equations := []value{b.dot(span, span).Sub(b.Mul(length, length))}
		if theta := directions[m.Joints[bar.Joint].A.Link]; m.Form == model.PlanarBars && uses[theta] == closing {
			angle := b.scalars[theta].angle
			equations = span.differences(b.scale(length, vector{angle.Cos, angle.Sin}))
		}
		if bar.Joint == b.left {
			b.tested = equations
		} else {
			b.add(Closing, "Bar "+bar.Name, equations...)
		}
	}
	anchors := m.Anchors
	if b.system.Unsteady = b.unsteady(); b.options.Turning && len(anchors) == SpatialAnchors {
		anchors = anchors[:SpatialAnchors-1]
	}
	for _, a := range anchors {
		b.add(Coupling, "Anchors, which take away the motion of the whole", b.dot(points[a.Link].sub(b.vector(a.At)), b.vector(a.Across)))
	}
	b.add(Coupling, "Couplings", couplings...)
}

// SpatialAnchors is the number of anchors in space. The last holds a third point
// in a plane through the first bar.
const SpatialAnchors = 6

// unsteady reports whether the anchored points can coincide, or in space come
// into line: whether no bars of fixed length keep them apart.
func (b *builder) unsteady() bool {
	m := b.m
	if len(m.Anchors) == 0 {
		return false
	}
	length := func(p, q int) float64 {
		at := slices.IndexFunc(m.Bars, func(bar model.Bar) bool {
			return (bar.P == p && bar.Q == q || bar.P == q && bar.Q == p) && bar.Joint != b.left && b.RoleOf(b.Value(expr.Named(bar.Name))) == symbolic.Constant
		})
		if at < 0 {
			return 0
		}
		return m.Bars[at].Length
	}
	p, q := m.Bars[0].P, m.Bars[0].Q
	pq := length(p, q)
	if len(m.Anchors) < SpatialAnchors {
		return pq == 0
	}
	const flat = 1e-9
	r := m.Anchors[SpatialAnchors-1].Link
	pr, qr := length(p, r), length(q, r)
	return pq*pr*qr == 0 || math.Abs(pq+pr+qr-2*max(pq, pr, qr)) <= flat*(pq+pr+qr)
}
