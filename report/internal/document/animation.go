package document

// A mechanism to be seen moving, and from any side.

import "linkwise/report/internal/drawing"

// Animation is a mechanism in one or more poses.
type Animation struct {
	// ID is how a plot's series refer to it: positive, and unique in the document.
	ID      int
	Name    string // of the variant
	Caption string
	Sketch  *drawing.Sketch
	Paths   []drawing.Path
	// Open asks for marks where the mechanism fails to close.
	Open bool
	// Crowded says that there are too many names to show at first.
	Crowded    bool
	LengthUnit string

	// Frames has a single entry, without a value, if there is no motion.
	Frames             []Frame
	Driver, DriverUnit string
	Events             []Event
	// Closed says that the last frame is in the pose of the first.
	Closed bool
}

// Frame is a pose of an animation.
type Frame struct {
	// Sample is the index of the pose among the values of a plot's series.
	Sample int
	Value  float64 // of the driver
	Poses  drawing.Poses
	// Centres are marked in this pose alone.
	Centres []drawing.Centre
}

// Event is something that happens on the way.
type Event struct {
	Frame int // the nearest
	Text  string
}
