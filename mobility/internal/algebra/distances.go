package algebra

// A framework: the unknowns are the coordinates of its points, and each bar
// gives a squared distance.

import (
	"linkwise/internal/expr"
	"linkwise/internal/model"
)

func (b *builder) writeDistances() {
	m := b.m
	related := b.related()
	uses := make([]use, len(m.Variables))
	directions := make([]int, len(m.Links)) // for the link of a planar bar, its angle
	for i := range m.Joints {
		switch j := &m.Joints[i]; {
		case j.A.Link == m.Ground:
			b.system.tree = append(b.system.tree, crossing{Joint: i, From: j.A, To: j.B, Forward: true})
			for k := range j.Freedoms {
				uses[j.First+k] = closing
			}
			continue
		case !m.Links[j.B.Link].Point:
			if directions[j.B.Link] = j.First; related[j.First] {
				uses[j.First] = closing
			}
		}
		b.system.fitted = append(b.system.fitted, i)
	}
	couplings := b.makeScalars(uses)
	points := make([]vector, len(m.Links))
	for _, c := range b.system.tree {
		j := &m.Joints[c.Joint]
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
	for _, a := range m.Anchors {
		b.add(Coupling, "Anchors, which take away the motion of the whole", b.dot(points[a.Link].sub(b.vector(a.At)), b.vector(a.Across)))
	}
	b.add(Coupling, "Couplings", couplings...)
}
