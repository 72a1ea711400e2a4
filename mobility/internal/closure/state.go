package closure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/joints/geometry"
)

// State is the forward kinematics of one pose: what each joint does and, on
// demand, where each link is. It is not safe for concurrent use.
type State struct {
	*Graph
	Q []float64
	// Stage is that of a path whose laws change, counting from 1.
	Stage int

	across []geometry.Pose  // J(q) of each joint
	twists []geometry.Twist // of each variable, in its joint's first frame
	links  []geometry.Pose
	placed bool // links is up to date
}

// NewState returns a state with no pose set.
func (g *Graph) NewState() *State {
	m := g.Model
	return &State{
		Graph: g, Q: make([]float64, len(m.Variables)),
		across: make([]geometry.Pose, len(m.Joints)),
		twists: make([]geometry.Twist, len(m.Variables)),
		links:  make([]geometry.Pose, len(m.Links)),
	}
}

// Set makes q the current pose.
func (s *State) Set(q []float64) {
	copy(s.Q, q)
	for i := range s.Model.Joints {
		j, across := &s.Model.Joints[i], &s.across[i]
		if s.hinges[i] && across.X.X == 1 {
			// Once a hinge has been set, only four entries change.
			sin, cos := math.Sincos(q[j.First])
			across.Y.Y, across.Y.Z, across.Z.Y, across.Z.Z = cos, sin, -sin, cos
			continue
		}
		*across = j.Pair.Pose(Of(j, q), s.twists[j.First:j.First+j.Freedoms])
	}
	s.placed = false
}

// Links returns each link's pose in the world, through the joints of the tree.
// The slice is overwritten by the next pose.
func (s *State) Links() []geometry.Pose {
	if !s.placed {
		m := s.Model
		s.links[m.Ground] = geometry.Identity()
		for _, c := range s.Tree {
			pose, from, across, to := &s.links[c.To.Link], m.Frame(c.From), s.across[c.Joint], m.Frame(c.To).Inverse()
			if !c.Forward {
				across = across.Inverse()
			}
			*pose = s.links[c.From.Link]
			multiply(pose, &from)
			multiply(pose, &across)
			multiply(pose, &to)
		}
		s.placed = true
	}
	return s.links
}

// Feature returns a feature's frame in the world.
func (s *State) Feature(r model.Ref) geometry.Pose {
	pose := s.Links()[r.Link]
	multiply(&pose, &s.Model.Links[r.Link].Features[r.Feature].Frame)
	return pose
}

// Point returns a feature's position in the world.
func (s *State) Point(r model.Ref) r3.Vec { return s.Links()[r.Link].Apply(s.Model.Frame(r).Origin) }

// Screw returns the twist in the world that a unit of a variable's step, in
// the model's units, gives the joint's second link relative to its first.
func (s *State) Screw(variable int) geometry.Twist {
	return s.Feature(s.Model.Joints[s.Model.Variables[variable].Joint].A).Carry(s.twists[variable])
}

// LocalScrew is [State.Screw] in the first frame of the variable's joint.
func (s *State) LocalScrew(variable int) geometry.Twist { return s.twists[variable] }

// ballRate returns the change in a ball's angle for a unit step in a column of its joint.
func (s *State) ballRate(variable, column int) float64 {
	j := &s.Model.Joints[s.Model.Variables[variable].Joint]
	var unit, zero pair.Vector
	unit[column-j.First] = s.Scale[column]
	j.Chain().Rates(Of(j, s.Q), unit[:j.Freedoms], zero[:j.Freedoms])
	return unit[variable-j.First]
}

// Movement is a twist and its derivative.
type Movement struct {
	Velocity, Acceleration geometry.Twist
}

// Across returns the movement across a joint, in its first frame, for the
// given derivatives of a step. A nil acceleration is zero.
func (s *State) Across(joint int, velocity, acceleration []float64) Movement {
	j := &s.Model.Joints[joint]
	twist, derivative := j.Pair.Motion(Of(j, s.Q), s.twists[j.First:j.First+j.Freedoms], s.unscale(j, velocity), s.unscale(j, acceleration))
	return Movement{twist, derivative}
}

// then returns the movement on the far side of a joint whose first frame is
// given, from the movement m on its near side.
func (m Movement) then(across Movement, frame geometry.Pose, forward bool) Movement {
	velocity, acceleration := frame.Carry(across.Velocity), frame.Carry(across.Acceleration)
	if !forward {
		velocity, acceleration = velocity.Scale(-1), acceleration.Scale(-1)
	}
	return Movement{m.Velocity.Add(velocity), m.Acceleration.Add(acceleration).Add(m.Velocity.Bracket(velocity))}
}

// Movements fills dst with each link's movement in the world, for the given
// derivatives of a step. A nil acceleration is zero.
func (s *State) Movements(dst []Movement, velocity, acceleration []float64) {
	dst[s.Model.Ground] = Movement{}
	for _, c := range s.Tree {
		frame := s.Feature(s.Model.Joints[c.Joint].A)
		dst[c.To.Link] = dst[c.From.Link].then(s.Across(c.Joint, velocity, acceleration), frame, c.Forward)
	}
}
