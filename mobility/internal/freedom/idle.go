package freedom

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/partition"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// An idle freedom is the spin of a link, or of a straight leg, about the line
// through the ball joints or point contacts that hold it, or about the axis
// of a joint that points at such a ball, as the rod of a strut does.

// ballCentre returns the feature about which a joint lets the given link turn
// freely, if there is one.
func ballCentre(j *model.Joint, link int) (model.Ref, bool) {
	switch at := j.Traits().BallAt; {
	case at[1] && j.B.Link == link:
		return j.B, true
	default:
		return j.A, at[0]
	}
}

// leg is a set of links that only ball joints tie to the rest.
type leg struct {
	links   int
	first   int // the link at the first holder
	inner   []int
	holders []int
	centres []model.Ref
}

func legs(m *model.Model) []leg {
	connected := partition.New(len(m.Links))
	find := connected.Find
	for i := range m.Joints {
		if _, ball := ballCentre(&m.Joints[i], 0); !ball {
			connected.Join(m.Joints[i].A.Link, m.Joints[i].B.Link)
		}
	}
	all := make([]leg, len(m.Links))
	for link := range m.Links {
		all[find(link)].links++
	}
	for i := range m.Joints {
		j := &m.Joints[i]
		if find(j.A.Link) == find(j.B.Link) {
			all[find(j.A.Link)].inner = append(all[find(j.A.Link)].inner, i)
			continue
		}
		for _, link := range []int{j.A.Link, j.B.Link} {
			l := &all[find(link)]
			if len(l.holders) == 0 {
				l.first = link
			}
			centre, _ := ballCentre(j, link)
			l.holders, l.centres = append(l.holders, i), append(l.centres, centre)
		}
	}
	all[find(m.Ground)] = leg{}
	return slices.DeleteFunc(all, func(l leg) bool { return len(l.holders) < 2 })
}

// gearedJoints reports for each joint whether some relation sees it turn.
func gearedJoints(g *closure.Graph) []bool {
	m := g.Model
	geared := make([]bool, len(m.Joints))
	for _, r := range m.Relations {
		for _, t := range r.Terms {
			if v := m.Variables[t.Variable]; v.Angle {
				geared[v.Joint] = true
			}
		}
		if r.Equation != nil {
			for _, joint := range turnedIn(g, r.Equation) {
				geared[joint] = true
			}
		}
	}
	return geared
}

// idleSpins returns the idle freedoms, judged at an ordinary pose.
func idleSpins(g *closure.Graph, q []float64) (spins []closure.Spin) {
	m, state := g.Model, g.NewState()
	state.Set(q)
	geared, tolerance := gearedJoints(g), g.Coincidence()
	for _, l := range legs(m) {
		if !slices.ContainsFunc(l.holders, func(joint int) bool { return geared[joint] }) {
			own := l.spins(state, tolerance)
			spins = append(spins, slices.DeleteFunc(own, func(s closure.Spin) bool { return geared[s.Joint] })...)
		}
	}
	return slices.Concat(spins, strutSpins(state, geared, spins), rollerSpins(m, geared))
}

// rollerSpins returns the spins of the links that touch others only by circles about one
// axis, and have no other joint but a hinge on that axis.
func rollerSpins(m *model.Model, geared []bool) (spins []closure.Spin) {
	if !slices.ContainsFunc(m.Joints, func(j model.Joint) bool { return j.Contact() != nil }) {
		return nil
	}
	type roller struct {
		centres         []model.Ref
		holders, hinges []int
		barred          bool
	}
	rollers := make([]roller, len(m.Links))
	for i := range m.Joints {
		for side := 0; side < 2 && !m.Joints[i].Hidden; side++ {
			j := &m.Joints[i]
			r, c := &rollers[j.End(side).Link], j.Contact()
			r.centres, r.holders = append(r.centres, j.End(side)), append(r.holders, i)
			if j.Class() == joints.R {
				r.hinges = append(r.hinges, i)
			}
			r.barred = r.barred || geared[i] || j.Class() != joints.R && (c == nil || c.Curves[side].Kind != curve.Circle)
		}
	}
	for link, r := range rollers {
		if link != m.Ground && !r.barred && len(r.hinges) < min(2, len(r.holders)) && all(r.holders, func(joint int) bool {
			return m.Concentric(r.centres[0], r.centres[slices.Index(r.holders, joint)])
		}) {
			spins = append(spins, closure.Spin{Link: link, Joint: append(r.hinges, r.holders...)[0], Line: [2]model.Ref{r.centres[0], r.centres[0]}, Axial: true, Holders: r.holders})
		}
	}
	return spins
}

// RollerTurns returns a variable for each roller that spins idly with some variables
// held. Holding it too stops that spin and nothing else.
func RollerTurns(g *closure.Graph, held []int) (variables []int) {
	m, geared := g.Model, gearedJoints(g)
	for _, spin := range rollerSpins(m, geared) {
		// Each of these turns with the roller, the hinge first.
		var turns []int
		for _, joint := range append([]int{spin.Joint}, spin.Holders...) {
			if j := &m.Joints[joint]; j.Contact() != nil && j.B.Link == spin.Link {
				turns = append(turns, j.First+1)
			} else {
				turns = append(turns, j.First)
			}
		}
		measured := slices.ContainsFunc(m.Relations, func(r model.Relation) bool { return slices.Contains(r.Links(), spin.Link) })
		if !measured && !slices.ContainsFunc(turns, func(v int) bool { return slices.Contains(held, v) }) {
			// Another roller on the same pin may have taken the hinge, but never a contact.
			variables = append(variables, turns[slices.IndexFunc(turns, func(v int) bool { return !slices.Contains(variables, v) })])
		}
	}
	return variables
}

