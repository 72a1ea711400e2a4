package model

import "gonum.org/v1/gonum/spatial/r3"

// What a file asks for, as opposed to what the mechanism is.

// Start holds the hints that choose the pose.
type Start struct {
	Values    []Setting
	Positions []Position
}

// Setting gives a variable a value.
type Setting struct {
	Variable int
	Value    float64
}

// Position puts a feature at a place in the world.
type Position struct {
	Feature Ref
	At      r3.Vec
}

// MaxSteps is the most steps that a sweep may take.
const MaxSteps = 100_000_000

// Sweep is the default motion.
type Sweep struct {
	Drives []Drive
	Steps  int     // zero if not given
	Speed  float64 // of the first driver, per second; zero if not given
	Holds  []Hold
	Traces []Ref
}

// Drive is a driven variable, with the ends of its travel where they are given.
type Drive struct {
	Variable int
	From, To *float64
}

// Hold keeps a variable at a value, or where it starts if there is none.
type Hold struct {
	Variable int
	Value    *float64
}

// Shape is what a feature stands for in a measure.
type Shape int

const (
	AsPoint Shape = iota
	AsLine
	AsPlane
)

// Measure is a distance or an angle that a sweep reports as a column. It is
// between two features, or it is the angle at the middle one of three points.
type Measure struct {
	Name     string
	Angle    bool
	Features []Ref
	Shapes   []Shape // one for each feature
	// About makes an angle signed: it is then the right-handed turn about this
	// unit direction of the world. It is zero otherwise.
	About r3.Vec
}

// Claim is the kind of an assertion.
type Claim int

const (
	StatusIs        Claim = iota // Text
	FiniteIs                     // Count
	InstantaneousIs              // Count
	GrueblerIs                   // Count
	RedundantIs                  // Count
	IdleIs                       // Count
	UsefulIs                     // Count
	DofIs                        // Subject is a link; Count
	GroupIs                      // Subject is a link; Text is a class, or empty for none
	ActsAs                       // Subject is a joint; Text as for GroupIs
	RoleIs                       // Subject is a variable; Text
	TurnsFully                   // Subject is a variable, or empty for the driver; Truth
	AtLeast                      // Subject is a column of the sweep; Bound
	AtMost                       // as AtLeast
)

// Assertion is one thing that a design is expected to do.
type Assertion struct {
	Claim   Claim
	Subject string
	Text    string
	Count   int
	Truth   bool
	Bound   float64 // in the file's units, for angles too
	Line    int     // where the file says so
}
