package modes

// The real poses: each is polished on the whole model's closure equations, told
// from the others by where its links are, and tested for motion.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// samePose is the distance between the keys of two regular poses that are one.
const samePose = 1e-5

// pose is an isolated real assembly.
type pose struct {
	Mode
	key    []float64
	rooted bool // some exact complex solution leads to it
}

// poseSet gathers the real poses of a model whose relations include the holds.
type poseSet struct {
	ctx    context.Context
	graph  *closure.Graph
	system *closure.System // with a condition against each idle spin
	holds  []Hold
	pinned []int
	spins  []closure.Spin
	// lines has, for each link that spins idly, the ends of its axis.
	lines    []*closure.Spin
	examined bool // the spins are known

	poses []*pose
	// free has a variable for each freedom of the largest motion met.
	free     []int
	freedoms int
	// metCoincident reports that a solution was left out for circles that coincide.
	metCoincident bool
}

func newPoseSet(ctx context.Context, m *model.Model, holds []Hold) *poseSet {
	held := *m
	held.Relations = slices.Clone(m.Relations)
	c := &poseSet{ctx: ctx, holds: holds, lines: make([]*closure.Spin, len(m.Links))}
	for _, h := range holds {
		held.Relations = append(held.Relations, model.Relation{Terms: []model.Term{{Variable: h.Variable, Weight: 1}}, Value: h.Value})
		if !m.Variables[h.Variable].Ball {
			c.pinned = append(c.pinned, h.Variable)
		}
	}
	c.graph = closure.NewGraph(&held)
	c.system = c.graph.NewSystem()
	return c
}

// hold gives the held variables their values.
func (c *poseSet) hold(q []float64) {
	for _, h := range c.holds {
		q[h.Variable] = h.Value
	}
}

// add polishes a guess, and reports whether it closes. It returns the pose
// that the guess is or repeats, or nil if that lies on a motion.
func (c *poseSet) add(q []float64) (p *pose, closed bool) {
	c.hold(q)
	if c.system.Solve(q, c.pinned, closure.Thorough); !(c.system.ResidualNorm() <= c.graph.Model.Tolerance) {
		return nil, false
	}
	if c.coincident(q) {
		c.metCoincident = true
		return nil, true
	}
	if p := c.find(c.keyOf(q), false); p != nil {
		return p, true
	}
	if !c.examined && c.possible(q) && len(c.system.Null(q)) > 0 {
		c.examine(q)
	}
	spectrum, _ := c.system.Snap(q)
	nullity := spectrum.Nullity
	if nullity > 0 && nullity == c.freedoms {
		return nil, true
	}
	if p := c.find(c.keyOf(q), nullity > 0); p != nil {
		return p, true
	}
	if nullity > 0 {
		if freedoms := freedom.Around(c.ctx, c.graph, slices.Clone(q)).Finite() - len(c.spins); freedoms > 0 {
			if freedoms > c.freedoms && c.possible(q) {
				c.examine(q)
				c.freedoms = max(c.freedoms, freedoms)
			}
			return nil, true
		}
	}
	if c.ctx.Err() != nil {
		return nil, true // the test for motion was cut short
	}
	c.system.Evaluate(q)
	p = &pose{Mode: Mode{Q: q, Gap: c.system.ClosureNorm(), Singular: nullity > 0}, key: c.keyOf(q)}
	c.poses = append(c.poses, p)
	return p, true
}

func (c *poseSet) find(key []float64, singular bool) *pose {
	for _, p := range c.poses {
		tolerance := samePose
		if singular && p.Singular {
			tolerance = c.graph.SingularRadius()
		}
		if floats.EqualApprox(p.key, key, tolerance) {
			return p
		}
	}
	return nil
}

// examine learns the idle spins, and any other freedoms, at a closed pose.
func (c *poseSet) examine(q []float64) {
	m := c.graph.Model
	r, err := freedom.Analyze(c.ctx, startingAt(m, q), nil)
	if err != nil || !r.Assembled {
		return
	}
	if freedoms := r.Finite() - len(r.Spins); freedoms > c.freedoms {
		free := r.Free(c.ctx, freedom.Drivers(m))
		c.freedoms, c.free = freedoms, free[:min(freedoms, len(free))]
	}
	if c.examined {
		return
	}
	c.examined, c.spins = true, r.Spins
	var conditions []closure.Condition
	leaving := attachments(m)
	for _, spin := range c.spins {
		conditions, c.lines[spin.Link] = append(conditions, spin), &spin
		for _, within := range spanningTree(leaving, spin.Link, func(joint int) bool { return !slices.Contains(spin.Holders, joint) }) {
			c.lines[within.To.Link] = &spin
		}
	}
	c.system = c.graph.NewSystem(conditions...)
	for _, p := range c.poses {
		p.key = c.keyOf(p.Q)
	}
}

// startingAt returns a copy of a model whose start hints give every variable.
func startingAt(m *model.Model, q []float64) *model.Model {
	started := *m
	started.Start = model.Start{}
	for i, value := range q {
		started.Start.Values = append(started.Start.Values, model.Setting{Variable: i, Value: value})
	}
	return &started
}

// linksAt returns the pose of every link.
func (c *poseSet) linksAt(q []float64) []geometry.Pose {
	c.system.Set(q)
	return slices.Clone(c.system.Links())
}

// keyOf returns numbers that say where every link is, but for its idle spin, and what
// each free radius is.
func (c *poseSet) keyOf(q []float64) (key []float64) {
	state := c.system.State
	state.Set(q)
	write := func(scale float64, vectors ...r3.Vec) {
		for _, v := range vectors {
			key = append(key, v.X/scale, v.Y/scale, v.Z/scale)
		}
	}
	for _, crossing := range c.graph.Tree {
		link := crossing.To.Link
		at := state.Links()[link]
		if j := &c.graph.Model.Joints[crossing.Joint]; j.IsRadius() {
			key = append(key, q[j.First]/c.graph.Size)
		}
		if line := c.lines[link]; line != nil {
			ends := line.Ends(state)
			a, b := ends[0], ends[1]
			write(c.graph.Size, a, b, at.Inverse().Apply(a), at.Inverse().Apply(b))
		} else {
			write(c.graph.LinkScale[link], r3.Sub(state.Point(crossing.To), state.Point(c.graph.Tree[0].From)))
			write(1, at.X, at.Y)
		}
	}
	return key
}

// modes returns the poses in order of their variables, without those of balls
// and idle spins, and then of where their links are.
func (c *poseSet) modes() (modes []Mode) {
	m := c.graph.Model
	for _, p := range c.poses {
		c.hold(p.Q)
		c.graph.WrapAngles(p.Q, nil)
		p.Links, p.Outside = c.linksAt(p.Q), c.graph.Outside(p.Q)
		var values []float64
		for i, v := range m.Variables {
			if !v.Ball && !v.Hidden && !(v.Angle && c.lines[m.Joints[v.Joint].A.Link] != nil) {
				values = append(values, p.Q[i]/c.graph.Scale[i])
			}
		}
		p.key = append(values, p.key...)
	}
	slices.SortStableFunc(c.poses, func(a, b *pose) int {
		return slices.CompareFunc(a.key, b.key, func(x, y float64) int {
			if math.Abs(x-y) < samePose/10 {
				return 0
			}
			return cmp.Compare(x, y)
		})
	})
	for _, p := range c.poses {
		if c.upright(p.Links) && c.possible(p.Q) {
			modes = append(modes, p.Mode)
		}
	}
	return modes
}
