package freedom

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/numeric/span"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/threshold"
)

// A body's motion fills a group exactly when the twists that it can have are
// the same at every pose. They are then that group's Lie algebra.

// Mobility is the motion of one body relative to another.
type Mobility struct {
	Dof int
	// Class is empty if the motion fills no group.
	Class joints.Type
	// Nearly is then a group that it misses by no more than errors in the
	// dimensions could explain.
	Nearly joints.Type
	// Within is then a group that holds it.
	Within joints.Type
	// Rough reports that it rests on finite steps, and Faint that a joint which it
	// depends on may be moving unseen.
	Rough, Faint bool
}

// twistRecord gathers the twists of one relative motion, pose by pose.
type twistRecord struct {
	centre r3.Vec  // twists are taken about it
	scale  float64 // and their linear parts divided by this
	noise  float64
	dof    int
	all    [][6]float64
	// back undoes the first pose, and travel is how far from that the others are.
	back   *geometry.Pose
	travel float64
}

func (t *twistRecord) coordinates(twist geometry.Twist) []float64 {
	w, v := twist.Angular, r3.Scale(1/t.scale, twist.At(t.centre))
	return []float64{w.X, w.Y, w.Z, v.X, v.Y, v.Z}
}

// add records the twists that are possible at a pose.
func (t *twistRecord) add(pose geometry.Pose, twists []geometry.Twist, noise float64) {
	if t.back == nil {
		back := pose.Inverse()
		t.back = &back
	} else if t.travel < threshold.Followed {
		moved := pose.Mul(*t.back)
		t.travel = max(t.travel, math.Hypot(r3.Norm(moved.RotationVector()), r3.Norm(r3.Sub(moved.Apply(t.centre), t.centre))/t.scale))
	}
	var here [][]float64
	for _, twist := range twists {
		if v := t.coordinates(twist); span.Length(v) > noise/10 {
			here, t.all = append(here, v), append(t.all, [6]float64(v))
		}
	}
	t.dof, t.noise = max(t.dof, len(new(span.Basis).Extend(here, noise))), max(t.noise, noise)
}

// independent returns at most six of the twists, with the same span.
func (t *twistRecord) independent(twists []geometry.Twist) (chosen []geometry.Twist) {
	var vectors [][]float64
	for _, twist := range twists {
		vectors = append(vectors, t.coordinates(twist))
	}
	for _, i := range new(span.Basis).Extend(vectors, threshold.RoundOff) {
		chosen = append(chosen, twists[i])
	}
	return chosen
}

func (t *twistRecord) mobility() Mobility {
	if t.dof == 0 {
		return Mobility{Class: joints.F}
	}
	var speed float64
	for _, v := range t.all {
		speed = max(speed, span.Length(v[:]))
	}
	// The twist of a path of the loop's own radius turns by the distance travelled. Over a
	// walk that is about its speed, but a body may be fast at one sample alone.
	bend := speed * min(speed, t.travel)
	strict := min(t.noise, threshold.Straight*bend)
	if t.noise == threshold.StillIfRough {
		strict = t.noise
	}
	m := Mobility{Dof: t.dof, Class: t.group(strict, speed), Rough: t.noise == threshold.StillIfRough}
	if loose := min(threshold.Magnified*t.noise, max(t.noise, bend*math.Sqrt(threshold.Straight))); m.Class == "" && loose > strict {
		m.Nearly = t.group(loose, speed)
	}
	if m.Class == "" {
		m.Within = t.enclosing(strict)
	}
	return m
}

func twistOf(v []float64) geometry.Twist {
	return geometry.Twist{Angular: r3.Vec{X: v[0], Y: v[1], Z: v[2]}, Linear: r3.Vec{X: v[3], Y: v[4], Z: v[5]}}
}

