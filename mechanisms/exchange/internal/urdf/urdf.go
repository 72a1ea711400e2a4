// Package urdf reads the Unified Robot Description Format of ROS. Links keep
// their frames, the root link is the ground, and a joint's variable is its URDF
// position.
package urdf

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/suggest"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/exchange/internal/draft"
	"linkwise/mechanisms/exchange/internal/source"
)

type reader struct {
	*draft.Mechanism
	links  map[string]*link
	joints map[string]*joint
}

// link is a <link>, with its place in the tree.
type link struct {
	*source.Element
	above *joint
	below []*joint
	made  *draft.Link
}

// joint is a <joint>, and what it has become.
type joint struct {
	*source.Element
	child *link
	// variable is nil unless the joint has exactly one.
	variable *draft.Variable
	mimics   bool
}

// Read adds to m the mechanism that a <robot> describes, or else its faults.
func Read(m *draft.Mechanism, robot *source.Element) {
	m.Format, m.Name, m.Length = "URDF", robot.Get("name").Value, "m"
	r := &reader{m, map[string]*link{}, map[string]*joint{}}
	if r.refuseXacro(robot); m.Err() != nil {
		return
	}
	root := r.tree(robot)
	if m.Err() != nil {
		return
	}
	root.made = m.AddLink(label(root.Element), geometry.Identity())
	r.descend(root)
	for _, e := range robot.All("link") {
		if r.links[e.Get("name").Value].made == nil {
			m.Add(e.Place, loopRemedy, "no chain of joints leads from the root to "+e.Title())
		}
	}
	for _, e := range robot.All("joint") {
		r.mimic(r.joints[e.Get("name").Value])
	}
	r.readMotors(robot)
	r.refuseExtensions(robot)
}

// readMotors lists the joints that have a transmission, or that ros2_control commands.
// One that mimics another moves with that.
func (r *reader) readMotors(robot *source.Element) {
	for _, e := range robot.Children {
		for _, named := range e.All("joint") {
			driven := e.Name == "transmission" || e.Name == "ros2_control" && len(named.All("command_interface")) > 0
			if j := r.joints[named.Get("name").Value]; driven && j != nil && j.variable != nil && !j.mimics {
				r.Actuate(j.variable)
			}
		}
	}
}

const loopRemedy = "URDF cannot hold a loop, so import the open tree and add the closing joint to the YAML"

func label(e *source.Element) draft.Label {
	return draft.Label{Place: e.Place, Name: e.Get("name").Value}
}

// only returns an element's one child of a name, or nil if it has none.
func (r *reader) only(e *source.Element, name string) *source.Element {
	all := e.All(name)
	if len(all) == 0 {
		return nil
	}
	if len(all) > 1 {
		r.Add(all[1].Place, "keep one", e.Title()+" has more than one <"+name+">")
	}
	return all[0]
}

// tree ties the links and joints together by name, and returns the root.
func (r *reader) tree(robot *source.Element) (root *link) {
	var names []string
	for _, e := range robot.All("link") {
		name := r.Require(e, "name").Value
		if !r.NameFits(e.Place, name) {
			return nil
		}
		if r.links[name] != nil {
			r.Add(e.Place, "rename one of them", e.Title()+" is defined twice")
		}
		r.links[name], names = &link{Element: e}, append(names, name)
	}
	end := func(e *source.Element, which string) *link {
		name := r.only(e, which).Get("link")
		if !name.Given() {
			r.Add(e.Place, "add <"+which+` link="..."/>`, e.Title()+" has no "+which)
		} else if r.links[name.Value] == nil && r.NameFits(name.Place, name.Value) {
			r.Add(name.Place, suggest.Remedy(name.Value, names), "there is no link "+source.Quote(name.Value))
		}
		return r.links[name.Value]
	}
	for _, e := range robot.All("joint") {
		name, parent, child := r.Require(e, "name").Value, end(e, "parent"), end(e, "child")
		switch {
		case r.joints[name] != nil:
			r.Add(e.Place, "rename one of them", e.Title()+" is defined twice")
		case parent == nil || child == nil:
		case child.above != nil:
			r.Add(e.Place, loopRemedy, e.Title()+" gives "+child.Title()+" a second parent")
		default:
			child.above = &joint{Element: e, child: child}
			r.joints[name], parent.below = child.above, append(parent.below, child.above)
		}
	}
	if r.Err() != nil {
		return nil
	}
	for _, name := range names {
		if l := r.links[name]; l.above == nil && root == nil {
			root = l
		} else if l.above == nil {
			r.Add(l.Place, "add a joint that holds it", l.Title()+" is a second root, beside "+root.Title())
		}
	}
	if names == nil {
		r.Add(robot.Place, "add a <link>", "the robot has no links")
	} else if root == nil {
		r.Add(robot.Place, loopRemedy, "every link has a parent, so none is the root")
	}
	return root
}

