package modes

// A model with its holds as conditions on few complex unknowns. A joint with a
// ball closes a loop where it can, so that its turn needs no unknowns.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// unknown is a slide, a turn, or one of a ball's three.
type unknown struct {
	motion   joints.ElementKind
	variable int  // of the model, or -1
	first    bool // of its ball
	periodic bool // a whole turn moves no link
	coupled  bool
}

// perturbation is the first unknown of every linkage. It is zero in the mechanism itself,
// and distorts the links of a perturbed block.
const perturbation = 0

// linkage is the equations of a model. It does not change once built.
type linkage struct {
	model      *model.Model
	size       float64
	known      []*float64 // for each variable, the value that the holds fix
	unknowns   []unknown
	conditions []*condition
	across     [][]move           // for each joint, from its first link to its second
	tree       []closure.Crossing // each link after the one that it hangs from
	parent     []int              // for each link, its crossing in the tree, or -1
	bars       []plainBar         // which are not in the tree
	looped     []bool             // for each joint
}

// newLinkage returns the equations of a model in which no angle of a ball is
// held or coupled.
func newLinkage(m *model.Model, holds []Hold) *linkage {
	l := &linkage{model: m, size: m.Size(), known: fixedBy(m, holds), across: make([][]move, len(m.Joints)), looped: make([]bool, len(m.Joints))}
	l.add(move{motion: joints.Slide}, -1) // the perturbation
	omitted := l.findPlainBars()
	inTree := l.growTree(omitted)
	for i := range m.Joints {
		if !omitted[i] {
			l.across[i] = l.movesOf(&m.Joints[i], inTree[i])
		}
	}
	for i := range m.Joints {
		if !inTree[i] && !omitted[i] {
			l.close(i)
		}
	}
	for _, b := range l.bars {
		toP, toQ := l.pathsTo(b[0].To.Link, b[1].To.Link)
		l.require(pointsApart, r3.Norm(b.along(m))/l.size, toP, toQ)
	}
	for _, r := range m.Relations {
		l.relate(r)
	}
	return l
}

// fixedBy returns the values of the held variables, and of those coupled to them.
func fixedBy(m *model.Model, holds []Hold) []*float64 {
	known := make([]*float64, len(m.Variables))
	for _, h := range holds {
		known[h.Variable] = &h.Value
	}
	for spreading := true; spreading; {
		spreading = false
		for _, r := range m.Relations {
			if open, rest := openTerms(r, known); len(open) == 1 {
				value := rest / open[0].Weight
				known[open[0].Variable], spreading = &value, true
			}
		}
	}
	return known
}

// openTerms returns the terms of a relation that are not known, and their sum.
func openTerms(r model.Relation, known []*float64) (open []model.Term, sum float64) {
	sum = r.Value
	for _, t := range r.Terms {
		if value := known[t.Variable]; value != nil {
			sum -= t.Weight * *value
		} else if t.Weight != 0 {
			open = append(open, t)
		}
	}
	return open, sum
}

func (l *linkage) scaled(p geometry.Pose) move {
	p.Origin = r3.Scale(1/l.size, p.Origin)
	return constant(p)
}

// add makes the unknowns of a move, and returns it.
func (l *linkage) add(m move, variable int) move {
	m.unknown = len(l.unknowns)
	for k := range m.width() {
		l.unknowns = append(l.unknowns, unknown{motion: m.motion, variable: variable, first: k == 0, periodic: m.motion == joints.Turn && m.lead == 0})
	}
	return m
}

