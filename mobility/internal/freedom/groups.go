package freedom

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/numeric/span"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// A body's motion fills a group exactly when the twists that it can have are
// the same at every pose. They are then that group's Lie algebra.

// Mobility is the motion of one body relative to another.
type Mobility struct {
	Dof int
	// Class is empty if the motion fills no group.
	Class joints.Type
	// Nearly is then a group that it misses by no more than magnified rounding.
	Nearly joints.Type
}

// twistRecord gathers the twists of one relative motion, pose by pose.
type twistRecord struct {
	centre r3.Vec  // twists are taken about it
	scale  float64 // and their linear parts divided by this
	noise  float64
	// slow marks a motion that a slow variable has a part in. No other takes the
	// far samples, which may lie near a change point that magnifies rounding.
	slow bool
	dof  int
	all  [][6]float64
}

func (t *twistRecord) add(twists []geometry.Twist) {
	var here [][]float64
	for _, twist := range twists {
		w, v := twist.Angular, r3.Scale(1/t.scale, twist.At(t.centre))
		if r3.Norm2(w)+r3.Norm2(v) > t.noise*t.noise/100 {
			here = append(here, []float64{w.X, w.Y, w.Z, v.X, v.Y, v.Z})
			t.all = append(t.all, [6]float64{w.X, w.Y, w.Z, v.X, v.Y, v.Z})
		}
	}
	var basis span.Basis
	t.dof = max(t.dof, len(basis.Extend(here, t.noise)))
}

func (t *twistRecord) mobility() Mobility {
	if t.dof == 0 {
		return Mobility{Class: joints.F}
	}
	var strongest float64
	for _, v := range t.all {
		strongest = max(strongest, span.Length(v[:]))
	}
	m := Mobility{Dof: t.dof, Class: t.group(t.noise, strongest)}
	if loose := magnified * t.noise; m.Class == "" && loose < strongest/100 {
		m.Nearly = t.group(loose, strongest)
	}
	return m
}

// magnified is how much a pose near a change point may magnify rounding in a twist.
const magnified = 20

// group returns the class that the twists span to within the noise, if any.
func (t *twistRecord) group(noise, strongest float64) joints.Type {
	all := make([][]float64, len(t.all))
	for i, v := range t.all {
		all[i] = v[:] // of a copy, which Extend may spoil
	}
	var basis span.Basis
	if basis.Extend(all, noise); len(basis) != t.dof {
		return ""
	}
	twists := make([]geometry.Twist, len(basis))
	for i, v := range basis {
		twists[i] = geometry.Twist{Angular: r3.Vec{X: v[0], Y: v[1], Z: v[2]}, Linear: r3.Vec{X: v[3], Y: v[4], Z: v[5]}}
	}
	if group, ok := joints.Classify(twists, min(noise/strongest, 0.1)); ok {
		return group.Class
	}
	return ""
}

// Mobilities returns the motion of each link relative to the ground, and the
// motion across each joint. The slices are shared, and must not be changed.
func (r *Result) Mobilities() (links, across []Mobility) { return r.mobilities() }

func (r *Result) findMobilities() (links, across []Mobility) {
	g, m := r.Graph, r.Graph.Model
	state := g.NewState()
	state.Set(r.Q)
	linkRecords, jointRecords := r.records(state)
	movements := make([]closure.Movement, len(m.Links))
	near := r.Samples()
	for n, sample := range slices.Concat(near, r.far()) {
		state.Set(sample.Q)
		k, fastest := len(sample.Tangent), sample.fastest()
		ofLinks, ofJoints := make([]geometry.Twist, k*len(m.Links)), make([]geometry.Twist, k*len(m.Joints))
		for i, step := range sample.Tangent {
			step = scaled(1/fastest, step)
			state.Movements(movements, step, nil)
			for link, movement := range movements {
				ofLinks[link*k+i] = movement.Velocity
			}
			for joint := range m.Joints {
				ofJoints[joint*k+i] = state.Across(joint, step, nil).Velocity
			}
		}
		add := func(records []twistRecord, twists []geometry.Twist) {
			for i := range records {
				if n < len(near) || records[i].slow {
					records[i].add(twists[i*k : (i+1)*k])
				}
			}
		}
		add(linkRecords, ofLinks)
		add(jointRecords, ofJoints)
	}
	for i := range linkRecords {
		links = append(links, linkRecords[i].mobility())
	}
	for i := range jointRecords {
		across = append(across, jointRecords[i].mobility())
	}
	return links, across
}

// records returns empty records for the links and the joints. Each is as noisy
// as the noisiest variable that moves it, which is less behind a gear.
func (r *Result) records(state *closure.State) (links, across []twistRecord) {
	g, m, a := r.Graph, r.Graph.Model, r.Activity()
	ofJoints, ofLinks := make([]float64, len(m.Joints)), make([]float64, len(m.Links))
	slowJoints := make([]bool, len(m.Joints))
	for i, v := range m.Variables {
		if a.Moves[i] {
			ofJoints[v.Joint] = max(ofJoints[v.Joint], a.Floors[i])
			slowJoints[v.Joint] = slowJoints[v.Joint] || a.Speeds[i] < slow
		}
	}
	usual := r.Threshold(g)
	for i, j := range m.Joints {
		across = append(across, twistRecord{scale: min(g.LinkScale[j.A.Link], g.LinkScale[j.B.Link]), noise: cmp.Or(ofJoints[i], usual), slow: slowJoints[i]})
	}
	links = make([]twistRecord, len(m.Links))
	links[m.Ground] = twistRecord{scale: g.Size, noise: usual}
	for _, c := range g.Tree {
		link := c.To.Link
		ofLinks[link] = max(ofLinks[c.From.Link], ofJoints[c.Joint])
		links[link] = twistRecord{centre: state.Point(c.To), scale: g.LinkScale[link], noise: cmp.Or(ofLinks[link], usual),
			slow: links[c.From.Link].slow || slowJoints[c.Joint]}
	}
	return links, across
}