// enclosing returns the group whose algebra the twists span, or if they span none,
// the first of G, X and D that holds them.
func (t *twistRecord) enclosing(noise float64) joints.Type {
	twists, axis := make([]geometry.Twist, len(t.all)), r3.Vec{}
	for i, v := range t.all {
		if twists[i] = twistOf(v[:]); r3.Norm(twists[i].Angular) > r3.Norm(axis) {
			axis = twists[i].Angular
		}
	}
	if group, ok := joints.Classify(twists, noise); ok {
		return group.Class
	}
	axis = r3.Unit(axis)
	switch {
	case !all(twists, func(t geometry.Twist) bool { return r3.Norm(r3.Cross(t.Angular, axis)) <= noise }):
		return joints.D
	case all(twists, func(t geometry.Twist) bool { return math.Abs(r3.Dot(t.Linear, axis)) <= noise }):
		return joints.G
	}
	return joints.X
}

// group returns the class that the twists span to within the noise, if any.
func (t *twistRecord) group(noise, speed float64) joints.Type {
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
		twists[i] = twistOf(v)
	}
	if group, ok := joints.Classify(twists, min(noise/speed, 0.1)); ok {
		return group.Class
	}
	return ""
}

// Mobilities returns the motion of each link relative to the ground, and the
// motion across each joint. The slices are shared, and must not be changed.
func (r *Result) Mobilities() (links, across []Mobility) { return r.mobilities() }

// findMobilities judges each link and joint in the slowest view that holds all of its motion.
func (r *Result) findMobilities() (links, across []Mobility) {
	m := r.Graph.Model
	links, across = make([]Mobility, len(m.Links)), make([]Mobility, len(m.Joints))
	levels := r.Activity().levels
	for level := range levels {
		s := r.newSurvey(levels[0], levels[level], level > 0)
		for n := range s.samples {
			s.take(n)
		}
		for i := range links {
			if level == 0 || s.links[i].slow && !s.links[i].mixed {
				links[i] = s.links[i].mobility()
			}
		}
		for i := range across {
			if level == 0 || s.slow[s.viewOf[i]] {
				across[i] = s.joints[i].mobility()
			}
		}
	}
	for i, v := range m.Variables {
		own := &across[v.Joint]
		own.Faint = own.Faint || r.Activity().Faint[i] || r.Activity().Moves[i] && own.Dof == 0
	}
	carried := make([]bool, len(links)) // by a joint that moves
	for _, c := range r.Graph.Tree {
		links[c.To.Link].Faint = links[c.From.Link].Faint || across[c.Joint].Faint
		carried[c.To.Link] = carried[c.From.Link] || across[c.Joint].Dof > 0
	}
	// The twists along the tree may cancel to less than shows.
	doubted := slices.Clone(links)
	for _, j := range m.Joints {
		for side := range 2 {
			if link := j.End(side).Link; carried[link] && links[link].Dof == 0 && doubted[j.End(1-side).Link].Faint {
				links[link].Faint = true
			}
		}
	}
	return links, across
}

// PlanarLinks reports, for each link, whether it only turns about the normal of the
// model's plane, and so has an angle. One that does not move has if an axis of its
// frame is along that normal. The slice must not be changed.
func (r *Result) PlanarLinks() []bool { return r.planar() }

func (r *Result) findPlanarLinks() []bool {
	m, state := r.Graph.Model, r.Graph.NewState()
	state.Set(r.Q)
	planar, normals := make([]bool, len(m.Links)), make([]r3.Vec, len(m.Links))
	along := func(a, b r3.Vec) bool { return r3.Norm(r3.Cross(a, b)) < r.Graph.SingularRadius()/threshold.CloseCall }
	for i, pose := range state.Links() {
		normals[i] = pose.Inverse().Rotate(m.Normal)
		planar[i] = r.Finite() > 0 || along(pose.X, m.Normal) || along(pose.Y, m.Normal) || along(pose.Z, m.Normal)
	}
	for _, q := range r.Largest().Poses() {
		state.Set(q)
		for i, pose := range state.Links() {
			planar[i] = planar[i] && along(pose.Rotate(normals[i]), m.Normal)
		}
	}
	return planar
}
