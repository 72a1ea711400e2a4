// Package pair is what the solver asks of a kinematic pair, whatever its kind.
package pair

import "linkwise/joints/geometry"

// Pair is the relative motion J(q) that a joint allows, from the frame of its
// first feature to that of its second.
//
// A change of q is given as a step, with one entry for each variable. The entry
// is the change in that variable, except for those marked Ball: theirs are
// turns about the moving axes, so that no pose is singular.
type Pair interface {
	// Variables returns the pair's variables, in the order that q holds them.
	Variables() []Variable
	// Pose returns J(q). Unless screws is nil it also fills it with the twist, in
	// the first frame, of a unit step in each variable.
	Pose(q []float64, screws []geometry.Twist) geometry.Pose
	// Motion returns the twist across the pair and its derivative, given the
	// screws at q and the first and second derivatives of a step.
	Motion(q []float64, screws []geometry.Twist, velocity, acceleration Vector) (twist, derivative geometry.Twist)
	// Fit returns the variables at which the pair has the given pose, or comes
	// near it if it cannot.
	Fit(pose geometry.Pose) []float64
}

// MostVariables is the greatest number that a pair has.
const MostVariables = 5

// Vector holds a number for each variable of a pair.
type Vector [MostVariables]float64

// Variable is one coordinate of a pair.
type Variable struct {
	Name     string
	Angle    bool // a turn, not a length
	Periodic bool // a full turn of it restores the pose, which a screw's does not
	Ball     bool // one of the angles that together name a free turn; only a [Chain] has them
	// The rest describe a length. Period, unless zero, is the travel that restores the
	// pose, and Scale, unless zero, is its change in a unit step.
	Period, Scale float64
	// Domain, unless nil, is the range outside which there is no pose.
	Domain *[2]float64
	// Copy marks one that only stands for a variable of the model's.
	Copy bool
}