// turnedIn returns the joints whose turns an equation may see: those that it names an
// angle of, and those of any link that it takes a direction from.
func turnedIn(g *closure.Graph, equation *quantity.Quantity) (joints []int) {
	m := g.Model
	equation.Walk(func(q *quantity.Quantity) {
		if q.Op == quantity.Variable && m.Variables[q.Index].Angle {
			joints = append(joints, m.Variables[q.Index].Joint)
		}
		for _, f := range q.Features {
			if q.Op >= quantity.Heading && q.Op <= quantity.Roll || f.Shape != quantity.AsPoint {
				for i, j := range m.Joints {
					if j.A.Link == f.Link || j.B.Link == f.Link {
						joints = append(joints, i)
					}
				}
			}
		}
	})
	return joints
}

// strutSpins returns the spins of the rods that are held only by a ball and by a
// hinge or sleeve whose axis passes through it, apart from those in a straight leg.
// A rod may be several links that slide on each other along that axis. One whose
// two ends are on one body is a shaft in its bearings, and turning is its use.
func strutSpins(state *closure.State, geared []bool, known []closure.Spin) (spins []closure.Spin) {
	m, tolerance := state.Model, state.Coincidence()
	attached, bodies, taken := make([][]int, len(m.Links)), partition.New(len(m.Links)), slices.Clone(geared)
	for i, j := range m.Joints {
		attached[j.A.Link], attached[j.B.Link] = append(attached[j.A.Link], i), append(attached[j.B.Link], i)
		if j.Freedoms == 0 {
			bodies.Join(j.A.Link, j.B.Link)
		}
	}
	for _, spin := range known {
		taken[spin.Joint] = true
	}
	far := func(joint, link int) int { return m.Joints[joint].A.Link + m.Joints[joint].B.Link - link }
	for rod, own := range attached {
		for _, ball := range own[:min(2, len(own))] {
			centre, ok := ballCentre(&m.Joints[ball], rod)
			if !ok || geared[ball] || centre.Link != rod {
				continue
			}
			link, joint := far(ball, rod), ball
			for first := true; first || m.Joints[joint].Class() == joints.P || m.Joints[joint].Freedoms == 0; first = false {
				if link = far(joint, link); len(attached[link]) != 2 || link == m.Ground {
					joint = ball
					break
				}
				joint = attached[link][0] + attached[link][1] - joint
			}
			j := &m.Joints[joint]
			frame := state.Feature(j.A)
			coaxial := geometry.Distance(geometry.Point(state.Point(centre)), geometry.Line{Point: frame.Origin, Direction: frame.X}, tolerance) <= tolerance.Length
			if (j.Class() == joints.R || j.Class() == joints.C) && coaxial && !taken[joint] && bodies.Find(far(joint, link)) != bodies.Find(far(ball, rod)) {
				taken[joint] = true
				spins = append(spins, closure.Spin{Link: rod, Joint: ball, Line: [2]model.Ref{centre, j.A}, Axial: true, Holders: []int{ball, joint}})
			}
		}
	}
	return spins
}

// spins returns one spin for a straight leg as a whole, and one for each joint
// in it that turns about the same line. It returns none for a bent leg.
func (l leg) spins(state *closure.State, tolerance geometry.Tolerance) []closure.Spin {
	m := state.Model
	points := make([]r3.Vec, len(l.centres))
	far := 0
	for i, centre := range l.centres {
		if points[i] = state.Point(centre); r3.Norm(r3.Sub(points[i], points[0])) > r3.Norm(r3.Sub(points[far], points[0])) {
			far = i
		}
	}
	line, straight := geometry.Collinear(points, tolerance)
	if !straight || r3.Norm(r3.Sub(points[far], points[0])) <= tolerance.Length {
		return nil
	}
	ends := [2]model.Ref{l.centres[0], l.centres[far]}
	spins := []closure.Spin{{Link: l.first, Joint: l.holders[0], Line: ends, Holders: l.holders}}
	for _, joint := range l.inner {
		j := &m.Joints[joint]
		frame := state.Feature(j.A)
		switch j.Class() {
		case joints.P, joints.F:
		case joints.R, joints.C, joints.H:
			if !geometry.Coincident(line, geometry.Line{Point: frame.Origin, Direction: frame.X}, tolerance) {
				return nil
			}
			if j.Class() != joints.H && len(l.inner) == l.links-1 {
				spins = append(spins, closure.Spin{Link: l.beyond(j), Joint: joint, Line: ends, Holders: l.holders})
			}
		default:
			return nil
		}
	}
	return spins
}

// beyond returns the link of an inner joint that does not stand for the leg.
func (l leg) beyond(j *model.Joint) int {
	if j.B.Link == l.first {
		return j.A.Link
	}
	return j.B.Link
}