// movesOf returns a joint's moves. A ball outside the tree is left without
// unknowns, to mark where its loop is cut.
func (l *linkage) movesOf(j *model.Joint, inTree bool) []move {
	moves := []move{l.scaled(l.model.Frame(j.A))}
	swung := false
	elements, _ := j.Elements()
	offset, _ := l.model.Offset(j)
	for _, e := range elements {
		switch m := (move{motion: e.Kind, axis: e.Axis}); e.Kind {
		case joints.Slide, joints.Turn:
			if e.Kind == joints.Turn && j.Traits().Parameter == pair.Pitch {
				m.lead = j.Value / (2 * math.Pi * l.size)
			}
			variable := j.First + e.First
			if value := l.known[variable]; value != nil {
				f, _ := product([]move{m}, []complex128{complex(*value/l.unit(variable), 0)}, nil)
				moves = append(moves, constant(f.realPart()))
			} else {
				moves = append(moves, l.add(m, variable))
			}
		case joints.Ball:
			if inTree {
				m = l.add(m, -1)
			}
			moves = append(moves, m)
		case joints.Swing:
			if swung = true; inTree { // any slide of the joint's length
				for _, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
					moves = append(moves, l.add(move{motion: joints.Slide, axis: axis}, -1))
				}
				l.require(pointsApart, j.Value/l.size, moves[1:])
			}
		case joints.Shift:
			if !swung {
				moves = append(moves, l.scaled(geometry.Translation(r3.Scale(offset, e.Axis))))
			}
		case joints.Bend:
			bend := math.Pi / 2
			if j.Traits().Parameter == pair.Angle {
				bend = j.Value
			}
			moves = append(moves, constant(geometry.Rotation(r3.Vec{Z: bend})))
		}
	}
	return append(moves, l.scaled(l.model.Frame(j.B).Inverse()))
}

// unit returns the value of a variable whose unknown is 1.
func (l *linkage) unit(variable int) float64 {
	if l.model.Variables[variable].Angle {
		return 1
	}
	return l.size
}

// backwards returns the moves that undo the given ones.
func backwards(moves []move) []move {
	moves = slices.Clone(moves)
	slices.Reverse(moves)
	for i := range moves {
		m := &moves[i]
		m.pose, m.axis, m.inverse = m.pose.Inverse(), r3.Scale(-1, m.axis), !m.inverse
	}
	return moves
}

// along returns the moves of a crossing.
func (l *linkage) along(c closure.Crossing) []move {
	if c.Forward {
		return l.across[c.Joint]
	}
	return backwards(l.across[c.Joint])
}

// pathsTo returns the moves to two links from the one where their ways through the
// tree part, and marks the joints passed as looped.
func (l *linkage) pathsTo(a, b int) (toA, toB []move) {
	for a != b {
		c := l.tree[max(l.parent[a], l.parent[b])]
		if l.looped[c.Joint] = true; c.To.Link == a {
			toA, a = slices.Concat(l.along(c), toA), c.From.Link
		} else {
			toB, b = slices.Concat(l.along(c), toB), c.From.Link
		}
	}
	return toA, toB
}

// close adds the loop that a joint makes with the tree.
func (l *linkage) close(joint int) {
	j := &l.model.Joints[joint]
	toA, toB := l.pathsTo(j.A.Link, j.B.Link)
	l.looped[joint] = true
	own := l.across[joint]
	cut := slices.IndexFunc(own, func(m move) bool { return m.motion == joints.Ball })
	if cut < 0 {
		l.require(loopCloses, 0, slices.Concat(own[1:], backwards(toB), toA, own[:1]))
		return
	}
	toA, toB = slices.Concat(toA, own[:cut]), slices.Concat(toB, backwards(own[cut+1:]))
	if j.Traits().Rod() && j.Value != 0 {
		l.require(pointsApart, j.Value/l.size, toA, toB)
	} else {
		l.require(pointsCoincide, 0, toA, toB)
		l.imply(l.conditions[len(l.conditions)-1].paths)
	}
}

// imply adds what follows if one of two paths that meet ends in a universal joint
// and a rigid leg: the other's end keeps its distance from that joint. The leg's
// own two turns can then be solved last, apart from all else.
func (l *linkage) imply(paths [2][]move) {
	for i, path := range paths {
		at := len(path) - 4
		if at < 0 {
			continue
		}
		hinge := func(m move) bool { return m.motion == joints.Turn && m.lead == 0 }
		between, leg := path[at+1], path[at+3]
		if hinge(path[at]) && hinge(path[at+2]) && between.width()+leg.width() == 0 && between.pose.Origin == (r3.Vec{}) {
			l.require(pointsApart, r3.Norm(leg.pose.Origin), path[:at], paths[1-i])
			return
		}
	}
}

