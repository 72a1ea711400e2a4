package compile

// The joints between curves.

import (
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/mechanisms/internal/tree"
)

// curveAt returns the curve of the feature that an end names, or nil.
func (l *linkage) curveAt(e end) *curve.Curve {
	link, bare := l.owner(e)
	if link < 0 || bare {
		return nil
	}
	own := &l.Links[link]
	if i := slices.IndexFunc(own.Features, func(f model.Feature) bool { return own.Name+"."+f.Name == e.node.Text }); i >= 0 {
		return own.Features[i].Curve
	}
	return nil
}

// readContact returns the pair of joint n, whose type is one between curves. After a
// fault it is a stand-in.
func (l *linkage) readContact(n *tree.Node, t joints.Type, ends []end, what string) *pair.Contact {
	pin := &curve.Curve{Kind: curve.Circle}
	c, standIn := &pair.Contact{Curves: [2]*curve.Curve{l.curveAt(ends[0]), l.curveAt(ends[1])}}, &pair.Contact{Curves: [2]*curve.Curve{pin, {Kind: curve.Line}}, Settled: true}
	side := l.special(n, sideKey, t)
	if t == joints.PointOnCurve && c.Curves[1] != nil {
		c.Curves[0], c.Settled = pin, true
	} else if t == joints.PointOnCurve && c.Curves[0] != nil {
		c.Curves[1], c.Settled = pin, true
	}
	switch bare := slices.Index(c.Curves[:], nil); {
	case bare >= 0:
		if t == joints.PointOnCurve {
			bare = 1
		}
		if link, _ := l.owner(ends[bare]); link >= 0 && !l.incomplete {
			l.fail(ends[bare].node.Place, "name a feature that has a radius or a curve", "%s needs a curve, and %q has none", what, ends[bare].node.Text)
		}
	case c.Curves[0].Kind == curve.Line && c.Curves[1].Kind == curve.Line:
		l.fail(ends[1].node.Place, "use a joint of type P", "%s is between two lines, which touch all along", what)
	case t == joints.Rolling && (c.Curves[0].Free || c.Curves[1].Free):
		l.fail(ends[1].node.Place, "use tangent, or fix the radius", "%s cannot roll on a circle of unknown radius", what)
	default:
		l.readSide(c, side)
		return c
	}
	l.incomplete = true
	return standIn
}

func (l *linkage) readSide(c *pair.Contact, n *tree.Node) {
	if n == nil {
		return
	}
	word, ok := l.choice(n, "a side", "inside", "outside")
	switch outside := word == 1; {
	case !ok:
	case c.Curves[0].Kind != curve.Line && c.Curves[1].Kind != curve.Line:
		c.Opposed, c.Settled = c.Outside() != outside, true
	case !outside:
		l.fail(n.Place, "leave it out, and draw the curve on the side of the line that you want", "a line has no inside")
	}
}

// addRadii makes a variable of each radius that is free, and ties to it the copy that
// each of its contacts has.
func (l *linkage) addRadii() {
	own := map[*curve.Curve]int{}
	for link := range l.Links {
		for k, f := range l.Links[link].Features {
			if f.Curve == nil || !f.Curve.Free {
				continue
			}
			const least = 1e-6 // of the guess; a circle that shrinks to this has vanished
			ref := model.Ref{Link: link, Feature: k}
			own[f.Curve] = len(l.Variables)
			l.addJoint(model.Joint{Name: l.FeatureName(ref), A: ref, B: model.Ref{Link: len(l.Links)}, Hidden: true,
				Pair: pair.Unknown{Variable: pair.Variable{Name: "radius", Domain: &[2]float64{least * f.Curve.Radius, math.Inf(1)}}, Guess: f.Curve.Radius}})
			l.Links = append(l.Links, model.Link{Drawn: l.Links[link].Drawn, Hidden: true, Features: []model.Feature{{Frame: f.Frame, Implicit: true}}})
		}
	}
	for i := range l.Joints {
		for side := range 2 {
			if j, c := &l.Joints[i], l.Joints[i].Contact(); c != nil && c.Curves[side].Free {
				l.Relations = append(l.Relations, model.Relation{InJoint: true, Terms: []model.Term{{Variable: j.First + c.RadiusAt(side), Weight: 1}, {Variable: own[c.Curves[side]], Weight: -1}}})
			}
		}
	}
}

// placeContacts puts each contact on the side that is nearer in the drawing, unless
// the file says which, and keeps those that roll from slipping.
func (l *linkage) placeContacts() {
	for i := range l.Joints {
		j := &l.Joints[i]
		c := j.Contact()
		if c == nil {
			continue
		}
		// The outside is taken unless the inside is clearly nearer.
		const preference = 0.99
		if across := l.Frame(j.A).Inverse().Mul(l.Frame(j.B)); !c.Settled {
			if c.Opposed = !c.Outside(); c.Flipped().Miss(across) < preference*c.Miss(across) {
				c.Opposed = !c.Opposed
			}
		}
		if j.Type == joints.Rolling {
			l.Relations = append(l.Relations, j.NoSlip())
		}
	}
}

// hintRadii starts each free radius near its guess, unless it has a hint of its own.
func (b *builder) hintRadii() {
	for _, j := range b.Joints {
		if u, ok := j.Pair.(pair.Unknown); ok && !slices.ContainsFunc(b.Start.Values, func(s model.Setting) bool { return s.Variable == j.First }) {
			b.Start.Values = append(b.Start.Values, model.Setting{Variable: j.First, Value: u.Guess})
		}
	}
}
