package model

// The sides on which curves touch.

import (
	"slices"

	"linkwise/joints"
)

// OpenSides returns the contacts whose side is not settled.
func (m *Model) OpenSides() (open []int) {
	for i := range m.Joints {
		if c := m.Joints[i].Contact(); c != nil && !c.Settled {
			open = append(open, i)
		}
	}
	return open
}

// SlippingSides returns those of [Model.OpenSides] that do not roll. One that rolls
// from a start pose keeps the side that it has there.
func (m *Model) SlippingSides() []int {
	return slices.DeleteFunc(m.OpenSides(), func(i int) bool { return m.Joints[i].Type == joints.Rolling })
}

// Flips returns up to so many subsets of some contacts, the smallest first.
func Flips(open []int, most int) [][]int {
	sets := [][]int{nil}
	for i := 0; i < len(sets) && len(sets) < most; i++ {
		for _, joint := range open {
			if own := sets[i]; len(own) == 0 || joint > own[len(own)-1] {
				sets = append(sets, append(slices.Clip(own), joint))
			}
		}
	}
	return sets[:min(len(sets), most)]
}

// Settled returns a copy of the model in which no other side is to be tried.
func (m *Model) Settled() *Model {
	settled := *m
	settled.Joints = slices.Clone(m.Joints)
	for _, i := range m.OpenSides() {
		c := *m.Joints[i].Contact()
		c.Settled, settled.Joints[i].Pair = true, &c
	}
	return &settled
}

// SidedAs returns the model with each contact on the side that its namesake has in
// another. Its rolling must not yet be bound to a start pose.
func (m *Model) SidedAs(other *Model) *Model {
	opposed := map[string]bool{}
	for i := range other.Joints {
		if c := other.Joints[i].Contact(); c != nil {
			opposed[other.Joints[i].Name] = c.Opposed
		}
	}
	flipped := slices.DeleteFunc(m.OpenSides(), func(i int) bool {
		wanted, ok := opposed[m.Joints[i].Name]
		return !ok || wanted == m.Joints[i].Contact().Opposed
	})
	if len(flipped) == 0 {
		return m
	}
	return m.Flipped(flipped...)
}