// require adds a condition on one or two paths, whose constant moves it merges.
func (l *linkage) require(d conditionKind, value float64, paths ...[]move) {
	c := &condition{kind: d, value: value}
	for i, path := range paths {
		for _, m := range path {
			for k := range m.width() {
				c.unknowns = append(c.unknowns, m.unknown+k)
			}
			if last := len(c.paths[i]) - 1; last >= 0 && m.width()+c.paths[i][last].width() == 0 {
				c.paths[i][last].pose = c.paths[i][last].pose.Mul(m.pose)
			} else {
				c.paths[i] = append(c.paths[i], m)
			}
		}
	}
	l.conditions = append(l.conditions, c)
}

// relate adds a linear relation, scaled to unit length.
func (l *linkage) relate(r model.Relation) {
	open, sum := openTerms(r, l.known)
	c := &condition{kind: linearSum}
	for _, t := range open {
		u := slices.IndexFunc(l.unknowns, func(u unknown) bool { return u.variable == t.Variable })
		l.unknowns[u].coupled = true
		c.unknowns, c.weights = append(c.unknowns, u), append(c.weights, t.Weight*l.unit(t.Variable))
	}
	length := floats.Norm(c.weights, 2)
	if len(open) == 0 {
		for _, t := range r.Terms {
			length = math.Hypot(length, t.Weight*l.unit(t.Variable))
		}
	}
	floats.Scale(1/length, c.weights)
	c.value = sum / length
	l.conditions = append(l.conditions, c)
}

// turnCounter returns the name of a variable outside every loop that is coupled
// to an unknown turn within one, or "".
func (l *linkage) turnCounter() string {
	looped := func(t model.Term) bool { return l.looped[l.model.Variables[t.Variable].Joint] }
	for _, r := range l.model.Relations {
		if open, _ := openTerms(r, l.known); len(open) == 2 && looped(open[0]) != looped(open[1]) {
			inside, outside := open[0], open[1]
			if looped(outside) {
				inside, outside = outside, inside
			}
			if l.model.Variables[inside.Variable].Angle {
				return l.model.Variables[outside.Variable].Name
			}
		}
	}
	return ""
}

// unperturbed returns every unknown but the perturbation.
func (l *linkage) unperturbed() (unknowns []int) {
	for u := perturbation + 1; u < len(l.unknowns); u++ {
		unknowns = append(unknowns, u)
	}
	return unknowns
}

// key returns numbers that are the same for all values of some unknowns that
// give one pose, and that are real just when the pose is.
func (l *linkage) key(unknowns []int, values []complex128) (key []complex128) {
	for k, index := range unknowns {
		switch u := l.unknowns[index]; {
		case u.periodic:
			sin, cos := sincos(values[k])
			key = append(key, sin, cos)
		case u.motion != joints.Ball:
			key = append(key, values[k])
		case u.first:
			r, _ := ballRotation(values[k:], false)
			key = append(key, r.x.x, r.x.y, r.x.z, r.y.x, r.y.y, r.y.z)
		}
	}
	return key
}

// realPose returns the pose of each link, and the variables of the joints
// without a ball, at a solution that is real or nearly so.
func (l *linkage) realPose(values []complex128) (links []geometry.Pose, q []float64) {
	links, q = make([]geometry.Pose, len(l.model.Links)), make([]float64, len(l.known))
	links[l.model.Ground] = geometry.Identity()
	for _, c := range l.tree {
		f, _ := product(l.along(c), values, nil)
		step := f.realPart()
		links[c.To.Link] = links[c.From.Link].Mul(geometry.Frame(r3.Scale(l.size, step.Origin), step.X, step.Y))
	}
	for i, value := range l.known {
		if value != nil {
			q[i] = *value
		}
	}
	for k, u := range l.unknowns {
		if u.variable >= 0 {
			q[u.variable] = real(values[k]) * l.unit(u.variable)
		}
	}
	for _, b := range l.bars {
		b.place(l.model, links, q)
	}
	return links, q
}