// descend adds all that hangs from a link.
func (r *reader) descend(parent *link) {
	for _, j := range parent.below {
		if r.Stopped() {
			return
		}
		origin := r.origin(r.only(j.Element, "origin"))
		j.child.made = r.AddLink(label(j.child.Element), parent.made.Pose.Mul(origin.Pose))
		r.join(j, parent.made, origin)
		r.descend(j.child)
	}
}

func (r *reader) origin(e *source.Element) source.Frame {
	frame := r.Numbers(e.Get("xyz"), 0, 0, 0).Shift()
	if quaternion := e.Get("quat_xyzw"); quaternion.Given() {
		if e.Get("rpy").Given() {
			r.Add(e.Place, "keep one", "<origin> has both rpy and quat_xyzw")
		}
		q := r.Numbers(quaternion, 0, 0, 0, 1)
		return frame.Then(source.Frame{Pose: r.Turn(quaternion, q.Values[3], q.Vec(0)), Rounding: q.Rounding})
	}
	rpy := r.Radians(e.Get("rpy"), 0, 0, 0, 0)
	return frame.Then(source.Frame{Pose: source.Euler("XYZ", rpy.Vec(0)), Rounding: rpy.Rounding})
}

// types gives the joint for each URDF type but floating. PyBullet adds spherical.
var types = map[string]joints.Type{
	"revolute": joints.R, "continuous": joints.R, "prismatic": joints.P,
	"planar": joints.G, "fixed": joints.F, "spherical": joints.S,
}

func (r *reader) join(j *joint, parent *draft.Link, origin source.Frame) {
	name, kind := label(j.Element), r.Require(j.Element, "type").Value
	t, known := types[kind]
	switch {
	case kind == "floating":
		r.Float(name, parent, origin, j.child.made)
	case !known && kind != "":
		r.Add(j.Place, "use revolute, continuous, prismatic, planar, floating or fixed", j.Title()+" has the unknown type "+source.Quote(kind))
	case known:
		frame := draft.AlongZ
		if t != joints.F && t != joints.S {
			xyz := r.only(j.Element, "axis").Get("xyz")
			axis := r.Numbers(xyz, 1, 0, 0)
			frame = source.Frame{Pose: geometry.Frame(r3.Vec{}, r.Direction(xyz, axis.Vec(0)), r3.Vec{}), Rounding: axis.Rounding}
		}
		made := r.Join(name, t, 0, r.End(parent, name, origin.Then(frame)), r.End(j.child.made, name, frame))
		if len(made.Variables) == 1 {
			j.variable = made.Variables[0]
		}
	}
	if kind != "continuous" && kind != "fixed" {
		r.limit(j)
	}
}

func (r *reader) limit(j *joint) {
	limit := r.only(j.Element, "limit")
	lower, upper := limit.Get("lower"), limit.Get("upper")
	least, most := r.Numbers(lower, 0).Values[0], r.Numbers(upper, 0).Values[0]
	switch {
	case j.variable == nil:
		if least != 0 || most != 0 {
			r.Add(limit.Place, "remove it, and add limits to the YAML", "the <limit> of "+j.Title()+" does not say which of its freedoms it bounds")
		}
	case !lower.Given() && !upper.Given():
		r.Note("A revolute or prismatic joint with no lower or upper limit is taken to be unlimited.")
	case least >= most:
		// Some programs lock such a joint, and others take it to have no limits.
		r.Add(limit.Place, "give its travel, or make it continuous if it is free, or fixed if it is locked", "the limits of "+j.Title()+" leave it no travel")
	case least > -unbounded || most < unbounded:
		j.variable.Limited, j.variable.Min, j.variable.Max = true, max(least, -unbounded), min(most, unbounded)
	}
}

// unbounded is the size of a limit that is written only because one must be.
const unbounded = 1e9

func (r *reader) mimic(j *joint) {
	e := r.only(j.Element, "mimic")
	if j.mimics = e != nil; !j.mimics || j.Get("type").Value == "fixed" {
		return
	}
	name := r.Require(e, "joint").Value
	ratio, offset := r.Numbers(e.Get("multiplier"), 1).Values[0], r.Numbers(e.Get("offset"), 0).Values[0]
	switch leader, title := r.joints[name], label(j.Element).Derive("mimic", ""); {
	case leader == nil:
		r.Add(e.Place, "name one of the robot's joints", j.Title()+" mimics "+source.Quote(name)+", which is no joint")
	case j.variable != nil && (ratio == 0 || leader.Get("type").Value == "fixed"):
		r.Lock(title, j.variable, offset)
	case j.variable == nil || leader.variable == nil:
		r.Add(e.Place, "mimic only among revolute, continuous and prismatic joints", j.Title()+" cannot mimic "+leader.Title())
	default:
		r.Couple(title, j.variable, leader.variable, ratio, offset)
	}
}
