package pair

import (
	"slices"

	"linkwise/joints"
)

// Traits are what code outside package joints needs to know of a type of joint.
// They are read off the type's chain at a general value, so a new type needs no
// entry here. A type that is no chain is one between curves.
type Traits struct {
	// Class is the Hervé class, or F, whose chain the type shares: S for
	// point-on-point. It is empty if the motion is no group.
	Class     joints.Type
	Parameter Parameter
	// BallAt reports, for each feature, that the joint turns freely about its
	// origin, so that the feature is only a point.
	BallAt [2]bool
	// OnPlane reports that the second feature is a plane, which the first slides
	// on or keeps its distance from.
	OnPlane bool
	// Bent reports that the features' axes stay at an angle, so each has its own.
	Bent bool
	// Contact reports a contact or a distance, whose features each have a position
	// of their own. Hervé's classes and the constraints on direction have one.
	Contact bool
	// Concentric reports that the features' origins stay together.
	Concentric bool
	// Curved reports a contact between curves, and Sided one that has two sides.
	Curved, Sided bool

	slides int
}

// Parameter is the number that a type of joint takes.
type Parameter int

const (
	NoParameter Parameter = iota
	Pitch
	Length
	Angle
)

// Rod reports whether the joint only keeps two points at a distance.
func (t Traits) Rod() bool { return t.BallAt[0] && t.BallAt[1] && t.Parameter == Length }

// Directed reports whether reversing a feature's axis changes the constraint.
func (t Traits) Directed() bool {
	return t.Class != "" && !t.BallAt[0] || t.Parameter == Angle || t.Parameter == Length && t.OnPlane
}

// TraitsOf returns the traits of a type.
func TraitsOf(t joints.Type) Traits { return traits[t] }

// Types returns the types whose traits pass a test, in the order of [joints.Names].
func Types(test func(Traits) bool) []joints.Type {
	return slices.DeleteFunc(allTypes(), func(t joints.Type) bool { return !test(traits[t]) })
}

func allTypes() (types []joints.Type) {
	for _, name := range joints.Names() {
		t, _ := joints.Parse(name)
		types = append(types, t)
	}
	return slices.Compact(types)
}

var traits = deriveTraits()

func deriveTraits() map[joints.Type]Traits {
	types, derived := allTypes(), map[joints.Type]Traits{}
	classes := slices.DeleteFunc(slices.Clone(types), func(t joints.Type) bool {
		return t != joints.F && joints.Group{Class: t}.Twists() == nil
	})
	for _, t := range types {
		// Two general values, valid as a pitch, a length and an angle.
		chain, err := joints.NewChain(t, 1)
		other, _ := joints.NewChain(t, 2)
		if err != nil {
			derived[t] = Traits{Curved: true, Sided: t != joints.PointOnCurve}
			continue
		}
		own := readTraits(chain.Elements(), other.Elements())
		for _, class := range classes {
			if group, _ := joints.NewChain(class, 1); slices.EqualFunc(chain.Elements(), group.Elements(), sameMotion) {
				own.Class = class
			}
		}
		own.Contact = own.Class != t && (own.BallAt[0] || own.slides == 1 || own.slides == 2)
		derived[t] = own
	}
	return derived
}

func sameMotion(a, b joints.Element) bool {
	return a.Kind == b.Kind && a.Axis == b.Axis && a.Lead == b.Lead
}

// readTraits returns what shows in a type's elements at two different values.
func readTraits(elements, other []joints.Element) (t Traits) {
	axial := false // it advances along X
	for i, e := range elements {
		switch e.Kind {
		case joints.Slide:
			t.slides, axial = t.slides+1, axial || e.Axis.X != 0
		case joints.Turn:
			if e.Lead != 0 {
				t.Parameter, axial = Pitch, true
			}
		case joints.Ball, joints.Swing:
			t.BallAt = [2]bool{t.BallAt[0] || i == 0, i == len(elements)-1}
		case joints.Shift:
			t.Parameter = Length
		case joints.Bend:
			if t.Bent = true; e.Pose(nil) != other[i].Pose(nil) {
				t.Parameter = Angle
			}
		}
	}
	t.OnPlane = t.slides == 2 && !axial
	t.Concentric = t.slides == 0 && t.Parameter == NoParameter
	return t
}
